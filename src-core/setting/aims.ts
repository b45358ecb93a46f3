import { aimNoun, type Aim } from '../model/aim.ts';
import type { Scenario, StudyFrame } from '../model/types.ts';
import { planOf } from './plan.ts';
import { populationsOf } from './populations.ts';
import { Truth } from './truth.ts';

/** Why it makes no sense to ask for more of a figure in a scenario, as the end of a sentence that names the scenario. */
export function whyPointless(study: StudyFrame, scenario: Scenario, aim: Aim): string | undefined {
  const truth = new Truth(planOf(study), scenario);
  if (truth.good === 0) return 'in which no subgroup benefits; it must have a benefit to have power';
  const population = populationsOf(study).find(({ name }) => name === aim.population);
  if (population && truth.isNull(population.set))
    return `in which "${population.name}" does not benefit; a claim for it would be an error`;
  if (truth.target === 0 && (aim.measure === 'reach' || aim.measure === 'exactClaim'))
    return `in which no subgroup ought to be claimed, so that it has no ${aimNoun(aim)}; it must have a target, or half of the smallest relevant effect in some subgroup`;
}
