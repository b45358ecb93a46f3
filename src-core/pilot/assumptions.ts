import { ENDPOINTS } from '../endpoints/index.ts';
import { normalised } from '../endpoints/shares.ts';
import type { Better } from '../model/types.ts';
import { betweenVariance } from './contrasts.ts';
import type { ArmSummary, Estimates } from './types.ts';
import { onShownScale } from './wording.ts';

/** What a study takes from one subgroup of a pilot. Effects are differences, or ratios. */
export interface Assumption {
  name: string;
  prevalence: number;
  control: number;
  shares?: number[];
  observed: number;
  shrunk: number;
  /** The overall effect, as far as this subgroup's control rate leaves room for it. */
  common: number;
}

/** The smallest prevalence that a study allows. */
const RAREST = 0.0001;

/** Enough digits for an assumption, and few enough to read. */
export const rounded = (value: number, digits = 4) => Number(value.toPrecision(digits)) + 0;

/** A rate of 0 or 1 is an accident of a small sample, so half a patient is added to each outcome. */
function usableRate({ n, mean }: ArmSummary): number {
  return mean === 0 || mean === 1 ? (n * mean + 0.5) / (n + 1) : mean;
}

/** Without a Kaplan–Meier median, that of a constant hazard; without any event, as if there were half of one. */
function usableMedian({ n, mean, events, median }: ArmSummary): number {
  return median || (Math.LN2 * n * mean) / (events || 0.5);
}

/** So is an empty category, and one patient is then spread over all. */
function usableShares(counts: number[]): number[] {
  const added = counts.includes(0) ? 1 / counts.length : 0;
  return tidyShares(normalised(counts.map((count) => count + added)));
}

/** To four decimals, and still adding up to 1. */
function tidyShares(exact: number[]): number[] {
  const shares = exact.map((share) => Math.max(RAREST, Number(share.toFixed(4))));
  const excess = shares.reduce((sum, share) => sum + share, -1);
  const largest = shares.indexOf(Math.max(...shares));
  return shares.with(largest, Number((shares[largest]! - excess).toFixed(4)));
}

/** The SD of the true effects between subgroups, on the scale of the contrasts. */
export function betweenSd({ subgroups }: Estimates): number {
  return Math.sqrt(betweenVariance(subgroups.flatMap(({ contrast }) => contrast ?? [])));
}

/**
 * Turns a pilot's estimates into values that a study can use. Each effect moves towards the overall one by the share
 * `shrinkage`, or, where that is null, by the share of its variance that is sampling noise (empirical Bayes).
 */
export function assumptionsOf(summary: Estimates, shrinkage: number | null = null): Assumption[] {
  const { type, overall, subgroups } = summary;
  const common = overall.contrast?.value ?? 0;
  const between = betweenSd(summary) ** 2;
  const shares = tidyShares(subgroups.map(({ prevalence }) => prevalence));
  const mean = (arm: ArmSummary) => arm.mean;
  const level = { binary: usableRate, normal: mean, ordinal: mean, survival: usableMedian }[type];

  return subgroups.map(({ name, contrast, ...arms }, index) => {
    const basis = arms.control.n > 0 ? arms.control : overall.control;
    const exact = level(basis);
    const control = rounded(exact, type === 'normal' ? 6 : 4);
    const observed = !contrast ? common : type === 'binary' ? usableRate(arms.treated) - exact : contrast.value;
    const share = shrinkage ?? (contrast ? contrast.variance / (contrast.variance + between) : 1);
    const effect = (value: number) => {
      if (type !== 'binary') return rounded(onShownScale(type, value));
      return Math.min(rounded(1 - control, 12), Math.max(-control, rounded(Number(value.toFixed(12)))));
    };
    return {
      name,
      prevalence: shares[index]!,
      control,
      ...(basis.counts && { shares: usableShares(basis.counts) }),
      observed: effect(observed),
      shrunk: effect(observed + share * (common - observed)),
      common: effect(common),
    };
  });
}

/** The pilot's overall benefit or, if it shows none of any size, a usual value. */
export function provisionalMinEffect({ type, overall, sd }: Estimates, better: Better): number {
  const effect = overall.contrast?.value ?? 0;
  const usual = ENDPOINTS[type].defaults.minEffect;
  if (type === 'survival') return Math.exp(effect) < 0.95 ? Math.max(0.1, rounded(Math.exp(effect), 2)) : usual;
  if (type === 'ordinal') return Math.exp(effect) > 1.1 ? Math.min(10, rounded(Math.exp(effect), 2)) : usual;
  const benefit = better === 'higher' ? effect : -effect;
  const rate = (overall.control.mean * overall.control.n + 0.5) / (overall.control.n + 1);
  if (benefit > 0.05 * (sd ?? Math.sqrt(rate * (1 - rate)))) return rounded(benefit, 2);
  return rounded(sd ? usual * sd : Math.min(usual, (better === 'higher' ? 1 - rate : rate) / 2), 2);
}
