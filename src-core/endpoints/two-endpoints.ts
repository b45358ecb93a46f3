import type { Scenario } from '../model/types.ts';
import type { RandomStream } from '../numerics/random.ts';
import { findRoot } from '../numerics/root.ts';
import { changingHazards, EventTimes, hazardsOf, shapeOf } from './survival.ts';
import type { Outcomes, PlanningValues } from './types.ts';

/** An endpoint's planning values, and what is so of it. */
type Side = [study: PlanningValues, scenario: Scenario];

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
  /** From the arm, (y / x)ᶿ and the time to the main event. */
  private readonly outcomeOf: (arm: number, ratio: number, time: number) => number;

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

  /** Given x, s = (xᶿ + yᶿ)^(1/θ) is above a value with chance e^(x − s) (x / s)^(θ − 1): that of the smaller of two. */
  next(arm: number): number {
    const { main, stream, theta } = this;
    const time = main.next(arm);
    const first = Math.log1p(-Math.log(stream.uniform()) / main.exponential);
    const second = -Math.log(stream.uniform()) / (theta - 1);
    this.early = this.outcomeOf(arm, Math.expm1(theta * Math.min(first, second)), time);
    return time;
  }

  /** Those with the largest y respond. */
  private response([{ subgroups }, scenario]: Side, group: number): TwoEndpoints['outcomeOf'] {
    const control = scenario.control?.[group] ?? subgroups[group]!.control;
    const least = [control, control + scenario.effects[group]!].map((rate) => -Math.log(Math.max(0, rate)));
    return (arm, ratio) => Number(this.main.exponential * ratio ** (1 / this.theta) > least[arm]!);
  }

  /**
   * With H the cumulative hazard of progression-free survival and M that of the main event, progression comes when
   * Hᶿ − Mᶿ reaches yᶿ. The earlier of the two events then has exactly H.
   */
  private progression(main: Side, early: Side, group: number): TwoEndpoints['outcomeOf'] {
    const { theta } = this;
    const [ofMain, ofEarly] = [hazardsOf(...main, group), hazardsOf(...early, group)];
    if (!changingHazards(...main, group)) {
      const excess = [0, 1].map((arm) => (ofEarly.hazardBy(arm, 1) / ofMain.hazardBy(arm, 1)) ** theta - 1);
      const power = 1 / (theta * shapeOf(main[0].endpoint));
      return (arm, ratio, time) => (ratio < excess[arm]! ? time * (ratio / excess[arm]!) ** power : time);
    }
    return (arm, ratio, time) => {
      const x = this.main.exponential;
      const short = (month: number): number =>
        ofEarly.hazardBy(arm, month) - x * ((ofMain.hazardBy(arm, month) / x) ** theta + ratio) ** (1 / theta);
      const latest = ofEarly.monthOf(arm, x * (1 + ratio) ** (1 / theta));
      if (time < latest && short(time) <= 0) return time;
      return findRoot(short, 0, Math.min(time, latest), 1e-9 * latest);
    };
  }
}
