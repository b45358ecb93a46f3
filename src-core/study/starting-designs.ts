import { worthOfOutcome } from '../design/staged/information.ts';
import { relevantGain } from '../endpoints/index.ts';
import { direction } from '../endpoints/scale.ts';
import { METHODS } from '../methods/index.ts';
import { DEFAULT_CONDUCT } from '../model/conduct.ts';
import { USUAL_SPACING, type Goal } from '../model/goal.ts';
import { LIMITS } from '../model/limits.ts';
import type { Setting } from '../model/option.ts';
import type { StudyFrame } from '../model/types.ts';
import { normalUpperQuantile } from '../numerics/normal.ts';
import { planOf, type Plan } from '../setting/plan.ts';
import { populationsOf } from '../setting/populations.ts';
import { preferredOptions } from './defaults.ts';

const ACCRUAL_MONTHS = 24;
/** The maximum sample sizes, over the fixed trial's, that give about its power when all benefit. */
const ROOM = { graphical: 1.2, guided: 1.6 };

const LOOKS = 3;
/** With more populations, a rule for each is too much to start from. */
const MOST_ENRICHED = 4;
/** The share of the events of a long follow-up at which the enriching graph ends. */
const EVENTS = 0.72;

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

/** Where the optimiser starts for survival: a graph that enrols its smaller populations for longer, and closes by rules. */
function enrichingGraph(plan: Plan, maxPatients: number) {
  const goal: Goal = { minimise: 'patients', require: [], spending: 'obrien-fleming', ...USUAL_SPACING };
  const [byEvents] = METHODS.graphical.tuning.families(plan, LOOKS, goal);
  const { dials, options } = byEvents!.otherwise ?? byEvents!;
  const settings = (dial: string): number => (dial === 'events' ? Math.log(EVENTS) : dials[dial]!.start);
  // Equal weights are the default, and go on following the study's populations.
  return {
    name: 'Graphical',
    method: 'graphical' as const,
    maxPatients,
    ...options(settings, maxPatients, true),
    weights: null,
  };
}

/** Candidates to start from, roughly sized by the usual formula for a fixed trial, and the calendar that survival needs. */
export function startingDesigns(setting: Setting & Pick<StudyFrame, 'conduct'>) {
  const control = setting.subgroups.reduce((sum, subgroup) => sum + subgroup.prevalence * subgroup.control, 0);
  const { variance, effect } = scaleOf(setting, control);
  const z = normalUpperQuantile(setting.alpha) + normalUpperQuantile(setting.beta);
  const fixed = tidy((4 * variance * z * z) / (effect * effect) || 0);
  const larger = (room: number): number => tidy(Math.max(room * fixed, 40 * setting.subgroups.length));
  const plain = (
    [
      { name: 'Fixed', method: 'fixed', maxPatients: fixed },
      { name: 'Graphical', method: 'graphical', maxPatients: larger(ROOM.graphical) },
      { name: 'Guided', method: 'guided', maxPatients: larger(ROOM.guided) },
    ] as const
  ).map((design) => ({ ...design, ...preferredOptions(design.method) }));
  const calendar = {
    accrualPerMonth: Math.ceil(fixed / ACCRUAL_MONTHS),
    followUpMonths: Math.min(120, Number(control.toPrecision(2))),
  };
  const populations = populationsOf(setting).length;
  if (setting.endpoint.type !== 'survival' || populations === 1 || populations > MOST_ENRICHED)
    return { designs: plain, calendar };
  const plan = planOf({ ...setting, conduct: setting.conduct ?? { ...DEFAULT_CONDUCT, ...calendar } });
  const others = plain.filter(({ method }) => method !== 'graphical');
  return { designs: [enrichingGraph(plan, larger(ROOM.guided)), ...others], calendar };
}
