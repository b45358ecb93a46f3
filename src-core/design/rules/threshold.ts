import type { SubgroupSet } from '../../numerics/sets.ts';
import type { View } from '../../trial/layout.ts';
import type { Look } from '../../trial/look.ts';

/** Estimates that are equal on paper may differ by this much. */
export const TIE = 1e-12;

/** A statistic of a look, for a population; NaN without data. */
export type Reading = (look: Look, set: SubgroupSet) => number;

export const zIn =
  (view: View): Reading =>
  ({ data }, set) =>
    data[view]!.all.z(set);

/** On the benefit scale. */
export const estimateIn =
  (view: View): Reading =>
  ({ data }, set) =>
    data[view]!.all.estimate(set);

/** A statistic and its limit at each look. Every rule for futility, closing or holding back is made of these. */
export class Threshold {
  readonly read: Reading;
  /** Whether it reads the estimate, and not z or a posterior. */
  readonly onEstimate: boolean;
  readonly limits: readonly number[];

  /** A look without a limit has −∞. */
  constructor(read: Reading, limits: readonly number[], onEstimate = false) {
    this.read = read;
    this.limits = limits;
    this.onEstimate = onEstimate;
  }

  limit(look: Look): number {
    return this.limits[look.number] ?? -Infinity;
  }

  isShort(look: Look, set: SubgroupSet): boolean {
    const limit = this.limit(look);
    return limit > -Infinity && this.read(look, set) < limit - (this.onEstimate ? TIE : 0);
  }

  isReached(look: Look, set: SubgroupSet): boolean {
    const limit = this.limit(look);
    return limit > -Infinity && this.read(look, set) >= limit - (this.onEstimate ? TIE : 0);
  }
}
