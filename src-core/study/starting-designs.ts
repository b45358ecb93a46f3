import { worthOfOutcome } from '../design/staged/information.ts';
import { relevantGain } from '../endpoints/index.ts';
import { direction } from '../endpoints/scale.ts';
import { LIMITS } from '../model/limits.ts';
import type { Setting } from '../model/option.ts';
import { normalUpperQuantile } from '../numerics/normal.ts';
import { planOf } from '../setting/plan.ts';
import { preferredOptions } from './defaults.ts';

const ACCRUAL_MONTHS = 24;
/** The maximum sample sizes, over the fixed trial's, that give about its power when all benefit. */
const ROOM = { graphical: 1.2, guided: 1.6 };

const tidy = (patients: number) => Math.min(LIMITS.patients, Math.max(200, 20 * Math.ceil(patients / 20)));

/** The variance that one patient adds to the estimate of an arm, and the effect on that estimate's scale. */
function scaleOf(setting: Setting, control: number) {
  const { endpoint, minEffect } = setting;
  if (endpoint.type === 'normal') return { variance: endpoint.sd ** 2, effect: minEffect };
  // About two in three patients have an event when the last is followed for one median.
  if (endpoint.type === 'survival') return { variance: 1.5, effect: Math.log(minEffect) };
  const effect = relevantGain(setting);
  if (endpoint.type === 'ordinal') return { variance: 0.25 / worthOfOutcome(planOf(setting)).information, effect };
  const rate = (control + Math.min(1, Math.max(0, control + direction(endpoint) * effect))) / 2;
  return { variance: rate * (1 - rate), effect };
}

/** Candidates to start from, roughly sized by the usual formula for a fixed trial, and the calendar that survival needs. */
export function startingDesigns(setting: Setting) {
  const control = setting.subgroups.reduce((sum, subgroup) => sum + subgroup.prevalence * subgroup.control, 0);
  const { variance, effect } = scaleOf(setting, control);
  const z = normalUpperQuantile(setting.alpha) + normalUpperQuantile(setting.beta);
  const fixed = tidy((4 * variance * z * z) / (effect * effect) || 0);
  const larger = (room: number): number => tidy(Math.max(room * fixed, 40 * setting.subgroups.length));
  return {
    designs: (
      [
        { name: 'Fixed', method: 'fixed', maxPatients: fixed },
        { name: 'Graphical', method: 'graphical', maxPatients: larger(ROOM.graphical) },
        { name: 'Guided', method: 'guided', maxPatients: larger(ROOM.guided) },
      ] as const
    ).map((design) => ({ ...design, ...preferredOptions(design.method) })),
    calendar: {
      accrualPerMonth: Math.ceil(fixed / ACCRUAL_MONTHS),
      followUpMonths: Math.min(120, Number(control.toPrecision(2))),
    },
  };
}
