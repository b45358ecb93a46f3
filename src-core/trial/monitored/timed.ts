import type { Outcomes } from '../../endpoints/types.ts';
import type { Conduct } from '../../model/types.ts';
import { has, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { Accrual } from '../accrual.ts';
import { armsOfBlock, INSTANT } from '../cohort.ts';
import { Dropout } from '../dropout.ts';
import { MonitoredCohort, type Clock } from './cohort.ts';

/** A cohort with a calendar: patients enter as they are screened, and what is learnt of them arrives later. */
export abstract class TimedCohort extends MonitoredCohort implements Clock {
  readonly clock: Clock = this;
  protected readonly conduct: Conduct;
  protected readonly dropout: Dropout;
  protected now = 0;
  protected lastEntry = 0;
  protected arrived = 0;
  private readonly accrual: Accrual;
  private readonly pattern: Uint8Array;
  private screenedSoFar = 0;
  /** Whether each subgroup recruits when asked, or the open ones side by side. */
  private onDemand = true;
  private screenedForEach = 1;
  private readonly placeInBlock: Uint8Array;
  /** The count of screened patients at which each subgroup's last patient was found. */
  private readonly found: Float64Array;
  private awaitedSet: SubgroupSet = 0;
  private awaited = Infinity;

  constructor(plan: Plan, outcomes: Outcomes[], conduct: Conduct, key: Int32Array) {
    super(plan, outcomes, true);
    this.conduct = conduct;
    this.dropout = new Dropout(plan.groups, conduct, key);
    this.accrual = new Accrual(conduct.accrualPerMonth ?? 1);
    this.pattern = armsOfBlock(plan);
    this.placeInBlock = new Uint8Array(plan.groups);
    this.found = new Float64Array(plan.groups);
  }

  /** Registers a patient who enters now. */
  protected abstract admit(group: number, arm: number): void;
  /** The month of the next arrival; infinite if none is to come. */
  protected abstract nextDue(): number;
  /** Takes the next arrival in. Returns its subgroup, or −1 if it does not count towards a look. */
  protected abstract receive(): number;
  /** When following the set up ends, if nobody else enters. */
  protected abstract endOfFollowUp(set: SubgroupSet): number;

  override start(replicate: number): void {
    super.start(replicate);
    this.dropout.start(replicate);
    this.now = this.lastEntry = this.arrived = this.screenedSoFar = 0;
    this.onDemand = true;
    this.screenedForEach = 1;
    this.placeInBlock.fill(0);
    this.found.fill(0);
    this.await(0, Infinity);
  }

  open(set: SubgroupSet): void {
    this.onDemand = false;
    this.screenedForEach = set === this.plan.everyone ? 1 : 1 / sumOver(set, this.plan.prevalence);
  }

  await(set: SubgroupSet, outcomes: number): void {
    this.awaitedSet = set;
    this.awaited = outcomes;
  }

  enrol(group: number): boolean {
    for (let patient = 0; patient < this.unit; patient++) if (!this.enrolOne(group)) return false;
    return true;
  }

  private enrolOne(group: number): boolean {
    let screened = this.screenedSoFar + this.screenedForEach;
    let found = 0;
    if (this.onDemand) {
      // A subgroup yields one patient in every 1 / prevalence screened, and at most a block of them can wait.
      const gap = this.plan.spacing[group]!;
      found = Math.max(this.found[group]!, this.screenedSoFar - this.plan.blockSize * gap) + gap;
      if (found > screened) screened = found;
    }
    let month = this.accrual.month(screened);
    if (month < this.now) month = this.now;
    if (this.passTime(month - INSTANT)) return false;

    this.found[group] = found;
    this.screenedSoFar = screened;
    this.now = this.lastEntry = month;
    const place = this.placeInBlock[group]!;
    this.placeInBlock[group] = place + 1 === this.pattern.length ? 0 : place + 1;
    this.admit(group, this.pattern[place]!);
    this.enrolled[group]!++;
    this.waiting[group]!++;
    this.total++;
    return true;
  }

  /** Takes in the arrival that is due next, in month `due`. True if it completes what is awaited. */
  private takeIn(due: number): boolean {
    if (due > this.now) this.now = due;
    const group = this.receive();
    return group >= 0 && has(this.awaitedSet, group) && --this.awaited === 0;
  }

  /** Takes in what arrives up to `month`, but stops, returning true, as soon as what is awaited is there. */
  private passTime(month: number): boolean {
    for (let due = this.nextDue(); due <= month; due = this.nextDue()) if (this.takeIn(due)) return true;
    return false;
  }

  followUp(): boolean {
    const end = this.endOfFollowUp(this.awaitedSet);
    while (this.pending(this.awaitedSet) > 0) {
      if (this.nextDue() > end + INSTANT) {
        this.now = Math.max(this.now, end);
        break;
      }
      if (this.takeIn(this.nextDue())) return true;
    }
    return false;
  }

  exhausted(set: SubgroupSet): boolean {
    return this.pending(set) === 0 || this.now >= this.endOfFollowUp(set);
  }

  look(): void {
    this.await(0, Infinity);
    this.passTime(this.now + INSTANT);
  }

  override get month(): number {
    return this.conduct.accrualPerMonth === null ? NaN : this.now;
  }

  override get screened(): number {
    return this.conduct.accrualPerMonth === null ? NaN : this.screenedSoFar;
  }

  override get observed(): number {
    return this.arrived;
  }
}
