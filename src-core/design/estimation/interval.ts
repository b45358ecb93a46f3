import { studentToNormal } from '../../numerics/beta.ts';
import { findRoot } from '../../numerics/root.ts';
import type { SubgroupSet } from '../../numerics/sets.ts';
import type { Strata } from '../../trial/strata.ts';

/** A confidence interval on the benefit scale. Whether it holds an effect can be much quicker to tell than its limits. */
export interface Interval {
  holds(effect: number): boolean;
  limits(): [lower: number, upper: number];
}

/** A z is matched to within this. */
const CLOSE_ENOUGH = 1e-6;

/** Where a z that rises without end passes 0. `step`, above 0, is a guess at its distance from `start`. */
export function crossingOf(rising: (x: number) => number, start: number, step: number): number {
  let near = start;
  let atNear = rising(near);
  let far = start + (atNear < 0 ? step : -step);
  let atFar = rising(far);
  while (Number.isFinite(far) && atFar < 0 === atNear < 0) {
    [near, atNear, far] = [far, atFar, far + 2 * (far - near)];
    atFar = rising(far);
  }
  const excess = (x: number): number => {
    const z = x === near ? atNear : x === far ? atFar : rising(x);
    return Math.abs(z) < CLOSE_ENOUGH ? 0 : z;
  };
  return findRoot(excess, Math.min(near, far), Math.max(near, far), CLOSE_ENOUGH * step);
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
