import { InputError } from '../model/input-error.ts';
import { quote, type Table } from '../tables/cells.ts';
import { byValue, readColumns, type Column } from './columns.ts';
import { analysisSetKind, identifiersIn, namedFor, type Role } from './conventions.ts';
import { bothLayouts, joinedSource, joinKeys, inJoinedFile, pairRows, type JoinedTable, type Pairing } from './join.ts';
import { findColumn, findLayout, type Layout } from './layout.ts';
import { levelKey, missingTest } from './levels.ts';
import type { Mapping, ReadingRules } from './types.ts';

export interface Filter {
  column: Column;
  values: string[];
}

/** The columns in use, from one file or two, each with a value for every row of the first. */
export interface Gathered {
  size: number;
  /** The columns of both files, in use or not. */
  layout: Layout;
  subgroups: Column[];
  arm: Column;
  outcome: Column;
  status: Column | undefined;
  entry: Column | undefined;
  outcomeDate: Column | undefined;
  subject: Column | undefined;
  parameter: Column | undefined;
  unit: Column | undefined;
  filters: Filter[];
  /** Flags such as ITTFL. */
  analysisSets: Column[];
  /** `columns` are those that it supplies, and `twins` pairs the columns that both files have. */
  join?: Pairing & { columns: string[]; twins: [Column, Column][] };
  doubts(used: Uint32Array): string[];
}

export function passes({ column, values }: Filter): (row: number) => boolean {
  const keys = new Set(values.map(levelKey));
  return byValue(column, (cell) => keys.has(levelKey(cell)));
}

function placesOf(layout: Layout, mapping: Mapping) {
  const { names } = layout;
  const subgroups = mapping.subgroups.map((name) => findColumn(layout, name, 'subgroup'));
  const arm = findColumn(layout, mapping.arm, 'arm');
  const outcome = findColumn(layout, mapping.outcome, mapping.status ? 'time' : 'outcome');
  const status = mapping.status ? findColumn(layout, mapping.status, 'status') : -1;
  const entry = mapping.entry ? findColumn(layout, mapping.entry, 'date of entry') : -1;
  const outcomeDate = mapping.outcomeDate ? findColumn(layout, mapping.outcomeDate, 'date of the outcome') : -1;
  const needed = [arm, ...subgroups, outcome, status, entry, outcomeDate].filter((column) => column >= 0);
  const twice = needed.find((column, index) => needed.indexOf(column) !== index);
  if (twice !== undefined) throw new InputError(`The column ${quote(names[twice])} is chosen for two purposes.`);
  const filters = new Map<number, string[]>();
  for (const { column, value } of mapping.where ?? []) {
    const index = findColumn(layout, column, 'filter');
    filters.set(index, [...(filters.get(index) ?? []), value]);
  }
  const usual = (role: Role) => names.indexOf(namedFor(role, names)[0] ?? '');
  const analysisSets = names.flatMap((name, index) => (analysisSetKind(name) ? [index] : []));
  return {
    subgroups,
    arm,
    outcome,
    status,
    entry,
    outcomeDate,
    needed,
    filters,
    parameter: usual('parameter'),
    unit: usual('unit'),
    analysisSets,
  };
}

function markedIn(size: number, rows: Iterable<number>): (row: number) => boolean {
  const marks = new Uint8Array(size);
  for (const row of rows) marks[row] = 1;
  return (row) => marks[row] === 1;
}

/** Finds the columns that a mapping names or implies, and reads those alone. */
export function gatherColumns(table: Table, mapping: Mapping, rules: ReadingRules, joined?: JoinedTable): Gathered {
  const first = findLayout(table, rules.headerRow, [...mapping.subgroups, mapping.arm, mapping.outcome]);
  const second = joined && joinedSource(joined, first);
  const both = second && bothLayouts(first, second);
  const layout = both ?? first;
  const at = placesOf(layout, mapping);
  const keys = second && joinKeys(first, second, mapping);
  const named = mapping.subject === undefined ? identifiersIn(first.names)[0] : mapping.subject;
  const subject = keys?.own ?? (named ? findColumn(first, named, 'patient') : -1);
  const twins = [at.arm, ...at.subgroups].flatMap((own) => (both?.twins.has(own) ? [[own, both.twins.get(own)!]] : []));
  const chosen = [...at.needed, ...at.filters.keys()];
  const needed = [...chosen, subject, at.parameter];
  const incidental = [at.unit, ...at.analysisSets, ...twins.flat()];
  const width = first.names.length;
  const inFirst = (places: number[]) => places.filter((index) => index >= 0 && index < width);
  const inSecond = (places: number[]) => places.filter((index) => index >= width).map((index) => index - width);

  const own = readColumns({ table, layout: first }, inFirst(needed), subject, inFirst(incidental));
  const column = (index: number) => own.columns.get(index)!;
  let join: Gathered['join'];
  let doubts = (used: Uint32Array) => own.doubts(markedIn(own.size, used));
  if (second && keys) {
    const other = inJoinedFile(second.file, () =>
      readColumns(second, [keys.other, ...inSecond(needed)], keys.other, inSecond(incidental)),
    );
    const tests = [...at.filters].flatMap(([index, values]) =>
      index < width ? [] : [passes({ column: other.columns.get(index - width)!, values })],
    );
    const isKept = (row: number) => tests.every((test) => test(row));
    const pairing = pairRows(column(subject), other.columns.get(keys.other)!, second.file, isKept, missingTest(rules));
    for (const index of inSecond([...needed, ...incidental])) {
      own.columns.set(width + index, {
        ...pairing.align(other.columns.get(index)!),
        name: layout.names[width + index]!,
      });
    }
    join = {
      ...pairing,
      columns: [...new Set(chosen)].filter((index) => index >= width).map((index) => layout.names[index]!),
      twins: twins.map((pair) => pair.map(column) as [Column, Column]),
    };
    const ownDoubts = doubts;
    doubts = (used) => [...ownDoubts(used), ...other.doubts(markedIn(other.size, used.map(pairing.partnerOf)))];
  }
  return {
    size: own.size,
    layout,
    subgroups: at.subgroups.map(column),
    arm: column(at.arm),
    outcome: column(at.outcome),
    status: own.columns.get(at.status),
    entry: own.columns.get(at.entry),
    outcomeDate: own.columns.get(at.outcomeDate),
    subject: mapping.subject === null ? undefined : own.columns.get(subject),
    parameter: own.columns.get(at.parameter),
    unit: own.columns.get(at.unit),
    filters: [...at.filters].map(([index, values]) => ({ column: column(index), values })),
    analysisSets: at.analysisSets.map(column),
    join,
    doubts,
  };
}
