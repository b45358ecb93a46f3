import { total } from '../../numerics/total.ts';

/** A straight-line model of a problem near a point: to lower the cost, while no gap is above 0. */
export interface LinearModel {
  /** By dial, here and below. */
  costSlopes: number[];
  gaps: number[];
  gapSlopes: number[][];
  /** How much a move costs, per square. It stands in for the curvature that the model lacks. */
  stiffness: number[];
  least: number[];
  most: number[];
}

/** The price of a gap left open, per square. So high a price closes all that can be closed, and shares out the rest. */
const PENALTY = 400;
const SWEEPS = 60;

/**
 * The best move within the limits, and each gap's price: what the cost would fall by if a unit of it were forgiven.
 * Given the prices, each dial's move has a closed form, so the prices are found in turn (coordinate ascent on the dual).
 */
export function bestStep(model: LinearModel): { moves: number[]; prices: number[] } {
  const { costSlopes, gaps, gapSlopes, stiffness, least, most } = model;
  const prices = gaps.map(() => 0);
  const pull = [...costSlopes];
  const move = (dial: number, extra = 0): number =>
    Math.min(most[dial]!, Math.max(least[dial]!, -(pull[dial]! + extra) / stiffness[dial]!));
  for (let sweep = 0, change = Infinity; sweep < SWEEPS && change > 1e-4; sweep++) {
    change = 0;
    gapSlopes.forEach((slopes, gap) => {
      const before = prices[gap]!;
      const leftOpen = (price: number): number =>
        gaps[gap]! + total(slopes.map((slope, dial) => slope * move(dial, (price - before) * slope))) - price / PENALTY;
      let [low, high] = [0, PENALTY * Math.max(0, leftOpen(0))];
      while (high - low > 1e-5) {
        const middle = (low + high) / 2;
        if (leftOpen(middle) > 0) low = middle;
        else high = middle;
      }
      slopes.forEach((slope, dial) => (pull[dial]! += (high - before) * slope));
      prices[gap] = high;
      change = Math.max(change, Math.abs(high - before));
    });
  }
  return { moves: pull.map((_, dial) => move(dial)), prices };
}
