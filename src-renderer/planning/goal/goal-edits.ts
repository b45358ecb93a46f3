import { hasPopulations, populationsOf } from '../../../src-core/setting/populations.ts';
import { suggestGoal, type Requirement, type Study } from '../../../src-core/index.ts';
import { AIMED_MEASURES, isHarm } from '../../../src-core/model/aim.ts';
import { conductOf } from '../../../src-core/model/conduct.ts';
import { GOAL_MEASURES, isAmount } from '../../../src-core/model/goal.ts';
import { requiredNoun } from '../../../src-core/planning/goal/wording.ts';
import type { Problem } from '../../../src-core/study/types.ts';
import { formatPercent } from '../../../src-core/text/format.ts';
import { readTyped, writeTyped, type Typed } from '../../controls/typed-number.ts';
import type { Draft } from '../../state/draft.ts';
import { complaintOf } from '../../study/paths.ts';
import { scenariosWithBenefit } from '../choices.ts';

export type DraftGoal = NonNullable<Draft['goal']>;
export type DraftRequirement = DraftGoal['require'][number];

/** Which figure a requirement is about, and on which side of its level that must be. */
export interface Demand extends Pick<Requirement, 'measure' | 'population'> {
  side: 'atLeast' | 'atMost';
}

const USUAL_LEVELS = { atLeast: 0.8, atMost: 0.1 };
const NEEDS_CALENDAR = 'This needs an accrual rate, which is set under Conduct in the study.';

export const hasCalendar = (study: Study): boolean =>
  study.scenarios.every((scenario) => conductOf(study, scenario).accrualPerMonth !== null);

/** The suggested goal or, where no scenario has a target, plain power; null where nobody ever benefits. */
export function goalOnOffer(study: Study): DraftGoal | null {
  const [place] = scenariosWithBenefit(study);
  if (place === undefined) return null;
  const power = {
    scenario: study.scenarios[place]!.name,
    measure: 'success',
    atLeast: Number((1 - study.beta).toFixed(6)),
  } as const;
  return suggestGoal(study) ?? { minimise: 'patients', require: [power] };
}

export const demandOf = ({ measure, population, atLeast }: DraftRequirement): Demand => ({
  ...(population === undefined ? { measure } : { population }),
  side: atLeast === undefined ? 'atMost' : 'atLeast',
});

export const demandWords = (demand: Demand): string =>
  `the ${requiredNoun(demand)} is ${demand.side === 'atLeast' ? 'at least' : 'at most'}`;

/** What can be required in this study, under headings, the usual first. */
export function demandsIn(study: Study): Record<string, Demand[]> {
  const gains = [
    ...AIMED_MEASURES.map((measure) => ({ measure })).filter((aim) => !isHarm(aim)),
    ...(hasPopulations(study) ? populationsOf(study) : []).map(({ name }) => ({ population: name })),
  ];
  const costs = GOAL_MEASURES.filter((measure) => !gains.some((gain) => 'measure' in gain && gain.measure === measure))
    .filter((measure) => hasCalendar(study) || (measure !== 'durationMonths' && measure !== 'patientsScreened'))
    .map((measure) => ({ measure }));
  return {
    'What to achieve': gains.map((gain) => ({ ...gain, side: 'atLeast' })),
    'What to keep down': costs.map((cost) => ({ ...cost, side: 'atMost' })),
    'Claims to keep rare': gains.map((gain) => ({ ...gain, side: 'atMost' })),
  };
}

/** The level stays where it means the same. An amount has no usual level, so it is left to be typed. */
export function withDemand(requirement: DraftRequirement, { side, ...figure }: Demand): DraftRequirement {
  const [before, after] = [requirement.measure, figure.measure].map((measure) =>
    isAmount(measure) || measure === 'familywiseError' ? measure : 'share',
  );
  const usual = after === 'share' ? USUAL_LEVELS[side] : '';
  return { scenario: requirement.scenario, ...figure, [side]: (before === after ? requirement[side] : null) ?? usual };
}

/** Power in the first scenario with a benefit of which nothing is required yet; failing that, a limit on ride-along. */
export function nextRequirement(study: Study, { require }: DraftGoal): DraftRequirement {
  const free = scenariosWithBenefit(study)
    .map((place) => study.scenarios[place]!.name)
    .find((name) => !require.some(({ scenario }) => scenario === name));
  return free === undefined
    ? { scenario: require.at(-1)!.scenario, measure: 'rideAlong', atMost: USUAL_LEVELS.atMost }
    : { scenario: free, measure: 'success', atLeast: USUAL_LEVELS.atLeast };
}

/** A weight of 1 is left out, so that typing one back gives the very goal that there was. */
export function setWeight(goal: DraftGoal, scenario: string, weight: Typed): void {
  const others = Object.entries(goal.weights ?? {}).filter(([name]) => name !== scenario);
  goal.weights = Object.fromEntries(weight === 1 ? others : [...others, [scenario, weight]]);
  if (Object.keys(goal.weights).length === 0) delete goal.weights;
}

/** "80%", "0.8" and "80" are all the same share. */
export function readShare(text: string): Typed {
  const typed = readTyped(text);
  return typeof typed === 'number' && typed > 1 && !text.includes('%') ? Number((typed / 100).toPrecision(12)) : typed;
}

export const writeShare = (share: Typed): string =>
  typeof share === 'number' ? formatPercent(share) : writeTyped(share);

/** A problem of the goal in the editor's terms, where its message has those of the file. */
export function goalError(goal: DraftGoal, problem: Problem): string {
  const [, key, place, part] = problem.path;
  if (problem.message.includes('accrualPerMonth')) return NEEDS_CALENDAR;
  if (key === 'weights' && place === undefined) return 'Give some scenario a weight above 0.';
  if (key === 'prices' && place === undefined) return 'Give something a price above 0.';
  if (key === 'maxPatients' && goal.maxPatients === undefined)
    return 'Enter the size for which you want the most power.';
  if (key === 'methods') return 'Tick at least one.';
  if (key !== 'require') return `This ${complaintOf(problem)}`;
  if (place === undefined) return 'Require something to be achieved: the smallest trial keeps to any upper limit.';
  const requirement = goal.require[Number(place)]!;
  if (part !== 'atLeast' && part !== 'atMost') return `The ${part ?? 'requirement'} ${complaintOf(problem)}`;
  const level = requirement[part]!;
  if (level === '') return 'Enter a level.';
  return isAmount(requirement.measure)
    ? `The level is ${writeTyped(level)}; it must be a number above 0.`
    : `The level is ${writeShare(level)}; it must be above 0% and below 100%.`;
}
