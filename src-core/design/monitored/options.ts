import { BOUNDS } from '../../bounds/index.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Violation } from '../../model/problems.ts';
import type { BoundName, DesignBase } from '../../model/types.ts';
import type { Plan } from '../../setting/plan.ts';
import { choiceOption, numberOption, onlyForSurvival, optionalNumberOption } from '../option-builders.ts';

/** A design that is monitored all along with always-valid bounds. */
export interface MonitoredDesign extends DesignBase {
  multiplicity: 'holm' | 'subsets' | 'populations' | 'bonferroni' | 'none';
  bound: BoundName;
  futilityLevel: number;
  initialPairs: number;
  /** Patients between looks; null looks as often as the method can. */
  lookEvery: number | null;
  /** Survival only: events between looks. */
  lookEveryEvents: number;
}

const COUNT = { what: 'a whole number', whole: true, min: 1, max: LIMITS.patients };

export const MONITORED_OPTIONS = {
  bound: choiceOption(
    {
      label: 'Bound',
      help: 'The always-valid boundary that lets the trial be looked at as often as wished.',
      rare: true,
    },
    BOUNDS,
    'adaptive',
  ),
  futilityLevel: numberOption(
    {
      label: 'Futility level',
      help: 'Caps the chance of dropping a subgroup that has just the relevant effect. Higher stops sooner; 0 never drops.',
    },
    { what: 'a probability', min: 0, max: 0.5 },
    // A tight bound really spends its level, so it gets only a part of β.
    ({ beta }, { bound }) => (bound === 'lil' ? beta : Number((beta / 5).toPrecision(2))),
  ),
  initialPairs: numberOption(
    {
      label: 'Initial pairs',
      help: 'Pairs (or allocation blocks) for each subgroup before the first look.',
      rare: true,
    },
    COUNT,
    () => 5,
  ),
  lookEvery: optionalNumberOption(
    {
      label: 'Look every (patients)',
      help: 'Batches are easier to run, and cost some patients. Without them, a look follows each pair or round, or goes by events.',
    },
    COUNT,
    'no batches',
  ),
  lookEveryEvents: numberOption(
    {
      label: 'Look every (events)',
      help: 'Events between looks. If looks go by patients, this applies once enrolment has ended.',
      applies: onlyForSurvival,
    },
    COUNT,
    (_, { maxPatients }) => Math.max(5, Math.round(Number(maxPatients) / 50) || 0),
  ),
};

export const initialPatients = (plan: Plan, design: MonitoredDesign): number =>
  design.initialPairs * plan.groups * plan.blockSize;

export function* checkMonitored(plan: Plan, design: MonitoredDesign): Generator<Violation> {
  const first = initialPatients(plan, design);
  if (plan.analysis === 'ranks') {
    const allowed =
      'a method with planned looks, unless the endpoint has utilities: this one adds up bounded outcomes, not ranks';
    yield { path: ['method'], allowed };
  } else if (design.maxPatients < first) {
    const sum = `${design.initialPairs} initial blocks of ${plan.blockSize} patients × ${plan.groups} subgroups`;
    yield { path: ['maxPatients'], allowed: `at least ${first}, to reach the first look (${sum})` };
  } else if (
    design.lookEvery !== null &&
    (design.lookEvery < plan.blockSize || design.lookEvery > design.maxPatients)
  ) {
    yield {
      path: ['lookEvery'],
      allowed: `from ${plan.blockSize} (one block) to ${design.maxPatients} (maxPatients), so that the first look is reached`,
    };
  }
}
