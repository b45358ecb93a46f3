import { total } from '../numerics/total.ts';

// An arm's shares of ordered categories, best first.

export function normalised(shares: number[]): number[] {
  const sum = total(shares);
  return shares.map((share) => share / sum);
}

/** The chance that has so many times the odds. */
export const withOdds = (chance: number, ratio: number): number => (ratio * chance) / (1 + (ratio - 1) * chance);

/** Under proportional odds: the odds of each category or a better one are multiplied by the ratio. */
export function shifted(shares: number[], oddsRatio: number): number[] {
  if (oddsRatio === 1) return shares;
  let upToHere = 0;
  return shares.map((share) => {
    const before = withOdds(upToHere, oddsRatio);
    return withOdds((upToHere += share), oddsRatio) - before;
  });
}

/** Of several sets of shares, in these parts. */
export const mixed = (sets: number[][], parts: readonly number[]): number[] =>
  normalised(sets[0]!.map((_, category) => total(sets.map((shares, at) => parts[at]! * shares[category]!))));

/** For a patient in each category: the chance of faring better than one with these shares, less that of faring worse. */
export function rankScores(shares: number[]): number[] {
  let better = 0;
  return shares.map((share) => 1 - 2 * (better += share) + share);
}

export const meanOf = (shares: number[], scores: number[]): number =>
  total(shares.map((share, category) => share * scores[category]!));

export function varianceOf(shares: number[], scores: number[]): number {
  const mean = meanOf(shares, scores);
  return total(shares.map((share, category) => share * (scores[category]! - mean) ** 2));
}

/**
 * The arms' difference in mean score, as its two sides. Each adds up, over the cuts between categories, the step in
 * the score times the chance that one arm's patient is above the cut and the other's below. Under proportional odds
 * their ratio is the odds ratio, whatever the scores.
 */
export function sidesOf(treated: number[], control: number[], scores: number[]): [ahead: number, behind: number] {
  let [ahead, behind] = [0, 0];
  for (let cut = 1; cut < scores.length; cut++) {
    const step = scores[cut - 1]! - scores[cut]!;
    ahead += step * total(treated.slice(0, cut)) * total(control.slice(cut));
    behind += step * total(control.slice(0, cut)) * total(treated.slice(cut));
  }
  return [ahead, behind];
}

/** The difference of two positive numbers over that of their logarithms. */
export const logarithmicMean = (one: number, other: number): number =>
  Math.abs(one - other) < 1e-6 * other ? (one + other) / 2 : (one - other) / Math.log(one / other);
