import { studentToNormal } from '../../numerics/beta.ts';
import { findRoot } from '../../numerics/root.ts';
import type { SubgroupSet } from '../../numerics/sets.ts';
import type { Strata } from '../../trial/strata.ts';

/** A confidence interval on the benefit scale. Whether it holds an effect can be much quicker to tell than its limits. */
export interface Interval {
  holds(effect: number): boolean;
  limits(): [lower: number, upper: number];
}

/** Where a function that rises without end passes 0. `step`, above 0, is a guess at its distance from `start`. */
export function crossingOf(rising: (x: number) => number, start: number, step: number): number {
  const below = rising(start) < 0;
  let [near, far] = [start, start + (below ? step : -step)];
  while (Number.isFinite(far) && rising(far) < 0 === below) [near, far] = [far, far + 2 * (far - near)];
  return findRoot(rising, Math.min(near, far), Math.max(near, far), 1e-7 * step);
}

export const around = (estimate: number, margin: number): Interval => ({
  holds: (effect) => Math.abs(estimate - effect) <= margin,
  limits: () => [estimate - margin, estimate + margin],
});

/** An estimate ± `z` standard errors, or the t that matches z. */
export function studentised(
  strata: Strata,
  set: SubgroupSet,
  z: number,
  estimate = strata.estimate(set),
  standardError = strata.standardError(set),
): Interval {
  return {
    holds: (effect) => strata.covers(set, estimate - effect, standardError, z),
    limits() {
      const freedom = strata.freedomOf(set);
      const exact = freedom === Infinity || z === Infinity;
      const t = exact ? z : crossingOf((value) => studentToNormal(value, freedom) - z, z, z / 8);
      return around(estimate, t * standardError).limits();
    },
  };
}
