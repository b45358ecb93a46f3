import type { Conduct } from '../../model/types.ts';
import { has, membersOf, only, setOf, sumOver, without, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { armsOfBlock, INSTANT } from '../cohort.ts';
import type { Intake, Layout } from '../layout.ts';
import { nextInSchedule } from '../schedule.ts';
import { Screening } from '../screening.ts';

/** Patients in order of entry: those enrolled, and then those who will be if the open subgroups stay open. */
export class Line {
  length = 0;
  readonly group: Uint8Array;
  readonly arm: Uint8Array;
  /** In the subgroup, from 0. */
  readonly place: Int32Array;
  readonly entry: Float64Array;
  /** The same, by subgroup and place. */
  readonly entries: Float64Array[];
  /** Patients screened up to and with this one. */
  readonly screened: Float64Array;
  /** Patients of each subgroup. */
  readonly sizes: Int32Array;
  /** The arm at each place of a subgroup. */
  readonly pattern: Uint8Array;
  /** With intakes: how many patients of each subgroup each of them takes. */
  readonly taken: Int32Array[];
  /** When the last patient enters; with intakes, as if none were closed. */
  lastEntry = 0;

  private readonly intakes: Layout['intakes'];
  private readonly plan: Plan;
  private readonly screening: Screening;
  /** Up to this patient, the arrays hold the line of all comers. Without chance, it is the same in every trial. */
  private allComers = 0;

  constructor(plan: Plan, conduct: Conduct, key: Int32Array, budget: number, intakes: Layout['intakes']) {
    this.intakes = intakes;
    this.taken = (intakes ?? []).map(() => new Int32Array(plan.groups));
    this.plan = plan;
    this.screening = new Screening(plan, conduct, key);
    const block = armsOfBlock(plan);
    this.pattern = new Uint8Array(budget).map((_, place) => block[place % block.length]!);
    this.sizes = new Int32Array(plan.groups);
    this.group = new Uint8Array(budget);
    this.arm = new Uint8Array(budget);
    this.place = new Int32Array(budget);
    this.entry = new Float64Array(budget);
    this.entries = plan.subgroups.map(() => new Float64Array(budget));
    this.screened = new Float64Array(budget);
  }

  start(replicate: number): void {
    this.screening.start(replicate);
    if (this.screening.randomArrivals || this.screening.randomMembership) this.allComers = 0;
  }

  /**
   * Lines the open subgroups up behind the first `enrolled` patients. None of them enters before `now`. False if the
   * line stays as it is.
   */
  form(open: SubgroupSet, enrolled: number, now: number): boolean {
    const opening = enrolled === 0 && now === 0 && open === this.plan.everyone;
    if (this.intakes) {
      if (opening && this.allComers === 0) this.takeIn(this.intakes);
      else if (!opening) return false;
    } else {
      this.cutTo(opening ? this.allComers : enrolled);
      this.extend(open, now, this.group.length, Infinity);
    }
    this.lastEntry = this.monthOf(this.length);
    this.allComers = opening ? this.length : Math.min(this.allComers, enrolled);
    return true;
  }

  private cutTo(length: number): void {
    if (length >= this.length) return;
    this.sizes.fill(0);
    for (let before = 0; before < length; before++) this.sizes[this.group[before]!]!++;
    this.length = length;
  }

  /** Adds patients of the open subgroups. False if one would come after month `until`, or after the end of accrual. */
  private extend(open: SubgroupSet, now: number, length: number, until: number): boolean {
    const { plan, screening, sizes, pattern } = this;
    const screenedForEach = open === plan.everyone ? 1 : 1 / sumOver(open, plan.prevalence);
    let patient = this.length;
    let screened = patient > 0 ? this.screened[patient - 1]! : 0;
    for (; patient < length; patient++) {
      screened = screening.randomMembership ? screening.nextOf(open, screened) : screened + screenedForEach;
      const month = screening.month(screened);
      if (month === Infinity || month > until) break;
      const group = screening.randomMembership ? screening.subgroupOf(screened) : nextInSchedule(plan, sizes, open, 1);
      const place = sizes[group]!++;
      this.group[patient] = group;
      this.place[patient] = place;
      this.arm[patient] = pattern[place]!;
      this.screened[patient] = screened;
      this.entry[patient] = this.entries[group]![place] = month > now ? month : now;
    }
    this.length = patient;
    return patient === length;
  }

  /** A subgroup is enrolled while an intake that holds it is below its limit, and the trial below its maximum. */
  private takeIn(intakes: (Intake | null)[]): void {
    this.cutTo(0);
    let going = setOf([...intakes.keys()].filter((at) => intakes[at]));
    while (going !== 0) {
      let [open, until, room] = [0, Infinity, this.group.length - this.length];
      for (const at of membersOf(going)) {
        const { set, month = Infinity, patients = Infinity } = intakes[at]!;
        open |= set;
        until = Math.min(until, month);
        room = Math.min(room, patients - sumOver(set, this.sizes));
      }
      const inTime = this.extend(open, 0, this.length + room, until + INSTANT);
      for (const at of membersOf(going)) {
        const { set, month = Infinity, patients = Infinity } = intakes[at]!;
        const full = this.length === this.group.length || sumOver(set, this.sizes) >= patients;
        if (!full && (inTime || month > until)) continue;
        going = without(going, only(at));
        for (const group of membersOf(set)) this.taken[at]![group] = this.sizes[group]!;
      }
    }
  }

  /** Of those behind the first `enrolled`, takes out all whom only the `closed` intakes would take. */
  close(closed: number, enrolled: number): void {
    const { group, place, arm, entry, screened, sizes, length } = this;
    const wanted = sizes.map((_, each) =>
      this.taken.reduce((most, taken, at) => (has(closed, at) ? most : Math.max(most, taken[each]!)), 0),
    );
    this.cutTo(enrolled);
    for (let patient = enrolled; patient < length; patient++) {
      if (place[patient]! >= wanted[group[patient]!]!) continue;
      const at = this.length++;
      sizes[(group[at] = group[patient]!)]!++;
      place[at] = place[patient]!;
      arm[at] = arm[patient]!;
      entry[at] = entry[patient]!;
      screened[at] = screened[patient]!;
    }
    this.allComers = 0;
  }

  /** When the `patients`-th enters: infinite if there is none. */
  monthOf(patients: number): number {
    if (patients > this.length) return Infinity;
    return patients > 0 ? this.entry[patients - 1]! : 0;
  }
}
