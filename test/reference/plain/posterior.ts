// The working model in which nobody benefits, or exactly one population does.

import { sum } from './lists.ts';

/** Each subgroup's log likelihood ratio of δ against no effect. A log-rank score has no `plannedVariance`. */
export function evidenceOf(strata, delta, plannedVariance) {
  const variance = sum(strata, (one) => one.variance);
  const scale = variance / sum(strata.map((one, group) => one.weight * plannedVariance[group]));
  return strata.map(({ score, weight }, group) =>
    variance > 0
      ? (delta * score - (delta ** 2 * weight) / 2) / (plannedVariance ? scale * plannedVariance[group] : 1)
      : 0,
  );
}

/** Each population's odds against nobody's benefiting. The full population is the last. */
export function oddsOf(populations, fullPrior, evidence) {
  const others = populations.length - 1;
  const prior = (at) => (others === 0 ? 1 : at === others ? fullPrior : (1 - fullPrior) / others);
  return new Map(populations.map((one, at) => [one, prior(at) * Math.exp(sum(one, evidence))]));
}
