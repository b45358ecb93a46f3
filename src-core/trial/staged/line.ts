import type { Conduct } from '../../model/types.ts';
import { sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { armsOfBlock } from '../cohort.ts';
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
  private readonly plan: Plan;
  private readonly screening: Screening;
  /** Up to this patient, the arrays hold the line of all comers. Without chance, it is the same in every trial. */
  private allComers = 0;

  constructor(plan: Plan, conduct: Conduct, key: Int32Array, budget: number) {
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

  /** Lines the open subgroups up behind the first `enrolled` patients. None of them enters before `now`. */
  form(open: SubgroupSet, enrolled: number, now: number): void {
    const { plan, screening, sizes, pattern } = this;
    const opening = enrolled === 0 && now === 0 && open === plan.everyone;
    let patient = opening ? this.allComers : enrolled;
    if (patient < this.length) {
      sizes.fill(0);
      for (let before = 0; before < patient; before++) sizes[this.group[before]!]!++;
    }
    const screenedForEach = open === plan.everyone ? 1 : 1 / sumOver(open, plan.prevalence);
    let screened = patient > 0 ? this.screened[patient - 1]! : 0;
    for (; patient < this.group.length; patient++) {
      screened = screening.randomMembership ? screening.nextOf(open, screened) : screened + screenedForEach;
      const month = screening.month(screened);
      if (month === Infinity) break;
      const group = screening.randomMembership ? screening.subgroupOf(screened) : nextInSchedule(plan, sizes, open, 1);
      const place = sizes[group]!++;
      this.group[patient] = group;
      this.place[patient] = place;
      this.arm[patient] = pattern[place]!;
      this.screened[patient] = screened;
      this.entry[patient] = this.entries[group]![place] = month > now ? month : now;
    }
    this.length = patient;
    this.allComers = opening ? patient : Math.min(this.allComers, enrolled);
  }

  /** When the `patients`-th enters: infinite if there is none. */
  monthOf(patients: number): number {
    if (patients > this.length) return Infinity;
    return patients > 0 ? this.entry[patients - 1]! : 0;
  }
}
