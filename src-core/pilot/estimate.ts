import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import { firstSubgroups } from '../numerics/sets.ts';
import { compareRanks } from '../trial/ranks.ts';
import { Strata } from '../trial/strata.ts';
import { pooledSd, rateDifference, standardised, studentQuantile, symmetric } from './contrasts.ts';
import { logHazardRatio, medianTime, type Sample } from './survival.ts';
import type { ArmSummary, Contrast, Estimates, OutcomeType } from './types.ts';

export interface Stratum {
  name: string;
  control: Sample;
  treated: Sample;
}

function countsOf({ values }: Sample, categories: number): number[] {
  const counts = new Array<number>(categories).fill(0);
  for (const category of values) counts[category]!++;
  return counts;
}

function summariseArm(type: OutcomeType, sample: Sample, categories = 0): ArmSummary {
  const { values } = sample;
  const n = values.length;
  const mean = n === 0 ? 0 : values.reduce((sum, value) => sum + value, 0) / n;
  const events = sample.events.reduce((count, event) => count + Number(event), 0);
  if (type === 'binary') return { n, mean, events };
  if (type === 'survival') return { n, mean, events, median: medianTime(sample) };
  if (type === 'ordinal') return { n, mean, counts: countsOf(sample, categories) };
  if (n < 2) return { n, mean };
  const constant = values.every((value) => value === values[0]);
  return {
    n,
    mean,
    sd: constant ? 0 : Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (n - 1)),
  };
}

const meanDifference = (from: ArmSummary, to: ArmSummary, sd: number, quantile: number) =>
  symmetric(to.mean - from.mean, sd * sd * (1 / from.n + 1 / to.n), quantile);

function hazardContrast(strata: Omit<Stratum, 'name'>[]): Contrast | null {
  const fit = logHazardRatio(strata);
  return fit && symmetric(fit.value, fit.variance);
}

/** The common odds ratio of a better category, as a trial estimates it. Empty categories change nothing. */
function oddsContrast(strata: Omit<Stratum, 'name'>[]): Contrast | null {
  const compared = new Strata(strata.length);
  for (const [group, { control, treated }] of strata.entries()) {
    const counts = [control, treated].flatMap((sample) => countsOf(sample, LIMITS.categories).reverse());
    compareRanks(Float64Array.from(counts), 0, LIMITS.categories, group, compared);
  }
  const all = firstSubgroups(strata.length);
  const value = compared.estimate(all);
  return Number.isNaN(value) ? null : symmetric(value, compared.standardError(all) ** 2);
}

/** Those that are estimated over all strata at once. */
const RATIOS: Partial<Record<OutcomeType, typeof oddsContrast>> = { survival: hazardContrast, ordinal: oddsContrast };

/** The treatment effect in one group of patients on its own; null where they allow no estimate. */
export function contrastOf(type: OutcomeType, arms: Omit<Stratum, 'name'>): Contrast | null {
  if (arms.control.values.length === 0 || arms.treated.values.length === 0) return null;
  if (RATIOS[type]) return RATIOS[type]([arms]);
  const [from, to] = [summariseArm(type, arms.control), summariseArm(type, arms.treated)];
  if (type === 'binary') return rateDifference(from, to);
  const { sd, degrees } = pooledSd([from, to]);
  return sd > 0 ? meanDifference(from, to, sd, studentQuantile(degrees)) : null;
}

/** Each subgroup's arms and treatment effect, and the same over all patients. */
export function estimate(type: OutcomeType, strata: Stratum[], categories = 0): Omit<Estimates, 'type'> {
  const [control, treated] = (['control', 'treated'] as const).map((arm) =>
    summariseArm(
      type,
      {
        values: ([] as number[]).concat(...strata.map((stratum) => stratum[arm].values)),
        events: ([] as boolean[]).concat(...strata.map((stratum) => stratum[arm].events)),
      },
      categories,
    ),
  ) as [ArmSummary, ArmSummary];
  const arms = strata.map((stratum) =>
    [stratum.control, stratum.treated].map((arm) => summariseArm(type, arm, categories)),
  );
  const { sd, degrees } = pooledSd(arms.flat());
  if (type === 'normal' && !(sd > 0 && Number.isFinite(sd))) {
    throw new InputError('No SD can be estimated: the outcome must vary among the patients of a subgroup and arm.');
  }
  const quantile = type === 'normal' ? studentQuantile(degrees) : NaN;

  const subgroups = strata.map((stratum, index) => {
    const [from, to] = arms[index] as [ArmSummary, ArmSummary];
    const pooled = type === 'normal' && from.n > 0 && to.n > 0;
    return {
      name: stratum.name,
      prevalence: (from.n + to.n) / (control.n + treated.n),
      control: from,
      treated: to,
      contrast: pooled ? meanDifference(from, to, sd, quantile) : contrastOf(type, stratum),
    };
  });
  const contrast = RATIOS[type] ? RATIOS[type](strata) : standardised(subgroups);
  return { subgroups, overall: { control, treated, contrast }, ...(type === 'normal' && { sd }) };
}
