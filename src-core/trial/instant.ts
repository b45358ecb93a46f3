import type { PairedOutcomes } from '../endpoints/types.ts';
import { BATCH } from '../numerics/random.ts';
import { lowest, type SubgroupSet } from '../numerics/sets.ts';
import type { Plan } from '../setting/plan.ts';
import { Arms } from './arms.ts';
import { Cohort } from './cohort.ts';
import { apportion } from './schedule.ts';
import type { Strata } from './strata.ts';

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
export class InstantCohort extends Cohort {
  readonly unit = 2;
  private readonly arms: Arms;
  private readonly before: Int32Array;

  private readonly members = new Int32Array(32);
  private readonly sources: PairedOutcomes[];
  /** For each subgroup, the batch of outcomes that its next patient is in. */
  private readonly drawn: Float64Array;

  constructor(plan: Plan, outcomes: PairedOutcomes[]) {
    super(plan, outcomes, false);
    this.arms = new Arms(plan.groups, plan.endpoint.type === 'binary');
    this.before = new Int32Array(plan.groups);
    this.sources = outcomes;
    this.drawn = new Float64Array(plan.groups * BATCH);
  }

  /** Where in `drawn` the outcome at this place is. Places are visited in order, so a batch is drawn at its first. */
  private locate(group: number, place: number): number {
    const offset = place & (BATCH - 1);
    if (offset === 0) this.sources[group]!.fill(this.drawn, group * BATCH);
    return group * BATCH + offset;
  }

  enrol(group: number): boolean {
    const at = this.locate(group, this.enrolled[group]!);
    const difference = this.drawn[at]! - this.drawn[at + 1]!;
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
    const first = this.locate(group, this.enrolled[group]!);
    const end = Math.min(first + 2 * most, (group + 1) * BATCH);
    const { ceiling, futilityRadius, leadRadius, leadPerSquare, rival } = corridor;
    const { drawn } = this;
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
    const { drawn, sum, squares, members } = this;
    let size = 0;
    for (let rest = set; rest !== 0; rest &= rest - 1) this.locate((members[size++] = lowest(rest)), place);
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

  collect(set: SubgroupSet, outcomes: number, budget: number): boolean {
    if (this.total === 0) this.arms.clear();
    const patients = Math.min(outcomes, budget - this.total);
    this.before.set(this.enrolled);
    apportion(this.plan, this.enrolled, set, patients);
    this.total += patients;
    for (let group = 0; group < this.plan.groups; group++) this.draw(group, this.before[group]!, this.enrolled[group]!);
    return patients === outcomes;
  }

  /** The patients at even places are treated. */
  private draw(group: number, from: number, to: number): void {
    let place = from;
    if (place % 2 === 1 && place < to) this.drawOne(group, place++);
    const { drawn } = this;
    const source = this.sources[group]!;
    const pairs = (to - place) >> 1;
    let treatedSum = 0;
    let treatedSquares = 0;
    let controlSum = 0;
    let controlSquares = 0;
    while (place + 1 < to) {
      if (source.count && place % BATCH === 0 && to - place >= BATCH) {
        treatedSquares = treatedSum += source.count(1);
        controlSquares = controlSum += source.count(0);
        place += BATCH;
        continue;
      }
      const first = this.locate(group, place);
      const end = Math.min(first + ((to - place) & ~1), (group + 1) * BATCH);
      for (let at = first; at < end; at += 2) {
        const treated = drawn[at]!;
        const control = drawn[at + 1]!;
        treatedSum += treated;
        treatedSquares += treated * treated;
        controlSum += control;
        controlSquares += control * control;
      }
      place += end - first;
    }
    this.arms.add(group, 1, pairs, treatedSum, treatedSquares);
    this.arms.add(group, 0, pairs, controlSum, controlSquares);
    if (place < to) this.drawOne(group, place);
  }

  private drawOne(group: number, place: number): void {
    const arm = 1 - (place % 2);
    const outcome = this.drawn[this.locate(group, place)]!;
    this.arms.add(group, arm, 1, outcome, outcome * outcome);
  }

  analyse(cumulative: Strata, stage: Strata): void {
    this.arms.analyse(cumulative, stage);
  }

  open(): void {}
  await(): void {}
  look(): void {}

  followUp(): boolean {
    return false;
  }

  exhausted(): boolean {
    return true;
  }

  pending(): number {
    return 0;
  }

  get month(): number {
    return NaN;
  }

  get screened(): number {
    return NaN;
  }

  get observed(): number {
    return this.total;
  }
}
