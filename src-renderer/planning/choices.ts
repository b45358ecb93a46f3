import { benefit, formatValue, LIMITS, MEASURES, type ErrorControl, type Study } from '../../src-core/index.ts';
import { CLAIMED } from '../../src-core/display/hypotheses.ts';
import { minBenefit } from '../../src-core/endpoints/scale.ts';
import { AIMED_MEASURES, aimLabel, aimsAtPower, isHarm, type Aim } from '../../src-core/model/aim.ts';
import type { Effort } from '../../src-core/planning/optimiser/types.ts';
import { whyPointless } from '../../src-core/setting/aims.ts';
import { hasPopulations, populationsOf } from '../../src-core/setting/populations.ts';
import type { Typed } from '../controls/typed-number.ts';
import type { OpenProject } from '../state/project.svelte.ts';
import type { Findings, Planner } from './planner.svelte.ts';

const DEFAULT_CHOICES = {
  tab: 'goal' as 'goal' | 'sizing' | 'worstCase',
  effort: 'standard' as Effort,
  hiddenDesigns: [] as string[],
  /** Null, here and below, leaves the value to the study. */
  scenarios: null as string[] | null,
  /** The value of one of `aimChoices`. */
  aim: 'success',
  power: null as Typed | null,
  rideAlongLimit: 0.1 as Typed,
  replicates: null as Typed | null,
  confirmReplicates: null as Typed | null,
  /** Whose searched scenarios are listed. */
  searchedDesign: '',
};

export type Choices = typeof DEFAULT_CHOICES;

export const savedChoices = (project: OpenProject) => project.document('plan', DEFAULT_CHOICES, { view: true });

export interface PlanProps {
  project: OpenProject;
  /** Without its goal while that has problems. */
  study: Study;
  planner: Planner;
  findings: Findings;
  controls: ErrorControl[];
  choices: Choices;
  choose(changes: Partial<Choices>): void;
}

/** What a sizing can aim at, the power first. */
export function aimChoices(study: Study): { value: string; label: string; help: string; aim: Aim }[] {
  const populations = hasPopulations(study) ? populationsOf(study) : [];
  return [
    ...AIMED_MEASURES.map((measure) => ({ value: measure, aim: { measure }, help: MEASURES[measure].help })),
    ...populations.map(({ name }) => ({
      value: `population ${name}`,
      aim: { population: name },
      help: CLAIMED.help,
    })),
  ].map((choice) => ({ ...choice, label: aimLabel(choice.aim) }));
}

/** Power means nothing where no subgroup benefits, nor reach where none ought to be claimed. */
export const scenariosWithBenefit = (study: Study, aim: Aim = {}): number[] =>
  [...study.scenarios.keys()].filter((place) => !whyPointless(study, study.scenarios[place]!, aim));

/**
 * Those the user has named. Until then, the first in which every subgroup has the smallest relevant effect, which is
 * what a trial is usually powered for; failing that, the first in which some subgroup reaches it.
 */
export function scenariosToSize(study: Study, named: string[] | null, aim: Aim = {}): number[] {
  const places = scenariosWithBenefit(study, aim);
  if (named) return places.filter((place) => named.includes(study.scenarios[place]!.name));
  const multiples = (place: number) =>
    study.scenarios[place]!.effects.map((effect) => benefit(study.endpoint, effect) / minBenefit(study));
  const usual =
    places.find((place) => multiples(place).every((multiple) => Math.abs(multiple - 1) < 0.01)) ??
    places.find((place) => multiples(place).some((multiple) => multiple > 0.99));
  return usual === undefined ? places.slice(0, 1) : [usual];
}

export function powerError(typed: Typed | null, aim: Aim = {}): string | undefined {
  if (typed === null || (typeof typed === 'number' && typed > 0 && typed < 1)) return undefined;
  if (isHarm(aim)) return `The limit is ${typed}; it must be above 0 and below 1, such as 0.1 or 10%.`;
  return `The target${aimsAtPower(aim) ? ' power' : ''} is ${typed}; it must be above 0 and below 1, such as 0.9 or 90%.`;
}

export function replicatesError(typed: Typed | null): string | undefined {
  if (
    typed === null ||
    (typeof typed === 'number' && Number.isInteger(typed) && typed >= 1 && typed <= LIMITS.replicates)
  )
    return undefined;
  return `The number of replicates is ${typed}; it must be a whole number from 1 to ${formatValue('patients', LIMITS.replicates)}.`;
}
