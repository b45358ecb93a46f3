import type { Outcomes } from '../../endpoints/types.ts';
import type { Conduct } from '../../model/types.ts';
import { has, only, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { armsOfBlock, INSTANT } from '../cohort.ts';
import { Dropout } from '../dropout.ts';
import { Screening } from '../screening.ts';
import { MonitoredCohort, type Clock } from './cohort.ts';

/** In place of a subgroup: the next patient of any that is open. */
const WHOEVER_COMES = -1;

/** A cohort with a calendar: patients enter as they are screened, and what is learnt of them arrives later. */
export abstract class TimedCohort extends MonitoredCohort implements Clock {
  readonly clock: Clock = this;
  protected readonly conduct: Conduct;
  protected readonly dropout: Dropout;
  protected now = 0;
  protected lastEntry = 0;
  protected arrived = 0;
  private readonly screening: Screening;
  private readonly pattern: Uint8Array;
  private screenedSoFar = 0;
  /** The subgroups that recruit side by side; none while each recruits when asked. */
  private sideBySide: SubgroupSet = 0;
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
    this.screening = new Screening(plan, conduct, key);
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
    this.screening.start(replicate);
    this.now = this.lastEntry = this.arrived = this.screenedSoFar = 0;
    this.sideBySide = 0;
    this.screenedForEach = 1;
    this.placeInBlock.fill(0);
    this.found.fill(0);
    this.await(0, Infinity);
  }

  open(set: SubgroupSet): void {
    this.sideBySide = set;
    this.screenedForEach = set === this.plan.everyone ? 1 : 1 / sumOver(set, this.plan.prevalence);
  }

  await(set: SubgroupSet, outcomes: number): void {
    this.awaitedSet = set;
    this.awaited = outcomes;
  }

  override nextInLine(open: SubgroupSet): number {
    return this.screening.randomMembership ? WHOEVER_COMES : super.nextInLine(open);
  }

  enrol(group: number): boolean {
    for (let patient = 0; patient < this.unit; patient++) if (!this.enrolOne(group)) return false;
    return true;
  }

  /** The count at which the subgroup's next patient is screened. At most a block of them can have been kept waiting. */
  private find(group: number): number {
    const { screening, screenedSoFar, plan } = this;
    const last = this.found[group]!;
    if (!screening.randomMembership) {
      const gap = plan.spacing[group]!;
      return Math.max(last, screenedSoFar - plan.blockSize * gap) + gap;
    }
    let before = screenedSoFar;
    for (let kept = 0; kept < plan.blockSize && before > last; before--)
      if (screening.subgroupOf(before) === group) kept++;
    return screening.nextOf(only(group), before);
  }

  private enrolOne(asked: number): boolean {
    let group = asked;
    let screened = this.screenedSoFar + this.screenedForEach;
    let found = 0;
    if (asked === WHOEVER_COMES) {
      screened = this.screening.nextOf(this.sideBySide, this.screenedSoFar);
      group = this.screening.subgroupOf(screened);
    } else if (this.sideBySide === 0) {
      found = this.find(group);
      if (found > screened) screened = found;
    }
    let month = this.screening.month(screened);
    if (month === Infinity || this.closed) {
      this.closed = true;
      return false;
    }
    if (month < this.now) month = this.now;
    if (this.passTime(month - INSTANT)) return false;

    this.found[group] = found;
    this.screenedSoFar = screened;
    this.now = this.lastEntry = month;
    const place = this.placeInBlock[group]!;
    this.placeInBlock[group] = place + 1 === this.pattern.length ? 0 : place + 1;
    this.admit(group, this.pattern[place]!);
    this.entries?.push({ group, month });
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
