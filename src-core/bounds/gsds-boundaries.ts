import type { ZBoundaries } from '../model/types.ts';
import { memo } from '../numerics/memo.ts';
import { normalCdf, normalUpperQuantile } from '../numerics/normal.ts';
import { chanceAbove, chanceToCross, continuePast } from '../numerics/recursion.ts';
import { findRoot } from '../numerics/root.ts';
import { firstSubgroups, membersOf, sumOver } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import { SelectedScore, type Component } from './selected-score.ts';
import { efficacyAt, zForTail, type SpendingPlan } from './spending.ts';

export interface GsdsPlan extends SpendingPlan {
  selection: 'each' | 'ordered';
  prevalences: number[];
  /** Each subgroup's share of the variance of the pooled score. */
  shares: number[];
}

/** The components of a kept set. Under `ordered`, only the last subgroup has to pass the threshold. */
function components(
  plan: GsdsPlan,
  members: readonly number[],
  threshold: number,
  mean: (group: number) => number,
): Component[] {
  return members.map((group) => ({
    share: plan.shares[group]!,
    mean: mean(group),
    floor: plan.selection === 'each' || group === members.at(-1) ? threshold : -Infinity,
  }));
}

/** Every set that can be kept under the global null; sets with the same distribution are computed once. */
function keptSets(plan: GsdsPlan, threshold: number): { prevalence: number; score: SelectedScore }[] {
  const groups = plan.shares.length;
  const sets =
    plan.selection === 'each'
      ? Array.from({ length: 2 ** groups - 1 }, (_, index) => index + 1)
      : plan.shares.map((_, last) => firstSubgroups(last + 1));
  const kinds = new Map<string, { set: number; copies: number }>();
  for (const set of sets) {
    const parts = membersOf(set).map((group) => `${plan.prevalences[group]}/${plan.shares[group]}`);
    const key = parts.sort().join();
    kinds.set(key, { set, copies: (kinds.get(key)?.copies ?? 0) + 1 });
  }
  return [...kinds.values()].map(({ set, copies }) => {
    const members = membersOf(set);
    const chance = copies * normalCdf(threshold) ** (groups - members.length);
    return {
      prevalence: sumOver(set, plan.prevalences),
      score: new SelectedScore(
        components(plan, members, threshold, () => 0),
        chance,
      ),
    };
  });
}

/**
 * Magnusson and Turnbull's (2013) boundaries under the global null. Efficacy spends α by the chosen function and
 * futility spends 1 − α linearly. All later patients go to the kept set, so at look k its information is
 * t₁ · prevalence + (tₖ − t₁).
 */
export const gsdsBoundaries = memo((plan: GsdsPlan): ZBoundaries => {
  const { looks, alpha } = plan;
  const threshold = -normalUpperQuantile(((1 - alpha) * looks[0]!) ** (1 / plan.shares.length));
  const sets = keptSets(plan, threshold);
  const futility = [threshold];
  const efficacy = [efficacyAt(plan, 0, (z) => total(sets.map(({ score }) => score.above(z))))];

  let running = sets.map(({ prevalence, score }) => score.below(efficacy[0]!, looks[0]! * prevalence));
  for (let look = 1; look < looks.length; look++) {
    const step = looks[look]! - looks[look - 1]!;
    const above = (z: number): number => total(running.map((set) => chanceAbove(set, set.time + step, z)));
    const upper = efficacyAt(plan, look, above);
    const last = look === looks.length - 1;
    const lower = last ? upper : zForTail(above, above(-Infinity) - (1 - alpha) * step);
    efficacy.push(upper);
    futility.push(lower);
    if (last) break;
    const nextStep = looks[look + 1]! - looks[look]!;
    running = running.map((set) => continuePast(set, set.time + step, [lower, upper], set.time + step + nextStep));
  }
  return { futility, efficacy };
});

/**
 * The drift θ · √(maximum information) at which, with the same effect in every subgroup, the trial keeps the full
 * population and rejects there with the given power.
 */
export const gsdsDrift = memo((plan: GsdsPlan, { futility, efficacy }: ZBoundaries, power: number): number => {
  const first = plan.looks[0]!;
  const everyone = plan.shares.map((_, group) => group);
  const powerAt = (drift: number): number => {
    const mean = (group: number): number =>
      (drift * Math.sqrt(first) * plan.prevalences[group]!) / Math.sqrt(plan.shares[group]!);
    const score = new SelectedScore(components(plan, everyone, futility[0]!, mean), 1);
    const running = score.below(efficacy[0]!, first);
    return (
      score.above(efficacy[0]!) +
      chanceToCross(running, plan.looks.slice(1), efficacy.slice(1), futility.slice(1), drift)
    );
  };
  return findRoot((drift) => powerAt(drift) - power, 0, 2000, 1e-5);
});
