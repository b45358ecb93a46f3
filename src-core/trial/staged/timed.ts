import type { Outcomes } from '../../endpoints/types.ts';
import type { Conduct } from '../../model/types.ts';
import { sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { INSTANT } from '../cohort.ts';
import { whenReached, withoutCalendar, type Condition, type Course, type Cut } from '../cut.ts';
import { Dropout } from '../dropout.ts';
import { StagedCohort } from './cohort.ts';
import { Line } from './line.ts';

/**
 * Planned looks on a calendar. Nothing is decided between two looks, so the cohort lays out all that is to come, finds
 * the month of the cut in it, and goes there in one step. A design sees only what has happened by then.
 */
export abstract class TimedStages extends StagedCohort implements Course {
  protected readonly conduct: Conduct;
  protected readonly dropout: Dropout;
  protected readonly line: Line;
  protected open: SubgroupSet = 0;
  protected now = 0;
  protected arrived = 0;
  /** By subgroup, the outcomes that count towards a cut. */
  protected readonly counted: Int32Array;

  constructor(plan: Plan, outcomes: Outcomes[], conduct: Conduct, key: Int32Array, budget: number) {
    super(plan, outcomes);
    this.conduct = conduct;
    this.dropout = new Dropout(plan.groups, conduct, key);
    this.line = new Line(plan, conduct, key, budget);
    this.counted = new Int32Array(plan.groups);
  }

  /** When the set gives its `count`-th further outcome; infinite if it never does. */
  protected abstract monthOfOutcome(set: SubgroupSet, count: number): number;
  /** When there is nothing more to learn of the open subgroups, once all in the line are enrolled. */
  protected abstract endOfFollowUp(): number;
  /** Takes in what is due by now. */
  protected abstract receive(): void;

  override start(replicate: number): void {
    super.start(replicate);
    this.dropout.start(replicate);
    this.line.start(replicate);
    this.open = this.now = this.arrived = 0;
    this.counted.fill(0);
  }

  protected lineUp(open: SubgroupSet): void {
    this.open = open;
    this.line.form(open, this.total, this.now);
  }

  reach(cut: Cut, open: SubgroupSet): boolean {
    const { line } = this;
    const wanted = this.momentOf(cut, open);
    const end = wanted <= line.monthOf(line.length) ? wanted : Math.max(this.now, this.endOfFollowUp());
    const reached = wanted <= end + INSTANT;
    this.advanceTo(reached ? wanted : end);
    return reached;
  }

  momentOf(cut: Cut, open: SubgroupSet): number {
    if (open !== this.open) this.lineUp(open);
    return whenReached(cut, this);
  }

  private advanceTo(month: number): void {
    const { line, enrolled } = this;
    const { group, place, entry, length } = line;
    let patient = this.total;
    for (; patient < length && entry[patient]! - INSTANT < month; patient++)
      enrolled[group[patient]!] = place[patient]! + 1;
    this.total = patient;
    this.now = Math.max(this.now, month, line.monthOf(patient));
    this.receive();
  }

  when(condition: Condition): number {
    const { line, now } = this;
    if (condition.kind === 'patients') return line.monthOf(condition.count);
    if (condition.kind === 'newOutcomes')
      return condition.count > 0 ? this.monthOfOutcome(this.open, condition.count) : now;
    if (condition.kind === 'outcomes') {
      const missing = condition.count - this.outcomesIn(condition.among);
      return missing > 0 ? this.monthOfOutcome(condition.among, missing) : now;
    }
    if (this.conduct.accrualPerMonth === null) return withoutCalendar(condition);
    if (condition.kind === 'month') return condition.month;
    if (condition.kind === 'gap') return now + condition.months;
    // Events are reported late, so the data of a look end that much before it.
    const lag = this.plan.survival ? this.conduct.delayMonths : 0;
    return line.monthOf(condition.patient ?? line.length) + condition.months + lag;
  }

  outcomesIn(set: SubgroupSet): number {
    return sumOver(set, this.counted);
  }

  override get month(): number {
    return this.conduct.accrualPerMonth === null ? NaN : this.now;
  }

  override get screened(): number {
    return this.conduct.accrualPerMonth === null ? NaN : (this.line.screened[this.total - 1] ?? 0);
  }

  override get observed(): number {
    return this.arrived;
  }
}
