// The tables that run over all the chosen scenarios.
import {
  canErr,
  exceedsAlpha,
  formatNumber,
  isNullScenario,
  MEASURES,
  pairedDifference,
  type MeasureName,
  type Scenario,
} from '../../../src-core/index.ts';
import type { Cell, RichCell, TableModel } from '../../controls/table.ts';
import { counted } from '../../controls/wording.ts';
import { cellOf, type Comparison } from '../comparison.ts';
import { grouped, tableByDesign } from './by-design.ts';
import { CLAIM_NOTE, targetOf } from './claims.ts';
import { differenceCell, errorRateCell, figureCell, TYPE_ONE_NOTE, valuesInBrief } from './figures.ts';

const LONGEST_EFFECTS = 70;

type CellMaker = (scenario: number, measure: MeasureName, design: number) => Cell;

function measureCell(comparison: Comparison, scenario: number, measure: MeasureName, design: number): RichCell {
  const { study, choices } = comparison;
  const estimate = cellOf(comparison, design, scenario).measures[measure];
  const isError =
    measure === 'familywiseError' || (measure === 'success' && isNullScenario(study, study.scenarios[scenario]!));
  return isError && estimate
    ? errorRateCell(estimate, study.alpha)
    : figureCell(MEASURES[measure].kind, estimate, choices.errorStyle);
}

/** The effects of a scenario, where they fit beside its name. */
function effectsOf({ effects, earlyEffects }: Scenario): string | undefined {
  const brief = valuesInBrief(effects) + (earlyEffects ? `; early ${valuesInBrief(earlyEffects)}` : '');
  return brief.length <= LONGEST_EFFECTS ? `(${brief})` : undefined;
}

/**
 * A row for each scenario and measure. There is no familywise error where no claim can be false, and no power where
 * every claim is: the chance of a claim is then the type I error, and is shown once.
 */
function rowsOf({ study, scenarios, measures, designs, choices }: Comparison, cell: CellMaker): Cell[][] {
  const byScenario = choices.groupBy === 'scenario';
  const targets = new Map(scenarios.map((place) => [place, targetOf(study, study.scenarios[place]!)]));
  const row = (place: number, measure: MeasureName): Cell[][] => {
    const scenario = study.scenarios[place]!;
    const isError = (measure === 'success' || measure === 'familywiseError') && isNullScenario(study, scenario);
    if (isError && measure === 'success' && measures.includes('familywiseError')) return [];
    if (measure === 'familywiseError' && !canErr(study, scenario)) return [];
    const { words, idle } = targets.get(place)!;
    if (idle.includes(measure)) return [];
    const target = measure === 'reach' || measure === 'exactClaim' ? `(target: ${words})` : undefined;
    const name = byScenario
      ? { text: isError ? 'Type I error' : MEASURES[measure].label, detail: target, hint: MEASURES[measure].help }
      : { text: scenario.name, detail: isError ? '(type I error)' : target };
    return [[name, ...designs.map((design) => cell(place, measure, design))]];
  };
  const ofScenario = (place: number) => {
    const scenario = study.scenarios[place]!;
    return grouped(
      scenario.name,
      measures.flatMap((measure) => row(place, measure)),
      effectsOf(scenario),
    );
  };
  const ofMeasure = (measure: MeasureName) =>
    grouped(
      MEASURES[measure].label,
      scenarios.flatMap((place) => row(place, measure)),
    );
  return byScenario ? scenarios.flatMap(ofScenario) : measures.flatMap(ofMeasure);
}

export function measuresTable(comparison: Comparison, caption = 'Operating characteristics'): TableModel {
  const { study, measures, choices } = comparison;
  return tableByDesign(comparison, choices.errorStyle, {
    caption,
    rows: rowsOf(comparison, (...at) => measureCell(comparison, ...at)),
    notes: [
      `${counted(study.replicates, 'trial')} for each design and scenario.`,
      (measures.includes('reach') || measures.includes('rideAlong')) && CLAIM_NOTE,
      measures.includes('familywiseError') &&
        `One-sided α is ${formatNumber(100 * study.alpha)}%; no claim can be false where every subgroup benefits. ${TYPE_ONE_NOTE}`,
    ],
  });
}

/** The reference design comes first, with its own figures. */
export function differencesTable(comparison: Comparison): TableModel {
  const { study, result, reference, choices } = comparison;
  const ordered = { ...comparison, designs: [reference, ...comparison.designs.filter((each) => each !== reference)] };
  const cell: CellMaker = (scenario, measure, design) => {
    const own = measureCell(comparison, scenario, measure, design);
    if (design === reference) return own;
    const difference = pairedDifference(result.scenarios[scenario]!, measure, design, reference);
    return { ...differenceCell(MEASURES[measure].kind, difference, choices.errorStyle), flag: own.flag };
  };
  const { name } = study.designs[reference]!;
  return tableByDesign(ordered, choices.errorStyle, {
    caption: `Differences from ${name}`,
    rows: rowsOf(ordered, cell),
    notes: [
      `The first column holds the figures of ${name}; the others, each design minus ${name}, in percentage points for a rate.`,
      'All designs met the same patients, so the errors are paired. Bold: the 95% interval of the difference, which is a normal approximation, leaves out zero.',
    ],
  });
}

/** Every design of the run, shown or not, with the scenarios in which its familywise error is significantly above α. */
export function excessErrors({ study, result }: Comparison): { design: string; scenarios: string[] }[] {
  return study.designs.flatMap(({ name }, design) => {
    const scenarios = result.scenarios
      .map(({ cells }) => cells[design]!)
      .filter(({ measures }) => exceedsAlpha(measures.familywiseError!, study.alpha))
      .map(({ scenario }) => scenario);
    return scenarios.length > 0 ? { design: name, scenarios } : [];
  });
}
