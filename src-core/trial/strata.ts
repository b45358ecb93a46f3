import { studentToNormal } from '../numerics/beta.ts';
import { membersOf, sumOver, type SubgroupSet } from '../numerics/sets.ts';

/**
 * A cubic in z that rises with it and takes out its skew (after Hall, 1992). A sum over events has a cumulant within
 * its variance; so that a stage's increments do too, they are cut to that.
 */
function unskewed(z: number, cumulant: number, variance: number): number {
  const g = Math.max(-1, Math.min(1, cumulant / variance)) / Math.sqrt(variance);
  return z - (g * z * z) / 6 + (g * g * z * z * z) / 108;
}

/** A stratified comparison of the arms. A set's estimate is its total score over its total weight. */
export class Strata {
  readonly score: Float64Array;
  readonly weight: Float64Array;
  /** Of the score: as a test takes it (under the null), and as an interval does (as observed). */
  readonly nullVariance: Float64Array;
  readonly variance: Float64Array;
  /** Degrees of freedom of the variance; infinite where the normal approximation is used. */
  readonly freedom: Float64Array;

  /** The third cumulant of a log-rank score; null where z is not corrected for it. */
  readonly skew: Float64Array | null;

  constructor(groups: number, corrected = false) {
    this.skew = corrected ? new Float64Array(groups) : null;
    this.score = new Float64Array(groups);
    this.weight = new Float64Array(groups);
    this.nullVariance = new Float64Array(groups);
    this.variance = new Float64Array(groups);
    this.freedom = new Float64Array(groups);
  }

  set(group: number, score: number, weight: number, nullVariance: number, variance: number, freedom: number): void {
    this.score[group] = score;
    this.weight[group] = weight;
    this.nullVariance[group] = nullVariance;
    this.variance[group] = variance;
    this.freedom[group] = freedom;
  }

  /** NaN without data. */
  estimate(set: SubgroupSet): number {
    return sumOver(set, this.score) / sumOver(set, this.weight);
  }

  standardError(set: SubgroupSet): number {
    return Math.sqrt(sumOver(set, this.variance)) / sumOver(set, this.weight);
  }

  /** Whether an estimate that is off by `error` has the truth within `z` standard errors, or the t that matches z. */
  covers(set: SubgroupSet, error: number, standardError: number, z: number): boolean {
    const distance = Math.abs(error);
    if (distance <= z * standardError * (1 + 1e-9)) return true;
    return standardError > 0 && studentToNormal(distance / standardError, this.freedomOf(set)) <= z;
  }

  /** Satterthwaite's approximation. */
  freedomOf(set: SubgroupSet): number {
    let spread = 0;
    for (const group of membersOf(set)) {
      spread += this.variance[group]! ** 2 / this.freedom[group]!;
    }
    return spread > 0 ? sumOver(set, this.variance) ** 2 / spread : Infinity;
  }

  /** The variance of a set's score: from the data, or from the `assumed` variance of one outcome in each subgroup. */
  testVariance(set: SubgroupSet, assumed: number[] | null): number {
    if (!assumed) return sumOver(set, this.nullVariance);
    let variance = 0;
    for (const group of membersOf(set)) variance += this.weight[group]! * assumed[group]!;
    return variance;
  }

  /** Data without any information, such as no events at all, give 0. */
  z(set: SubgroupSet, assumed: number[] | null = null): number {
    const variance = this.testVariance(set, assumed);
    if (!(variance > 0)) return 0;
    const ratio = sumOver(set, this.score) / Math.sqrt(variance);
    if (this.skew) return unskewed(ratio, sumOver(set, this.skew), variance);
    return assumed ? ratio : studentToNormal(ratio, this.freedomOf(set));
  }
}
