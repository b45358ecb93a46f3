import { InputError } from '../model/input-error.ts';
import { headings, refuseOverflow } from '../tables/assumption-table.ts';
import {
  cleanText,
  firstRows,
  matchKey,
  quote,
  quoteAll,
  place,
  refuseFaulty,
  UNCALCULATED,
  type Row,
  type Table,
} from '../tables/cells.ts';
import { readDecimal } from '../tables/numbers.ts';

export interface Layout {
  /** 0 where the columns are declared, and stand in no row. */
  headerRow: number;
  /** Unique: an empty heading is named after its column, and a repeated one is numbered. */
  names: string[];
  /** The headings as the file has them. */
  written: string[];
  /** What a data set calls its variables; empty where it does not. */
  labels: string[];
  /** What is amiss with the first heading that cannot be trusted. It may be why a column is not found. */
  garbled?: string;
}

const ROWS_SEARCHED = 100;
/** Short rows would otherwise let a file within the limit of size exhaust the memory. */
const MOST_ROWS = 5_000_000;

const filled = (row: Row) => row.cells.filter((cell) => cleanText(cell) !== '').length;
export const looseKey = (name: string) => matchKey(name).replace(/[\s_.-]+/g, '');

/** A title fills fewer cells than the rows of data do; headings fill as many, but for that over the row names. */
function likeliestHeader(rows: Row[]): Row {
  const typical = rows.map(filled).sort((a, b) => a - b)[Math.floor(rows.length * 0.75)]!;
  const isText = (row: Row) => headings(row).every((text) => readDecimal(text).problem !== null);
  return rows.find((row) => filled(row) >= typical || (filled(row) >= Math.max(3, typical - 1) && isText(row)))!;
}

/** Finds the headings: in the row given, else the first that holds all of `expected`, else by the table's shape. */
export function findLayout(table: Table, headerRow?: number, expected: string[] = []): Layout {
  const rows = firstRows(table, Math.max(ROWS_SEARCHED, headerRow ?? 0));
  if (rows.length === 0) throw new InputError('The file is empty.');
  const holdsExpected = (row: Row) => {
    const keys = new Set(headings(row).map(looseKey));
    return expected.length > 0 && expected.every((name) => keys.has(looseKey(name)));
  };
  const header = table.labels
    ? rows[0]
    : headerRow
      ? rows.find((row) => row.number === headerRow)
      : (rows.find(holdsExpected) ?? likeliestHeader(rows));
  if (!header) throw new InputError(`Row ${headerRow} is empty, so it cannot hold the headings.`);

  const written = header.cells.map(cleanText);
  const first = written.findIndex(Boolean);
  if (written[first] === UNCALCULATED) refuseFaulty(table, UNCALCULATED, () => place(header.number, first));
  const below = rows.filter((row) => row.number > header.number);
  // R's write.table leaves out the heading over its row names. After commas, that could also be a decimal comma.
  const oneWider = (row: Row) => row.cells.length === written.length + 1;
  const hasRowNames = below.every(oneWider) && below.filter((row) => row.cells.at(-1) !== '').length > below.length / 2;
  if (table.delimiter && table.delimiter !== ',' && hasRowNames) written.unshift('');
  const counts = new Map<string, number>();
  for (const text of written) counts.set(text, (counts.get(text) ?? 0) + 1);
  const names = written.map((text, index) =>
    text === '' ? `Column ${index + 1}` : counts.get(text)! > 1 ? `${text} (column ${index + 1})` : text,
  );
  const labels = names
    .map((_, index) => table.labels?.[index] ?? '')
    .map((text) => (table.faultIn?.(text) ? '' : text));
  const garbled = written.map((text) => table.faultIn?.(text)?.problem).find(Boolean);
  return { headerRow: header.number, names, written, labels, garbled };
}

/** The column that a user named. An exact match wins; otherwise case, spaces and underscores do not count, and a label will do. */
export function findColumn(
  { names, written, labels, headerRow, garbled }: Layout,
  wanted: string,
  role: string,
): number {
  if (names.includes(wanted)) return names.indexOf(wanted);
  for (const [key, others] of [
    [matchKey, written],
    [looseKey, written],
    [matchKey, labels],
  ] as const) {
    const sought = key(wanted);
    const matches = names.filter(
      (name, index) => key(name) === sought || (others[index] && key(others[index]) === sought),
    );
    if (matches.length === 1) return names.indexOf(matches[0]!);
    if (matches.length > 1) throw new InputError(`The ${role} column ${quote(wanted)} could be ${quoteAll(matches)}.`);
  }
  throw new InputError(
    `There is no column ${quote(wanted)} for the ${role}. ${headerRow ? `Row ${headerRow} has the headings` : 'The columns are'} ${quoteAll(names, 80)}.` +
      (garbled ? ` In a heading, ${garbled}` : ''),
  );
}

/** Visits the rows below the headings. */
export function eachDataRow(table: Table, layout: Layout, visit: (row: Row) => void): void {
  table.eachRow((row) => {
    if (row.number <= layout.headerRow) return true;
    if (table.delimiter && row.cells.length > layout.names.length) refuseOverflow(row, layout.names.length);
    if (row.number > MOST_ROWS) throw new InputError('The file is past the limit of 5,000,000 rows.');
    visit(row);
    return true;
  });
}
