import type { Conduct } from '../../model/types.ts';
import { nthSmallest } from '../../numerics/order.ts';
import { membersOf, type SubgroupSet } from '../../numerics/sets.ts';
import { INSTANT } from '../cohort.ts';
import { endpointOf, type View } from '../layout.ts';
import { LogRankStratum, type Times } from '../log-rank.ts';
import type { Data } from '../look.ts';
import { FollowUp } from './follow-up.ts';
import type { Line } from './line.ts';
import type { Patients } from './patients.ts';

/** Times to an event. They are drawn for the whole line at once, and stay out of the analysis until they are due. */
export class EventFollowUp extends FollowUp {
  private readonly strata: LogRankStratum[];
  private readonly times: Times[];
  private readonly scratch: Float64Array;
  private readonly followUpMonths: number;

  constructor(view: View, line: Line, patients: Patients, { delayMonths: lag, followUpMonths }: Conduct) {
    super(view, line, patients, lag);
    const values = patients.values[endpointOf(view)];
    this.strata = values.map(() => new LogRankStratum());
    this.times = values.map((times, group) => ({ entries: line.entries[group]!, arms: line.pattern, times, lag }));
    this.scratch = new Float64Array(line.pattern.length);
    this.followUpMonths = followUpMonths;
  }

  override start(): void {
    super.start();
    for (const stratum of this.strata) stratum.clear();
  }

  override lineUp(enrolled: Int32Array): void {
    super.lineUp(enrolled);
    for (let group = 0; group < enrolled.length; group++) {
      const size = this.sizes[group]!;
      this.patients.draw(group, size);
      this.strata[group]!.lineUp(this.times[group]!, Math.min(size, enrolled[group]!), size);
    }
  }

  get arrived(): number {
    return this.counted.reduce((sum, events) => sum + events, 0);
  }

  /** The longest that the trial waits. */
  private deadline(): number {
    return this.line.lastEntry + this.followUpMonths + this.lag;
  }

  monthOf(set: SubgroupSet, count: number): number {
    const { strata, scratch } = this;
    let events = 0;
    for (const group of membersOf(set)) events = strata[group]!.listEvents(this.deadline() + INSTANT, scratch, events);
    return count <= events ? nthSmallest(scratch, events, count) : Infinity;
  }

  end(open: SubgroupSet): number {
    const { strata, line } = this;
    const deadline = this.deadline();
    let last = line.monthOf(line.length);
    for (const group of membersOf(open)) last = Math.max(last, strata[group]!.lastDue(Infinity));
    if (last <= deadline) return last;
    return strata.reduce((end, stratum) => Math.max(end, stratum.lastDue(deadline + INSTANT)), deadline);
  }

  receive(now: number): void {
    for (let group = 0; group < this.strata.length; group++) {
      const stratum = this.strata[group]!;
      stratum.learn(now + INSTANT);
      this.known[group] = stratum.known;
      this.counted[group] = stratum.events;
    }
  }

  /** A stage is the increment of the score, which in large samples is independent of the past. */
  analyse({ all, stage }: Data, now: number): void {
    for (let group = 0; group < this.strata.length; group++) {
      const stratum = this.strata[group]!;
      const { score, information, skew } = stratum;
      stratum.analyse(now - this.lag);
      stratum.report(all, group);
      const gained = stratum.information - information;
      stage.set(group, stratum.score - score, gained, gained, gained, Infinity);
      if (stage.skew) stage.skew[group] = stratum.skew - skew;
    }
  }
}
