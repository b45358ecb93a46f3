import { cellsOf, type CellResult, type Estimate, type RunResult } from '../../../src-core/index.ts';
import { hypothesisFigures } from '../../../src-core/display/hypotheses.ts';
import type { CsvTable, Field } from './text.ts';

type Row = [labels: Field[], estimate: Estimate];

/** Joins the subgroups of a set. */
export const SET_SEPARATOR = ' | ';

function tidy(labels: string[], rowsOf: (cell: CellResult) => Row[]): (result: RunResult) => CsvTable {
  function* batches(result: RunResult): Generator<Field[][]> {
    for (const cell of cellsOf(result)) {
      yield rowsOf(cell).map(([own, { value, se, interval }]) => [
        ...[cell.design, cell.scenario, ...own],
        ...[value, se, interval?.[0] ?? null, interval?.[1] ?? null, cell.replicates],
      ]);
    }
  }
  const keys = ['design', 'scenario', ...labels];
  const columns = [...keys, 'value', 'se', 'lower', 'upper', 'replicates'];
  return (result) => ({ columns, keys: keys.length, batches: batches(result) });
}

function distributionRows(cell: CellResult): Row[] {
  const milestones = (name: string, list: CellResult['discoveries']) =>
    list.flatMap(({ reached, patients }, index): Row[] => [
      [[`${name}Reached`, index + 1], reached],
      [[`${name}Patients`, index + 1], patients],
    ]);
  return [
    ...Object.entries(cell.stopReasons).map(([reason, share]): Row => [['stopReason', reason], share]),
    ...cell.patientQuantiles.map((quantile): Row => [['patientQuantile', quantile.probability], quantile]),
    ...cell.claimedSets.map(({ subgroups, share }): Row => [['claimedSet', subgroups.join(SET_SEPARATOR)], share]),
    ...milestones('discovery', cell.discoveries),
    ...milestones('removal', cell.removals),
  ];
}

/** The tables of a run's figures. Each is saved under its name with ".csv". */
export const SUMMARY_TABLES = {
  results: tidy(['measure'], ({ measures }) => Object.entries(measures).map(([name, estimate]) => [[name], estimate])),
  subgroups: tidy(['subgroup', 'measure'], ({ subgroups }) =>
    subgroups.flatMap(({ name, ...measures }) =>
      Object.entries(measures).map(([measure, estimate]): Row => [[name, measure], estimate]),
    ),
  ),
  populations: tidy(['population', 'measure'], ({ populations = [] }) =>
    populations.map(({ name, claimed }): Row => [[name, 'claimed'], claimed]),
  ),
  distributions: tidy(['measure', 'level'], distributionRows),
  hypotheses: tidy(['population', 'endpoint', 'measure'], (cell) =>
    hypothesisFigures(cell).flatMap(({ population, endpoint, rejected, claimed, suggestsHarm }): Row[] => [
      [[population, endpoint, 'rejected'], rejected],
      ...(claimed ? [[[population, endpoint, 'claimed'], claimed] as Row] : []),
      ...(suggestsHarm ? [[[population, endpoint, 'suggestsHarm'], suggestsHarm] as Row] : []),
    ]),
  ),
};

export type SummaryName = keyof typeof SUMMARY_TABLES;
export const SUMMARY_NAMES = Object.keys(SUMMARY_TABLES) as SummaryName[];
