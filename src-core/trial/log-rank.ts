import { grown } from '../numerics/grown.ts';
import { sortFirst } from '../numerics/order.ts';
import type { Strata } from './strata.ts';

/** Times are kept in steps of 2⁻³⁰ months, so that one sorted number, its code, holds a time, its status and its arm. */
const TICKS = 2 ** 30;
const CENSORED = 2;
/** Places before the first waiting patient, which the search for a risk set may read. */
const MARGIN = 4;

const flagsOf = (time: number, arm: number): number => CENSORED * Number(time < 0) + arm;
const codeOf = (time: number, flags: number): number => 4 * Math.floor(Math.abs(time) * TICKS) + flags;

/** A subgroup's patients by place. Each time is known `lag` months after it has run out. */
export interface Times {
  entries: Float64Array;
  arms: Uint8Array;
  times: Float64Array;
  lag: number;
}

/**
 * One stratum of the log-rank test under staggered entry. Times are taken to be free of ties. Survival trials spend
 * most of their time here, so the loops count with comparisons where a branch on the data would be mispredicted.
 */
export class LogRankStratum {
  /** Expected minus observed events under treatment, so positive for a benefit; and its variance. */
  score = 0;
  information = 0;
  /** The score's third cumulant. */
  skew = 0;
  /** Patients whose time is known, and those of them who had the event. */
  known = 0;
  events = 0;
  private knownTreated = 0;
  /** The codes of the known times, in ascending order. */
  private sorted = new Float64Array(64);
  private recent = new Float64Array(64);
  // The patients whose time is not yet known, in order of entry, from MARGIN up to `end`.
  private end = MARGIN;
  private entry = new Float64Array(64).fill(-Infinity);
  private due = new Float64Array(64);
  private code = new Float64Array(64);
  /** The code's status and arm. */
  private flags = new Int32Array(64);
  /** Those on treatment, up to and with this one. */
  private treated = new Int32Array(64);

  clear(): void {
    this.score = this.information = this.skew = this.known = this.events = this.knownTreated = 0;
    this.end = MARGIN;
  }

  /** `time` is negative for a patient who is lost before the event. It is known in month `due`, and unseen until then. */
  enter(month: number, arm: number, time: number, due: number): void {
    if (this.known + this.end === this.entry.length) this.grow();
    const at = this.end++;
    this.entry[at] = month;
    this.due[at] = due;
    this.code[at] = codeOf(time, (this.flags[at] = flagsOf(time, arm)));
  }

  /** Enters the patients from place `from` to `to` anew, in place of those who were waiting there. */
  lineUp({ entries, arms, times, lag }: Times, from: number, to: number): void {
    while (MARGIN + to > this.entry.length) this.grow();
    const { entry, due, code, flags } = this;
    let at = MARGIN + from - this.known;
    for (let place = from; place < to; place++, at++) {
      const time = times[place]!;
      entry[at] = entries[place]!;
      due[at] = entries[place]! + Math.abs(time) + lag;
      code[at] = codeOf(time, (flags[at] = flagsOf(time, arms[place]!)));
    }
    this.end = at;
  }

  private grow(): void {
    this.sorted = grown(this.sorted);
    this.recent = grown(this.recent);
    this.entry = grown(this.entry);
    this.due = grown(this.due);
    this.code = grown(this.code);
    this.flags = grown(this.flags);
    this.treated = grown(this.treated);
  }

  /** Writes the months of the events still to come by month `latest`, and returns the place after the last. */
  listEvents(latest: number, into: Float64Array, from: number): number {
    const { due, flags, end } = this;
    let next = from;
    for (let at = MARGIN; at < end; at++) {
      into[next] = due[at]!;
      next += Number(flags[at]! < CENSORED) & Number(due[at]! <= latest);
    }
    return next;
  }

  /** The last month, up to `latest`, in which a time is still to become known; 0 if there is none. */
  lastDue(latest: number): number {
    const { due, end } = this;
    let last = 0;
    for (let at = MARGIN; at < end; at++) if (due[at]! > last && due[at]! <= latest) last = due[at]!;
    return last;
  }

  /** Takes in the times that are due by month `latest`. */
  learn(latest: number): void {
    const { entry, due, code, flags, treated, recent, end } = this;
    let [kept, learnt, keptTreated, learntTreated, lost] = [MARGIN, 0, 0, 0, 0];
    for (let at = MARGIN; at < end; at++) {
      const own = flags[at]!;
      const isDue = Number(due[at]! <= latest);
      entry[kept] = entry[at]!;
      due[kept] = due[at]!;
      recent[learnt] = code[kept] = code[at]!;
      flags[kept] = own;
      treated[kept] = keptTreated += own & (isDue ^ 1);
      learntTreated += own & isDue;
      lost += (own >> 1) & isDue;
      learnt += isDue;
      kept += isDue ^ 1;
    }
    this.end = kept;
    this.merge(learnt);
    this.knownTreated += learntTreated;
    this.events += learnt - lost;
  }

  private merge(learnt: number): void {
    const { sorted, recent } = this;
    sortFirst(recent, learnt);
    let old = this.known - 1;
    for (let fresh = learnt - 1; fresh >= 0; fresh--) {
      const code = recent[fresh]!;
      for (; old >= 0 && sorted[old]! > code; old--) sorted[old + fresh + 1] = sorted[old]!;
      sorted[old + fresh + 1] = code;
    }
    this.known += learnt;
  }

  /** Analyses what `learn` has just left, as it stood in month `cutoff`: whoever is still waiting is censored there. */
  analyse(cutoff: number): void {
    const { sorted, entry, treated, known } = this;
    let { knownTreated } = this;
    // The last waiting patient who has been followed for as long as the time at hand.
    let last = this.end - 1;
    let score = 0;
    let information = 0;
    let skew = 0;
    for (let at = 0; at < known; at++) {
      const ticks = Math.floor(sorted[at]! / 4);
      const flags = (sorted[at]! - 4 * ticks) | 0;
      if (flags < CENSORED) {
        const tooLate = cutoff - ticks / TICKS;
        while (entry[last - 3]! > tooLate) last -= 4;
        last -=
          Number(entry[last]! > tooLate) + Number(entry[last - 1]! > tooLate) + Number(entry[last - 2]! > tooLate);
        const share = (knownTreated + treated[last]!) / (known - at + last + 1 - MARGIN);
        score += share - flags;
        information += share * (1 - share);
        skew += share * (1 - share) * (2 * share - 1);
      }
      knownTreated -= flags & 1;
    }
    this.score = score;
    this.information = information;
    this.skew = skew;
  }

  /** Writes the last analysis as one subgroup's comparison. */
  report(strata: Strata, group: number): void {
    const { score, information } = this;
    strata.set(group, information > 0 ? score : 0, information, information, information, Infinity);
    if (strata.skew) strata.skew[group] = this.skew;
  }
}
