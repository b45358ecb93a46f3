import { MEASURES, type MeasureName, type Study } from '../../../src-core/index.ts';
import { counted } from '../../../src-core/text/counted.ts';
import type { CsvTable, Field } from '../csv/text.ts';

export type Value = Field | boolean;

/** A row of headings, and the rows under it. */
export interface Sheet {
  name: string;
  /** One line on what it holds. */
  about: string;
  columns: string[];
  /** How many leading columns identify a row, and so stay in view. */
  keys: number;
  rows: Value[][];
}

/** A workbook is made in memory, so a table that would take it past this many rows is left to its CSV file. */
const MOST_ROWS = 200_000;

const capital = (text: string): string => text[0]!.toUpperCase() + text.slice(1);

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Each number, text or switch within a value, under its path. A list's items count from 1, unless they have `labels`. */
function leaves(value: unknown, path: string, labels: string[] = []): [string, Value][] {
  if (isRecord(value))
    return Object.entries(value).flatMap(([key, each]) => leaves(each, path ? `${path}.${key}` : key));
  if (Array.isArray(value)) return value.flatMap((each, at) => leaves(each, `${path}[${labels[at] ?? at + 1}]`));
  return value === undefined ? [] : [[path, value as Value]];
}

/** The study's single settings on one sheet, and each of its lists on a sheet with a row for each item. */
export function studySheets(study: Study): Sheet[] {
  const entries = Object.entries(study) as [string, unknown][];
  const isList = (value: unknown): value is Record<string, unknown>[] =>
    Array.isArray(value) && value.length > 0 && value.every(isRecord);
  const subgroups = study.subgroups.map(({ name }) => name);
  const lists = entries.flatMap(([key, list]): Sheet[] => {
    if (!isList(list)) return [];
    // A scenario's lists have a value for each subgroup.
    const labels = (value: unknown) =>
      key === 'scenarios' && Array.isArray(value) && value.length === subgroups.length ? subgroups : [];
    const items = list.map(
      (item) => new Map(Object.entries(item).flatMap(([field, value]) => leaves(value, field, labels(value)))),
    );
    const paths = [...new Set(items.flatMap((item) => [...item.keys()]))];
    const fields = paths.map((path) => path.replace(/[.[].*/s, ''));
    const columns = [...new Set(fields)].flatMap((field) => paths.filter((_, at) => fields[at] === field));
    const rows = items.map((item) => columns.map((column) => item.get(column) ?? null));
    return [{ name: `Study ${key}`, about: `The ${key} of study.json, a row for each`, columns, keys: 1, rows }];
  });
  const rows = entries.flatMap(([key, value]) => (isList(value) ? [] : leaves(value, key)));
  return [
    { name: 'Study', about: 'The other settings of study.json', columns: ['setting', 'value'], keys: 1, rows },
    ...lists,
  ];
}

/** Null if the table has more than `most` rows. */
async function rowsOf({ batches }: CsvTable, most: number): Promise<Field[][] | null> {
  const rows: Field[][] = [];
  for await (const batch of batches) if (rows.push(...batch) > most) return null;
  return rows;
}

/** A table's values spread out, with a column for each level of its last key. */
function overviewSheet({ name, columns, keys, rows }: Sheet): Sheet {
  const levels = [...new Set(rows.map((row) => String(row[keys - 1])))];
  const spread = new Map<string, Value[]>();
  for (const row of rows) {
    const own = row.slice(0, keys - 1);
    const key = JSON.stringify(own);
    if (!spread.has(key)) spread.set(key, [...own, ...levels.map(() => null)]);
    spread.get(key)![keys - 1 + levels.indexOf(String(row[keys - 1]))] = row[columns.indexOf('value')]!;
  }
  return {
    name: 'Overview',
    about: `The values of the sheet ${name}, with a column for each ${columns[keys - 1]}`,
    columns: [
      ...columns.slice(0, keys - 1).map(capital),
      ...levels.map((level) => MEASURES[level as MeasureName].label),
    ],
    keys: keys - 1,
    rows: [...spread.values()],
  };
}

export interface ResultSheets {
  sheets: Sheet[];
  /** A sentence for each table that is too long. */
  leftOut: string[];
}

/** Each CSV file as it stands, unless it is empty, after an overview of the first. */
export async function resultSheets(
  files: { name: string; table: CsvTable }[],
  most = MOST_ROWS,
): Promise<ResultSheets> {
  const results: ResultSheets = { sheets: [], leftOut: [] };
  let room = most;
  for (const [at, { name, table }] of files.entries()) {
    const rows = await rowsOf(table, room);
    if (!rows)
      results.leftOut.push(`The workbook leaves out ${name}, which would take it past ${counted(most, 'row')}.`);
    if (!rows?.length) continue;
    room -= rows.length;
    const title = capital(name.replace(/\.csv$/, ''));
    const sheet = { name: title, about: `The rows of ${name}`, columns: table.columns, keys: table.keys, rows };
    results.sheets.push(...(at === 0 ? [overviewSheet(sheet)] : []), sheet);
  }
  return results;
}
