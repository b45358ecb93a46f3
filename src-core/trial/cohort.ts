import type { Outcomes } from '../endpoints/types.ts';
import type { SubgroupSet } from '../numerics/sets.ts';
import type { Plan } from '../setting/plan.ts';
import type { Strata } from './strata.ts';

/**
 * The patients of one trial, and what is known of them so far. A design enrols through it and reads the evidence from
 * it; only the cohort knows whether outcomes come at once, late, or as events.
 */
export abstract class Cohort {
  protected readonly plan: Plan;
  protected readonly outcomes: Outcomes[];
  readonly enrolled: Int32Array;
  total = 0;
  /** Patients that one call of `enrol` takes in. */
  abstract readonly unit: number;

  // Running evidence by subgroup, for designs that are monitored all along. The estimate is sum / size.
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

  /** With `separate`, the subclass keeps `size` and `observedVariance` itself; otherwise they are `count` and `squares`. */
  constructor(plan: Plan, outcomes: Outcomes[], separate: boolean) {
    this.plan = plan;
    this.outcomes = outcomes;
    this.enrolled = new Int32Array(plan.groups);
    this.sum = new Float64Array(plan.groups);
    this.count = new Float64Array(plan.groups);
    this.squares = new Float64Array(plan.groups);
    this.size = separate ? new Float64Array(plan.groups) : this.count;
    this.observedVariance = separate ? new Float64Array(plan.groups) : this.squares;
  }

  start(replicate: number): void {
    this.total = 0;
    this.changed = 0;
    for (let group = 0; group < this.plan.groups; group++) {
      this.outcomes[group]!.start(replicate);
      this.enrolled[group] = 0;
      this.sum[group] = this.size[group] = this.count[group] = this.squares[group] = this.observedVariance[group] = 0;
    }
  }

  /** Takes in `unit` patients. False, with nobody taken in, if what is awaited arrives first. */
  abstract enrol(group: number): boolean;

  /** Says that these subgroups recruit side by side from now on. Until it is called, each recruits when asked. */
  abstract open(set: SubgroupSet): void;

  /** Sets the clock to stop at the `outcomes`-th further outcome (or event) in the set. */
  abstract await(set: SubgroupSet, outcomes: number): void;

  /** Lets time pass without enrolling. True if what is awaited arrived, false if follow-up ended first. */
  abstract followUp(): boolean;

  /** Whether nothing more can be learnt of the set without enrolling. */
  abstract exhausted(set: SubgroupSet): boolean;

  /** Brings the running evidence up to the present. */
  abstract look(): void;

  /** Enrols the set by prevalence, within the budget, until `outcomes` more have arrived from it; false if they never do. */
  abstract collect(set: SubgroupSet, outcomes: number, budget: number): boolean;

  /** Compares the arms on all the data so far, and on those since the last call. */
  abstract analyse(cumulative: Strata, stage: Strata): void;

  /** Patients of the set whose outcome is not yet due. */
  abstract pending(set: SubgroupSet): number;

  abstract get month(): number;
  abstract get screened(): number;
  /** Outcomes (or events) that have arrived. */
  abstract get observed(): number;

  /** The running evidence as a comparison, with the sample variance of the block differences. */
  summarise(strata: Strata): void {
    for (let group = 0; group < this.plan.groups; group++) {
      const blocks = this.count[group]!;
      const sum = this.sum[group]!;
      const variance = blocks > 1 ? Math.max(0, blocks * this.squares[group]! - sum * sum) / (blocks - 1) : 0;
      strata.set(group, sum, blocks, variance, variance, Math.max(1, blocks - 1));
    }
  }

  /** Within a subgroup the arms follow a fixed pattern, as even as the ratio allows: T C, or T C T. */
  treatedAmong(patients: number): number {
    const { conduct, blockSize } = this.plan;
    return Math.floor((patients * conduct.allocation[0]) / blockSize + 0.5);
  }
}
