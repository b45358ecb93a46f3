import { fellShort, zInWords } from '../../design/grounds.ts';
import type { Threshold } from '../../design/rules/threshold.ts';
import { membersOf, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationName } from '../../setting/populations.ts';
import type { Look } from '../../trial/look.ts';
import type { Ground } from '../../trial/track.ts';

export const HOPELESS: Ground = () =>
  'The trial stops for futility: every population is in an intersection whose p-value is 1, so no claim is possible any more.';

export const ALL_FUTILE: Ground = () => 'The trial stops for futility: no population is left to go on.';

export function futileSentence(plan: Plan, set: SubgroupSet, look: Look, futility: Threshold): string {
  const strata = look.all;
  const limit = futility.limit(look);
  const shortfall = futility.onEstimate
    ? `the ${fellShort(plan, { estimate: strata.estimate(set), efficacy: NaN, futility: limit })}`
    : `z = ${zInWords(strata.z(set))} is below the futility boundary, ${zInWords(limit)}`;
  return `In ${populationName(plan, set)}, ${shortfall}.`;
}

/** `selected` is a set of places among the `populations`. */
export function selectionSentence(plan: Plan, populations: SubgroupSet[], selected: number): string {
  if (selected === 0) return 'No population has an estimate past the threshold, so none is selected.';
  return `Selected to go on: ${membersOf(selected)
    .map((at) => populationName(plan, populations[at]!))
    .join('; ')}.`;
}
