import { memo } from '../numerics/memo.ts';
import { AT_START, chanceAbove, continuePast, type Continuing } from '../numerics/recursion.ts';
import { findRoot } from '../numerics/root.ts';
import { zForTail } from './spending.ts';

/** By symmetry, which keeps the digits of a tiny chance. */
function chanceBelow(from: Continuing, time: number, drift: number): (z: number) => number {
  const mirrored = { ...from, score: Array.from(from.score, (score) => -score) };
  return (z) => chanceAbove(mirrored, time, -z, -drift);
}

/**
 * Futility boundaries that spend so much of β at each look (Pampallona, Tsiatis and Kim, 2001), at the drift with
 * which they meet the efficacy boundary at the last look. One for each interim look; −∞ where nothing is spent.
 */
export const betaSpendingBoundaries = memo((looks: number[], spent: number[], efficacy: number[]): number[] => {
  const last = looks.length - 1;
  const futility = looks.slice(1).map(() => -Infinity);
  const excessAt = (drift: number): number => {
    let running = AT_START;
    for (let look = 0; look < last; look++) {
      const below = chanceBelow(running, looks[look]!, drift);
      if (spent[look]! > 0) futility[look] = Math.min(efficacy[look]!, -zForTail((z) => below(-z), spent[look]!));
      const upper = Math.min(efficacy[look]!, drift + 7);
      running = continuePast(running, looks[look]!, [futility[look]!, upper], looks[look + 1]!, drift);
    }
    return chanceBelow(running, 1, drift)(efficacy[last]!) - spent[last]!;
  };
  excessAt(findRoot(excessAt, 0, 12, 1e-7));
  return futility;
});
