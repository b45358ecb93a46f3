import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import type { Endpoint, Subgroup } from '../study/types.ts';
import {
  headings,
  numberReader,
  readNames,
  refuseOverflow,
  smallTable,
  withoutTotal,
  type TableOptions,
} from './assumption-table.ts';
import { isMissing, place, quote, quoteAll, type Row, type Table } from './cells.ts';
import { fieldOf, FIELDS, isNumber, misfit, type Field } from './headings.ts';

export interface SubgroupTable {
  /** `control` is left out where the table has no such column. Ranges are checked with the rest of the study. */
  subgroups: (Omit<Subgroup, 'control'> & { control?: number })[];
  notes: string[];
}

function isHeader(row: Row): boolean {
  return headings(row).some((heading, index) => index > 0 && fieldOf(heading) !== undefined);
}

function findColumns(header: Row, margin: number): Partial<Record<Field, number>> {
  const columns: Partial<Record<Field, number>> = {};
  headings(header).forEach((heading, column) => {
    const field = fieldOf(heading);
    if (field && columns[field] !== undefined) {
      throw new InputError(`${place(header.number, column, heading)}: a second column for ${field}. Keep only one.`);
    }
    if (field) columns[field] = column;
  });
  return Object.values(columns).includes(margin) ? columns : { name: margin, ...columns };
}

/** Reads a row for each subgroup: name, prevalence, control value and SD, under such headings or in that order. */
export function readSubgroupTable(
  table: Table,
  endpoint: Pick<Endpoint, 'type'>,
  options: TableOptions = {},
): SubgroupTable {
  const { rows: all, margin } = smallTable(table);
  const headerRow = all.find(isHeader);
  const header = headerRow ? headings(headerRow) : [];
  const first = all[0]!;
  if (!headerRow && !isNumber(first.cells[margin + 1])) {
    throw new InputError(
      `Row ${first.number}: no headings were recognised in ${quoteAll(headings(first))}. ` +
        'Use Subgroup, Prevalence, Control and, for a normal endpoint, SD.',
    );
  }
  const positions = FIELDS.slice(0, headings(first).length - margin).map((field, index) => [field, margin + index]);
  const columns: Partial<Record<Field, number>> = headerRow
    ? findColumns(headerRow, margin)
    : Object.fromEntries(positions);
  if (columns.name === undefined) throw new InputError('The table needs a column headed Subgroup.');

  const { rows, notes } = withoutTotal(
    all.filter((row) => row.number > (headerRow?.number ?? 0)),
    columns.name,
  );
  for (const row of rows) refuseOverflow(row, headerRow ? header.length : margin + positions.length);
  if (rows.length === 0) throw new InputError('The table has headings but no subgroups.');
  if (rows.length > LIMITS.subgroups) {
    throw new InputError(`The table has ${rows.length} subgroups; the limit is ${LIMITS.subgroups}.`);
  }
  if (columns.sd !== undefined && endpoint.type !== 'normal') {
    notes.push(`Column ${columns.sd + 1} was not used: only a normal endpoint has an SD.`);
    delete columns.sd;
  }
  header.forEach((heading, column) => {
    const where = place(headerRow!.number, column, heading);
    const problem = column === columns.control && misfit(heading, endpoint.type);
    if (problem) throw new InputError(`${where}: ${problem}`);
    if (!heading || fieldOf(heading) || column === columns.name) return;
    const lacking = [
      columns.prevalence === undefined && 'Prevalence',
      columns.control === undefined && 'Control',
    ].filter(Boolean);
    if (lacking.length > 0 && rows.every((row) => isNumber(row.cells[column]))) {
      throw new InputError(
        `${where}: it is not clear what these numbers are. Head them ${lacking.join(' or ')}, or leave the column out.`,
      );
    }
    notes.push(`Column ${quote(heading)} was not used.`);
  });
  if (columns.prevalence === undefined) notes.push('The table has no prevalences, so they were made equal.');

  const { prevalence, control, sd } = columns;
  const numeric = [prevalence, control, sd].filter((column) => column !== undefined);
  const read = numberReader(table, rows, numeric, header, options);
  const inPercent = (column: number) => header[column]?.includes('%') ?? false;
  const subgroups = readNames(table, rows, columns.name, header[columns.name]).map((name, index) => {
    const row = rows[index]!;
    return {
      name,
      prevalence: prevalence === undefined ? 1 / rows.length : read(row, prevalence, inPercent(prevalence)),
      ...(control !== undefined && { control: read(row, control, endpoint.type === 'binary' && inPercent(control)) }),
      ...(sd !== undefined && !isMissing(row.cells[sd]) && { sd: read(row, sd, false) }),
    };
  });
  return { subgroups, notes };
}
