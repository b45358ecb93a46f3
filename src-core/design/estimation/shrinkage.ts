import { sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Strata } from '../../trial/strata.ts';

/**
 * The naive estimate × (1 − 1/z²), and 0 if z² is below 1. That is the empirical Bayes estimate under a normal prior
 * around no effect. It is also exactly unbiased when a normal score is followed until it reaches a fixed height.
 */
export function shrunkenEstimate(strata: Strata, set: SubgroupSet): number {
  const squared = sumOver(set, strata.score) ** 2;
  const variance = sumOver(set, strata.nullVariance);
  return squared > variance ? strata.estimate(set) * (1 - variance / squared) : 0;
}
