import { kindOf } from '../endpoints/index.ts';
import { categoriesOf } from '../endpoints/ordinal.ts';
import type { Analysis } from '../endpoints/types.ts';
import type { Endpoint } from '../model/types.ts';
import { compareRanks } from './ranks.ts';
import type { Strata } from './strata.ts';

/** An arm's count, sum and sum of squares. */
const MOMENTS = 3;

/** Outcomes other than times, by subgroup and arm, for the designs that analyse at a few planned looks. */
export class Arms {
  private readonly analysis: Analysis;
  /** The totals that are kept of one arm: its moments or, for ranks, its count in each category. Control comes first. */
  private readonly width: number;
  private readonly totals: Float64Array;
  private readonly atLastLook: Float64Array;

  constructor(groups: number, endpoint: Endpoint) {
    this.analysis = kindOf(endpoint).analysis;
    this.width = this.analysis === 'ranks' ? categoriesOf(endpoint).length : MOMENTS;
    this.totals = new Float64Array(2 * this.width * groups);
    this.atLastLook = new Float64Array(2 * this.width * groups);
  }

  /** Whether outcomes can be added many at a time. */
  get takesSums(): boolean {
    return this.analysis !== 'ranks';
  }

  clear(): void {
    this.totals.fill(0);
    this.atLastLook.fill(0);
  }

  /** `outcome` is as `Outcomes` gives it. */
  addOne(group: number, arm: number, outcome: number): void {
    if (this.takesSums) this.add(group, arm, 1, outcome, outcome * outcome);
    else this.totals[this.width * (2 * group + arm) + outcome]!++;
  }

  add(group: number, arm: number, count: number, sum: number, squares: number): void {
    const at = MOMENTS * (2 * group + arm);
    this.totals[at]! += count;
    this.totals[at + 1]! += sum;
    this.totals[at + 2]! += squares;
  }

  /** Compares the arms on all outcomes so far, and on those since the last call. */
  analyse(cumulative: Strata, stage: Strata): void {
    const { totals, atLastLook } = this;
    for (let i = 0; i < totals.length; i++) atLastLook[i] = totals[i]! - atLastLook[i]!;
    for (let group = 0; group < totals.length / (2 * this.width); group++) {
      this.compare(totals, group, cumulative);
      this.compare(atLastLook, group, stage);
    }
    atLastLook.set(totals);
  }

  /** Mantel–Haenszel weights; the Cochran–Mantel–Haenszel variance for a bounded outcome, Student's for a normal one. */
  private compare(data: Float64Array, group: number, strata: Strata): void {
    const at = 2 * this.width * group;
    if (this.analysis === 'ranks') return compareRanks(data, at, this.width, group, strata);
    const controls = data[at]!;
    const treated = data[at + 3]!;
    if (controls === 0 || treated === 0) return strata.set(group, 0, 0, 0, 0, Infinity);

    const patients = controls + treated;
    const weight = (controls * treated) / patients;
    const controlMean = data[at + 1]! / controls;
    const treatedMean = data[at + 4]! / treated;
    const score = weight * (treatedMean - controlMean);
    if (this.analysis === 'rates') {
      const rate = (data[at + 1]! + data[at + 4]!) / patients;
      const wald = (controlMean * (1 - controlMean)) / controls + (treatedMean * (1 - treatedMean)) / treated;
      const nullVariance = (weight * rate * (1 - rate) * patients) / (patients - 1);
      return strata.set(group, score, weight, nullVariance, weight * weight * wald, Infinity);
    }
    if (this.analysis === 'utilities') {
      const spread = (sum: number, squares: number, count: number): number => {
        const about = squares - (sum * sum) / count;
        // Equal outcomes leave a rounding error.
        return about > 1e-12 * squares ? about / (count - 1) : 0;
      };
      const nullVariance = weight * spread(data[at + 1]! + data[at + 4]!, data[at + 2]! + data[at + 5]!, patients);
      const welch =
        spread(data[at + 1]!, data[at + 2]!, controls) / controls +
        spread(data[at + 4]!, data[at + 5]!, treated) / treated;
      const variance = controls > 1 && treated > 1 ? weight * weight * welch : nullVariance;
      return strata.set(group, nullVariance > 0 ? score : 0, weight, nullVariance, variance, Infinity);
    }
    // One pair gives no variance, so it gives no test.
    if (patients === 2) return strata.set(group, 0, 0, 0, 0, Infinity);
    const residual = data[at + 2]! - controls * controlMean ** 2 + data[at + 5]! - treated * treatedMean ** 2;
    const variance = (weight * Math.max(0, residual)) / (patients - 2);
    strata.set(group, score, weight, variance, variance, patients - 2);
  }
}
