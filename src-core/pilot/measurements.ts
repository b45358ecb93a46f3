import { InputError } from '../model/input-error.ts';
import { quote, type Cell } from '../tables/cells.ts';
import { provenMark, readDecimal, settleMark, type DecimalMark } from '../tables/numbers.ts';
import { cellOf, tally, type Column } from './columns.ts';
import { readRange, standIn, type Range } from './ranges.ts';

const MISSING_CODE = /^-?9{2,}$|^-9$/;

function standsApart(code: number, values: Float64Array): boolean {
  return values.every((value) => value === code || (code > 0 ? value < 0.7 * code : value > 0.5 * code));
}

/** To count a value such as "<1" or "(2.5)" as missing would drop the patients at one end of the scale. */
function remedy(cell: Cell, ambiguous = false): string {
  if (ambiguous) return 'Choose the decimal mark (--decimal point, --decimal comma).';
  if (/^(?!#).*\d/.test(String(cell))) return 'Put the number to use in its place.';
  return 'Correct it, or say that it means missing (--missing VALUE).';
}

/**
 * The number in each of these rows, read with one decimal mark. Percentages become shares. In a column `toCut` they
 * stay as written, and a value such as "<1" has a stand-in and is listed in `ranges`.
 */
export function readMeasurements(
  column: Column,
  rows: Uint32Array,
  mark: DecimalMark | undefined,
  warnings: string[],
  toCut = false,
) {
  const { firstRows } = tally(column, rows);
  const marks = new Set<DecimalMark | null>();
  for (const row of firstRows) marks.add(provenMark(cellOf(column, row)));
  const style = { decimal: mark ?? settleMark(marks, column.delimiter) };
  const first = cellOf(column, rows[0]!);
  const hasPercent = (cell: unknown) => typeof cell === 'string' && cell.includes('%');
  const inPercent = hasPercent(firstRows.length > 1 && Number(first) === 0 ? cellOf(column, firstRows[1]!) : first);
  const byCode = new Float64Array(column.values.length);
  const ranges: (Range & { row: number })[] = [];
  for (const row of firstRows) {
    const cell = cellOf(column, row);
    const reading = readDecimal(cell, style);
    const range = reading.problem === null ? undefined : readRange(cell, style);
    const isRead = reading.problem === null || (toCut && range);
    if (isRead && (hasPercent(cell) === inPercent || reading.value === 0)) {
      if (range) ranges.push({ ...range, row });
      const written = toCut && inPercent ? Number((100 * reading.value!).toPrecision(15)) : reading.value!;
      byCode[column.codes[row]!] = range ? standIn(range) : written;
      continue;
    }
    const advice = isRead
      ? `${quote(cell)} cannot be compared with the values above it. Use % in all rows or none.`
      : `${range ? `${quote(cell)} is a range, not a number.` : reading.problem} ${remedy(cell, reading.ambiguous)}`;
    throw new InputError(`${column.place(row)}: ${advice}`);
  }
  const values = new Float64Array(rows.length).map((_, index) => byCode[column.codes[rows[index]!]!]!);
  const codes = new Set(values.filter((value) => Number.isInteger(value) && MISSING_CODE.test(String(value))));
  const code = [...codes].find((value) => standsApart(value, values));
  if (code !== undefined && !inPercent) {
    const where = column.place(rows[values.indexOf(code)]!);
    warnings.push(`${where}: ${code} was read as a value. If it means missing, say so (--missing ${code}).`);
  }
  return { values, inPercent, ranges };
}
