import {
  canErr,
  isNullScenario,
  measuresOf,
  type CellResult,
  type ErrorControl,
  type Goal,
  type MeasureName,
  type RunResult,
  type Study,
  type SubgroupMeasureName,
} from '../../src-core/index.ts';
import { sameValue } from '../state/draft.ts';
import type { ErrorStyle } from './tables/figures.ts';

/** What the user has chosen to see. It names designs and scenarios, so that it carries over from run to run. */
export const DEFAULT_CHOICES = {
  tab: 'overview',
  hiddenDesigns: [] as string[],
  hiddenScenarios: [] as string[],
  measures: ['success', 'reach', 'rideAlong', 'familywiseError', 'patients', 'durationMonths'] as MeasureName[],
  measuresTicked: false,
  cost: 'patients' as MeasureName,
  groupBy: 'scenario' as 'scenario' | 'measure',
  errorStyle: 'se' as ErrorStyle,
  reference: '',
  scenario: '',
  heatMapDesign: '',
  powerAxis: '',
  stoppingMeasure: 'patients' as MeasureName,
  subgroupMeasure: 'claimed' as SubgroupMeasureName,
};

/** A project of format 1 stores these even if its user never chose them. */
const FORMAT_1_MEASURES = ['success', 'familywiseError', 'patients', 'durationMonths'];

/** They stand beside the power. */
const LEADING: MeasureName[] = ['success', 'trueClaim', 'reach', 'exactClaim', 'rideAlong'];

export type Choices = typeof DEFAULT_CHOICES;

/** The choices as they apply to one run. Designs and scenarios are places in its study. */
export interface Comparison {
  study: Study;
  result: RunResult;
  choices: Choices;
  /** By design; empty until they are known. */
  controls: ErrorControl[];
  designs: number[];
  scenarios: number[];
  /** Those that the run has, and those of them that are chosen. */
  available: MeasureName[];
  measures: MeasureName[];
  reference: number;
  /** The goal as it stands, which may be newer than the run. */
  goal: Goal | undefined;
  /** For the views that show one scenario at a time. */
  scenario: number;
}

export interface PanelProps {
  comparison: Comparison;
  choose(changes: Partial<Choices>): void;
}

type Named = readonly { name: string }[];

export const placesShown = (items: Named, hidden: string[]): number[] =>
  [...items.keys()].filter((place) => !hidden.includes(items[place]!.name));

export const namesHidden = (items: Named, shown: number[]): string[] =>
  items.filter((_, place) => !shown.includes(place)).map(({ name }) => name);

export const placeNamed = (items: Named, name: string, places = [...items.keys()]): number | undefined =>
  places.find((place) => items[place]!.name === name);

export const namedChoices = (items: Named, places = [...items.keys()]) =>
  places.map((value) => ({ value, label: items[value]!.name }));

/**
 * The middle one of the scenarios in which only some subgroups benefit, where designs differ most; failing those, of
 * the scenarios with a benefit.
 */
export function tellingScenario(study: Study, places = [...study.scenarios.keys()]): number {
  const withBenefit = places.filter((place) => !isNullScenario(study, study.scenarios[place]!));
  const partial = withBenefit.filter((place) => canErr(study, study.scenarios[place]!));
  const telling = partial.length > 0 ? partial : withBenefit;
  return telling[(telling.length - 1) >> 1] ?? places[0] ?? 0;
}

export function comparisonOf(
  { study, result }: Pick<Comparison, 'study' | 'result'>,
  choices: Choices,
  controls: Comparison['controls'],
  goal = study.goal,
): Comparison {
  const designs = placesShown(study.designs, choices.hiddenDesigns);
  const scenarios = placesShown(study.scenarios, choices.hiddenScenarios);
  const cells = result.scenarios.map(({ cells }) => cells[0]!);
  const available = [...new Set([...LEADING, ...measuresOf(study)])].filter((measure) =>
    cells.some(({ measures }) => measures[measure]),
  );
  const untouched = !choices.measuresTicked && sameValue(choices.measures, FORMAT_1_MEASURES);
  const chosen = untouched ? DEFAULT_CHOICES.measures : choices.measures;
  return {
    ...{ study, result, controls, designs, scenarios, available, goal },
    choices: { ...choices, errorStyle: choices.errorStyle === 'interval' ? 'interval' : 'se' },
    measures: available.filter((measure) => chosen.includes(measure)),
    reference: placeNamed(study.designs, choices.reference, designs) ?? designs[0] ?? 0,
    scenario: placeNamed(study.scenarios, choices.scenario, scenarios) ?? tellingScenario(study, scenarios),
  };
}

export const cellOf = (comparison: Comparison, design: number, scenario = comparison.scenario): CellResult =>
  comparison.result.scenarios[scenario]!.cells[design]!;

/** A title for something that shows the one chosen scenario. */
export const inScenario = ({ study, scenario }: Comparison, title: string): string =>
  `${title} · ${study.scenarios[scenario]!.name}`;
