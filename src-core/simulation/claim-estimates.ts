// How the adjusted estimate and the intervals of a simulator's last trial fared. Only a measure that is read pays for them.
import { studentised, type Interval } from '../design/estimation/interval.ts';
import { shrunkenEstimate } from '../design/estimation/shrinkage.ts';
import { isSubset, membersOf, only, sumOver, type SubgroupSet } from '../numerics/sets.ts';
import { sizeByPrevalence } from '../setting/plan.ts';
import type { AdjustedAccuracy, Simulator } from './simulator.ts';

/** Finding an interval's limits can cost several times the trial, so only one trial in so many gives its width. */
export const WIDTH_EVERY = 20;

function adjustedEstimate(simulator: Simulator): number {
  const { procedure, plan } = simulator;
  const { claimed } = simulator.trial;
  const strata = simulator.strataOf(claimed);
  if (procedure.pools) return shrunkenEstimate(strata, claimed);
  let sum = 0;
  for (const group of membersOf(claimed)) sum += plan.prevalence[group]! * shrunkenEstimate(strata, only(group));
  return sum / sumOver(claimed, plan.prevalence);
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

export const naiveInterval: IntervalOf = (simulator, set) => {
  const { procedure, naiveZ, claimedAccuracy } = simulator;
  const strata = simulator.strataOf(set);
  return procedure.pools
    ? studentised(strata, set, naiveZ)
    : studentised(strata, set, naiveZ, claimedAccuracy.estimate, claimedAccuracy.standardError);
};

export function adjusted(simulator: Simulator): AdjustedAccuracy {
  const { adjustedAccuracy: accuracy, trial } = simulator;
  if (accuracy.known) return accuracy;
  accuracy.known = true;
  accuracy.error = NaN;
  accuracy.missed = accuracy.naiveMissed = 0;
  if (trial.claimed === 0) return accuracy;

  const set = subjectOf(simulator);
  const whole = set === trial.claimed;
  const gain = simulator.estimand(set);
  accuracy.error = adjustedEstimate(simulator) - (whole ? gain : simulator.estimand(trial.claimed));
  accuracy.missed = Number(!adjustedInterval(simulator, set).holds(gain));
  accuracy.naiveMissed = Number(
    !(whole ? simulator.claimedAccuracy.naiveCovered : naiveInterval(simulator, set).holds(gain)),
  );
  return accuracy;
}

export function sampledWidth(simulator: Simulator, intervalOf: IntervalOf): number {
  if (simulator.replicate % WIDTH_EVERY !== 0 || simulator.trial.claimed === 0) return NaN;
  const [lower, upper] = intervalOf(simulator, subjectOf(simulator)).limits();
  return upper - lower;
}
