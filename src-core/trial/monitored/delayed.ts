import type { Outcomes } from '../../endpoints/types.ts';
import type { Conduct } from '../../model/types.ts';
import { membersOf, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { blockVariances } from '../block-variance.ts';
import { TimedCohort } from './timed.ts';

/**
 * Outcomes other than times, under any conduct. An outcome is drawn only when it arrives, so no decision can read it
 * early. Outcomes form blocks in order of arrival, so a dropout does not waste the outcome of a partner.
 */
export class DelayedCohort extends TimedCohort {
  readonly unit: number;
  private readonly blockVariance: number[] | null;
  // Patients in order of entry, which is also the order in which their outcomes fall due. After the last comes "never".
  private readonly due: Float64Array;
  /** 2 · subgroup + arm. */
  private readonly cell: Uint8Array;
  private readonly value: Float64Array;
  private nextPatient = 0;
  private readonly lastDue: Float64Array;
  // For each cell, a linked queue of the outcomes that are not yet in a block.
  private readonly follower: Int32Array;
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private readonly queued: Int32Array;

  constructor(plan: Plan, outcomes: Outcomes[], conduct: Conduct, key: Int32Array, budget: number) {
    super(plan, outcomes, conduct, key);
    const binary = plan.endpoint.type === 'binary';
    this.unit = plan.blockSize;
    this.blockVariance = binary ? blockVariances(...conduct.allocation) : null;
    this.due = new Float64Array(budget + 1);
    this.cell = new Uint8Array(budget);
    this.value = new Float64Array(budget);
    this.follower = new Int32Array(budget);
    this.lastDue = new Float64Array(plan.groups);
    this.first = new Int32Array(2 * plan.groups);
    this.last = new Int32Array(2 * plan.groups);
    this.queued = new Int32Array(2 * plan.groups);
  }

  override start(replicate: number): void {
    super.start(replicate);
    this.nextPatient = 0;
    this.due[0] = Infinity;
    this.lastDue.fill(0);
    this.queued.fill(0);
  }

  protected admit(group: number, arm: number): void {
    this.due[this.total] = this.lastDue[group] = this.now + this.conduct.delayMonths;
    this.due[this.total + 1] = Infinity;
    this.cell[this.total] = 2 * group + arm;
  }

  protected nextDue(): number {
    return this.due[this.nextPatient]!;
  }

  protected receive(): number {
    const patient = this.nextPatient++;
    const cell = this.cell[patient]!;
    const group = cell >> 1;
    const outcome = this.outcomes[group]!.next(cell & 1);
    this.waiting[group]!--;
    if (this.dropout.isMissing(group, cell & 1)) return group;

    this.arrived++;
    this.value[patient] = outcome;
    if (this.queued[cell]!++ === 0) this.first[cell] = patient;
    else this.follower[this.last[cell]!] = patient;
    this.last[cell] = patient;
    this.formBlock(group);
    return group;
  }

  private formBlock(group: number): void {
    const treated = this.conduct.allocation[0];
    const control = this.conduct.allocation[1];
    if (this.queued[2 * group + 1]! < treated || this.queued[2 * group]! < control) return;
    const treatedSum = this.take(2 * group + 1, treated);
    const controlSum = this.take(2 * group, control);
    const difference = treatedSum / treated - controlSum / control;
    this.sum[group]! += difference;
    this.size[group] = ++this.count[group]!;
    this.squares[group]! += difference * difference;
    this.observedVariance[group]! += this.blockVariance
      ? this.blockVariance[treatedSum + controlSum]!
      : difference * difference;
    this.changed |= 1 << group;
  }

  private take(cell: number, outcomes: number): number {
    let sum = 0;
    let patient = this.first[cell]!;
    for (let taken = 0; taken < outcomes; taken++, patient = this.follower[patient]!) sum += this.value[patient]!;
    this.first[cell] = patient;
    this.queued[cell]! -= outcomes;
    return sum;
  }

  protected endOfFollowUp(set: SubgroupSet): number {
    let end = 0;
    for (const group of membersOf(set)) end = Math.max(end, this.lastDue[group]!);
    return end;
  }
}
