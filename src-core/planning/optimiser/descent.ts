import { normalUpperQuantile } from '../../numerics/normal.ts';
import { total } from '../../numerics/total.ts';
import type { Design, Study } from '../../study/types.ts';
import { freshSeed } from '../lookup.ts';
import { costOf, gapsOf, objectiveOf } from './scores.ts';
import type { Reading, Refusal, Screening } from './screen.ts';
import { Space, type Brief } from './space.ts';
import { bestStep } from './step.ts';
import type { Confirmed } from './types.ts';

export type Screen = (screening: Screening) => Promise<Reading | Refusal>;

/** A tuned family, and its design as confirmed. */
export interface Found {
  descent: Descent;
  confirmed: Confirmed;
}

/** In steps of a dial: the longest move of a round. */
const REACH = 1.5;
/** A dial that turns back has overshot, or follows noise, and stiffens. One that keeps its course loosens. */
const STIFFNESS = { start: 0.05, least: 0.015, onTurning: 1.7, onCourse: 0.7 };
/** The gaps are measured on so many times the trials of a slope, which gains from common random numbers. */
const CENTRE = 4;
/** Another design's bias is taken to be worth so many trials of one's own. */
const BORROWED = 4000;
/** Without a sketch, trials are dear, and only this share of them is spent. */
const THRIFT = 0.4;
/** A gap that is still this wide after a search is not down to chance or rounding. */
const OUT_OF_REACH = 0.03;

/** Of the cost and then of each gap, by dial, per step of the dial. */
type Slopes = number[][];

/**
 * Tunes one family. A round measures the slopes of the cost and of every gap by turning each dial both ways on the same
 * random numbers, and takes the best step by those slopes. Each round has fresh numbers, so that no luck is tuned to.
 */
export class Descent {
  readonly brief: Brief;
  /** Why the family has no design to offer, if so. */
  refusal: string | null = null;
  /** As last measured. */
  cost = Infinity;
  objective = NaN;
  gaps: number[] = [];
  private readonly study: Study;
  private readonly screen: Screen;
  private readonly space: Space;
  private point: number[];
  /** The last point that gave a valid design. */
  private valid: number[];
  private readonly stiffness: number[];
  private lastMoves: number[] = [];
  /** Averaged over the latest rounds. */
  private slopes: Slopes | null = null;
  private price = 1;
  /** What the real engine adds to each gap as the search measures it, and on how many trials that rests. */
  private bias = { gaps: [] as number[], trials: 0 };
  /** Whether it is measured on a sketch of the patients, which is quick. */
  private rough = false;

  /** It starts where `from` stands, in the dials that they share. */
  constructor(study: Study, brief: Brief, screen: Screen, from?: Descent) {
    this.study = study;
    this.brief = brief;
    this.screen = screen;
    const { names, dials } = (this.space = new Space(study, brief));
    const start = dials.map((dial, at) => from?.point[from.space.names.indexOf(names[at]!)] ?? dial.start);
    this.point = this.valid = this.space.within(start);
    this.stiffness = dials.map(() => STIFFNESS.start);
    if (from?.rough) this.bias = { gaps: from.bias.gaps, trials: BORROWED };
  }

  get design(): Design {
    return this.space.designAt(this.point);
  }

  get worstGap(): number {
    return Math.max(...this.gaps);
  }

  /** Whether it seems to meet the goal, or to be a small step from it. */
  get feasible(): boolean {
    return this.worstGap < OUT_OF_REACH;
  }

  /** The cost once the worst gap is closed, at what that has been costing. A look must earn a quarter of a percent. */
  get merit(): number {
    if (this.refusal) return Infinity;
    const price = this.worstGap > 0 ? Math.min(4, Math.max(1, this.price)) : Math.min(1, this.price);
    return this.cost + price * this.worstGap + 0.0025 * Math.min(10, this.brief.looks);
  }

  private read(point: number[], replicates: number, round: string, { vet = false, rough = true } = {}) {
    const share = rough && !this.rough ? THRIFT : 1;
    const seed = freshSeed(this.study.seed, `search, ${round}`);
    const study = {
      ...this.study,
      designs: [this.space.designAt(point)],
      replicates: Math.ceil(share * replicates),
      seed,
    };
    return this.screen({ study, goal: this.brief.goal, vet, rough });
  }

  private scores(point: number[], reading: Reading): number[] {
    const { goal } = this.brief;
    const gaps = gapsOf(goal, reading.figures).map((gap, at) => gap + (this.bias.gaps[at] ?? 0));
    return [costOf(goal, reading, this.space.designAt(point).maxPatients), ...gaps];
  }

  private note(reading: Reading): void {
    [this.cost = Infinity, ...this.gaps] = this.scores(this.point, reading);
    this.objective = objectiveOf(this.brief.goal, reading, this.design.maxPatients);
    this.valid = this.point;
    this.rough = reading.rough;
  }

  /** Measures the design in hand. One that is not valid gives way to the last that was. */
  async measure(replicates: number, round: string): Promise<void> {
    const reading = await this.read(this.point, replicates, round);
    if (!('refusal' in reading)) return this.note(reading);
    if (this.point === this.valid) return void (this.refusal = reading.refusal);
    this.point = this.valid;
    this.stiffness.forEach((_, dial) => (this.stiffness[dial]! *= 2));
    return this.measure(replicates, round);
  }

  /** Whether the design in hand, or failing that the last one measured, may be offered. */
  async vet(): Promise<boolean> {
    for (const point of new Set([this.point, this.valid])) {
      const reading = await this.read((this.point = point), 1, 'vetting', { vet: true });
      this.refusal = 'refusal' in reading ? reading.refusal : null;
      if (!this.refusal) return true;
    }
    return false;
  }

