// How the adjusted estimate and the intervals of a simulator's last trial fared. Only a measure that is read pays for them.
import { studentised, type Interval } from '../design/estimation/interval.ts';
import { shrunkenEstimate } from '../design/estimation/shrinkage.ts';
import { isSubset, membersOf, only, sumOver, type SubgroupSet } from '../numerics/sets.ts';
import { sizeByPrevalence } from '../setting/plan.ts';
import type { Simulator } from './simulator.ts';

/** Finding an interval's limits can cost several times the trial, so only one trial in so many gives its width. */
export const WIDTH_EVERY = 20;

/** In the claimed subpopulation, on the benefit scale. NaN without a claim. */
export function adjustedError({ trial: { claimed, strata }, procedure, plan, truth }: Simulator): number {
  if (claimed === 0) return NaN;
  if (procedure.pools) return shrunkenEstimate(strata, claimed) - truth.gain(claimed);
  let sum = 0;
  for (const group of membersOf(claimed)) sum += plan.prevalence[group]! * shrunkenEstimate(strata, only(group));
  return sum / sumOver(claimed, plan.prevalence) - truth.gain(claimed);
}

/** Whom the intervals are about. Of several pooled claims it is the largest, since their union need not have one. */
function subjectOf({ trial: { claimed, claims }, procedure, plan }: Simulator): SubgroupSet {
  let largest = procedure.pools ? claims.set[0]! : claimed;
  for (let claim = 1; claim < claims.length && !isSubset(claimed, largest); claim++) {
    const set = claims.set[claim]!;
    if (sizeByPrevalence(plan, set) > sizeByPrevalence(plan, largest)) largest = set;
  }
  return largest;
}

type IntervalOf = (simulator: Simulator, set: SubgroupSet) => Interval;

export const adjustedInterval: IntervalOf = ({ procedure, trial }, set) => procedure.claimInterval(trial, set);

export const naiveInterval: IntervalOf = ({ procedure, trial, naiveZ, claimedAccuracy }, set) =>
  procedure.pools
    ? studentised(trial.strata, set, naiveZ)
    : studentised(trial.strata, set, naiveZ, claimedAccuracy.estimate, claimedAccuracy.standardError);

/** 1 if there is a claim, and its interval does not hold the true effect. */
export function misses(simulator: Simulator, intervalOf: IntervalOf): number {
  if (simulator.trial.claimed === 0) return 0;
  const set = subjectOf(simulator);
  return Number(!intervalOf(simulator, set).holds(simulator.truth.gain(set)));
}

export function sampledWidth(simulator: Simulator, intervalOf: IntervalOf): number {
  if (simulator.replicate % WIDTH_EVERY !== 0 || simulator.trial.claimed === 0) return NaN;
  const [lower, upper] = intervalOf(simulator, subjectOf(simulator)).limits();
  return upper - lower;
}
