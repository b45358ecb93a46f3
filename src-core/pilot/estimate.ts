import { InputError } from '../model/input-error.ts';
import { pooledSd, rateDifference, standardised, studentQuantile, symmetric } from './contrasts.ts';
import { logHazardRatio, medianTime, type Sample } from './survival.ts';
import type { ArmSummary, Contrast, OutcomeType, PilotSummary } from './types.ts';

export interface Stratum {
  name: string;
  control: Sample;
  treated: Sample;
}

function summariseArm(type: OutcomeType, sample: Sample): ArmSummary {
  const { values } = sample;
  const n = values.length;
  const mean = n === 0 ? 0 : values.reduce((sum, value) => sum + value, 0) / n;
  const events = sample.events.reduce((count, event) => count + Number(event), 0);
  if (type === 'binary') return { n, mean, events };
  if (type === 'survival') return { n, mean, events, median: medianTime(sample) };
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

/** The treatment effect in one group of patients on its own; null where they allow no estimate. */
export function contrastOf(type: OutcomeType, arms: Omit<Stratum, 'name'>): Contrast | null {
  if (arms.control.values.length === 0 || arms.treated.values.length === 0) return null;
  if (type === 'survival') return hazardContrast([arms]);
  const [from, to] = [summariseArm(type, arms.control), summariseArm(type, arms.treated)];
  if (type === 'binary') return rateDifference(from, to);
  const { sd, degrees } = pooledSd([from, to]);
  return sd > 0 ? meanDifference(from, to, sd, studentQuantile(degrees)) : null;
}

/** Each subgroup's arms and treatment effect, and the same over all patients. */
export function estimate(type: OutcomeType, strata: Stratum[]): Pick<PilotSummary, 'subgroups' | 'overall' | 'sd'> {
  const [control, treated] = (['control', 'treated'] as const).map((arm) =>
    summariseArm(type, {
      values: ([] as number[]).concat(...strata.map((stratum) => stratum[arm].values)),
      events: ([] as boolean[]).concat(...strata.map((stratum) => stratum[arm].events)),
    }),
  ) as [ArmSummary, ArmSummary];
  const arms = strata.map((stratum) => [summariseArm(type, stratum.control), summariseArm(type, stratum.treated)]);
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
  const contrast = type === 'survival' ? hazardContrast(strata) : standardised(subgroups);
  return { subgroups, overall: { control, treated, contrast }, ...(type === 'normal' && { sd }) };
}