  /** Sizes the starting design roughly, as if its power were that of a z test. */
  async size(replicates: number): Promise<void> {
    const drift = (rate: number): number =>
      Math.max(0.5, normalUpperQuantile(this.study.alpha) + normalUpperQuantile(Math.min(0.999, 1 - rate + 1e-3)));
    for (let tries = 0; tries < 4; tries++) {
      const reading = await this.read(this.point, replicates, 'size', { vet: this.cost === Infinity });
      let change = Math.LN2;
      if ('refusal' in reading) this.refusal = this.cost === Infinity ? reading.refusal : null;
      else {
        this.refusal = null;
        this.note(reading);
        const ratios = this.brief.goal.require.flatMap(({ atLeast }, at) =>
          atLeast === undefined ? [] : drift(atLeast) / drift(reading.figures[at]!),
        );
        change = Math.min(change, 2 * Math.log(Math.max(...ratios)));
      }
      const next = this.space.within(this.point.with(0, this.point[0]! + change));
      if (Math.abs(next[0]! - this.point[0]!) < 0.05) break;
      this.point = next;
    }
  }

  /** The slopes along one dial; null if a design on either side is not valid. */
  private async slopesAlong(dial: number, replicates: number, round: string): Promise<number[] | null> {
    const { step } = this.space.dials[dial]!;
    const ends = [-step, step].map((by) => this.space.within(this.point.with(dial, this.point[dial]! + by)));
    const readings = await Promise.all(ends.map((end) => this.read(end, replicates, round)));
    const [low, high] = readings.map((reading, side) =>
      'refusal' in reading ? null : this.scores(ends[side]!, reading),
    );
    const span = (ends[1]![dial]! - ends[0]![dial]!) / step;
    return low && high && span > 0 ? high.map((score, at) => (score - low[at]!) / span) : null;
  }

  private move([costSlopes, ...gapSlopes]: Slopes, gaps: number[], caution: number): number[] {
    const { dials } = this.space;
    const room = (end: 'min' | 'max', at: number): number => (dials[at]![end] - this.point[at]!) / dials[at]!.step;
    // Dear gaps bend the problem more than the cost does.
    const scale = caution * Math.min(20, Math.max(1, this.price));
    const { moves, prices } = bestStep({
      costSlopes: costSlopes!,
      gaps,
      gapSlopes,
      stiffness: this.stiffness.map((own) => scale * own),
      least: dials.map((_, at) => Math.max(-this.reach(at), room('min', at))),
      most: dials.map((_, at) => Math.min(this.reach(at), room('max', at))),
    });
    this.point = this.space.within(this.point.map((value, at) => value + moves[at]! * dials[at]!.step));
    if (caution === 1) this.price = total(prices);
    return moves;
  }

  private reach(dial: number): number {
    return REACH * Math.sqrt(STIFFNESS.start / this.stiffness[dial]!);
  }

  /** Families that are given the same `round` meet the same patients. `margin` is the room to leave in each gap. */
  async improve(replicates: number, round: string, margin: number): Promise<void> {
    await this.measure(CENTRE * replicates, round);
    if (this.refusal) return;
    const byDial = await Promise.all(this.point.map((_, dial) => this.slopesAlong(dial, replicates, round)));
    const before = this.slopes;
    const slopes = [this.cost, ...this.gaps].map((_, score) =>
      byDial.map((along, dial) => along?.[score] ?? before?.[score]![dial] ?? 0),
    );
    this.slopes = slopes.map((row, score) => row.map((slope, dial) => (slope + (before?.[score]![dial] ?? slope)) / 2));
    const gaps = this.gaps.map((gap) => gap + margin);
    const moves = this.move(slopes, gaps, 1);
    moves.forEach((move, dial) => {
      const turn = Math.sign(move * (this.lastMoves[dial] ?? 0));
      const factor = turn < 0 ? STIFFNESS.onTurning : turn > 0 ? STIFFNESS.onCourse : 1;
      this.stiffness[dial] = Math.max(STIFFNESS.least, factor * this.stiffness[dial]!);
    });
    this.lastMoves = moves;
  }

  /** Short steps by the slopes that are known, to leave `margin` in each gap. The random numbers are always the same. */
  async settle(replicates: number, margin: number): Promise<void> {
    await this.measure(replicates, 'settling');
    for (let step = 0; step < 3 && this.slopes && Math.abs(this.worstGap + margin) > margin / 4; step++) {
      const wanted = this.gaps.map((gap) => gap + margin);
      this.move(this.slopes, wanted, 4);
      await this.measure(replicates, 'settling');
    }
  }

  /** Takes in the gaps that the real engine found for the design as last measured. */
  learn(gaps: number[], trials: number): void {
    const known = this.bias;
    const share = trials / (trials + known.trials);
    const corrected = gaps.map((gap, at) => (known.gaps[at] ?? 0) + share * (gap - this.gaps[at]!));
    this.bias = { gaps: corrected, trials: trials + known.trials };
  }

  /** Asks the real engine, for the design as last measured. */
  async calibrate(replicates: number, round: string): Promise<void> {
    const reading = await this.read(this.point, replicates, round, { rough: false });
    if (!('refusal' in reading)) this.learn(gapsOf(this.brief.goal, reading.figures), replicates);
  }

  /** A sketch errs in much the same way for all designs. */
  borrow({ rough, bias }: Descent): void {
    if (rough && this.rough && this.bias.trials === 0) this.bias = { gaps: bias.gaps, trials: BORROWED };
  }
}
