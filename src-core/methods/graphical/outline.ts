import { populationsInBrief, type Outline } from '../../design/outline.ts';
import { efficacyOf } from '../../design/staged/options.ts';
import { fallsShort, interimLooks, stagedOutline } from '../../design/staged/outline.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationName, populationsOf } from '../../setting/populations.ts';
import type { GraphicalDesign } from './design.ts';
import { firstBoundaries } from './protocol.ts';

export function outlineGraphical(plan: Plan, design: GraphicalDesign): Outline {
  const sets = populationsOf(plan).map(({ set }) => set);
  const { futility } = firstBoundaries(plan, design);
  const efficacy = efficacyOf(plan, design);
  const sequential = design.looks.length > 1;
  const summary = [
    `It tests ${populationsInBrief(plan, sets)}, ${sequential ? `at ${interimLooks(design)} and at the end` : 'at a single analysis'}, and never enriches.`,
    sets.length > 1 &&
      `The hypotheses share α by a graph, in which a rejected one passes its share on; the test is ${design.test === 'parametric' ? 'parametric' : 'weighted Bonferroni'}.`,
    sequential &&
      `The trial goes on after a claim while a hypothesis with a share is left${design.stopOnFullClaim ? `, unless the claim is in ${populationName(plan, plan.everyone)}` : ''}.`,
  ];
  return stagedOutline(plan, design, false, summary, (look) => {
    const claims = Number.isFinite(efficacy[look]);
    const short = fallsShort(design, futility, look);
    return {
      claim: claims && 'in each population that the graph rejects',
      futility: short && `if in every population with a share ${short}`,
      adaptation: claims && sets.length > 1 && 'Pass α on after a claim',
    };
  });
}
