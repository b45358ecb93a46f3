import { InputError } from '../model/input-error.ts';
import { quote } from '../tables/cells.ts';
import { provenMark, readDecimal, settleMark, type DecimalMark } from '../tables/numbers.ts';
import { cellOf, tally, type Column } from './columns.ts';

const MISSING_CODE = /^-?9{2,}$|^-9$/;

function standsApart(code: number, values: Float64Array): boolean {
  return values.every((value) => value === code || (code > 0 ? value < 0.7 * code : value > 0.5 * code));
}

/** The number in each of these rows, read with one decimal mark. Percentages become shares. */
export function readMeasurements(column: Column, rows: Uint32Array, mark: DecimalMark | undefined, warnings: string[]) {
  const { firstRows } = tally(column, rows);
  const marks = new Set<DecimalMark | null>();
  for (const row of firstRows) marks.add(provenMark(cellOf(column, row)));
  const style = { decimal: mark ?? settleMark(marks, column.delimiter) };
  const first = cellOf(column, rows[0]!);
  const hasPercent = (cell: unknown) => typeof cell === 'string' && cell.includes('%');
  const inPercent = hasPercent(firstRows.length > 1 && Number(first) === 0 ? cellOf(column, firstRows[1]!) : first);
  const byCode = new Float64Array(column.values.length);
  for (const row of firstRows) {
    const cell = cellOf(column, row);
    const reading = readDecimal(cell, style);
    if (reading.problem === null && (hasPercent(cell) === inPercent || reading.value === 0)) {
      byCode[column.codes[row]!] = reading.value;
      continue;
    }
    const advice =
      reading.problem === null
        ? `${quote(cell)} cannot be compared with the values above it. Use % in all rows or none.`
        : reading.ambiguous
          ? `${reading.problem} Choose the decimal mark (--decimal point, --decimal comma).`
          : `${reading.problem} Correct it, or say that it means missing (--missing VALUE).`;
    throw new InputError(`${column.place(row)}: ${advice}`);
  }
  const values = new Float64Array(rows.length).map((_, index) => byCode[column.codes[rows[index]!]!]!);
  const codes = new Set(values.filter((value) => Number.isInteger(value) && MISSING_CODE.test(String(value))));
  const code = [...codes].find((value) => standsApart(value, values));
  if (code !== undefined) {
    const where = column.place(rows[values.indexOf(code)]!);
    warnings.push(`${where}: ${code} was read as a value. If it means missing, say so (--missing ${code}).`);
  }
  return { values, inPercent };
}
