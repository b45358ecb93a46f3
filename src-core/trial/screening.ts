import type { Conduct } from '../model/types.ts';
import { BATCH, PURPOSE, RandomStream } from '../numerics/random.ts';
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
  private readonly prevalence: number[];
  private readonly gaps: RandomStream;
  private readonly memberships: RandomStream;
  /** By count: the patients expected by the time that this one comes, a Poisson process of rate 1. */
  private readonly expected = [0];
  private timed = 0;
  private readonly groups = [0];
  private classified = 0;

  constructor({ prevalence }: Plan, conduct: Conduct, key: Int32Array) {
    this.randomArrivals = conduct.arrivals === 'random' && conduct.accrualPerMonth !== null;
    this.randomMembership = conduct.membership === 'random';
    this.accrual = new Accrual(conduct.accrualPerMonth ?? 1);
    this.prevalence = prevalence;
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

  private expectedBy(screened: number): number {
    while (this.timed < screened) this.drawArrivals();
    return this.expected[screened]!;
  }

  private drawArrivals(): void {
    const { expected, gaps, timed } = this;
    for (let at = timed; at < timed + BATCH; at++) expected[at + 1] = expected[at]! - Math.log(gaps.uniform());
    this.timed += BATCH;
  }

  /** With random membership, the subgroup of the `screened`-th. */
  subgroupOf(screened: number): number {
    while (this.classified < screened) this.drawSubgroups();
    return this.groups[screened]!;
  }

  private drawSubgroups(): void {
    const { groups, memberships, prevalence, classified } = this;
    for (let at = classified; at < classified + BATCH; at++) groups[at + 1] = memberships.choice(prevalence);
    this.classified += BATCH;
  }

  /** With random membership, the count of the set's first patient after the `screened`-th. */
  nextOf(set: SubgroupSet, screened: number): number {
    let next = screened + 1;
    while (!has(set, this.subgroupOf(next))) next++;
    return next;
  }
}
