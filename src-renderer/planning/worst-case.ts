import { formatNumber, formatValue, type Scenario, type Study, type WorstCase } from '../../src-core/index.ts';
import { isWorstCaseStale, sameTruth } from '../../src-core/planning/staleness.ts';
import type { WorstError } from '../../src-core/planning/types.ts';
import { controlWords, type Columns } from '../compare/tables/by-design.ts';
import { errorRateCell, TYPE_ONE_NOTE, valuesInBrief } from '../compare/tables/figures.ts';
import type { TableModel } from '../controls/table.ts';
import { counted } from '../controls/wording.ts';
import { freeName } from '../study/lists.ts';
import type { Findings } from './planner.svelte.ts';

/** `design` is a place in the study as it stands. */
export interface Searched {
  design: number;
  result: WorstCase;
  stale: boolean;
}

export function searchedDesigns(findings: Findings['worstCase'], study: Study): Searched[] {
  return study.designs.flatMap(({ name }, design) => {
    const finding = findings.find(({ result }) => result.design === name);
    return finding ? { design, result: finding.result, stale: isWorstCaseStale(finding, study) } : [];
  });
}

/** The worst scenario under a name that is free, or null if the study has it already. */
export function scenarioToAdd({ worst: { scenario } }: WorstError, study: Study): Scenario | null {
  if (study.scenarios.some((each) => sameTruth(each, scenario))) return null;
  return { ...scenario, name: freeName(scenario.name, study.scenarios) };
}

function verdictOf({ exceedsAlpha, worst }: WorstError, alpha: number): string {
  return exceedsAlpha ? 'Above α' : worst.familywiseError.interval![1] <= alpha ? 'Below α' : 'Consistent with α';
}

export function worstCasesTable(searched: Searched[], columns: Omit<Columns, 'designs'>): TableModel {
  const left = (text: string) => ({ text, left: true });
  return {
    caption: 'Worst familywise error of each design',
    head: [['Design', left('Error control'), left('Worst scenario'), 'Trials', 'Confirmed error', 'Verdict']],
    rows: searched.flatMap(({ design, result, stale }) => {
      const { alpha, futilityIgnored } = result;
      const row = (found: WorstError, detail?: string) => [
        {
          text: result.design,
          design,
          detail: [detail, stale && 'out of date'].filter(Boolean).join(', ') || undefined,
        },
        left(stale ? '–' : controlWords(columns, design)),
        left(found.worst.scenario.name),
        formatValue('patients', found.worst.replicates),
        errorRateCell(found.worst.familywiseError, alpha),
        { text: verdictOf(found, alpha), strong: found.exceedsAlpha, detail: `(${formatNumber(100 * alpha)}%)` },
      ];
      return futilityIgnored ? [row(result), row(futilityIgnored, 'futility ignored')] : [row(result)];
    }),
    note: `The search also tries truths that a design's error control assumes away, such as a misjudged SD. The worst scenario is run again on fresh random numbers, since the largest of many noisy figures is too large. With futility ignored, trials go on past every stop that does not bind. ${TYPE_ONE_NOTE}`,
  };
}

export function searchedTable({ design, searched, replicates, alpha, futilityIgnored }: WorstCase): TableModel {
  const ignoring = (name: string) =>
    (futilityIgnored?.searched ?? [])
      .filter(({ scenario }) => scenario.name === name)
      .map(({ familywiseError }) => errorRateCell(familywiseError, alpha));
  return {
    caption: `Scenarios searched · ${design}`,
    head: [
      [
        'Scenario',
        { text: 'Effects by subgroup', left: true },
        'Familywise error',
        ...(futilityIgnored ? ['Futility ignored'] : []),
      ],
    ],
    rows: searched.map(({ scenario, familywiseError }) => [
      { text: scenario.name, left: true },
      { text: valuesInBrief(scenario.effects), left: true },
      errorRateCell(familywiseError, alpha),
      ...ignoring(scenario.name),
    ]),
    note: `${counted(replicates, 'trial')} in each. Among so many, one may be flagged by chance: the confirmation decides. ${TYPE_ONE_NOTE}`,
  };
}
