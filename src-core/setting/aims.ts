import type { Requirement } from '../model/goal.ts';
import type { EndpointRole, Scenario, StudyFrame } from '../model/types.ts';
import { endpointName } from './early.ts';
import { planOf } from './plan.ts';
import { populationsOf } from './populations.ts';
import { benefitsOn, isNullScenario, Truth } from './truth.ts';

/**
 * Why it makes no sense to ask for more of a figure in a scenario. `fault` follows its name, `allowed` "it must be".
 * Power counts the endpoints that are `tested`, and every other figure the main one.
 */
export function whyPointless(
  study: StudyFrame,
  scenario: Scenario,
  { measure, population }: Pick<Requirement, 'measure' | 'population'>,
  tested: readonly EndpointRole[] = ['main', 'early'],
): { fault: string; allowed: string } | undefined {
  const counted = (measure ?? 'success') === 'success' && population === undefined ? tested : (['main'] as const);
  if (!benefitsOn(study, scenario, counted)) {
    const where = isNullScenario(study, scenario) ? '' : ` on ${endpointName(study, counted[0]!)}`;
    return { fault: `in which no subgroup benefits${where}`, allowed: 'one with a benefit, to have power' };
  }
  const truth = new Truth(planOf(study), scenario);
  const claimed = populationsOf(study).find(({ name }) => name === population);
  if (claimed && truth.isNull(claimed.set))
    return { fault: `in which "${population}" does not benefit`, allowed: 'one in which that claim is no error' };
  if (truth.target === 0 && (measure === 'reach' || measure === 'exactClaim')) {
    const allowed = 'one with a target, or with half of the smallest relevant effect in some subgroup';
    return { fault: 'in which no subgroup ought to be claimed', allowed };
  }
}
