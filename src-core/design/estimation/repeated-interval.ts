import { studentToNormal } from '../../numerics/beta.ts';
import { normalTail } from '../../numerics/normal.ts';
import { sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Strata } from '../../trial/strata.ts';
import { zOf } from '../staged/stage-test.ts';
import { crossingOf, type Interval } from './interval.ts';

/** All but `data` must be fixed before the stage's data are seen. */
export interface IntervalStage {
  data: Strata;
  weight: number;
  /** The population's part in a Bonferroni test of all that could still be claimed. */
  share: number;
}

interface Term {
  estimate: number;
  standardError: number;
  freedom: number;
  /** The root of the stage's part of the weight. */
  root: number;
  share: number;
}

/**
 * The effects that an inverse-normal combination of each stage's Bonferroni-adjusted p-values rejects in neither
 * direction. The limits hold for all populations and looks at once, so they hold for whichever the data pick.
 */
export class RepeatedInterval implements Interval {
  private readonly terms: Term[] = [];
  private readonly boundary: number;

  constructor(set: SubgroupSet, stages: IntervalStage[], boundary: number) {
    this.boundary = boundary;
    let total = 0;
    for (const { weight } of stages) total += weight;
    for (const { data, weight, share } of stages) {
      // For a binary outcome, either variance alone can be far too small.
      const variance = Math.max(sumOver(set, data.nullVariance), sumOver(set, data.variance));
      if (!(variance > 0)) continue;
      this.terms.push({
        estimate: data.estimate(set),
        standardError: Math.sqrt(variance) / sumOver(set, data.weight),
        freedom: data.freedomOf(set),
        root: Math.sqrt(weight / total),
        share,
      });
    }
  }

  /** The combined z against an effect: that the truth is above it (`side` 1), or below it (−1). */
  private combined(effect: number, side: number): number {
    let sum = 0;
    for (const { estimate, standardError, freedom, root, share } of this.terms) {
      const z = studentToNormal((side * (estimate - effect)) / standardError, freedom);
      sum += root * (share === 1 ? z : zOf(normalTail(z) / share));
    }
    return sum;
  }

  /** The same without the adjustments, which can only lower it. Only its sign differs between the sides. */
  private unadjusted(effect: number): number {
    let sum = 0;
    for (const { estimate, standardError, freedom, root } of this.terms)
      sum += root * studentToNormal((estimate - effect) / standardError, freedom);
    return sum;
  }

  holds(effect: number): boolean {
    const z = this.unadjusted(effect);
    return Math.abs(z) <= this.boundary || this.combined(effect, Math.sign(z)) <= this.boundary;
  }

  limits(): [number, number] {
    let [slope, atZero, cost] = [0, 0, 0];
    for (const { estimate, standardError, root, share } of this.terms) {
      slope += root / standardError;
      atZero += (root * estimate) / standardError;
      cost -= (root * Math.log(share)) / this.boundary;
    }
    // Each search starts from the limit of a normal statistic, moved out by roughly what the shares cost.
    const limit = (side: number): number => {
      const excess = (outward: number): number => this.combined(-side * outward, side) - this.boundary;
      return -side * crossingOf(excess, (this.boundary + cost - side * atZero) / slope, 0.5 / slope);
    };
    return [limit(1), limit(-1)];
  }
}
