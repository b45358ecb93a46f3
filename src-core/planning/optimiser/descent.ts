import type { Round } from '../../design/tuning.ts';
import { normalUpperQuantile } from '../../numerics/normal.ts';
import { keyFromSeed, PURPOSE, RandomStream } from '../../numerics/random.ts';
import { total } from '../../numerics/total.ts';
import type { Design, Study } from '../../study/types.ts';
import { freshSeed } from '../lookup.ts';
import type { Finish, Rounds } from './effort.ts';
import { evolved } from './evolution.ts';
import { Meter, type Measured, type Screen } from './meter.ts';
import { repaired } from './repair.ts';
import { roundNeighbours, type Loss } from './rounding.ts';
import { burdenOf } from './scores.ts';
import type { Brief, Space } from './space.ts';
import type { Confirmed } from './types.ts';
import { Walk } from './walk.ts';

/** A tuned family, and its design as confirmed. */
export interface Found {
  descent: Descent;
  confirmed: Confirmed;
}

/**
 * A design with looks starts this much larger than it need be, and keeps that size for some rounds. It so learns to
 * stop early and seldom use its last stage, which is often best, and hard to find by small steps from a tight design.
 */
const ROOM = { factor: 1.25, rounds: 4 };
/** The gaps are measured on so many times the trials of a slope, which gains from common random numbers. */
const CENTRE = 2;
/** So many trials show that a design is far from the goal. */
const GLANCE = 512;
/** A gap that is still this wide after a search is not down to chance or rounding. */
const OUT_OF_REACH = 0.03;
/** A gap that no adjustment will close. */
export const FAR = 0.1;
/** One that no search will. */
export const HOPELESS = 0.4;
/** With fewer, slopes find the way alone. */
const MANY_DIALS = 7;
/** How fast the price of a gap rises with its width. */
const BEND = 8;
/** A part of a design that gains less than this share of the objective is not worth having. */
const NEEDLESS = 0.003;
/** The random numbers on which a design's gaps are closed. */
const SETTLING = 'settling';

/**
 * Tunes one family. A round measures the slopes of the cost and of every gap by turning each dial both ways on the same
 * random numbers, and takes the best step by those slopes. Each round has fresh numbers, so that no luck is tuned to.
 */
export class Descent {
  readonly brief: Brief;
  /** Why the family has no design to offer, if so. */
  refusal: string | null = null;
  private readonly study: Study;
  private readonly meter: Meter;
  private readonly space: Space;
  private readonly walk: Walk;
  /** The latest design that was valid. */
  private measured: Measured | null = null;

  /** It starts where `from` stands, in the dials that they share, with this share of `caution` added. */
  constructor(study: Study, brief: Brief, screen: Screen, from?: Descent, caution = 0) {
    this.study = study;
    this.brief = brief;
    this.meter = new Meter(study, brief, screen);
    const { names, dials } = (this.space = this.meter.space);
    const places = names.map((name) => from?.space.names.indexOf(name) ?? -1);
    const start = dials.map((dial, at) => from?.walk.point[places[at]!] ?? dial.start);
    this.walk = new Walk(this.space, this.space.cautious(start, caution));
    if (!from) return;
    this.meter.rough = from.rough;
    this.borrow(from);
    this.walk.price = from.walk.price;
    this.walk.prices = from.walk.prices;
    this.walk.slopes = from.walk.slopes?.map((row) => places.map((place) => row[place] ?? 0)) ?? null;
  }

  get design(): Design {
    return this.meter.designAt(this.walk.point);
  }

  /** Whether it is measured on a sketch of the patients. */
  get rough(): boolean {
    return this.meter.rough;
  }

