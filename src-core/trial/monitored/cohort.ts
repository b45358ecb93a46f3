import type { Outcomes } from '../../endpoints/types.ts';
import type { SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { Cohort } from '../cohort.ts';
import { nextInSchedule } from '../schedule.ts';
import type { Strata } from '../strata.ts';

/** How a monitored design lets time pass. */
export interface Clock {
  /** Says that these subgroups recruit side by side from now on. Until it is called, each recruits when asked. */
  open(set: SubgroupSet): void;

  /** Sets the clock to stop at the `outcomes`-th further outcome (or event) in the set. */
  await(set: SubgroupSet, outcomes: number): void;

  /** Lets time pass without enrolling. True if what is awaited arrived, false if follow-up ended first. */
  followUp(): boolean;

  /** Whether nothing more can be learnt of the set without enrolling. */
  exhausted(set: SubgroupSet): boolean;

  /** Brings the running evidence up to the present. */
  look(): void;
}

/** All that a rule that is monitored all along may read at a look. It comes from simulated patients, or from real ones. */
export type Evidence = Pick<
  MonitoredCohort,
  'total' | 'enrolled' | 'pending' | 'sum' | 'size' | 'count' | 'observedVariance' | 'changed'
>;

/** The patients of a design that is monitored all along, and enrols them a few at a time. */
export abstract class MonitoredCohort extends Cohort {
  /** Patients that one call of `enrol` takes in. */
  abstract readonly unit: number;
  /** Null where outcomes come at once, so that there is nothing to wait for. */
  abstract readonly clock: Clock | null;

  // Running evidence by subgroup. The estimate is sum / size.
  /** Of block differences (treated mean minus control mean); or the log-rank score. */
  readonly sum: Float64Array;
  /** Blocks; or the log-rank information. */
  readonly size: Float64Array;
  /** Blocks; or events. */
  readonly count: Float64Array;
  /** Of squared block differences. */
  protected readonly squares: Float64Array;
  /** The variance of `sum`, as the data show it. */
  readonly observedVariance: Float64Array;
  /** Subgroups with new evidence; the reader clears it. */
  changed: SubgroupSet = 0;
  /** Set when a patient is asked for who would come after the end of accrual. Nobody enters from then on. */
  closed = false;

  /** With `separate`, the subclass keeps `size` and `observedVariance` itself; otherwise they are `count` and `squares`. */
  constructor(plan: Plan, outcomes: Outcomes[], separate: boolean) {
    super(plan, outcomes);
    this.sum = new Float64Array(plan.groups);
    this.count = new Float64Array(plan.groups);
    this.squares = new Float64Array(plan.groups);
    this.size = separate ? new Float64Array(plan.groups) : this.count;
    this.observedVariance = separate ? new Float64Array(plan.groups) : this.squares;
  }

  override start(replicate: number): void {
    super.start(replicate);
    this.changed = 0;
    this.closed = false;
    for (let group = 0; group < this.plan.groups; group++) {
      this.sum[group] = this.size[group] = this.count[group] = this.squares[group] = this.observedVariance[group] = 0;
    }
  }

  /** What to ask `enrol` for, so that the open subgroups are enrolled as they come. */
  nextInLine(open: SubgroupSet): number {
    return nextInSchedule(this.plan, this.enrolled, open, this.unit);
  }

  /** Takes in `unit` patients. False if what is awaited arrives first, or accrual ends. */
  abstract enrol(group: number): boolean;

  /** The running evidence as a comparison, with the sample variance of the block differences. */
  summarise(strata: Strata): void {
    for (let group = 0; group < this.plan.groups; group++) {
      const blocks = this.count[group]!;
      const sum = this.sum[group]!;
      const variance = blocks > 1 ? Math.max(0, blocks * this.squares[group]! - sum * sum) / (blocks - 1) : 0;
      strata.set(group, sum, blocks, variance, variance, Math.max(1, blocks - 1));
    }
  }
}
