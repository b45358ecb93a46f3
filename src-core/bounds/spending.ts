import type { SpendingName } from '../model/types.ts';
import { memo } from '../numerics/memo.ts';
import { normalTail, normalUpperQuantile, quickUpperQuantile } from '../numerics/normal.ts';
import { AT_START, chanceAbove, continuePast, type Continuing } from '../numerics/recursion.ts';
import { findRoot } from '../numerics/root.ts';

interface Spending {
  label: string;
  help: string;
  formula: string;
  spent(alpha: number, fraction: number, gamma: number): number;
}

export const SPENDING: Record<SpendingName, Spending> = {
  'obrien-fleming': {
    label: "O'Brien–Fleming",
    help: 'Spends little early, so the last test is nearly that of a fixed trial; early stops need a large effect.',
    formula: 'α(t) = 2 − 2Φ(Φ⁻¹(1 − α/2) / √t)',
    spent: (alpha, t) => 2 * normalTail(normalUpperQuantile(alpha / 2) / Math.sqrt(t)),
  },
  pocock: {
    label: 'Pocock',
    help: 'Nearly equal boundaries: stops early more often, and loses some power.',
    formula: 'α(t) = α · ln(1 + (e − 1) t)',
    spent: (alpha, t) => alpha * Math.log1p((Math.E - 1) * t),
  },
  linear: {
    label: 'Linear',
    help: 'Spends in proportion to the information.',
    formula: 'α(t) = α · t',
    spent: (alpha, t) => alpha * t,
  },
  'hwang-shih-decani': {
    label: 'Hwang–Shih–DeCani',
    help: "A family: γ = −4 is close to O'Brien–Fleming, 0 is linear, 1 is close to Pocock.",
    formula: 'α(t) = α · (1 − exp(−γ t)) / (1 − exp(−γ)), or α · t if γ = 0',
    spent: (alpha, t, gamma) => alpha * (gamma === 0 ? t : Math.expm1(-gamma * t) / Math.expm1(-gamma)),
  },
  none: {
    label: 'None',
    help: 'No claim before the last look, which has the whole of α. Interim looks only select or stop for futility.',
    formula: 'α(t) = 0 for t < 1, and α(1) = α',
    spent: (alpha, t) => (t < 1 ? 0 : alpha),
  },
};

export interface SpendingPlan {
  alpha: number;
  looks: number[];
  spending: SpendingName;
  gamma: number;
  /** Looks at which no claim is made, counted from 1. */
  futilityOnly?: number[] | null;
  /** In place of the function: the α spent by each look. Only its proportions count. */
  alphaSpent?: number[] | null;
  /** For a search, and never for a figure that is shown: boundaries to about three digits. */
  rough?: boolean;
}

/** How much of `level` is spent by a look, which is made at this fraction. */
export function spentBy(
  level: number,
  { spending, gamma, alphaSpent }: Pick<SpendingPlan, 'spending' | 'gamma' | 'alphaSpent'>,
  look: number,
  fraction: number,
): number {
  return alphaSpent
    ? (level * alphaSpent[look]!) / alphaSpent.at(-1)!
    : SPENDING[spending].spent(level, fraction, gamma);
}

export function canClaimAt(
  { looks, spending, futilityOnly, alphaSpent }: Omit<SpendingPlan, 'alpha'>,
  look: number,
): boolean {
  const spends = alphaSpent ? alphaSpent[look]! > (alphaSpent[look - 1] ?? 0) : spending !== 'none';
  return look === looks.length - 1 || (spends && !futilityOnly?.includes(look + 1));
}

/** Shares `level` among the looks that are `used`. Each other look leaves its share to the next that is. */
export function shareOut(level: number, plan: Omit<SpendingPlan, 'alpha'>, used: (look: number) => boolean): number[] {
  let before = 0;
  return plan.looks.map((fraction, look) => {
    if (!used(look)) return 0;
    const earlier = before;
    before = spentBy(level, plan, look, fraction);
    return before - earlier;
  });
}

export const spentAtEachLook = (plan: SpendingPlan): number[] =>
  shareOut(plan.alpha, plan, (look) => canClaimAt(plan, look));

/** A rough boundary is within this of its root, and is sought within so much of a single test's. */
const ROUGH = { within: 5e-4, around: 3 };

/**
 * The z at which a falling tail probability equals `chance`; solved on the log scale, for the tiny early levels. A
 * `rough` one is solved on the z scale, where the tail is nearly a line and a few steps do.
 */
export function zForTail(tail: (z: number) => number, chance: number, rough = false): number {
  if (!rough) return findRoot((z) => Math.log((tail(z) + 1e-305) / Math.max(chance, 1e-300)), -8, 38);
  const alone = quickUpperQuantile(Math.max(chance, 1e-300));
  const off = (z: number): number => {
    const gap = quickUpperQuantile(Math.min(1 - 1e-9, tail(z) + 1e-300)) - alone;
    return Math.abs(gap) < ROUGH.within ? 0 : gap;
  };
  return findRoot(off, alone - ROUGH.around, alone + ROUGH.around, ROUGH.within);
}

/** The boundary that spends a look's α, given the chance of passing any z there; infinite at a look without a claim. */
export const efficacyAt = (plan: SpendingPlan, look: number, tail: (z: number) => number): number =>
  canClaimAt(plan, look) ? zForTail(tail, spentAtEachLook(plan)[look]!, plan.rough) : Infinity;

/** Lan–DeMets efficacy boundaries of one z statistic. Futility boundaries count only if they are binding. */
export const spendingBoundaries = memo((plan: SpendingPlan, bindingFutility: number[]): number[] => {
  let running: Continuing = { ...AT_START, rough: plan.rough };
  return plan.looks.map((time, look) => {
    const next = plan.looks[look + 1];
    const efficacy = efficacyAt(plan, look, (z) => chanceAbove(running, time, z));
    const futility = bindingFutility[look] ?? -Infinity;
    const canStop = efficacy < Infinity || futility > -Infinity;
    if (next !== undefined && canStop) running = continuePast(running, time, [futility, efficacy], next);
    return efficacy;
  });
});
