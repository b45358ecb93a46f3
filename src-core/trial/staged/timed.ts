import type { Outcomes } from '../../endpoints/types.ts';
import type { Conduct } from '../../model/types.ts';
import { sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import { planFor, type Plan } from '../../setting/plan.ts';
import { INSTANT } from '../cohort.ts';
import { whenReached, withoutCalendar, type Condition, type Course, type Cut } from '../cut.ts';
import { Dropout } from '../dropout.ts';
import { endpointOf, readsEarly, type Layout, type View } from '../layout.ts';
import type { Look } from '../look.ts';
import { StagedCohort } from './cohort.ts';
import { EventFollowUp } from './events.ts';
import type { FollowUp } from './follow-up.ts';
import { Line } from './line.ts';
import { OutcomeFollowUp } from './outcomes.ts';
import { Patients } from './patients.ts';

/**
 * Planned looks on a calendar. Nothing is decided between two looks, so the cohort lays out all that is to come, finds
 * the month of the cut in it, and goes there in one step. A design sees only what has happened by then.
 */
export class TimedStages extends StagedCohort implements Course {
  private readonly conduct: Conduct;
  private readonly views: View[];
  private readonly line: Line;
  private readonly patients: Patients;
  /** By view. */
  private readonly followUps: FollowUp[] = [];
  private readonly main: FollowUp;
  private open: SubgroupSet = 0;
  private now = 0;

  constructor(plan: Plan, outcomes: Outcomes[], conduct: Conduct, key: Int32Array, budget: number, layout: Layout) {
    super(plan, outcomes);
    const line = new Line(plan, conduct, key, budget, layout.intakes);
    const dropout = new Dropout(plan.groups, conduct, key);
    const patients = new Patients(plan, outcomes, dropout, line.pattern, readsEarly(layout));
    for (const view of layout.views) {
      const { survival, endpoint } = planFor(plan, endpointOf(view));
      const lag = conduct.delayMonths + ((endpointOf(view) === 'early' && plan.earlyEndpoint!.delayMonths) || 0);
      this.followUps[view] = survival
        ? new EventFollowUp(view, line, patients, conduct)
        : new OutcomeFollowUp(view, line, patients, lag, endpoint);
    }
    this.conduct = conduct;
    this.views = layout.views;
    this.line = line;
    this.patients = patients;
    this.main = this.followUps[0]!;
  }

  override start(replicate: number): void {
    super.start(replicate);
    this.patients.start(replicate);
    this.line.start(replicate);
    this.open = this.now = 0;
    for (const view of this.views) this.followUps[view]!.start();
  }

  private lineUp(): void {
    for (const view of this.views) this.followUps[view]!.lineUp(this.enrolled);
  }

  override close(intakes: number): void {
    this.line.close(intakes, this.total);
    this.lineUp();
  }

  override limitTo(patients: number): void {
    this.line.limit = patients;
    // So that the line forms again.
    this.open = 0;
  }

  reach(cut: Cut, open: SubgroupSet): boolean {
    const { line } = this;
    const wanted = this.momentOf(cut, open);
    const end = wanted <= line.monthOf(line.length) ? wanted : Math.max(this.now, this.main.end(open));
    const reached = wanted <= end + INSTANT;
    this.advanceTo(reached ? wanted : end);
    return reached;
  }

  momentOf(cut: Cut, open: SubgroupSet): number {
    if (open !== this.open && this.line.form(open, this.total, this.now)) this.lineUp();
    this.open = open;
    return whenReached(cut, this);
  }

  private advanceTo(month: number): void {
    const { line, enrolled } = this;
    const { group, place, entry, length } = line;
    let patient = this.total;
    for (; patient < length && entry[patient]! - INSTANT < month; patient++)
      enrolled[group[patient]!] = place[patient]! + 1;
    if (this.entries)
      for (let at = this.total; at < patient; at++) this.entries.push({ group: group[at]!, month: entry[at]! });
    this.total = patient;
    this.now = Math.max(this.now, month, line.monthOf(patient));
    for (const view of this.views) this.followUps[view]!.receive(this.now, patient);
    for (let each = 0; each < enrolled.length; each++) this.waiting[each] = enrolled[each]! - this.main.known[each]!;
  }

  analyse({ data }: Look): void {
    for (const view of this.views) {
      this.followUps[view]!.analyse(data[view]!, this.now);
      data[view]!.outcomes.set(this.followUps[view]!.counted);
    }
  }

  when(condition: Condition): number {
    const { line, now } = this;
    if (condition.kind === 'patients') return line.monthOf(condition.count);
    if (condition.kind === 'newOutcomes')
      return condition.count > 0 ? this.main.monthOf(this.open, condition.count) : now;
    if (condition.kind === 'outcomes') {
      const followUp = this.followUps[condition.view ?? 0]!;
      const missing = condition.count - sumOver(condition.among, followUp.counted);
      return missing > 0 ? followUp.monthOf(condition.among, missing) : now;
    }
    if (this.conduct.accrualPerMonth === null) return withoutCalendar(condition);
    if (condition.kind === 'month') return condition.month;
    if (condition.kind === 'gap') return now + condition.months;
    // Events are reported late, so the data of a look end that much before it.
    const lag = this.plan.survival ? this.conduct.delayMonths : 0;
    return line.monthOf(condition.patient ?? line.length) + condition.months + lag;
  }

  outcomesIn(set: SubgroupSet): number {
    return sumOver(set, this.main.counted);
  }

  override get month(): number {
    return this.conduct.accrualPerMonth === null ? NaN : this.now;
  }

  override get screened(): number {
    return this.conduct.accrualPerMonth === null ? NaN : (this.line.screened[this.total - 1] ?? 0);
  }

  override get observed(): number {
    return this.main.arrived;
  }
}
