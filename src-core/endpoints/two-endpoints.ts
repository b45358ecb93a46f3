import type { Scenario } from '../model/types.ts';
import type { RandomStream } from '../numerics/random.ts';
import { findRoot } from '../numerics/root.ts';
import { changingHazards, EventTimes, hazardsOf, shapeOf } from './survival.ts';
import type { Outcomes, PlanningValues } from './types.ts';

/** An endpoint's planning values, and what is so of it. */
type Side = [study: PlanningValues, scenario: Scenario];

/** The early outcome, from the arm, x, (y / x)ᶿ and the time to the main event. */
type OutcomeOf = (arm: number, x: number, ratio: number, time: number) => number;

/**
 * A time to the main event, and an early outcome that goes with it. Each patient has two exponential variables, x and
 * y, joined by Gumbel's copula: P(X > x, Y > y) = exp(−(xᶿ + yᶿ)^(1/θ)), with θ = 1 / (1 − τ). The main event comes
 * when its cumulative hazard reaches x, just as it does without an early endpoint, and y is drawn given x.
 */
export class TwoEndpoints implements Outcomes {
  early = 0;
  private readonly main: EventTimes;
  private readonly stream: RandomStream;
  private readonly theta: number;
  private readonly outcomeOf: OutcomeOf;
  // By place: x, and two more exponential variables. Then the places at which the first of two may be the smaller.
  private x = new Float64Array(1);
  private pairs = new Float64Array(2);
  private close = new Int32Array(1);
  private readonly one = { arm: new Uint8Array(1), time: new Float64Array(1), early: new Float64Array(1) };

  constructor(main: Side, early: Side, tau: number, group: number, streams: [RandomStream, RandomStream]) {
    this.main = new EventTimes(...main, group, streams[0]);
    this.stream = streams[1];
    this.theta = 1 / (1 - tau);
    this.outcomeOf =
      early[0].endpoint.type === 'survival' ? this.progression(main, early, group) : this.response(early, group);
  }

  start(replicate: number): void {
    this.main.start(replicate);
    this.stream.start(replicate);
  }

  next(arm: number): number {
    const { one } = this;
    one.arm[0] = arm;
    this.times(one.arm, one.time, 0, 1, one.early);
    this.early = one.early[0]!;
    return one.time[0]!;
  }

  /** As a call of `next` for each place. Each costly function has a loop of its own, in which its calls overlap. */
  times(arms: Uint8Array, into: Float64Array, from: number, to: number, early: Float64Array): void {
    if (this.x.length < to) {
      this.x = new Float64Array(arms.length);
      this.pairs = new Float64Array(2 * arms.length);
      this.close = new Int32Array(arms.length);
    }
    const { x, theta, outcomeOf } = this;
    this.main.times(arms, into, from, to, x);
    this.drawGrowth(early, from, to);
    for (let at = from; at < to; at++) early[at] = Math.expm1(theta * early[at]!);
    for (let at = from; at < to; at++) early[at] = outcomeOf(arms[at]!, x[at]!, early[at]!, into[at]!);
  }

  /**
   * Writes log(s / x). Given x, s = (xᶿ + yᶿ)^(1/θ) is above a value with chance e^(x − s) (x / s)^(θ − 1): that of
   * the smaller of two. The first, log(1 + r), is above 2r / (2 + r), so it need not always be worked out.
   */
  private drawGrowth(into: Float64Array, from: number, to: number): void {
    const { x, pairs, close, theta } = this;
    this.stream.exponentials(pairs, 2 * from, 2 * to);
    let count = 0;
    for (let at = from; at < to; at++) {
      const r = (pairs[2 * at]! /= x[at]!);
      const second = (into[at] = pairs[2 * at + 1]! / (theta - 1));
      close[count] = at;
      count += Number(second * (2 + r) > 1.999 * r);
    }
    for (let each = 0; each < count; each++) {
      const at = close[each]!;
      into[at] = Math.min(Math.log1p(pairs[2 * at]!), into[at]!);
    }
  }

  /** Those with the largest y respond. */
  private response([{ subgroups }, scenario]: Side, group: number): OutcomeOf {
    const control = scenario.control?.[group] ?? subgroups[group]!.control;
    const least = [control, control + scenario.effects[group]!].map((rate) => -Math.log(Math.max(0, rate)));
    return (arm, x, ratio) => Number(x * ratio ** (1 / this.theta) > least[arm]!);
  }

  /**
   * With H the cumulative hazard of progression-free survival and M that of the main event, progression comes when
   * Hᶿ − Mᶿ reaches yᶿ. The earlier of the two events then has exactly H.
   */
  private progression(main: Side, early: Side, group: number): OutcomeOf {
    const { theta } = this;
    const [ofMain, ofEarly] = [hazardsOf(...main, group), hazardsOf(...early, group)];
    if (!changingHazards(...main, group)) {
      const excess = [0, 1].map((arm) => (ofEarly.hazardBy(arm, 1) / ofMain.hazardBy(arm, 1)) ** theta - 1);
      const power = 1 / (theta * shapeOf(main[0].endpoint));
      return (arm, _, ratio, time) => (ratio < excess[arm]! ? time * (ratio / excess[arm]!) ** power : time);
    }
    return (arm, x, ratio, time) => {
      const short = (month: number): number =>
        ofEarly.hazardBy(arm, month) - x * ((ofMain.hazardBy(arm, month) / x) ** theta + ratio) ** (1 / theta);
      const latest = ofEarly.monthOf(arm, x * (1 + ratio) ** (1 / theta));
      if (time < latest && short(time) <= 0) return time;
      return findRoot(short, 0, Math.min(time, latest), 1e-9 * latest);
    };
  }
}
