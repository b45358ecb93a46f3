import { total } from '../../numerics/total.ts';
import type { Space } from './space.ts';
import { bestStep } from './step.ts';

/** Of the cost and then of each gap, by dial, for each step of the dial. */
export type Slopes = number[][];

/** In steps of a dial: the longest move, at the starting stiffness. */
const REACH = 1.5;
/** A dial that turns back has overshot, or follows noise, and stiffens. One that keeps its course loosens. */
const STIFFNESS = { start: 0.04, least: 0.015, onTurning: 1.5, onCourse: 0.7, settling: 0.3, trimming: 0.07 };
/** The share of its last move that a dial is drawn to repeat, which carries a search along a shallow valley. */
const MOMENTUM = 0.35;

/** Where a search stands in its space, and how it moves on by the slopes that are measured there. */
export class Walk {
  point: number[];
  /** What the cost would fall by, if a unit of every gap were forgiven. */
  price = 1;
  /** The same for each gap, averaged over the latest rounds. */
  prices: number[] = [];
  /** For so many rounds from the start, the maximum sample size does not fall. */
  heldRounds = 0;
  /** Averaged over the latest rounds. */
  slopes: Slopes | null = null;
  private readonly space: Space;
  private stiffness: number[];
  private lastMoves: number[];
  /** Where it has stood after each round. */
  private readonly trail: number[][] = [];

  constructor(space: Space, start: number[]) {
    this.space = space;
    this.point = space.within(start);
    this.stiffness = start.map(() => STIFFNESS.start);
    this.lastMoves = start.map(() => 0);
  }

  /** The point with one dial turned by so much, as far as it goes. */
  turned(dial: number, by: number): number[] {
    return this.space.within(this.point.with(dial, this.point[dial]! + by));
  }

  /** `limit` gives the longest move of a dial, downwards for −1 and upwards for 1. */
  private move([costSlopes, ...gapSlopes]: Slopes, gaps: number[], stiffness: number[], limit: Limit) {
    const { dials } = this.space;
    const room = (end: 'min' | 'max', at: number): number => (dials[at]![end] - this.point[at]!) / dials[at]!.step;
    const step = bestStep({
      ...{ costSlopes: costSlopes!, gaps, gapSlopes, stiffness },
      least: dials.map((_, at) => Math.max(-limit(at, -1), room('min', at))),
      most: dials.map((_, at) => Math.min(limit(at, 1), room('max', at))),
    });
    this.point = this.space.within(this.point.map((value, at) => value + step.moves[at]! * dials[at]!.step));
    return step;
  }

  /** Dear gaps bend the problem more than the cost does. */
  private get bend(): number {
    return Math.min(20, Math.max(1, this.price));
  }

  /** A round's move, towards a lower cost with every gap closed. */
  advance(slopes: Slopes, gaps: number[]): void {
    const stiffness = this.stiffness.map((own) => this.bend * own);
    const drawn = slopes[0]!.map((slope, at) => slope - MOMENTUM * stiffness[at]! * this.lastMoves[at]!);
    const held = this.trail.length < this.heldRounds;
    const { moves, prices } = this.move(slopes.with(0, drawn), gaps, stiffness, (dial, side) =>
      held && dial === 0 && side < 0 ? 0 : REACH * Math.sqrt(STIFFNESS.start / this.stiffness[dial]!),
    );
    this.stiffness = this.stiffness.map((own, at) => {
      const turn = Math.sign(moves[at]! * this.lastMoves[at]!);
      return Math.max(STIFFNESS.least, own * (turn < 0 ? STIFFNESS.onTurning : turn > 0 ? STIFFNESS.onCourse : 1));
    });
    const before = this.slopes ?? slopes;
    this.slopes = slopes.map((row, score) => row.map((slope, at) => (slope + before[score]![at]!) / 2));
    this.price = total(prices);
    this.prices = prices.map((price, at) => (price + (this.prices[at] ?? price)) / 2);
    this.lastMoves = moves;
    this.trail.push(this.point);
  }

  /** A short move by the slopes that are known, of all dials or of the maximum sample size alone. */
  nudge(gaps: number[], sizeAlone: boolean): void {
    // Alone, the size goes wherever the worst gap is just closed.
    const stiffness = this.point.map(() => (sizeAlone ? STIFFNESS.least : this.bend * STIFFNESS.settling));
    if (this.slopes) this.move(this.slopes, gaps, stiffness, (dial) => (sizeAlone && dial > 0 ? 0 : 0.6));
  }

  /** A full move by the slopes that are known, which also spends the room left in gaps other than the worst. */
  trim(gaps: number[]): void {
    const stiffness = this.point.map(() => this.bend * STIFFNESS.trimming);
    if (this.slopes) this.move(this.slopes, gaps, stiffness, () => 0.6);
  }

  /** Goes back to a point after a move to one that is not valid, and moves more carefully from then on. */
  retreat(point: number[]): void {
    this.point = point;
    this.stiffness = this.stiffness.map((own) => 2 * own);
    this.trail.splice(-1, 1, point);
  }

  /** Goes to the mean of where it stood in the last rounds, which is free of most of their noise. */
  average(rounds: number): void {
    const latest = this.trail.slice(-rounds);
    if (latest.length > 0) this.point = this.point.map((_, at) => total(latest.map((one) => one[at]!)) / latest.length);
  }
}

type Limit = (dial: number, side: -1 | 1) => number;
