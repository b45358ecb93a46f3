import { InputError } from '../model/input-error.ts';
import {
  cleanText,
  firstRows,
  isMissing,
  matchKey,
  place,
  quote,
  refuseFaulty,
  type Row,
  type Table,
} from './cells.ts';
import { provenMark, readNumber, settleMark, type DecimalMark } from './numbers.ts';

export interface TableOptions {
  decimal?: DecimalMark;
}

const MOST_ROWS = 10_100;

const AMBIGUITY_ADVICE = 'Choose the decimal mark, or write the number so that it can mean only one.';

/** A heading without its unit or punctuation: "Control_rate (%)" gives "control rate". */
export function headingKey(heading: string): string {
  return matchKey(heading)
    .replace(/\([^()]*\)|\[[^[\]]*\]|%/g, '')
    .replace(/[\s_.,:-]+/g, ' ')
    .trim();
}

/** The rows of a small table, without margins of empty columns. `margin` is the number dropped on the left. */
export function smallTable(table: Table): { rows: Row[]; margin: number } {
  const rows = firstRows(table, MOST_ROWS + 1);
  if (rows.length === 0) throw new InputError('The table is empty.');
  if (rows.length > MOST_ROWS) throw new InputError('The table is past the limit of 10,000 rows.');
  for (const row of rows.slice(1)) refuseShortRow(table, row, rows[0]!.cells.length);
  return { rows, margin: Math.min(...rows.map((row) => row.cells.findIndex((cell) => cleanText(cell) !== ''))) };
}

/** Reads the numbers of a table with one decimal mark, and names the cell of any that it cannot read. */
export function numberReader(table: Table, rows: Row[], columns: number[], header: string[], options: TableOptions) {
  const marks = rows.flatMap((row) => columns.map((column) => provenMark(row.cells[column] ?? '')));
  const decimal = options.decimal ?? settleMark(marks, table.delimiter);
  // Without headings, nothing shows how many columns there should be.
  const mayBeSplit = (row: Row) =>
    /^[^,]*(,\s*-?0,\d+\s*)+$/.test(row.cells.join()) && /,0,\d*[1-9]/.test(row.cells.join());
  if (table.delimiter === ',' && header.length === 0 && rows.every(mayBeSplit)) {
    throw new InputError(`Row ${rows[0]!.number}: a comma could be a decimal comma or end a cell. Add headings.`);
  }
  return (row: Row, column: number, percent: boolean): number => {
    const cell = row.cells[column] ?? '';
    const where = place(row.number, column, header[column]);
    refuseFaulty(table, cell, () => where);
    if (isMissing(cell))
      throw new InputError(`${where}: a number is needed, but the cell is ${cleanText(cell) ? quote(cell) : 'empty'}.`);
    const isSmall = (other: Row) => Math.abs(readNumber(other.cells[column] ?? '', { decimal }).value ?? 0) < 1;
    if (percent && !String(cell).includes('%') && /[1-9]/.test(String(cell)) && rows.every(isSmall)) {
      throw new InputError(
        `${where}: ${quote(cell)} could be a percentage or a share. Write the % after it, or take it out of the heading.`,
      );
    }
    const reading = readNumber(cell, { decimal, percent });
    if (reading.problem === null) return reading.value;
    throw new InputError(`${where}: ${reading.problem}${reading.ambiguous ? ` ${AMBIGUITY_ADVICE}` : ''}`);
  };
}

/** A row that is wider than the header has been cut in the wrong places, usually at a decimal comma. */
export function refuseOverflow(row: Row, width: number): void {
  const column = row.cells.findIndex((cell, index) => index >= width && cleanText(cell) !== '');
  if (column < 0) return;
  throw new InputError(
    `${place(row.number, column)}: ${quote(row.cells[column])} lies beyond the last column of the table. ` +
      'Give the column a heading, or, if a value holds a comma or a space, put that value in quotation marks.',
  );
}

/** Between spaces an empty cell leaves no trace, so the cells after it would move to the wrong columns. */
export function refuseShortRow(table: Table, row: Row, width: number): void {
  if (table.delimiter !== ' ' || row.cells.length >= width) return;
  throw new InputError(
    `Row ${row.number} has ${row.cells.length} cells between its spaces, and the headings have ${width}. Write NA ` +
      'for a missing value, and put a heading that holds a space in quotation marks.',
  );
}

/** The headings of a row, up to the last that is not empty. */
export function headings(row: Row): string[] {
  const texts = row.cells.map(cleanText);
  return texts.slice(0, texts.findLastIndex(Boolean) + 1);
}

/** The rows without a last one that is a total, and a note if there was one. */
export function withoutTotal(rows: Row[], nameColumn: number): { rows: Row[]; notes: string[] } {
  const last = rows.at(-1);
  if (!last || !/^((grand )?totals?|sum):?$/.test(matchKey(last.cells[nameColumn]))) return { rows, notes: [] };
  return { rows: rows.slice(0, -1), notes: [`Row ${last.number} is a total, and was left out.`] };
}

/** The names in a column, each present and different from the others. */
export function readNames(table: Table, rows: Row[], column: number, heading: string | undefined): string[] {
  const seen = new Map<string, number>();
  return rows.map((row) => {
    const name = cleanText(row.cells[column]);
    const where = place(row.number, column, heading);
    refuseFaulty(table, row.cells[column], () => where);
    if (name === '') throw new InputError(`${where}: the name is empty.`);
    const earlier = seen.get(matchKey(name));
    if (earlier) throw new InputError(`${where}: ${quote(name)} is already the name in row ${earlier}.`);
    seen.set(matchKey(name), row.number);
    return name;
  });
}
