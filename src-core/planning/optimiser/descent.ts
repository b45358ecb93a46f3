import { normalUpperQuantile } from '../../numerics/normal.ts';
import { keyFromSeed, PURPOSE, RandomStream } from '../../numerics/random.ts';
import { total } from '../../numerics/total.ts';
import type { Design, Study } from '../../study/types.ts';
import { freshSeed } from '../lookup.ts';
import type { Rounds } from './effort.ts';
import { evolved } from './evolution.ts';
import { repaired } from './repair.ts';
import { costOf, gapsOf, objectiveOf } from './scores.ts';
import type { Reading, Refusal, Screening } from './screen.ts';
import { Space, type Brief } from './space.ts';
import type { Confirmed } from './types.ts';
import { Walk } from './walk.ts';

export type Screen = (screening: Screening) => Promise<Reading | Refusal>;

/** A tuned family, and its design as confirmed. */
export interface Found {
  descent: Descent;
  confirmed: Confirmed;
}

interface Measured {
  point: number[];
  cost: number;
  objective: number;
  gaps: number[];
}

/**
 * A design with looks starts this much larger than it need be, and keeps that size for some rounds. It so learns to
 * stop early and seldom use its last stage, which is often best, and hard to find by small steps from a tight design.
 */
const ROOM = { factor: 1.25, rounds: 4 };
/** The gaps are measured on so many times the trials of a slope, which gains from common random numbers. */
const CENTRE = 4;
/** Another design's bias is taken to be worth so many trials of one's own. */
const BORROWED = 4000;
/** Without a sketch, trials are dear, and only this share of them is spent. */
const THRIFT = 0.4;
/** So many trials show that a design is far from the goal. */
const GLANCE = 500;
/** A gap that is still this wide after a search is not down to chance or rounding. */
const OUT_OF_REACH = 0.03;
/** With fewer, slopes find the way alone. */
const MANY_DIALS = 7;
/** How fast the price of a gap rises with its width. */
const BEND = 8;
/** A part of a design that gains less than this share of the objective is not worth having. */
const NEEDLESS = 0.003;

/**
 * Tunes one family. A round measures the slopes of the cost and of every gap by turning each dial both ways on the same
 * random numbers, and takes the best step by those slopes. Each round has fresh numbers, so that no luck is tuned to.
 */
export class Descent {
  readonly brief: Brief;
  /** Why the family has no design to offer, if so. */
  refusal: string | null = null;
  /** Whether it is measured on a sketch of the patients. */
  rough = false;
  private readonly study: Study;
  private readonly screen: Screen;
  private readonly space: Space;
  private readonly walk: Walk;
  private readonly known = new Map<string, ReturnType<Screen>>();
  /** The latest design that was valid. */
  private measured: Measured | null = null;
  /** Whether its numbers are round. They are not while it is on the move, where that would hide the slopes. */
  private round = false;
  /** What the real engine adds to each gap as the search measures it, and on how many trials that rests. */
  private bias = { gaps: [] as number[], trials: 0 };

  /** It starts where `from` stands, in the dials that they share, with this share of `caution` added. */
  constructor(study: Study, brief: Brief, screen: Screen, from?: Descent, caution = 0) {
    this.study = study;
    this.brief = brief;
    this.screen = screen;
    const { names, dials } = (this.space = new Space(study, brief));
    const places = names.map((name) => from?.space.names.indexOf(name) ?? -1);
    const start = dials.map((dial, at) => from?.walk.point[places[at]!] ?? dial.start);
    this.walk = new Walk(this.space, this.space.cautious(start, caution));
    if (!from) return;
    this.rough = from.rough;
    this.borrow(from);
    this.walk.price = from.walk.price;
    this.walk.slopes = from.walk.slopes?.map((row) => places.map((place) => row[place] ?? 0)) ?? null;
  }

  get design(): Design {
    return this.space.designAt(this.walk.point, this.round);
  }