  /** By how much the cost moves, if each requirement's gap is off by 1, and independently so. */
  get sensitivity(): number {
    return Math.hypot(...this.walk.prices.slice(0, this.brief.goal.require.length));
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

  /** The cost once the worst gap is closed, at what that has been costing, and with the design's burden. */
  get merit(): number {
    if (this.refusal || !this.measured) return Infinity;
    const { price } = this.walk;
    const rate = this.worstGap > 0 ? Math.min(4, Math.max(1, price)) : Math.min(1, price);
    return this.measured.cost + rate * this.worstGap + burdenOf(this.brief.goal, this.design, this.brief.looks);
  }

  /** Measures the design in hand. One that is not valid gives way to the last that was. */
  private async measure(trials: number, numbers: string, vet = false): Promise<Measured | null> {
    const { walk, measured } = this;
    const now = await this.meter.measure(walk.point, trials, numbers, vet);
    this.refusal = 'refusal' in now ? now.refusal : null;
    if (!('refusal' in now)) return (this.measured = now);
    if (!measured || measured.point === walk.point) return null;
    walk.retreat(measured.point);
    return this.measure(trials, numbers, vet);
  }

  private goTo(measured: Measured): void {
    this.walk.point = (this.measured = measured).point;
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
    const scoredAt = async (by: number): Promise<Measured | null> =>
      (await this.meter.tried(this.walk.turned(dial, by), trials, round)) ?? (by === 0 ? null : scoredAt(0));
    const [low, high] = await Promise.all([-step, step].map(scoredAt));
    const span = low && high ? (high.point[dial]! - low.point[dial]!) / step : 0;
    if (span === 0) return [];
    return [high!.cost - low!.cost, ...high!.gaps.map((gap, at) => gap - low!.gaps[at]!)].map((rise) => rise / span);
  }

  /** Families that are given the same `name` meet the same patients. `margin` is the room to leave in each gap. */
  async improve({ rounds, trials }: Rounds, name: string, margin: number, tick?: () => void): Promise<void> {
    const { walk } = this;
    this.meter.round = false;
    for (let round = 1; round <= rounds; round++, tick?.()) {
      if (this.refusal || !(await this.measure(CENTRE * trials, `${name} ${round}`))) continue;
      const gaps = this.measured!.gaps.map((gap) => gap + margin);
      const byDial = await Promise.all(walk.point.map((_, dial) => this.slopesAlong(dial, trials, `${name} ${round}`)));
      const slopes = [0, ...gaps].map((_, score) => byDial.map((along) => along[score] ?? 0));
      walk.advance(slopes, gaps);
    }
    // After only a few rounds it is still on its way.
    walk.average(rounds < 5 ? 1 : Math.ceil(rounds / 2));
    if (!this.refusal) await this.measure(4 * CENTRE * trials, name);
  }

  /** The cost with every gap at its price, and a steeper one for a wide gap: an augmented Lagrangian. */
  private async lossAt(point: number[], trials: number, round: string): Promise<number> {
    const measured = await this.meter.tried(point, trials, round);
    if (!measured) return Infinity;
    const { cost, gaps } = measured;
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
    await this.measure(4 * CENTRE * trials, 'evolved');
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
  private holdIdle(): void {
    for (const [at, dial] of this.space.dials.entries())
      if (this.walk.point[at] === dial.idle) dial.min = dial.max = dial.idle!;
  }

  /** The cost, and for each gap that leaves less than `margin`, its price and a charge that soon outweighs that. */
  private lossBy(margin: number): Loss {
    const { price, prices } = this.walk;
    const charge = (excess: number, at: number): number =>
      excess > 0 ? excess * ((prices[at] ?? 0) + (Math.max(1, price) * excess) / margin) : 0;
    return ({ cost, gaps }) => cost + total(gaps.map((gap, at) => charge(gap + margin, at)));
  }

  /**
   * Nudges the design until its worst gap leaves just `margin`, always on the same random numbers. Rounding can undo a
   * nudge or double it, so the last ones are of the size alone, and the best design met is kept, whose loss is
   * returned. The first `trims` moves are longer.
   */
  async settle(trials: number, margin: number, trims = 0): Promise<number> {
    const loss = this.lossBy(margin);
    const met: Measured[] = [];
    for (let step = -trims; await this.measure(trials, SETTLING); step++) {
      const now = this.measured!;
      const excess = this.worstGap + margin;
      met.push(now);
      if (step === 4 || (step >= 0 && Math.abs(excess) < margin / 3)) break;
      const stuck = excess > 0 && now.point[0] === this.space.dials[0]!.max;
      const wanted = now.gaps.map((gap) => gap + margin);
      if (step < 0) this.walk.trim(wanted);
      else this.walk.nudge(wanted, step >= 2 && !stuck);
    }
    if (met.length === 0) return Infinity;
    this.goTo(met.reduce((best, one) => (loss(one) < loss(best) ? one : best)));
    return loss(this.measured!);
  }

  /** Makes the numbers round, or leaves them as they were tuned, and does no more. */
  setRound(round: boolean): void {
    this.meter.round = round;
  }

  /**
   * From a design that has settled, goes to the best one nearby whose numbers are so `round`, unless that loses more
   * than is `allowed`. Says whether it went.
   */
  async roundOff(round: Round, finish: Omit<Finish, 'confirming'>, margin: number, allowed: number): Promise<boolean> {
    const { meter, measured: tuned } = this;
    const { rounding, settling } = finish;
    const [loss, before] = [this.lossBy(margin), meter.round];
    if (!tuned) return false;
    const lost = (one: Measured): number => loss(one) - loss(tuned);
    meter.round = round;
    let best = await meter.tried(tuned.point, settling, SETTLING);
    for (let go = 1; best && go <= rounding.rounds && lost(best) > NEEDLESS / 2; go++) {
      const points = await roundNeighbours(meter, best, rounding.trials, `rounding ${go}`, loss);
      for (const one of await Promise.all(points.map((point) => meter.tried(point, settling, SETTLING))))
        if (one && loss(one) < loss(best)) best = one;
    }
    if (best) this.goTo(best);
    if (best && lost(best) > NEEDLESS / 2) await this.settle(settling, margin, 1);
    if (best && lost(this.measured!) < allowed) return true;
    meter.round = before;
    this.goTo(tuned);
    return false;
  }

  /** Leaves `margin` in every gap if more patients or more caution can, and otherwise changes nothing. */
  async repair(trials: number, margin: number): Promise<void> {
    if (this.refusal || !this.measured) return;
    const within = async (point: number[], count: number, allowed: number): Promise<boolean> => {
      const scored = await this.meter.tried(point, count, SETTLING);
      if (!scored || Math.max(...scored.gaps) > allowed) return false;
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
    const reading = await this.meter.measure(this.walk.point, 1, 'vetting', true);
    if ('refusal' in reading) this.refusal = reading.refusal;
    return !this.refusal;
  }

  /** Takes in the gaps that the real engine found for the design in hand. */
  learn(gaps: number[], trials: number): void {
    this.meter.learn(this.measured!, gaps, trials);
  }

  async calibrate(trials: number): Promise<void> {
    if (this.measured) await this.meter.calibrate(this.measured, trials);
  }

  borrow({ meter }: Descent): void {
    this.meter.borrow(meter);
  }
}
