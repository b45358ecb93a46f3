import type { Conduct } from '../model/types.ts';
import { grown } from '../numerics/grown.ts';
import { BATCH, Chances, PURPOSE, RandomStream } from '../numerics/random.ts';
import { has, type SubgroupSet } from '../numerics/sets.ts';
import type { Plan } from '../setting/plan.ts';
import { Accrual, ROUNDING } from './accrual.ts';

/**
 * The patients who come to screening, counted from 1, whether or not they are then enrolled. What is random about
 * each depends only on that count, so all designs see the same people come at the same times.
 */
export class Screening {
  readonly randomArrivals: boolean;
  readonly randomMembership: boolean;
  private readonly accrual: Accrual;
  private readonly prevalence: Chances;
  private readonly gaps: RandomStream;
  private readonly memberships: RandomStream;
  /** By count: the patients expected by the time that this one comes, a Poisson process of rate 1. */
  private expected = new Float64Array(2 * BATCH);
  private timed = 0;
  private groups = new Int32Array(2 * BATCH);
  private classified = 0;

  constructor({ prevalence }: Plan, conduct: Conduct, key: Int32Array) {
    this.randomArrivals = conduct.arrivals === 'random' && conduct.accrualPerMonth !== null;
    this.randomMembership = conduct.membership === 'random';
    this.accrual = new Accrual(conduct.accrualPerMonth ?? 1);
    this.prevalence = new Chances(prevalence);
    this.gaps = new RandomStream(key, PURPOSE.arrivals);
    this.memberships = new RandomStream(key, PURPOSE.membership);
  }

  start(replicate: number): void {
    if (this.randomArrivals) this.gaps.start(replicate);
    if (this.randomMembership) this.memberships.start(replicate);
    this.timed = this.classified = 0;
  }

  /** When the `screened`-th comes: never, if accrual ends before. */
  month(screened: number): number {
    const expected = this.randomArrivals ? this.expectedBy(Math.ceil(screened - ROUNDING)) : screened;
    return this.accrual.monthOrNever(expected);
  }

  /** Writes the same for the rising counts from place `from` to `to`. */
  months(screened: Float64Array, into: Float64Array, from: number, to: number): void {
    if (this.randomArrivals && from < to) {
      this.expectedBy(Math.ceil(screened[to - 1]!));
      const { expected } = this;
      for (let at = from; at < to; at++) into[at] = expected[Math.ceil(screened[at]! - ROUNDING) | 0]!;
    }
    this.accrual.monthsOrNever(this.randomArrivals ? into : screened, into, from, to);
  }

  private expectedBy(screened: number): number {
    while (this.timed < screened) this.drawArrivals();
    return this.expected[screened]!;
  }

  private drawArrivals(): void {
    if (this.timed + BATCH >= this.expected.length) this.expected = grown(this.expected);
    const { expected, timed } = this;
    this.gaps.exponentials(expected, timed + 1, timed + BATCH + 1);
    for (let at = timed + 1, sum = expected[timed]!; at <= timed + BATCH; at++) expected[at] = sum += expected[at]!;
    this.timed += BATCH;
  }

  /** With random membership, the subgroup of the `screened`-th. */
  subgroupOf(screened: number): number {
    while (this.classified < screened) this.drawSubgroups();
    return this.groups[screened]!;
  }

  private drawSubgroups(): void {
    if (this.classified + BATCH >= this.groups.length) this.groups = grown(this.groups);
    this.memberships.choices(this.prevalence, this.groups, this.classified + 1);
    this.classified += BATCH;
  }

  /** Writes the counts and subgroups of the set's patients who come next, from place `from` to `to`. */
  comers(set: SubgroupSet, screened: Float64Array, group: Uint8Array, from: number, to: number): void {
    let count = from > 0 ? screened[from - 1]! | 0 : 0;
    for (let at = from; at < to;) {
      const last = count + to - at;
      this.subgroupOf(last);
      const { groups } = this;
      while (count < last) {
        const own = groups[++count]!;
        screened[at] = count;
        group[at] = own;
        at += (set >>> own) & 1;
      }
    }
  }

  /** With random membership, the count of the set's first patient after the `screened`-th. */
  nextOf(set: SubgroupSet, screened: number): number {
    let next = screened + 1;
    while (!has(set, this.subgroupOf(next))) next++;
    return next;
  }
}
