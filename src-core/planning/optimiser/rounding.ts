// Rounding all of a design's numbers at once unbalances it, and slopes cannot mend that. Steps between round designs can.
import { total } from '../../numerics/total.ts';
import type { Measured, Meter } from './meter.ts';

export type Loss = (scores: Pick<Measured, 'cost' | 'gaps'>) => number;

/** In steps of a dial: how far it is turned in search of another design. */
const TURNS = { size: [1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2], other: [1 / 6, 1 / 3, 2 / 3, 1, 1.5] };
/** So many sizes are tried on each side, and one setting of every other dial. */
const SIZES = 3;
/** What a move must gain, so that noise alone makes none. */
const LEAST_GAIN = 5e-4;

/** A dial's other setting, and what it adds to the cost and then to each gap. */
interface Move {
  dial: number;
  value: number;
  rises: number[];
}

/** The nearest settings of a dial, on both sides, that give other designs. */
function settingsNear(meter: Meter, point: number[], dial: number): number[] {
  const { space } = meter;
  const seen = new Set([JSON.stringify(meter.designAt(point))]);
  return [-1, 1].flatMap((side) => {
    const found: number[] = [];
    for (const turn of dial === 0 ? TURNS.size : TURNS.other) {
      const moved = space.within(point.with(dial, point[dial]! + side * turn * space.dials[dial]!.step));
      if (moved[dial] === point[dial] || found.length === (dial === 0 ? SIZES : 1)) break;
      if (seen.size < seen.add(JSON.stringify(meter.designAt(moved))).size) found.push(moved[dial]!);
    }
    return found;
  });
}

/** The best moves of different dials, if their effects add up. It takes, drops or swaps one or two at a time. */
export function bestMoves(from: Pick<Measured, 'cost' | 'gaps'>, moves: Move[], loss: Loss): Move[] {
  const lossWith = (taken: Move[]): number => {
    const [cost, ...gaps] = [from.cost, ...from.gaps].map(
      (own, at) => own + total(taken.map(({ rises }) => rises[at]!)),
    );
    return loss({ cost: cost!, gaps }) + LEAST_GAIN * taken.length;
  };
  const toggled = (taken: Move[], move: Move): Move[] =>
    taken.includes(move)
      ? taken.filter((one) => one !== move)
      : [...taken.filter(({ dial }) => dial !== move.dial), move];
  for (let best: Move[] = [], least = lossWith(best); ;) {
    const before = best;
    for (const [at, first] of moves.entries()) {
      const once = toggled(before, first);
      for (const taken of [once, ...moves.slice(at + 1).map((second) => toggled(once, second))]) {
        const own = lossWith(taken);
        if (own < least) [best, least] = [taken, own];
      }
    }
    if (best === before) return best;
  }
}

/** The round designs next to one that are likeliest to be better: by all the best moves, and by the best one alone. */
export async function roundNeighbours(meter: Meter, from: Measured, trials: number, numbers: string, loss: Loss) {
  const { point } = from;
  const settings = point.flatMap((_, dial) => settingsNear(meter, point, dial).map((value) => ({ dial, value })));
  const [centre, ...around] = await Promise.all(
    [point, ...settings.map(({ dial, value }) => point.with(dial, value))].map((one) =>
      meter.tried(one, trials, numbers),
    ),
  );
  const moves = settings.flatMap((setting, at): Move[] => {
    const there = around[at];
    if (!centre || !there) return [];
    return [
      { ...setting, rises: [there.cost - centre.cost, ...there.gaps.map((gap, place) => gap - centre.gaps[place]!)] },
    ];
  });
  const after = (taken: Move[]): number[] => taken.reduce((moved, { dial, value }) => moved.with(dial, value), point);
  const lossAfter = ({ rises: [cost, ...gaps] }: Move): number =>
    loss({ cost: from.cost + cost!, gaps: gaps.map((rise, at) => from.gaps[at]! + rise) });
  return [bestMoves(from, moves, loss), moves.toSorted((a, b) => lossAfter(a) - lossAfter(b)).slice(0, 1)].map(after);
}
