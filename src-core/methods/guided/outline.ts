import { populationsInBrief, type Outline } from '../../design/outline.ts';
import { efficacyOf } from '../../design/staged/options.ts';
import { above, interimLooks, stagedOutline } from '../../design/staged/outline.ts';
import { posteriorCandidates } from '../../design/staged/posterior.ts';
import type { Plan } from '../../setting/plan.ts';
import { formatValue } from '../../text/format.ts';
import { futilityChance, type GuidedDesign } from './design.ts';

export function outlineGuided(plan: Plan, design: GuidedDesign): Outline {
  const efficacy = efficacyOf(plan, design);
  const sets = posteriorCandidates(plan);
  const selects = sets.length > 1;
  const stops = design.futilityLogOdds !== null;
  const summary = [
    selects
      ? `It has ${interimLooks(design)}, at each of which a posterior selects among ${populationsInBrief(plan, sets)}; later patients come from the selected population only.`
      : `It has ${interimLooks(design)}, and one population, so it cannot enrich.`,
    stops && 'It stops for futility, which is not binding, if the posterior chance that anybody benefits is low.',
    'A claim rests on a closed combination test alone, and ends the trial.',
  ];
  return stagedOutline(plan, design, selects, summary, (look, last) => {
    const passes = above('Z', efficacy[look]);
    return {
      claim: passes && `in ${last ? 'one open' : 'the selected'} population, if its closed test has ${passes}`,
      futility:
        stops &&
        `if the chance of any benefit is below ${formatValue('rate', futilityChance(design, design.looks[look]!))}`,
      adaptation: selects && 'Select the population',
    };
  });
}
