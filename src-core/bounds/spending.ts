import type { SpendingName } from '../model/types.ts';
import { memo } from '../numerics/memo.ts';
import { normalTail, normalUpperQuantile } from '../numerics/normal.ts';
import { AT_START, chanceAbove, continuePast } from '../numerics/recursion.ts';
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
};

export interface SpendingPlan {
  alpha: number;
  looks: number[];
  spending: SpendingName;
  gamma: number;
}

export function spentAtEachLook({ alpha, looks, spending, gamma }: SpendingPlan): number[] {
  const total = looks.map((fraction) => SPENDING[spending].spent(alpha, fraction, gamma));
  return total.map((spent, look) => spent - (total[look - 1] ?? 0));
}

/** The z at which a falling tail probability equals `chance`; solved on the log scale, for the tiny early levels. */
export function zForTail(tail: (z: number) => number, chance: number): number {
  return findRoot((z) => Math.log((tail(z) + 1e-305) / Math.max(chance, 1e-300)), -8, 38);
}

/** Lan–DeMets efficacy boundaries of one z statistic. Futility boundaries count only if they are binding. */
export const spendingBoundaries = memo((plan: SpendingPlan, bindingFutility: number[]): number[] => {
  let running = AT_START;
  return spentAtEachLook(plan).map((spent, look) => {
    const time = plan.looks[look]!;
    const next = plan.looks[look + 1];
    const efficacy = zForTail((z) => chanceAbove(running, time, z), spent);
    if (next !== undefined) running = continuePast(running, time, [bindingFutility[look] ?? -Infinity, efficacy], next);
    return efficacy;
  });
});
