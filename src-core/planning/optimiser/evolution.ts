import type { RandomStream } from '../../numerics/random.ts';
import { total } from '../../numerics/total.ts';
import type { Space } from './space.ts';

/** Of opposite moves, in a generation. The better third of them make the next. */
const PAIRS = 12;
const KEPT = 8;
/** In steps of each dial: the spread of the moves in the first generation, and in the last. */
const SPREAD = { first: 1.5, last: 0.6 };
/** The share by which a dial's own spread follows that of the moves that are kept. */
const ADAPTING = 0.2;

const RANKS = Array.from({ length: KEPT }, (_, rank) => Math.log((KEPT + 0.5) / (rank + 1)));
const WEIGHTS = RANKS.map((weight) => weight / total(RANKS));

/**
 * An evolution strategy. It turns all dials at once and far, and goes by ranks alone, so it crosses the flat places and
 * small ridges at which slopes stall. `lossesOf` scores a generation on common random numbers.
 */
export async function evolved(
  space: Space,
  from: number[],
  generations: number,
  random: RandomStream,
  lossesOf: (points: number[][], generation: number) => Promise<number[]>,
): Promise<number[]> {
  let centre = from;
  let spreads = space.dials.map(({ step }) => step);
  for (let generation = 0; generation < generations; generation++) {
    const scale = SPREAD.first * (SPREAD.last / SPREAD.first) ** (generation / Math.max(1, generations - 1));
    const moves = Array.from({ length: PAIRS }, () => centre.map(() => random.normal())).flatMap((move) => [
      move,
      move.map((by) => -by),
    ]);
    const moved = (move: number[]) => space.within(centre.map((value, at) => value + scale * spreads[at]! * move[at]!));
    const losses = await lossesOf(moves.map(moved), generation);
    const best = [...moves.keys()].sort((a, b) => losses[a]! - losses[b]! || 0).slice(0, KEPT);
    if (losses[best.at(-1)!] === Infinity) continue;
    const mean = (at: number, power: number): number =>
      total(best.map((one, rank) => WEIGHTS[rank]! * moves[one]![at]! ** power));
    centre = moved(centre.map((_, at) => mean(at, 1)));
    spreads = spreads.map((spread, at) => spread * Math.sqrt(1 - ADAPTING + ADAPTING * mean(at, 2)));
  }
  return centre;
}
