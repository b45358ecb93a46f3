import { formatNumber, formatValue, type Scenario, type Study, type WorstCase } from '../../src-core/index.ts';
import { isWorstCaseStale, sameTruth } from '../../src-core/planning/staleness.ts';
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
export function scenarioToAdd({ worst: { scenario } }: WorstCase, study: Study): Scenario | null {
  if (study.scenarios.some((each) => sameTruth(each, scenario))) return null;
  return { ...scenario, name: freeName(scenario.name, study.scenarios) };
}

function verdictOf({ exceedsAlpha, worst, alpha }: WorstCase): string {
  return exceedsAlpha ? 'Above α' : worst.familywiseError.interval![1] <= alpha ? 'Below α' : 'Consistent with α';
}

export function worstCasesTable(searched: Searched[], columns: Omit<Columns, 'designs'>): TableModel {
  const left = (text: string) => ({ text, left: true });
  return {
    caption: 'Worst familywise error of each design',
    head: [['Design', left('Error control'), left('Worst scenario'), 'Trials', 'Confirmed error', 'Verdict']],
    rows: searched.map(({ design, result, stale }) => [
      { text: result.design, design, detail: stale ? 'out of date' : undefined },
      left(stale ? '–' : controlWords(columns, design)),
      left(result.worst.scenario.name),
      formatValue('patients', result.worst.replicates),
      errorRateCell(result.worst.familywiseError, result.alpha),
      { text: verdictOf(result), strong: result.exceedsAlpha, detail: `(${formatNumber(100 * result.alpha)}%)` },
    ]),
    note: `The search also tries truths that a design's error control assumes away, such as a misjudged SD. The worst scenario is run again on fresh random numbers, since the largest of many noisy figures is too large. ${TYPE_ONE_NOTE}`,
  };
}

export function searchedTable({ design, searched, replicates, alpha }: WorstCase): TableModel {
  return {
    caption: `Scenarios searched · ${design}`,
    head: [['Scenario', { text: 'Effects by subgroup', left: true }, 'Familywise error']],
    rows: searched.map(({ scenario, familywiseError }) => [
      { text: scenario.name, left: true },
      { text: valuesInBrief(scenario.effects), left: true },
      errorRateCell(familywiseError, alpha),
    ]),
    note: `${counted(replicates, 'trial')} in each. Among so many, one may be flagged by chance: the confirmation decides. ${TYPE_ONE_NOTE}`,
  };
}
