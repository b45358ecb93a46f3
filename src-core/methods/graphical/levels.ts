import { spentAtEachLook, zForTail, type SpendingPlan } from '../../bounds/spending.ts';
import type { Information } from '../../design/staged/information.ts';
import { memo } from '../../numerics/memo.ts';
import { chanceOfFirstCrossing } from '../../numerics/multivariate-normal.ts';
import { normalUpperQuantile } from '../../numerics/normal.ts';
import { AT_START, chanceAbove, continuePast, type Continuing } from '../../numerics/recursion.ts';
import { findRoot } from '../../numerics/root.ts';
import { total } from '../../numerics/total.ts';

/** The α spent is matched to this share of itself, which is finer than the integration. */
const CLOSE_ENOUGH = 1e-5;

/** Rounded, so that values which are equal on paper share their boundaries. */
const rounded = (value: number): number => Number(value.toPrecision(12));

export const atWeight = (spending: SpendingPlan, weight: number): SpendingPlan => ({
  ...spending,
  alpha: rounded(weight * spending.alpha),
});

/** Of one z with this information at its looks, which spend so much each. */
export const boundariesSpending = memo((spentAtEach: number[], times: number[], rough?: boolean): number[] => {
  let running: Continuing = { ...AT_START, rough };
  return spentAtEach.map((spent, look) => {
    if (!(spent > 0)) return Infinity;
    const [time, next] = [times[look]!, times[look + 1]];
    const efficacy = zForTail((z) => chanceAbove(running, time, z), spent, rough);
    if (next !== undefined) running = continuePast(running, time, [-Infinity, efficacy], next);
    return efficacy;
  });
}, 4096);

export interface Weighted {
  information: Information;
  weight: number;
}

/** The boundaries, by look, of a hypothesis that is tested alone with this weight. */
export function ownBoundaries(spending: SpendingPlan, { information, weight }: Weighted): number[] {
  if (weight === 0) return information.map(() => Infinity);
  const times = information.map((bySubgroup) => rounded(total(bySubgroup) / total(information.at(-1)!)));
  return boundariesSpending(spentAtEachLook(atWeight(spending, weight)), times, spending.rough);
}

interface Statistic {
  information: Information;
  look: number;
}

/** Two scores share the information of their common patients, up to the earlier look. */
function correlationsOf(statistics: Statistic[]): number[][] {
  const shared = (a: Statistic, b: Statistic): number => {
    const look = Math.min(a.look, b.look);
    return total(a.information[look]!.map((own, group) => Math.min(own, b.information[look]![group]!)));
  };
  return statistics.map((a) => statistics.map((b) => shared(a, b) / Math.sqrt(shared(a, a) * shared(b, b))));
}

/**
 * The boundaries, by member and then by look, of the parametric test of an intersection. At each look the members'
 * nominal levels are in proportion to their weights, and together spend what the sum of the weights allows.
 */
export const jointBoundaries = memo((spending: SpendingPlan, members: Weighted[]) => {
  const { rough } = spending;
  const closeEnough = rough ? 100 * CLOSE_ENOUGH : CLOSE_ENOUGH;
  const tested = members.filter(({ weight }) => weight > 0);
  if (tested.length < 2) return members.map((member) => ownBoundaries(spending, member));
  const weight = total(tested.map((member) => member.weight));
  const largest = Math.max(...tested.map((member) => member.weight));
  const boundariesFor = (some: Weighted[], level: number): number[] =>
    some.map((member) => normalUpperQuantile(member.weight * level));
  const statistics: Statistic[] = [];
  const earlier: number[] = [];
  let spentSoFar = 0;
  const levels = spentAtEachLook(atWeight(spending, weight)).map((spent, look) => {
    if (!(spent > 0)) return 0;
    spentSoFar += spent;
    statistics.push(...tested.map(({ information }) => ({ information, look })));
    const crossing = chanceOfFirstCrossing(correlationsOf(statistics), earlier.length, rough);
    const excess = (logLevel: number): number => {
      const ratio = Math.log((crossing([...earlier, ...boundariesFor(tested, Math.exp(logLevel))]) + 1e-305) / spent);
      return Math.abs(ratio) < closeEnough ? 0 : ratio;
    };
    // Bonferroni's inequality gives the lower end, and the heaviest member alone the upper.
    const level = Math.exp(findRoot(excess, Math.log(spent / weight), Math.log(spentSoFar / largest), closeEnough));
    earlier.push(...boundariesFor(tested, level));
    return level;
  });
  return members.map((member) => levels.map((level) => boundariesFor([member], level)[0]!));
}, 256);
