import type { Outcomes } from '../endpoints/types.ts';
import { sumOver, type SubgroupSet } from '../numerics/sets.ts';
import type { Plan } from '../setting/plan.ts';

/** Months within which two moments count as the same. At the same moment, a patient enters before an outcome arrives. */
export const INSTANT = 1e-9;

/**
 * The patients of one trial. A design enrols through it and reads the evidence from it, as a `StagedCohort` or as a
 * `MonitoredCohort`; only the cohort knows whether outcomes come at once, late, or as events. As it stands here, it
 * has no calendar and nobody waits.
 */
export abstract class Cohort {
  protected readonly plan: Plan;
  protected readonly outcomes: Outcomes[];
  readonly enrolled: Int32Array;
  protected readonly waiting: Int32Array;
  total = 0;
  /** For an export of the patients: a cohort that keeps time lists each entry here. */
  entries: { group: number; month: number }[] | null = null;

  constructor(plan: Plan, outcomes: Outcomes[]) {
    this.plan = plan;
    this.outcomes = outcomes;
    this.enrolled = new Int32Array(plan.groups);
    this.waiting = new Int32Array(plan.groups);
  }

  start(replicate: number): void {
    this.total = 0;
    for (let group = 0; group < this.plan.groups; group++) {
      this.outcomes[group]!.start(replicate);
      this.enrolled[group] = this.waiting[group] = 0;
    }
  }

  /** Patients of the set whose outcome is not yet due. */
  pending(set: SubgroupSet): number {
    return sumOver(set, this.waiting);
  }

  get month(): number {
    return NaN;
  }

  get screened(): number {
    return NaN;
  }

  /** Outcomes (or events) that have arrived. */
  get observed(): number {
    return this.total;
  }

  treatedAmong(patients: number): number {
    return treatedAmong(this.plan, patients);
  }
}

/** Within a subgroup the arms follow a fixed pattern, as even as the ratio allows: T C, or T C T. */
function treatedAmong({ conduct, blockSize }: Plan, patients: number): number {
  return Math.floor((patients * conduct.allocation[0]) / blockSize + 0.5);
}

/** The arm at each place of a block: 1 for treated. */
export const armsOfBlock = (plan: Plan): Uint8Array =>
  new Uint8Array(plan.blockSize).map((_, place) => treatedAmong(plan, place + 1) - treatedAmong(plan, place));
