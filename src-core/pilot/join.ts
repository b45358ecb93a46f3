import { InputError } from '../model/input-error.ts';
import { quote, quoteAll, type Table } from '../tables/cells.ts';
import { cellOf, tally, type Column, type Source } from './columns.ts';
import { identifiersIn } from './conventions.ts';
import { findColumn, findLayout, looseKey, type Layout } from './layout.ts';
import { levelKey, type MissingTest } from './levels.ts';
import type { Mapping } from './types.ts';

/** A second file, from which further columns are taken by the patient's identifier. */
export interface JoinedTable {
  table: Table;
  file: string;
}

/** Says of any input error from `read` that it is in the joined file. */
export function inJoinedFile<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`In the joined file ${file}: ${error.message}`) : error;
  }
}

export function joinedSource({ table, file }: JoinedTable, first: Layout): Required<Source> {
  const expected = identifiersIn(first.names).slice(0, 1);
  return { table, file, layout: inJoinedFile(file, () => findLayout(table, undefined, expected)) };
}

/** The columns of both files. One that the first file has as well is known as "NAME (FILE)". */
export function bothLayouts(
  first: Layout,
  { layout, file }: Required<Source>,
): Layout & { twins: Map<number, number> } {
  const places = new Map(first.names.map((name, index) => [looseKey(name), index]));
  const twins = new Map<number, number>();
  const further = layout.names.map((name, index) => {
    const twin = places.get(looseKey(name));
    if (twin === undefined) return name;
    twins.set(twin, first.names.length + index);
    return `${name} (${file})`;
  });
  return {
    headerRow: 0,
    names: [...first.names, ...further],
    written: [...first.written, ...further],
    labels: [
      ...first.labels,
      ...layout.labels.map((label, index) => (further[index] === layout.names[index] ? label : '')),
    ],
    garbled: first.garbled ?? layout.garbled,
    twins,
  };
}

/** The identifier that both files have, or else the best of the first. */
export function commonIdentifier(first: string[], second: string[]): string | undefined {
  const others = new Set(second.map(looseKey));
  const own = identifiersIn(first);
  return own.find((name) => others.has(looseKey(name))) ?? own[0];
}

/** The place of the patient's identifier in each file. */
export function joinKeys(first: Layout, { layout, file }: Required<Source>, { subject, joinSubject }: Mapping) {
  const name = subject || commonIdentifier(first.names, layout.names);
  if (!name)
    throw new InputError(`Say which column identifies a patient, so that ${file} can be joined (--subject COLUMN).`);
  const own = findColumn(first, name, 'patient');
  const other =
    joinSubject ??
    layout.names.find((each) => looseKey(each) === looseKey(first.names[own]!)) ??
    identifiersIn(layout.names)[0];
  if (!other) {
    throw new InputError(
      `${file} has no column ${quote(name)}. Say which of ${quoteAll(layout.names)} identifies a patient (--join-subject COLUMN).`,
    );
  }
  return { own, other: findColumn(layout, other, `patient in ${file}`) };
}

const NONE = -1;

/** Finds each row's partner in the second file: the patient's one row there that `isKept`, or else any other of theirs. */
export function pairRows(
  own: Column,
  other: Column,
  file: string,
  isKept: (row: number) => boolean,
  isMissing: MissingTest,
) {
  const rowsByKey = new Map<string, number>();
  other.codes.forEach((_, row) => {
    const id = cellOf(other, row);
    if (isMissing(id) || id === other.name) return;
    const key = levelKey(id);
    const earlier = rowsByKey.get(key);
    if (earlier === undefined || !isKept(earlier)) rowsByKey.set(key, row);
    else if (isKept(row)) {
      throw new InputError(
        `${other.place(row)}: patient ${quote(id)} is already in row ${other.number(earlier)}. The joined file needs ` +
          'one row for each patient: keep one parameter or visit (--where COLUMN=VALUE), or open the files the other way round.',
      );
    }
  });
  if (rowsByKey.size === 0) throw new InputError(`${file} has no patient in ${other.name}.`);
  const partners = Int32Array.from(own.values, (id) => rowsByKey.get(levelKey(id)) ?? NONE);
  const partnerOf = (row: number) => partners[own.codes[row]!]!;
  if (own.codes.length > 0 && partners.every((partner) => partner === NONE)) {
    throw new InputError(
      `No patient has a partner in ${file}. ${own.name} has values such as ${quoteAll(own.values.slice(0, 3))}, and its ` +
        `${other.name} such as ${quoteAll(other.values.slice(0, 3))}. Choose the identifiers (--subject COLUMN, --join-subject COLUMN).`,
    );
  }

  /** A column of the second file, with a value for each row of the first. */
  function align(column: Column): Column {
    return {
      ...column,
      values: [...column.values, ''],
      codes: own.codes.map((_, row) => column.codes[partnerOf(row)] ?? column.values.length),
      number: (row) => column.number(partnerOf(row)),
      place: (row) => column.place(partnerOf(row)),
    };
  }

  /** The patients without a partner: among `rows` of the first file, and in the second. */
  function strangers(rows: Uint32Array) {
    const paired = new Uint8Array(other.codes.length);
    for (const partner of partners) if (partner !== NONE) paired[partner] = 1;
    const alone = rows.filter((row) => partnerOf(row) === NONE && !isMissing(cellOf(own, row)));
    return {
      first: Array.from(tally(own, alone).firstRows, (row) => cellOf(own, row)),
      second: [...rowsByKey.values()].filter((row) => !paired[row] && isKept(row)).map((row) => cellOf(other, row)),
    };
  }
  const hasPartner = (row: number) => partnerOf(row) !== NONE;
  /** A known patient of whom the second file has no row, or none that is kept. */
  const isUnlisted = (row: number) => (hasPartner(row) ? !isKept(partnerOf(row)) : !isMissing(cellOf(own, row)));
  return { file, own, other, partnerOf, hasPartner, isUnlisted, align, strangers };
}

export type Pairing = ReturnType<typeof pairRows>;
