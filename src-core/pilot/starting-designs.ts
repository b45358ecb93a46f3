import { LIMITS } from '../model/limits.ts';
import type { Setting } from '../model/option.ts';
import { normalUpperQuantile } from '../numerics/normal.ts';
import { rounded } from './assumptions.ts';

const ACCRUAL_MONTHS = 24;
/** An adaptive design stops early, and needs room beyond the size of a fixed trial when few subgroups benefit. */
const ADAPTIVE_ROOM = 2;

const tidy = (patients: number) => Math.min(LIMITS.patients, Math.max(200, 20 * Math.ceil(patients / 20)));

/** The variance that one patient adds to the estimate of an arm, and the effect on that estimate's scale. */
function scaleOf({ endpoint, minEffect }: Setting, control: number) {
  if (endpoint.type === 'normal') return { variance: endpoint.sd ** 2, effect: minEffect };
  // About two in three patients have an event when the last is followed for one median.
  if (endpoint.type === 'survival') return { variance: 1.5, effect: Math.log(minEffect) };
  const treated = Math.min(1, Math.max(0, control + (endpoint.better === 'higher' ? minEffect : -minEffect)));
  const rate = (control + treated) / 2;
  return { variance: rate * (1 - rate), effect: minEffect };
}

/** Candidates to start from, roughly sized by the usual formula for a fixed trial, and the calendar that survival needs. */
export function startingDesigns(setting: Setting) {
  const control = setting.subgroups.reduce((sum, subgroup) => sum + subgroup.prevalence * subgroup.control, 0);
  const { variance, effect } = scaleOf(setting, control);
  const z = normalUpperQuantile(setting.alpha) + normalUpperQuantile(setting.beta);
  const fixed = tidy((4 * variance * z * z) / (effect * effect) || 0);
  const adaptive = tidy(Math.max(ADAPTIVE_ROOM * fixed, 40 * setting.subgroups.length));
  return {
    designs: [
      { name: 'Fixed', method: 'fixed', maxPatients: fixed },
      { name: 'AdaGCPI', method: 'adagcpi', maxPatients: adaptive },
      { name: 'AdaGGI', method: 'adaggi', maxPatients: adaptive },
    ],
    calendar: {
      accrualPerMonth: Math.ceil(fixed / ACCRUAL_MONTHS),
      followUpMonths: Math.min(120, rounded(control, 2)),
    },
  };
}
