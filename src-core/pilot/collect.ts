import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import { cleanText, place, quote, quoteAll, type Cell, type Row, type Table } from '../tables/cells.ts';
import { namedFor, type Role } from './conventions.ts';
import { eachDataRow, findColumn, findLayout, type Layout } from './layout.ts';
import { levelKey, Levels, missingTest, type Level } from './levels.ts';
import type { Mapping, ReadingRules } from './types.ts';

export interface Patient {
  row: number;
  subgroup: Level[];
  arm: Level;
  outcome: Cell;
  status: Cell;
}

/** The mapped columns of the rows that are complete. These stay in memory only while a file is being summarised. */
export interface Collected {
  layout: Layout;
  columns: { subgroups: number[]; arm: number; outcome: number; status: number | null };
  patients: Patient[];
  subgroups: Levels[];
  arms: Levels;
  /** The values of AVALU, where the file has it. */
  units: string[];
  leftOut: Map<string, number>;
  warnings: string[];
}

const MOST_ARMS = 100;

function rowFilters(layout: Layout, where: Mapping['where'] = []) {
  const filters = new Map<number, { values: string[]; keys: Set<string> }>();
  for (const { column, value } of where) {
    const index = findColumn(layout, column, 'filter');
    const values = [...(filters.get(index)?.values ?? []), value];
    filters.set(index, { values, keys: new Set(values.map(levelKey)) });
  }
  return [...filters].map(([column, { values, keys }]) => ({
    excludes: (row: Row) => !keys.has(levelKey(row.cells[column])),
    reason: `${layout.names[column]} is not ${values.map(quote).join(' or ')}`,
  }));
}

/** Refuses rows that are not one for each patient: several parameters, or several visits. */
function poolingGuard(layout: Layout, parameter: number, subject: number, isMissing: (cell?: Cell) => boolean) {
  const subjectRows = new Map<string, number>();
  let firstParameter: Cell | undefined;
  return ({ number, cells }: Row) => {
    firstParameter ??= cells[parameter];
    if (cells[parameter] !== firstParameter && levelKey(cells[parameter]) !== levelKey(firstParameter)) {
      const name = layout.names[parameter];
      throw new InputError(
        `${place(number, parameter, name)}: the file holds several parameters, ${quote(firstParameter)} and ` +
          `${quote(cells[parameter])} among them. Keep the rows of one (--where ${name}=VALUE).`,
      );
    }
    if (subject < 0 || isMissing(cells[subject])) return;
    const id = cleanText(cells[subject]);
    const earlier = subjectRows.get(id);
    if (earlier === undefined) return void subjectRows.set(id, number);
    throw new InputError(
      `${place(number, subject, layout.names[subject])}: patient ${quote(id)} is already in row ${earlier}. ` +
        'Keep one row for each patient, such as one visit (--where COLUMN=VALUE), or, if this column does not ' +
        'identify patients, choose another or none (--subject COLUMN, --no-subject).',
    );
  };
}

/** Reads the mapped columns, and counts the rows that it leaves out by the first reason that applies. */
export function collectPatients(table: Table, mapping: Mapping, rules: ReadingRules): Collected {
  const layout = findLayout(table, rules.headerRow, [...mapping.subgroups, mapping.arm, mapping.outcome]);
  const { names } = layout;
  const columns = {
    subgroups: mapping.subgroups.map((name) => findColumn(layout, name, 'subgroup')),
    arm: findColumn(layout, mapping.arm, 'arm'),
    outcome: findColumn(layout, mapping.outcome, mapping.status ? 'time' : 'outcome'),
    status: mapping.status ? findColumn(layout, mapping.status, 'status') : null,
  };
  const needed = [columns.arm, ...columns.subgroups, columns.outcome, columns.status].filter((index) => index !== null);
  const twice = needed.find((column, index) => needed.indexOf(column) !== index);
  if (twice !== undefined) throw new InputError(`The column ${quote(names[twice])} is chosen for two purposes.`);

  const usual = (role: Role) => names.findIndex((name) => name === namedFor(role, names)[0]);
  const isMissing = missingTest(rules);
  const subject = mapping.subject ? findColumn(layout, mapping.subject, 'patient') : usual('subject');
  const refusePooling = poolingGuard(layout, usual('parameter'), mapping.subject === null ? -1 : subject, isMissing);
  const filters = rowFilters(layout, mapping.where);
  const subgroups = columns.subgroups.map(() => new Levels(rules.matchCase));
  const [arms, units, unit] = [new Levels(), new Set<string>(), usual('unit')];
  const collected: Collected = {
    layout,
    columns,
    patients: [],
    subgroups,
    arms,
    units: [],
    leftOut: new Map(),
    warnings: [],
  };
  const uneven: number[] = [];
  const categoriesReadAsMissing = new Map<string, string>();

  const reasonToLeaveOut = (row: Row) => {
    if (needed.every((column) => cleanText(row.cells[column]) === layout.written[column]))
      return 'repeats the headings';
    const filter = filters.find(({ excludes }) => excludes(row));
    const gap = needed.find((column) => isMissing(row.cells[column]));
    if (filter || gap === undefined) return filter?.reason;
    if (columns.subgroups.includes(gap) && row.cells[gap] === 'NA' && /region|continent|country/i.test(names[gap]!)) {
      categoriesReadAsMissing.set(names[gap]!, 'NA');
    }
    return `${names[gap]} is missing`;
  };
  const level = (levels: Levels, { number, cells }: Row, column: number, most: number, things: string) => {
    const found = levels.add(cells[column]!, number);
    if (levels.all.length <= most) return found;
    throw new InputError(
      `${place(number, column, names[column])}: the column is past the limit of ${most} ${things}, with values ` +
        `such as ${quoteAll(levels.all.slice(0, 3).map(({ text }) => text))}. Choose a column of categories.`,
    );
  };

  eachDataRow(table, layout, (row) => {
    const reason = reasonToLeaveOut(row);
    if (reason) return void collected.leftOut.set(reason, (collected.leftOut.get(reason) ?? 0) + 1);
    refusePooling(row);
    if (table.delimiter && row.cells.length < layout.written.findLastIndex(Boolean) + 1) uneven.push(row.number);
    if (unit >= 0 && !isMissing(row.cells[unit])) units.add(levelKey(row.cells[unit]));
    collected.patients.push({
      row: row.number,
      subgroup: subgroups.map((levels, at) =>
        level(levels, row, columns.subgroups[at]!, LIMITS.subgroups, 'subgroups'),
      ),
      arm: level(arms, row, columns.arm, MOST_ARMS, 'arms'),
      outcome: row.cells[columns.outcome]!,
      status: columns.status === null ? '' : row.cells[columns.status]!,
    });
  });

  if (uneven.length > 0) {
    collected.warnings.push(
      `Rows with fewer cells than there are headings: ${uneven.length}, first row ${uneven[0]}. ` +
        'They were read from the left; check that no cell is lost in the middle.',
    );
  }
  for (const [name, text] of categoriesReadAsMissing) {
    collected.warnings.push(`"${text}" in ${name} was read as missing. If it is a place, say so (--not-missing NA).`);
  }
  return { ...collected, units: [...units] };
}
