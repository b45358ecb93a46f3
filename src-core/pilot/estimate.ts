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
  const events = sample.events.filter(Boolean).length;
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

function hazardContrast(strata: Stratum[]): Contrast | null {
  const fit = logHazardRatio(strata);
  return fit && symmetric(fit.value, fit.variance);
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
    const contrast = {
      binary: () => rateDifference(from, to),
      normal: () => symmetric(to.mean - from.mean, sd * sd * (1 / from.n + 1 / to.n), quantile),
      survival: () => hazardContrast([stratum]),
    }[type];
    return {
      name: stratum.name,
      prevalence: (from.n + to.n) / (control.n + treated.n),
      control: from,
      treated: to,
      contrast: from.n > 0 && to.n > 0 ? contrast() : null,
    };
  });
  const contrast = type === 'survival' ? hazardContrast(strata) : standardised(subgroups);
  return { subgroups, overall: { control, treated, contrast }, ...(type === 'normal' && { sd }) };
}