  /** As last measured, here and below. */
  get objective(): number {
    return this.measured?.objective ?? NaN;
  }

  get worstGap(): number {
    return this.measured ? Math.max(...this.measured.gaps) : Infinity;
  }

  /** Whether it seems to meet the goal, or to be a small step from it. */
  get feasible(): boolean {
    return this.worstGap < OUT_OF_REACH;
  }

  /** The cost once the worst gap is closed, at what that has been costing. A look must earn a quarter of a percent. */
  get merit(): number {
    if (this.refusal || !this.measured) return Infinity;
    const { price } = this.walk;
    const rate = this.worstGap > 0 ? Math.min(4, Math.max(1, price)) : Math.min(1, price);
    return this.measured.cost + rate * this.worstGap + 0.0025 * Math.min(10, this.brief.looks);
  }

  private read(point: number[], trials: number, round: string, { vet = false, rough = true } = {}) {
    const replicates = Math.ceil((rough && !this.rough ? THRIFT : 1) * trials);
    const seed = freshSeed(this.study.seed, `search, ${round}`);
    const study = { ...this.study, designs: [this.space.designAt(point, this.round)], replicates, seed };
    // Rounding leads back to the same design again and again.
    const key = JSON.stringify([study.designs, replicates, round, vet, rough]);
    if (!this.known.has(key)) this.known.set(key, this.screen({ study, goal: this.brief.goal, vet, rough }));
    return this.known.get(key)!;
  }

  private scored(point: number[], reading: Reading): Measured {
    const { goal } = this.brief;
    const design = this.space.designAt(point, this.round);
    const { maxPatients } = design;
    this.rough = reading.rough;
    return {
      point,
      cost: costOf(this.brief, reading, maxPatients),
      objective: objectiveOf(goal, reading, maxPatients),
      gaps: gapsOf(goal, reading.figures, design).map((gap, at) => gap + (this.bias.gaps[at] ?? 0)),
    };
  }

  /** Measures the design in hand. One that is not valid gives way to the last that was. */
  private async measure(trials: number, round: string, vet = false): Promise<Reading | null> {
    const { walk, measured } = this;
    const reading = await this.read(walk.point, trials, round, { vet });
    this.refusal = 'refusal' in reading ? reading.refusal : null;
    if (!('refusal' in reading)) {
      this.measured = this.scored(walk.point, reading);
      return reading;
    }
    if (!measured || measured.point === walk.point) return null;
    walk.retreat(measured.point);
    return this.measure(trials, round, vet);
  }

  /** Sizes the starting design roughly, as if its power were that of a z test. One too small to be valid is doubled. */
  async size(trials: number): Promise<void> {
    const { walk } = this;
    const { looks, goal } = this.brief;
    const drift = (rate: number): number =>
      Math.max(
        0.5,
        normalUpperQuantile(this.study.alpha) - normalUpperQuantile(Math.min(0.999, Math.max(0.001, rate))),
      );
    for (let tries = 0; tries < 4; tries++) {
      const reading = await this.measure(trials, 'size', !this.measured);
      const ratios = goal.require.flatMap(({ atLeast }, at) =>
        atLeast === undefined || !reading ? [] : drift(atLeast) / drift(reading.figures[at]!),
      );
      const next = walk.turned(0, reading ? Math.min(Math.LN2, 2 * Math.log(Math.max(...ratios))) : Math.LN2);
      if (Math.abs(next[0]! - walk.point[0]!) < 0.05) break;
      walk.point = next;
    }
    if (goal.minimise === 'missedPower' && !this.brief.eased) walk.point = walk.turned(0, Infinity);
    if (looks === 1 || goal.minimise === 'maxPatients' || this.brief.eased || this.refusal) return;
    if (this.brief.family.tight || this.brief.own) return;
    walk.point = walk.turned(0, Math.log(ROOM.factor));
    walk.heldRounds = ROOM.rounds;
  }

