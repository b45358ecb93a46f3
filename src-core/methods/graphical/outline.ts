import { populationsInBrief, type Outline } from '../../design/outline.ts';
import { looksOfRule } from '../../design/rules/rule.ts';
import { limitInWords } from '../../design/staged/enrolment.ts';
import { fallsShort, interimLooks, stagedOutline } from '../../design/staged/outline.ts';
import { setCalled } from '../../design/staged/timing.ts';
import { endpointName } from '../../setting/early.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationName } from '../../setting/populations.ts';
import { inWords } from '../../text/format.ts';
import { closesSome, enriches, type GraphicalDesign } from './design.ts';
import { testOf } from './observed-test.ts';
import { firstBoundaries } from './protocol.ts';

export function outlineGraphical(plan: Plan, design: GraphicalDesign): Outline {
  const { members } = testOf(plan, design);
  const sets = [...new Set(members.map(({ set }) => set))];
  const { futility } = firstBoundaries(plan, design);
  const sequential = design.looks.length > 1;
  const endpoints = plan.early
    ? ` on ${inWords([...new Set(members.map(({ endpoint }) => endpointName(plan, endpoint)))])}`
    : '';
  const limits = (design.enrolment ?? []).map(
    (limit) => `${populationName(plan, setCalled(plan, limit.population))} up to ${limitInWords(limit)}`,
  );
  const summary = [
    `It tests ${populationsInBrief(plan, sets)}${endpoints}, ${sequential ? `at ${interimLooks(design)} and at the end` : 'at a single analysis'}${enriches(design) ? '' : ', and never enriches'}.`,
    limits.length > 0 && `It enrols ${inWords(limits)}.`,
    members.length > 1 &&
      `The hypotheses share α by a graph, in which a rejected one passes its share on; the test is ${design.test === 'parametric' ? 'parametric' : 'weighted Bonferroni'}.`,
    closesSome(design) && 'Its rules can close a population, whose α is then lost.',
    sequential &&
      `The trial goes on after a claim while a hypothesis with a share is left${design.stopOnFullClaim ? `, unless the claim is in ${populationName(plan, plan.everyone)}` : ''}.`,
  ];
  return stagedOutline(plan, design, closesSome(design), summary, (look) => {
    const tested = members.filter(({ looks }) => looks.includes(look));
    const on = new Set(tested.map(({ endpoint }) => endpointName(plan, endpoint)));
    const held = design.rules?.some(
      (rule) => rule.action === 'withhold' && looksOfRule(rule, design.looks.length).includes(look),
    );
    const short = fallsShort(design, futility, look);
    return {
      claim:
        tested.length > 0 &&
        `in each population that the graph rejects${plan.early ? ` on ${[...on].join(' or ')}` : ''}${held ? ', unless a rule holds that back' : ''}`,
      futility: short && `if in every population with a share ${short}`,
      adaptation: tested.length > 0 && members.length > 1 && 'Pass α on after a claim',
    };
  });
}
