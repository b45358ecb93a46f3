import type { PairedOutcomes } from '../../endpoints/types.ts';
import { BATCH } from '../../numerics/random.ts';
import { lowest, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { Batches } from '../batches.ts';
import { MonitoredCohort } from './cohort.ts';

/**
 * Limits on a subgroup's sum S over N pairs, inside which a look would change nothing. They are cautious: a design
 * draws them from its boundaries as they stand, and a boundary only widens as information grows.
 */
export class Corridor {
  /** S ≤ ceiling. */
  ceiling = 0;
  /** S + futilityRadius ≥ the smallest relevant effect × N. */
  futilityRadius = 0;
  /** S − leadRadius − leadPerSquare × the sum of squared differences > rival × N. */
  leadRadius = 0;
  leadPerSquare = 0;
  rival = 0;
}

/** The paper's setting: 1:1 pairs, whose outcomes are known at once. There is no clock, so nothing to wait for. */
export class InstantCohort extends MonitoredCohort {
  readonly unit = 2;
  readonly clock = null;
  private readonly batches: Batches;
  private readonly members = new Int32Array(32);

  constructor(plan: Plan, outcomes: PairedOutcomes[]) {
    super(plan, outcomes, false);
    this.batches = new Batches(outcomes);
  }

  enrol(group: number): boolean {
    const at = this.batches.locate(group, this.enrolled[group]!);
    const difference = this.batches.drawn[at]! - this.batches.drawn[at + 1]!;
    this.sum[group]! += difference;
    this.squares[group]! += difference * difference;
    this.advance(group, 2);
    return true;
  }

  private advance(group: number, patients: number): void {
    this.count[group]! += patients >> 1;
    this.enrolled[group]! += patients;
    this.total += patients;
    this.changed |= 1 << group;
  }

  /** Enrols one pair, and more, up to `most` or the end of the batch, while the subgroup stays in the corridor. */
  coast(group: number, most: number, corridor: Corridor): void {
    const first = this.batches.locate(group, this.enrolled[group]!);
    const end = Math.min(first + 2 * most, (group + 1) * BATCH);
    const { ceiling, futilityRadius, leadRadius, leadPerSquare, rival } = corridor;
    const { drawn } = this.batches;
    const relevant = this.plan.minBenefit;
    let pairs = this.count[group]!;
    let sum = this.sum[group]!;
    let squares = this.squares[group]!;
    let at = first;
    do {
      const difference = drawn[at]! - drawn[at + 1]!;
      sum += difference;
      squares += difference * difference;
      pairs++;
      at += 2;
    } while (
      at < end &&
      sum <= ceiling &&
      sum + futilityRadius >= relevant * pairs &&
      sum - leadRadius - leadPerSquare * squares > rival * pairs
    );
    this.sum[group] = sum;
    this.squares[group] = squares;
    this.advance(group, at - first);
  }

  /**
   * Enrols one round of a pair from each subgroup of the set, and more, up to `most`, for as long as the pooled sum
   * stays in the corridor (its lead aside) and each subgroup stays within its own futility radius.
   */
  coastRounds(set: SubgroupSet, most: number, corridor: Corridor, futilityRadii: Float64Array): void {
    const place = this.enrolled[lowest(set)]!;
    const first = place & (BATCH - 1);
    const end = Math.min(first + 2 * most, BATCH);
    const { sum, squares, members } = this;
    const { drawn } = this.batches;
    let size = 0;
    for (let rest = set; rest !== 0; rest &= rest - 1) this.batches.locate((members[size++] = lowest(rest)), place);
    const { ceiling, futilityRadius } = corridor;
    const relevant = this.plan.minBenefit;
    let pairs = place >> 1;
    let offset = first;
    for (let inside = true; inside && offset < end; offset += 2) {
      const floor = relevant * ++pairs;
      let pooled = 0;
      for (let member = 0; member < size; member++) {
        const group = members[member]!;
        const at = group * BATCH + offset;
        const difference = drawn[at]! - drawn[at + 1]!;
        const own = sum[group]! + difference;
        sum[group] = own;
        squares[group]! += difference * difference;
        pooled += own;
        if (own + futilityRadii[group]! < floor) inside = false;
      }
      if (pooled > ceiling || pooled + futilityRadius < relevant * (pairs * size)) inside = false;
    }
    for (let member = 0; member < size; member++) this.advance(members[member]!, offset - first);
  }
}