  /** The slopes along one dial. Where the design on one side is not valid, they are taken from the other. */
  private async slopesAlong(dial: number, trials: number, round: string): Promise<number[]> {
    const { step, min, max } = this.space.dials[dial]!;
    if (min === max) return [];
    const scoredAt = async (by: number): Promise<Measured | null> => {
      const point = this.walk.turned(dial, by);
      const reading = await this.read(point, trials, round);
      return 'refusal' in reading ? (by === 0 ? null : scoredAt(0)) : this.scored(point, reading);
    };
    const [low, high] = await Promise.all([-step, step].map(scoredAt));
    const span = low && high ? (high.point[dial]! - low.point[dial]!) / step : 0;
    if (span === 0) return [];
    return [high!.cost - low!.cost, ...high!.gaps.map((gap, at) => gap - low!.gaps[at]!)].map((rise) => rise / span);
  }

  /** Families that are given the same `name` meet the same patients. `margin` is the room to leave in each gap. */
  async improve({ rounds, trials }: Rounds, name: string, margin: number, tick: () => void): Promise<void> {
    const { walk } = this;
    this.round = false;
    for (let round = 1; round <= rounds; round++, tick()) {
      if (this.refusal || !(await this.measure(CENTRE * trials, `${name} ${round}`))) continue;
      const gaps = this.measured!.gaps.map((gap) => gap + margin);
      const byDial = await Promise.all(walk.point.map((_, dial) => this.slopesAlong(dial, trials, `${name} ${round}`)));
      const slopes = [0, ...gaps].map((_, score) => byDial.map((along) => along[score] ?? 0));
      walk.advance(slopes, gaps);
    }
    // After only a few rounds it is still on its way.
    walk.average(rounds < 5 ? 1 : Math.ceil(rounds / 2));
    if (!this.refusal) await this.measure(2 * CENTRE * trials, name);
  }

  /** The cost with every gap at its price, and a steeper one for a wide gap: an augmented Lagrangian. */
  private async lossAt(point: number[], trials: number, round: string): Promise<number> {
    const reading = await this.read(point, trials, round);
    if ('refusal' in reading) return Infinity;
    const { cost, gaps } = this.scored(point, reading);
    const charges = gaps.map((gap, at) => Math.max(0, Math.min(4, this.walk.prices[at] ?? 0) + BEND * gap) ** 2);
    return cost + total(charges) / (2 * BEND);
  }

  /** Searches around the design in hand by evolution, and moves if that finds a better one. */
  async explore({ rounds, trials }: Rounds, tick: () => void): Promise<void> {
    if (this.refusal || this.space.dials.length < MANY_DIALS) return;
    const random = new RandomStream(keyFromSeed(freshSeed(this.study.seed, 'evolution')), PURPOSE.decisions);
    random.start(0);
    const found = await evolved(this.space, this.walk.point, rounds, random, (points, generation) =>
      Promise.all(points.map((point) => this.lossAt(point, trials, `generation ${generation}`))).finally(tick),
    );
    const [before, after] = await Promise.all(
      [this.walk.point, found].map((point) => this.lossAt(point, 4 * CENTRE * trials, 'evolved')),
    );
    if (after! < before!) this.walk.point = found;
    await this.measure(2 * CENTRE * trials, 'evolved');
  }

  /** Does without each thing that has an idle setting, and that gains next to nothing. */
  async simplify(trials: number): Promise<void> {
    const { walk, space } = this;
    let loss: number | undefined;
    for (const [at, { idle }] of space.dials.entries()) {
      if (idle === undefined || walk.point[at] === idle) continue;
      loss ??= await this.lossAt(walk.point, trials, 'simplifying');
      const without = await this.lossAt(walk.point.with(at, idle), trials, 'simplifying');
      if (without > loss + NEEDLESS) continue;
      [walk.point, loss] = [walk.point.with(at, idle), without];
    }
    this.holdIdle();
  }

