import type { PairedOutcomes } from '../../endpoints/types.ts';
import { BATCH } from '../../numerics/random.ts';
import { has, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { Arms } from '../arms.ts';
import { Batches } from '../batches.ts';
import { whenReached, withoutCalendar, type Condition, type Course, type Cut } from '../cut.ts';
import type { Look } from '../look.ts';
import { apportion, nextInSchedule } from '../schedule.ts';
import { StagedCohort } from './cohort.ts';

/** Allocation is 1:1 and outcomes are known at once, so the course of the trial is counted in patients. */
export class InstantStages extends StagedCohort implements Course {
  private budget: number;
  private readonly batches: Batches;
  private readonly arms: Arms;
  private readonly scratch: Int32Array;
  private open: SubgroupSet = 0;

  constructor(plan: Plan, outcomes: PairedOutcomes[], budget: number) {
    super(plan, outcomes);
    this.budget = budget;
    this.batches = new Batches(outcomes);
    this.arms = new Arms(plan.groups, plan.endpoint);
    this.scratch = new Int32Array(plan.groups);
  }

  override start(replicate: number): void {
    super.start(replicate);
    this.arms.clear();
  }

  override limitTo(patients: number): void {
    this.budget = patients;
  }

  reach(cut: Cut, open: SubgroupSet): boolean {
    const { enrolled, scratch: before } = this;
    const wanted = this.momentOf(cut, open);
    const patients = Math.max(0, Math.min(wanted, this.budget) - this.total);
    before.set(enrolled);
    apportion(this.plan, enrolled, open, patients);
    this.total += patients;
    for (let group = 0; group < this.plan.groups; group++) this.draw(group, before[group]!, enrolled[group]!);
    return wanted <= this.budget;
  }

  momentOf(cut: Cut, open: SubgroupSet): number {
    this.open = open;
    return whenReached(cut, this);
  }

  when(condition: Condition): number {
    if (condition.kind === 'newOutcomes') return this.total + condition.count;
    if (condition.kind === 'patients') return condition.count;
    if (condition.kind !== 'outcomes') return withoutCalendar(condition);
    const { scratch: enrolled } = this;
    enrolled.set(this.enrolled);
    let patients = this.total;
    for (let missing = condition.count - this.outcomesIn(condition.among); missing > 0; patients++) {
      if (patients === this.budget) return Infinity;
      const group = nextInSchedule(this.plan, enrolled, this.open, 1);
      enrolled[group]!++;
      if (has(condition.among, group)) missing--;
    }
    return patients;
  }

  outcomesIn(set: SubgroupSet): number {
    return sumOver(set, this.enrolled);
  }

  private draw(group: number, from: number, to: number): void {
    let place = from;
    while (place < to && (place % 2 === 1 || !this.arms.takesSums)) this.drawOne(group, place++);
    if (place === to) return;
    const { drawn } = this.batches;
    const source = this.batches.sources[group]!;
    const pairs = (to - place) >> 1;
    let treatedSum = 0;
    let treatedSquares = 0;
    let controlSum = 0;
    let controlSquares = 0;
    while (place + 1 < to) {
      if (source.count && place % BATCH === 0 && to - place >= BATCH) {
        treatedSquares = treatedSum += source.count(1);
        controlSquares = controlSum += source.count(0);
        place += BATCH;
        continue;
      }
      const first = this.batches.locate(group, place);
      const end = Math.min(first + ((to - place) & ~1), (group + 1) * BATCH);
      for (let at = first; at < end; at += 2) {
        const treated = drawn[at]!;
        const control = drawn[at + 1]!;
        treatedSum += treated;
        treatedSquares += treated * treated;
        controlSum += control;
        controlSquares += control * control;
      }
      place += end - first;
    }
    this.arms.add(group, 1, pairs, treatedSum, treatedSquares);
    this.arms.add(group, 0, pairs, controlSum, controlSquares);
    if (place < to) this.drawOne(group, place);
  }

  private drawOne(group: number, place: number): void {
    const arm = 1 - (place % 2);
    this.arms.addOne(group, arm, this.batches.drawn[this.batches.locate(group, place)]!);
  }

  analyse({ all, stage, data }: Look): void {
    data[0]!.outcomes.set(this.enrolled);
    this.arms.analyse(all, stage);
  }
}
