import { InputError } from '../model/input-error.ts';
import type { Endpoint, Scenario } from '../study/types.ts';
import {
  headingKey,
  headings,
  numberReader,
  readNames,
  refuseOverflow,
  smallTable,
  withoutTotal,
  type TableOptions,
} from './assumption-table.ts';
import { cleanText, isMissing, matchKey, place, quote, quoteAll, refuseFaulty, type Row, type Table } from './cells.ts';
import { fieldOf, isNumber } from './headings.ts';

export interface ScenarioTable {
  scenarios: Scenario[];
  notes: string[];
}

export interface ScenarioSetting {
  endpoint: Pick<Endpoint, 'type'>;
  subgroups: { name: string }[];
}

/** What may stand before a subgroup's name in a heading. */
const PREFIXES = {
  effects: ['', 'effect', 'hr', 'hazard ratio'],
  control: ['control', 'control rate', 'control mean', 'control median'],
  sd: ['sd'],
  early: ['early', 'early effect', 'pfs', 'pfs hr', 'response'],
};
type Part = keyof typeof PREFIXES;

/** For each subgroup, the column that holds this part of a scenario, or -1. */
function columnsOf(header: Row, names: string[], part: Part): number[] {
  const keys = header.cells.map((cell) => matchKey(cell));
  return names.map((name) => {
    const wanted = PREFIXES[part].flatMap((prefix) =>
      (prefix ? [' ', ': ', '_', '.'] : ['']).flatMap((joint) =>
        ['', ' (%)', ' %'].map((unit) => `${prefix}${joint}${matchKey(name)}${unit}`),
      ),
    );
    const [column = -1, twin] = keys.flatMap((key, index) => (wanted.includes(key) ? [index] : []));
    if (twin === undefined) return column;
    throw new InputError(`${place(header.number, twin)}: a second column for ${quote(name)}. Keep only one.`);
  });
}

function complete(header: Row, names: string[], part: Part): number[] | null {
  const columns = columnsOf(header, names, part);
  const absent = names.filter((_, index) => columns[index] === -1);
  if (absent.length === 0) return columns;
  if (absent.length === names.length) return null;
  throw new InputError(
    `Row ${header.number}: no ${part === 'effects' ? 'effect' : part} column for ${quoteAll(absent)}. ` +
      `The headings are ${quoteAll(headings(header))}.`,
  );
}

/**
 * Reads a row for each scenario: its name, an effect under each subgroup's name, and optionally a rationale, the
 * early effects "Early NAME", and the true "Control NAME" and "SD NAME". Without headings, the effects follow the name
 * in the order of the subgroups.
 */
export function readScenarioTable(table: Table, setting: ScenarioSetting, options: TableOptions = {}): ScenarioTable {
  const { rows: all, margin } = smallTable(table);
  const names = setting.subgroups.map((subgroup) => subgroup.name);
  const hasNames = (row: Row) => headings(row).some((heading) => /^(scenarios?|name)$/.test(headingKey(heading)));
  // A scenario may be named after a subgroup, and a subgroup after a number: only the first wide row can be headings.
  const top = all.find((row) => headings(row).filter(Boolean).length > Math.max(1, names.length - 1)) ?? all[0]!;
  const headerRow =
    all.slice(0, 20).find((row) => hasNames(row) && columnsOf(row, names, 'effects').some((column) => column >= 0)) ??
    (columnsOf({ ...top, cells: top.cells.slice(margin + 1) }, names, 'effects').some((column) => column >= 0) &&
    (!isNumber(top.cells[margin + 1]) || cleanText(top.cells[margin]) === '')
      ? top
      : undefined);
  if (!headerRow && !isNumber(top.cells[margin + 1])) {
    throw new InputError(
      `Row ${top.number}: the headings ${quoteAll(headings(top))} name no subgroup. ` +
        `Use Scenario, and then ${quoteAll(names)}.`,
    );
  }

  const header = headerRow ? headings(headerRow) : [];
  const effects = headerRow ? complete(headerRow, names, 'effects')! : names.map((_, index) => margin + 1 + index);
  const control = headerRow ? complete(headerRow, names, 'control') : null;
  const sd = headerRow ? complete(headerRow, names, 'sd') : null;
  const early = headerRow ? complete(headerRow, names, 'early') : null;
  const numeric = [...effects, ...(early ?? []), ...(control ?? []), ...(sd ?? [])];
  const find = (pattern: RegExp) =>
    header.findIndex((heading, column) => !numeric.includes(column) && pattern.test(headingKey(heading)));
  const nameColumn = Math.max(margin, find(/^(scenarios?|(scenario )?name)$/));
  if (numeric.includes(nameColumn)) throw new InputError('The table needs a column headed Scenario.');
  const rationale = find(/^(rationale|notes?|comments?|description)$/);
  const { rows, notes } = withoutTotal(
    all.filter((row) => row.number > (headerRow?.number ?? 0)),
    nameColumn,
  );
  if (rows.length === 0) throw new InputError('The table has headings but no scenarios.');
  for (const row of rows) refuseOverflow(row, headerRow ? header.length : margin + 1 + names.length);

  const read = numberReader(table, rows, numeric, header, options);
  const values = (row: Row, columns: number[]) =>
    columns.map((column, index) => {
      const unit = header[column]?.endsWith('%') || header[column]?.endsWith('(%)');
      const inName = matchKey(header[column]).endsWith(matchKey(names[index]));
      return read(row, column, (setting.endpoint.type === 'binary' || columns === early) && unit === true && !inName);
    });
  const given = (row: Row, columns: number[] | null): columns is number[] =>
    columns?.some((column) => !isMissing(row.cells[column])) ?? false;
  const scenarios = readNames(table, rows, nameColumn, header[nameColumn]).map((name, index): Scenario => {
    const row = rows[index]!;
    refuseFaulty(table, row.cells[rationale], () => place(row.number, rationale, header[rationale]));
    return {
      name,
      effects: values(row, effects),
      ...(given(row, early) && { earlyEffects: values(row, early) }),
      ...(given(row, control) && { control: values(row, control) }),
      ...(given(row, sd) && { sd: values(row, sd) }),
      ...(!isMissing(row.cells[rationale]) && { rationale: cleanText(row.cells[rationale]) }),
    };
  });
  const used = [nameColumn, rationale, ...numeric];
  const unused = header.filter((heading, column) => heading && !used.includes(column));
  // "Median OS A" could be the control's or the treated arm's.
  const unclear = unused.find(
    (heading) => /\b(control|placebo|median|mean|rate)\b/.test(headingKey(heading)) || fieldOf(heading) === 'control',
  );
  if (unclear && rows.some((row) => isNumber(row.cells[header.indexOf(unclear)]))) {
    throw new InputError(
      `${place(headerRow!.number, header.indexOf(unclear), unclear)}: it is not clear what these numbers are. For true control ` +
        `values, give each subgroup a column such as ${quote(`Control ${names[0]}`)}; otherwise leave the column out.`,
    );
  }
  return { scenarios, notes: [...notes, ...unused.map((heading) => `Column ${quote(heading)} was not used.`)] };
}