  /** Keeps the dials that are idle so. */
  holdIdle(): void {
    for (const [at, dial] of this.space.dials.entries())
      if (this.walk.point[at] === dial.idle) dial.min = dial.max = dial.idle!;
  }

  /** Makes the numbers round, if the goal asks for that. */
  roundOff(): void {
    this.round = this.brief.goal.roundNumbers ?? false;
  }

  /**
   * Nudges the design until its worst gap leaves just `margin`, always on the same random numbers. Rounding can undo a
   * nudge or double it, so the last ones are of the size alone, and the best design met is kept, whose loss is
   * returned. The first `trims` moves are longer.
   */
  async settle(trials: number, margin: number, trims = 0): Promise<number> {
    const excess = ({ gaps }: Measured): number => Math.max(...gaps) + margin;
    const loss = (one: Measured): number => one.cost + 3 * Math.max(1, this.walk.price) * Math.max(0, excess(one));
    const met: Measured[] = [];
    this.roundOff();
    for (let step = -trims; await this.measure(trials, 'settling'); step++) {
      const now = this.measured!;
      met.push(now);
      if (step === 4 || (step >= 0 && Math.abs(excess(now)) < margin / 3)) break;
      const stuck = excess(now) > 0 && now.point[0] === this.space.dials[0]!.max;
      const wanted = now.gaps.map((gap) => gap + margin);
      if (step < 0) this.walk.trim(wanted);
      else this.walk.nudge(wanted, step >= 2 && !stuck);
    }
    if (met.length === 0) return Infinity;
    this.measured = met.reduce((best, one) => (loss(one) < loss(best) ? one : best));
    this.walk.point = this.measured.point;
    return loss(this.measured);
  }

  /** Leaves `margin` in every gap if more patients or more caution can, and otherwise changes nothing. */
  async repair(trials: number, margin: number): Promise<void> {
    if (this.refusal || !this.measured) return;
    const within = async (point: number[], count: number, allowed: number): Promise<boolean> => {
      const reading = await this.read(point, count, 'settling');
      if ('refusal' in reading) return false;
      const scored = this.scored(point, reading);
      if (Math.max(...scored.gaps) > allowed) return false;
      if (count === trials) this.measured = scored;
      return true;
    };
    const glance = Math.min(GLANCE, trials / 2);
    const point = await repaired(
      this.space,
      this.measured.point,
      async (tried) => (await within(tried, glance, 2 / Math.sqrt(glance))) && within(tried, trials, -margin),
    );
    if (point) this.walk.point = point;
  }

  /** Whether the design in hand may be offered. */
  async vet(): Promise<boolean> {
    const reading = await this.read(this.walk.point, 1, 'vetting', { vet: true });
    if ('refusal' in reading) this.refusal = reading.refusal;
    return !this.refusal;
  }

  /** Takes in the gaps that the real engine found for the design in hand. */
  learn(gaps: number[], trials: number): void {
    const known = this.bias;
    // The gap in months, which comes last, has little noise, and a bias that differs from one design to the next.
    const share = (at: number): number => (at < this.brief.goal.require.length ? trials / (trials + known.trials) : 1);
    const corrected = gaps.map((gap, at) => (known.gaps[at] ?? 0) + share(at) * (gap - this.measured!.gaps[at]!));
    this.bias = { gaps: corrected, trials: trials + known.trials };
  }

  async calibrate(trials: number, round: string): Promise<void> {
    const reading = await this.read(this.walk.point, trials, round, { rough: false });
    if (!('refusal' in reading) && this.measured)
      this.learn(gapsOf(this.brief.goal, reading.figures, this.design), trials);
  }

  /** A sketch errs in much the same way for all designs. */
  borrow({ rough, bias }: Descent): void {
    if (rough && this.rough && this.bias.trials === 0 && bias.trials > 0)
      this.bias = { gaps: bias.gaps, trials: BORROWED };
  }
}
