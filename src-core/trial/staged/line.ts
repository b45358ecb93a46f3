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
  /** Without intakes: where enrolment ends. */
  limit: number;
  readonly group: Uint8Array;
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
  /** Whether chance decides the order of the subgroups. */
  private readonly shuffled: boolean;
  /** Up to this patient, the arrays hold the line of all comers. Unless shuffled, its order is the same in every trial. */
  private allComers = 0;

  constructor(plan: Plan, conduct: Conduct, key: Int32Array, budget: number, intakes: Layout['intakes']) {
    this.limit = budget;
    this.intakes = intakes;
    this.taken = (intakes ?? []).map(() => new Int32Array(plan.groups));
    this.plan = plan;
    this.screening = new Screening(plan, conduct, key);
    this.shuffled = this.screening.randomMembership && plan.groups > 1;
    const block = armsOfBlock(plan);
    this.pattern = new Uint8Array(budget).map((_, place) => block[place % block.length]!);
    this.sizes = new Int32Array(plan.groups);
    this.group = new Uint8Array(budget);
    this.place = new Int32Array(budget);
    this.entry = new Float64Array(budget);
    this.entries = plan.subgroups.map(() => new Float64Array(budget));
    this.screened = new Float64Array(budget);
  }

  start(replicate: number): void {
    this.screening.start(replicate);
    if (this.shuffled || (this.intakes && this.screening.randomArrivals)) this.allComers = 0;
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
      const kept = opening ? this.allComers : enrolled;
      this.cutTo(kept);
      this.extend(open, this.limit);
      this.time(opening && this.screening.randomArrivals ? 0 : kept, now, Infinity);
    }
    this.lastEntry = this.monthOf(this.length);
    this.allComers = opening ? this.length : Math.min(this.allComers, enrolled);
    return true;
  }

  private cutTo(length: number): void {
    const { sizes, group, place } = this;
    if (length === 0) sizes.fill(0);
    else for (let patient = this.length - 1; patient >= length; patient--) sizes[group[patient]!] = place[patient]!;
    this.length = Math.min(this.length, length);
  }

  /** Adds patients of the open subgroups, who have yet to be timed. */
  private extend(open: SubgroupSet, length: number): void {
    const { plan, shuffled, sizes, group, place, screened } = this;
    const screenedForEach = open === plan.everyone ? 1 : 1 / sumOver(open, plan.prevalence);
    if (shuffled) this.screening.comers(open, screened, group, this.length, length);
    for (let patient = this.length; patient < length; patient++) {
      if (!shuffled) {
        group[patient] = nextInSchedule(plan, sizes, open, 1);
        screened[patient] = (patient > 0 ? screened[patient - 1]! : 0) + screenedForEach;
      }
      place[patient] = sizes[group[patient]!]!++;
    }
    this.length = Math.max(this.length, length);
  }

  /** Dates the entries from one patient on. Whoever would come after month `until`, or never, is cut off: then false. */
  private time(from: number, now: number, until: number): boolean {
    const { entry, entries, group, place, length } = this;
    const latest = Math.min(until, Number.MAX_VALUE);
    this.screening.months(this.screened, entry, from, length);
    let patient = from;
    for (; patient < length && entry[patient]! <= latest; patient++) {
      if (entry[patient]! < now) entry[patient] = now;
      entries[group[patient]!]![place[patient]!] = entry[patient]!;
    }
    this.cutTo(patient);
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
      const before = this.length;
      this.extend(open, before + room);
      const inTime = this.time(before, 0, until + INSTANT);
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
    const { group, place, entry, screened, sizes, length } = this;
    const wanted = sizes.map((_, each) =>
      this.taken.reduce((most, taken, at) => (has(closed, at) ? most : Math.max(most, taken[each]!)), 0),
    );
    this.cutTo(enrolled);
    for (let patient = enrolled; patient < length; patient++) {
      if (place[patient]! >= wanted[group[patient]!]!) continue;
      const at = this.length++;
      sizes[(group[at] = group[patient]!)]!++;
      place[at] = place[patient]!;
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
