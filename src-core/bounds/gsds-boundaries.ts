import type { ZBoundaries } from '../model/types.ts';
import { memo } from '../numerics/memo.ts';
import { normalCdf, normalUpperQuantile } from '../numerics/normal.ts';
import { chanceAbove, chanceToCross, continuePast, type Continuing } from '../numerics/recursion.ts';
import { findRoot } from '../numerics/root.ts';
import { membersOf, setOf, sumOver } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import { SelectedScore, type Component } from './selected-score.ts';
import { efficacyAt, zForTail, type SpendingPlan } from './spending.ts';

export interface GsdsPlan extends SpendingPlan {
  /** The subgroups from the most promising to the least; null where each is selected on its own. */
  order: number[] | null;
  prevalences: number[];
  /** Each subgroup's share of the variance of the pooled score. */
  shares: number[];
}

/** No trial worth counting has a larger z under the null. */
const FAR = 12;

interface Kept {
  prevalence: number;
  score: SelectedScore;
}

/** The components of a kept set. With an order, only its least promising subgroup has to pass the threshold. */
function components(
  plan: GsdsPlan,
  members: readonly number[],
  threshold: number,
  mean: (group: number) => number,
): Component[] {
  const weakest = plan.order?.findLast((group) => members.includes(group));
  return members.map((group) => ({
    share: plan.shares[group]!,
    mean: mean(group),
    floor: group === (weakest ?? group) ? threshold : -Infinity,
  }));
}

/** Every set that can be kept under the global null; sets with the same distribution are computed once. */
function keptSets(plan: GsdsPlan, threshold: number): Kept[] {
  const groups = plan.shares.length;
  const sets =
    plan.order?.map((_, last, order) => setOf(order.slice(0, last + 1))) ??
    Array.from({ length: 2 ** groups - 1 }, (_, index) => index + 1);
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

/** The trials in which no subgroup passes the threshold, if they go on with everyone. */
function overruled({ shares }: GsdsPlan, threshold: number): Kept {
  const failing = shares.map((share) => ({ share, mean: 0, floor: -threshold }));
  return { prevalence: 1, score: new SelectedScore(failing, 1).mirror() };
}

/**
 * Follows the sets from look to look under the global null. All later patients go to the kept set, so at look k its
 * information is t₁ · prevalence + (tₖ − t₁). `lowerAt` is given the chance of running and being above any z.
 */
function spend(
  plan: GsdsPlan,
  sets: Kept[],
  lowerAt: (look: number, above: (z: number) => number) => number,
): { later: number[]; efficacy: number[] } {
  const { looks } = plan;
  const later: number[] = [];
  const efficacy = [efficacyAt(plan, 0, (z) => total(sets.map(({ score }) => score.above(z))))];
  if (looks.length === 1) return { later, efficacy };
  let running = sets.map(({ prevalence, score }): Continuing => {
    return { ...score.below(efficacy[0]!, looks[0]! * prevalence), rough: plan.rough };
  });
  for (let look = 1; ; look++) {
    const step = looks[look]! - looks[look - 1]!;
    const above = (z: number): number => total(running.map((set) => chanceAbove(set, set.time + step, z)));
    const upper = efficacyAt(plan, look, above);
    efficacy.push(upper);
    if (look === looks.length - 1) return { later, efficacy };
    const lower = lowerAt(look, above);
    later.push(lower);
    const nextStep = looks[look + 1]! - looks[look]!;
    const going: [number, number] = [lower, upper === Infinity ? FAR : upper];
    running = running.map((set) => continuePast(set, set.time + step, going, set.time + step + nextStep));
  }
}

/**
 * Magnusson and Turnbull's (2013) boundaries under the global null. Efficacy spends α by the chosen function. Futility
 * spends 1 − α linearly, unless it is `given` for each interim look. Where it does not bind, efficacy is computed for
 * a trial that never stops for futility, and keeps everyone if no subgroup passes.
 */
export const gsdsBoundaries = memo((plan: GsdsPlan, given: number[] | null, binding: boolean): ZBoundaries => {
  const { looks, alpha } = plan;
  const threshold = given?.[0] ?? -normalUpperQuantile(((1 - alpha) * looks[0]!) ** (1 / plan.shares.length));
  const sets = keptSets(plan, threshold);
  const obeyed = spend(
    plan,
    sets,
    (look, above) =>
      given?.[look] ?? zForTail(above, above(-Infinity) - (1 - alpha) * (looks[look]! - looks[look - 1]!)),
  );
  const unstopped = binding || threshold === -Infinity ? sets : [...sets, overruled(plan, threshold)];
  const { efficacy } = binding ? obeyed : spend(plan, unstopped, () => -Infinity);
  return { futility: [threshold, ...obeyed.later, efficacy.at(-1)!], efficacy };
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
