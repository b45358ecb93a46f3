import { normalDensity, normalTail } from './normal.ts';
import { quickCdf } from './tabulated-normal.ts';

/**
 * The trials still running, as a sub-density of their score: quadrature nodes and masses. The score is a Brownian
 * motion in `time`. This is the recursive integration of Armitage, McPherson and Rowe (1969).
 */
export interface Continuing {
  time: number;
  score: ArrayLike<number>;
  mass: ArrayLike<number>;
  /** For a search: a coarse grid and a table for Φ, which are good to about three digits. */
  rough?: boolean;
}

export const AT_START: Continuing = { time: 0, score: [0], mass: [1] };

/** Standard deviations: how far the grid reaches below and above the mean, and the widest of its panels. */
const GRID = { exact: { below: 7, above: 38, panel: 0.8 }, rough: { below: 3.5, above: 6, panel: 2 } };

/** The chance of still running and having a z above `z` at `time`. */
export function chanceAbove(from: Continuing, time: number, z: number, drift = 0): number {
  const step = time - from.time;
  const edge = z * Math.sqrt(time) - drift * step;
  const spread = Math.sqrt(step);
  let chance = 0;
  for (let i = 0; i < from.score.length; i++) {
    const needed = (edge - from.score[i]!) / spread;
    chance += from.mass[i]! * (from.rough ? quickCdf(-needed) : normalTail(needed));
  }
  return chance;
}

/** Those that go on past a look at `time` with z between `lower` and `upper`, on a grid fit for a look at `nextTime`. */
export function continuePast(
  from: Continuing,
  time: number,
  [lower, upper]: [number, number],
  nextTime: number,
  drift = 0,
): Continuing {
  const step = time - from.time;
  const spread = Math.sqrt(step);
  const root = Math.sqrt(time);
  const { below, above, panel } = from.rough ? GRID.rough : GRID.exact;
  const low = Math.max(lower, drift * root - below) * root;
  const high = Math.min(upper, drift * root + above) * root;
  if (!(high > low)) return { time, score: [], mass: [] };

  // Three-point Gauss–Legendre panels, each narrow beside the standard deviation of the steps before and after.
  const panels = Math.ceil((high - low) / (panel * Math.min(spread, Math.sqrt(nextTime - time))));
  const width = (high - low) / panels;
  const score = new Float64Array(3 * panels);
  const mass = new Float64Array(3 * panels);
  for (let node = 0; node < score.length; node++) {
    const side = (node % 3) - 1;
    const x = low + width * (Math.floor(node / 3) + 0.5 + side * Math.sqrt(0.15));
    let density = 0;
    for (let i = 0; i < from.score.length; i++) {
      density += from.mass[i]! * normalDensity((x - from.score[i]! - drift * step) / spread);
    }
    score[node] = x;
    mass[node] = (density / spread) * width * (side === 0 ? 4 / 9 : 5 / 18);
  }
  return { time, score, mass, rough: from.rough };
}

/** The chance of ever crossing `efficacy` at the given times, stopping also below `futility` where there is one. */
export function chanceToCross(
  from: Continuing,
  times: number[],
  efficacy: number[],
  futility: number[] = [],
  drift = 0,
): number {
  let running = from;
  let chance = 0;
  times.forEach((time, look) => {
    chance += chanceAbove(running, time, efficacy[look]!, drift);
    const next = times[look + 1];
    if (next !== undefined)
      running = continuePast(running, time, [futility[look] ?? -Infinity, efficacy[look]!], next, drift);
  });
  return chance;
}
