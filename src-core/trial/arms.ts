import type { Strata } from './strata.ts';

// For each subgroup: count, sum and sum of squares under control, then the same under treatment.
const WIDTH = 6;

/** Binary or normal outcomes by subgroup and arm, for the designs that analyse at a few planned looks. */
export class Arms {
  private readonly binary: boolean;
  private readonly totals: Float64Array;
  private readonly atLastLook: Float64Array;

  constructor(groups: number, binary: boolean) {
    this.binary = binary;
    this.totals = new Float64Array(WIDTH * groups);
    this.atLastLook = new Float64Array(WIDTH * groups);
  }

  clear(): void {
    this.totals.fill(0);
    this.atLastLook.fill(0);
  }

  add(group: number, arm: number, count: number, sum: number, squares: number): void {
    const at = WIDTH * group + 3 * arm;
    this.totals[at]! += count;
    this.totals[at + 1]! += sum;
    this.totals[at + 2]! += squares;
  }

  /** Compares the arms on all outcomes so far, and on those since the last call. */
  analyse(cumulative: Strata, stage: Strata): void {
    const { totals, atLastLook } = this;
    for (let i = 0; i < totals.length; i++) atLastLook[i] = totals[i]! - atLastLook[i]!;
    for (let group = 0; group < totals.length / WIDTH; group++) {
      this.compare(totals, group, cumulative);
      this.compare(atLastLook, group, stage);
    }
    atLastLook.set(totals);
  }

  /** Mantel–Haenszel weights; the Cochran–Mantel–Haenszel variance for a binary outcome, Student's for a normal one. */
  private compare(data: Float64Array, group: number, strata: Strata): void {
    const at = WIDTH * group;
    const controls = data[at]!;
    const treated = data[at + 3]!;
    if (controls === 0 || treated === 0) return strata.set(group, 0, 0, 0, 0, Infinity);

    const patients = controls + treated;
    const weight = (controls * treated) / patients;
    const controlMean = data[at + 1]! / controls;
    const treatedMean = data[at + 4]! / treated;
    const score = weight * (treatedMean - controlMean);
    if (this.binary) {
      const rate = (data[at + 1]! + data[at + 4]!) / patients;
      const wald = (controlMean * (1 - controlMean)) / controls + (treatedMean * (1 - treatedMean)) / treated;
      const nullVariance = (weight * rate * (1 - rate) * patients) / (patients - 1);
      return strata.set(group, score, weight, nullVariance, weight * weight * wald, Infinity);
    }
    // One pair gives no variance, so it gives no test.
    if (patients === 2) return strata.set(group, 0, 0, 0, 0, Infinity);
    const residual = data[at + 2]! - controls * controlMean ** 2 + data[at + 5]! - treated * treatedMean ** 2;
    const variance = (weight * Math.max(0, residual)) / (patients - 2);
    strata.set(group, score, weight, variance, variance, patients - 2);
  }
}
