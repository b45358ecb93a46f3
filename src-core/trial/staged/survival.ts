import type { Outcomes } from '../../endpoints/types.ts';
import type { Conduct } from '../../model/types.ts';
import { nthSmallest } from '../../numerics/order.ts';
import { membersOf, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { INSTANT } from '../cohort.ts';
import { LogRankStratum, type Patients } from '../log-rank.ts';
import type { Look } from '../look.ts';
import { TimedStages } from './timed.ts';

/** Times to an event. They are drawn for the whole line at once, and stay out of the analysis until they are due. */
export class SurvivalStages extends TimedStages {
  private readonly strata: LogRankStratum[];
  /** By subgroup. The times are kept, so that a patient stays the same when the line is formed again. */
  private readonly patients: Patients[];
  private readonly drawn: Int32Array;
  private readonly scratch: Float64Array;

  constructor(plan: Plan, outcomes: Outcomes[], conduct: Conduct, key: Int32Array, budget: number) {
    super(plan, outcomes, conduct, key, budget);
    this.strata = outcomes.map(() => new LogRankStratum());
    const { entries, pattern: arms } = this.line;
    this.patients = entries.map((own) => ({
      entries: own,
      arms,
      times: new Float64Array(budget),
      lag: conduct.delayMonths,
    }));
    this.drawn = new Int32Array(plan.groups);
    this.scratch = new Float64Array(budget);
  }

  override start(replicate: number): void {
    super.start(replicate);
    this.drawn.fill(0);
    for (const stratum of this.strata) stratum.clear();
  }

  protected override lineUp(open: SubgroupSet): void {
    super.lineUp(open);
    const { sizes } = this.line;
    for (let group = 0; group < sizes.length; group++) {
      this.draw(group, sizes[group]!);
      this.strata[group]!.lineUp(this.patients[group]!, this.enrolled[group]!, sizes[group]!);
    }
  }

  private draw(group: number, patients: number): void {
    const { dropout } = this;
    const source = this.outcomes[group]!;
    const { arms, times } = this.patients[group]!;
    let place = this.drawn[group]!;
    for (; place < patients; place++) {
      const arm = arms[place]!;
      times[place] = dropout.censor(group, arm, source.next(arm));
    }
    this.drawn[group] = place;
  }

  /** The longest that the trial waits. */
  private deadline(): number {
    return this.line.monthOf(this.line.length) + this.conduct.followUpMonths + this.conduct.delayMonths;
  }

  protected monthOfOutcome(set: SubgroupSet, count: number): number {
    const { strata, scratch } = this;
    let events = 0;
    for (const group of membersOf(set)) events = strata[group]!.listEvents(this.deadline() + INSTANT, scratch, events);
    return count <= events ? nthSmallest(scratch, events, count) : Infinity;
  }

  protected endOfFollowUp(): number {
    const { strata, line } = this;
    const deadline = this.deadline();
    let last = line.monthOf(line.length);
    for (const group of membersOf(this.open)) last = Math.max(last, strata[group]!.lastDue(Infinity));
    if (last <= deadline) return last;
    return strata.reduce((end, stratum) => Math.max(end, stratum.lastDue(deadline + INSTANT)), deadline);
  }

  protected receive(): void {
    for (let group = 0; group < this.strata.length; group++) {
      const stratum = this.strata[group]!;
      stratum.learn(this.now + INSTANT);
      this.waiting[group] = this.enrolled[group]! - stratum.known;
      this.counted[group] = stratum.events;
    }
    this.arrived = this.outcomesIn(this.plan.everyone);
  }

  /** A stage is the increment of the score, which in large samples is independent of the past. */
  analyse({ all, stage }: Look): void {
    for (let group = 0; group < this.strata.length; group++) {
      const stratum = this.strata[group]!;
      const { score, information, skew } = stratum;
      stratum.analyse(this.now - this.conduct.delayMonths);
      stratum.report(all, group);
      const gained = stratum.information - information;
      stage.set(group, stratum.score - score, gained, gained, gained, Infinity);
      if (stage.skew) stage.skew[group] = stratum.skew - skew;
    }
  }
}
