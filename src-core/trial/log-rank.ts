import { sortFirst } from '../numerics/order.ts';
import type { Strata } from './strata.ts';

/** Times are kept in steps of 2⁻³⁰ months, so that one sorted number holds a time, its status and its arm. */
const TICKS = 2 ** 30;
const CENSORED = 2;

function grown(old: Float64Array): Float64Array {
  const larger = new Float64Array(2 * old.length);
  larger.set(old);
  return larger;
}

/** One stratum of the log-rank test under staggered entry. Times are taken to be free of ties. */
export class LogRankStratum {
  /** Expected minus observed events under treatment, so positive for a benefit; and its variance. */
  score = 0;
  information = 0;
  // In order of entry: the month of entry, and the arm (or −1 once the patient's time is known).
  private entry: Float64Array = new Float64Array(64);
  private arm: Float64Array = new Float64Array(64);
  private patients = 0;
  private treated = 0;
  private firstOpen = 0;
  // Known times, encoded: those already sorted, and those learnt since the last analysis.
  private sorted: Float64Array = new Float64Array(64);
  private recent: Float64Array = new Float64Array(64);
  private sortedCount = 0;
  private recentCount = 0;

  clear(): void {
    this.score =
      this.information =
      this.patients =
      this.treated =
      this.firstOpen =
      this.sortedCount =
      this.recentCount =
        0;
  }

  /** Returns the patient's number in the stratum. */
  enter(month: number, arm: number): number {
    if (this.patients === this.entry.length) {
      this.entry = grown(this.entry);
      this.arm = grown(this.arm);
      this.sorted = grown(this.sorted);
      this.recent = grown(this.recent);
    }
    this.entry[this.patients] = month;
    this.arm[this.patients] = arm;
    this.treated += arm;
    return this.patients++;
  }

  /** The patient had the event, or was lost, `time` months after entry. */
  resolve(patient: number, time: number, event: boolean): void {
    this.recent[this.recentCount++] = 4 * Math.floor(time * TICKS) + (event ? 0 : CENSORED) + this.arm[patient]!;
    this.arm[patient] = -1;
  }

  private mergeRecent(): void {
    const { sorted, recent, recentCount } = this;
    sortFirst(recent, recentCount);
    let old = this.sortedCount - 1;
    for (let fresh = recentCount - 1; fresh >= 0; fresh--) {
      const code = recent[fresh]!;
      for (; old >= 0 && sorted[old]! > code; old--) sorted[old + fresh + 1] = sorted[old]!;
      sorted[old + fresh + 1] = code;
    }
    this.sortedCount += recentCount;
    this.recentCount = 0;
  }

  /** Analyses the data as they stood in month `cutoff`: whoever has no known time is censored there. */
  analyse(cutoff: number): void {
    this.mergeRecent();
    const { sorted, entry, arm } = this;
    while (this.firstOpen < this.patients && arm[this.firstOpen]! < 0) this.firstOpen++;
    let atRisk = this.patients;
    let treatedAtRisk = this.treated;
    let youngest = this.patients - 1;
    let score = 0;
    let information = 0;
    for (let i = 0; i < this.sortedCount; i++) {
      const code = sorted[i]!;
      const ticks = Math.floor(code / 4);
      const flags = code - 4 * ticks;
      const tooLate = cutoff - ticks / TICKS;
      for (; youngest >= this.firstOpen && entry[youngest]! > tooLate; youngest--) {
        if (arm[youngest]! < 0) continue;
        atRisk--;
        treatedAtRisk -= arm[youngest]!;
      }
      if (flags < CENSORED) {
        const share = treatedAtRisk / atRisk;
        score += share - flags;
        information += share * (1 - share);
      }
      atRisk--;
      treatedAtRisk -= flags & 1;
    }
    this.score = score;
    this.information = information;
  }

  /** Writes the last analysis as one subgroup's comparison. */
  report(strata: Strata, group: number): void {
    const { score, information } = this;
    strata.set(group, information > 0 ? score : 0, information, information, information, Infinity);
  }
}
