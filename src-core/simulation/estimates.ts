import { exactInterval } from '../numerics/beta.ts';
import { memo } from '../numerics/memo.ts';
import type { MeasureWords } from './measures.ts';
import type { Estimate } from './results.ts';
import type { Moments } from './tally.ts';

const intervalOf = memo(exactInterval, 4096);

export function rateEstimate(hits: number, trials: number): Estimate {
  if (trials === 0) return { value: null, se: null };
  const value = hits / trials;
  return { value, se: Math.sqrt((value * (1 - value)) / trials), interval: [...intervalOf(hits, trials)] };
}

/** The count, the mean, and the sum of squared deviations from it. What is only rounding error counts as none. */
export function momentsAt(moments: Moments, at: number): { count: number; mean: number; deviations: number } {
  const [count = 0, sum = 0, squares = 0] = moments.subarray(3 * at, 3 * at + 3);
  const deviations = squares - (sum * sum) / count;
  return { count, mean: sum / count + 0, deviations: deviations > 1e-12 * squares ? deviations : 0 };
}

/** By how much a figure moves with the mean that it is made from (the delta method). */
export const slopeOf = ({ root }: Pick<MeasureWords, 'root'>, mean: number): number =>
  root && mean > 0 ? 0.5 / Math.sqrt(mean) : 1;

export function meanEstimate(
  moments: Moments,
  at: number,
  measure: Pick<MeasureWords, 'kind' | 'root' | 'graded'>,
): Estimate {
  const { count, mean, deviations } = momentsAt(moments, at);
  if (count === 0) return { value: null, se: null };
  if (measure.kind === 'rate' && !measure.graded) return rateEstimate(moments[3 * at + 1]!, count);
  return {
    value: measure.root ? Math.sqrt(mean) : mean,
    se: count > 1 ? slopeOf(measure, mean) * Math.sqrt(deviations / (count - 1) / count) : null,
  };
}

/** The smallest size with at least this share of trials at or below it, and a 95% interval from order statistics. */
export function quantileEstimate(
  ascending: [size: number, trials: number][],
  trials: number,
  probability: number,
): Estimate {
  const atRank = (rank: number): number => {
    let seen = 0;
    return (ascending.find(([, times]) => (seen += times) >= rank - 1e-9) ?? ascending.at(-1)!)[0];
  };
  const reach = 1.96 * Math.sqrt(trials * probability * (1 - probability));
  const interval: [number, number] = [atRank(trials * probability - reach), atRank(trials * probability + reach)];
  return { value: atRank(trials * probability), se: (interval[1] - interval[0]) / (2 * 1.96), interval };
}

/** Whether a rate is above α by more than chance: its exact one-sided 97.5% lower limit is. */
export function exceedsAlpha({ interval }: Estimate, alpha: number): boolean {
  return interval !== undefined && interval[0] > alpha;
}
