import type { Outcomes } from '../../endpoints/types.ts';
import type { Conduct } from '../../model/types.ts';
import { nthSmallest } from '../../numerics/order.ts';
import { has, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { INSTANT } from '../cohort.ts';
import { LogRankStratum } from '../log-rank.ts';
import type { Strata } from '../strata.ts';
import { TimedStages } from './timed.ts';

/** Times to an event. They are drawn for the whole line at once, and stay out of the analysis until they are due. */
export class SurvivalStages extends TimedStages {
  private readonly strata: LogRankStratum[];
  /** Each subgroup's times so far, by place, so that a patient stays the same when the line is formed again. */
  private readonly drawn: number[][];
  private readonly drawnCount: Int32Array;
  // By order of entry: the time, negative for a patient who is lost before the event; and the month when it is known.
  private readonly time: Float64Array;
  private readonly due: Float64Array;
  /** The patients of the line whose time is not yet known, in order of entry. */
  private readonly unknown: Int32Array;
  private unknownCount = 0;
  private readonly scratch: Float64Array;

  constructor(plan: Plan, outcomes: Outcomes[], conduct: Conduct, key: Int32Array, budget: number) {
    super(plan, outcomes, conduct, key, budget);
    this.strata = outcomes.map(() => new LogRankStratum());
    this.drawn = outcomes.map(() => []);
    this.drawnCount = new Int32Array(plan.groups);
    this.time = new Float64Array(budget);
    this.due = new Float64Array(budget);
    this.unknown = new Int32Array(budget);
    this.scratch = new Float64Array(budget);
  }

  override start(replicate: number): void {
    super.start(replicate);
    this.unknownCount = 0;
    this.drawnCount.fill(0);
    for (const stratum of this.strata) stratum.clear();
  }

  protected override lineUp(open: SubgroupSet): void {
    super.lineUp(open);
    const { line, outcomes, dropout, drawn, drawnCount, time, due, unknown } = this;
    const { delayMonths } = this.conduct;
    let count = this.unknownCount;
    while (count > 0 && unknown[count - 1]! >= this.total) count--;
    for (let patient = this.total; patient < line.length; patient++) {
      const group = line.group[patient]!;
      const place = line.place[patient]!;
      const own = drawn[group]!;
      if (place === drawnCount[group]) {
        own[place] = dropout.censor(group, outcomes[group]!.next(line.arm[patient]!));
        drawnCount[group] = place + 1;
      }
      time[patient] = own[place]!;
      due[patient] = line.entry[patient]! + Math.abs(own[place]!) + delayMonths;
      unknown[count++] = patient;
    }
    this.unknownCount = count;
  }

  /** The longest that the trial waits. */
  private deadline(): number {
    return this.line.monthOf(this.line.length) + this.conduct.followUpMonths + this.conduct.delayMonths;
  }

  protected monthOfOutcome(set: SubgroupSet, count: number): number {
    const { time, due, unknown, unknownCount, scratch } = this;
    const { group } = this.line;
    const latest = this.deadline() + INSTANT;
    let events = 0;
    for (let at = 0; at < unknownCount; at++) {
      const patient = unknown[at]!;
      scratch[events] = due[patient]!;
      events += (set >>> group[patient]!) & Number(time[patient]! >= 0) & Number(due[patient]! <= latest);
    }
    return count <= events ? nthSmallest(scratch, events, count) : Infinity;
  }

  protected endOfFollowUp(): number {
    const { line, due, unknown } = this;
    const deadline = this.deadline();
    let lastOpen = line.monthOf(line.length);
    let end = deadline;
    for (let at = 0; at < this.unknownCount; at++) {
      const month = due[unknown[at]!]!;
      if (month > lastOpen && has(this.open, line.group[unknown[at]!]!)) lastOpen = month;
      if (Math.abs(month - deadline) <= INSTANT) end = Math.max(end, month);
    }
    return Math.min(lastOpen, end);
  }

  protected receive(firstNew: number): void {
    const { line, strata, time, due, unknown, unknownCount, waiting, counted, total } = this;
    for (let patient = firstNew; patient < total; patient++) {
      strata[line.group[patient]!]!.enter(line.entry[patient]!, line.arm[patient]!);
    }
    const latest = this.now + INSTANT;
    let kept = 0;
    for (let at = 0; at < unknownCount; at++) {
      const patient = unknown[at]!;
      if (due[patient]! > latest || patient >= total) {
        unknown[kept++] = patient;
        continue;
      }
      const group = line.group[patient]!;
      const event = time[patient]! >= 0;
      strata[group]!.resolve(line.place[patient]!, Math.abs(time[patient]!), event);
      waiting[group]!--;
      counted[group]! += Number(event);
    }
    this.unknownCount = kept;
    this.arrived = this.outcomesIn(this.plan.everyone);
  }

  /** A stage is the increment of the score, which in large samples is independent of the past. */
  analyse(cumulative: Strata, stage: Strata): void {
    for (let group = 0; group < this.strata.length; group++) {
      const stratum = this.strata[group]!;
      const { score, information } = stratum;
      stratum.analyse(this.now - this.conduct.delayMonths);
      stratum.report(cumulative, group);
      const gained = stratum.information - information;
      stage.set(group, stratum.score - score, gained, gained, gained, Infinity);
    }
  }
}
