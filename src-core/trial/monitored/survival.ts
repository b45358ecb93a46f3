import type { Outcomes } from '../../endpoints/types.ts';
import type { Conduct } from '../../model/types.ts';
import { Heap } from '../../numerics/heap.ts';
import type { Plan } from '../../setting/plan.ts';
import { LogRankStratum } from '../log-rank.ts';
import type { Strata } from '../strata.ts';
import { TimedCohort } from './timed.ts';

/** Times to an event. A patient's time stays in the queue, out of the analysis, until the calendar reaches it. */
export class SurvivalCohort extends TimedCohort {
  readonly unit = 1;
  private readonly strata: LogRankStratum[];
  private readonly queue: Heap;
  // By order of entry.
  private readonly group: Uint8Array;
  private readonly lost: Uint8Array;

  constructor(plan: Plan, outcomes: Outcomes[], conduct: Conduct, key: Int32Array, budget: number) {
    super(plan, outcomes, conduct, key);
    this.strata = outcomes.map(() => new LogRankStratum());
    this.queue = new Heap(budget);
    this.group = new Uint8Array(budget);
    this.lost = new Uint8Array(budget);
  }

  override start(replicate: number): void {
    super.start(replicate);
    this.queue.clear();
    for (const stratum of this.strata) stratum.clear();
  }

  protected admit(group: number, arm: number): void {
    const time = this.dropout.censor(group, arm, this.outcomes[group]!.next(arm));
    this.group[this.total] = group;
    this.lost[this.total] = Number(time < 0);
    const due = this.now + Math.abs(time) + this.conduct.delayMonths;
    this.strata[group]!.enter(this.now, arm, time, due);
    this.queue.push(due, this.total);
  }

  protected nextDue(): number {
    return this.queue.smallestKey();
  }

  protected receive(): number {
    const patient = this.queue.pop();
    const group = this.group[patient]!;
    this.waiting[group]!--;
    if (this.lost[patient]) return -1;
    this.count[group]!++;
    this.arrived++;
    return group;
  }

  protected endOfFollowUp(): number {
    return this.lastEntry + this.conduct.followUpMonths + this.conduct.delayMonths;
  }

  override look(): void {
    super.look();
    for (let group = 0; group < this.strata.length; group++) {
      const stratum = this.strata[group]!;
      stratum.learn(this.now);
      stratum.analyse(this.now - this.conduct.delayMonths);
      this.sum[group] = stratum.score;
      this.size[group] = this.observedVariance[group] = stratum.information;
    }
    this.changed = this.plan.everyone;
  }

  override summarise(strata: Strata): void {
    this.strata.forEach((stratum, group) => stratum.report(strata, group));
  }
}
