import { byValue, cellOf, type Column } from './columns.ts';
import type { Gathered } from './gather.ts';
import { levelKey, type MissingTest } from './levels.ts';

const [UNKNOWN, SEVERAL] = [-1, -2];

/** Fills the gaps of a column in these rows with the one value that the patient's other rows have. */
function fill(column: Column, subject: Column, rows: Uint32Array, isMissing: MissingTest) {
  const isGap = byValue(column, isMissing);
  const held = new Int32Array(subject.values.length).fill(UNKNOWN);
  subject.codes.forEach((patient, row) => {
    const other = held[patient]!;
    if (isGap(row) || other === SEVERAL) return;
    if (other === UNKNOWN) held[patient] = row;
    else if (levelKey(cellOf(column, other)) !== levelKey(cellOf(column, row))) held[patient] = SEVERAL;
  });
  const donor = (row: number) => held[subject.codes[row]!]!;
  const filled = rows.filter((row) => isGap(row) && donor(row) >= 0);
  const codes = column.codes.slice();
  for (const row of filled) codes[row] = column.codes[donor(row)]!;
  const source = (row: number) => (isGap(row) && donor(row) >= 0 ? donor(row) : row);
  const complete: Column = { ...column, codes, place: (row) => column.place(source(row)) };
  return { column: complete, filled, isDisputed: (row: number) => donor(row) === SEVERAL };
}

/**
 * In a long file, such as REDCap's, a patient's subgroup and arm stand in one row and the outcome in another. This
 * gives them to the patient's other rows, and likewise a filter's column if none of those rows has it. ADaM repeats
 * them in every row, so there a gap is a gap.
 */
export function completeLongFile(data: Gathered, isMissing: MissingTest, lacksCategory: MissingTest) {
  const { subject, parameter } = data;
  const disputes = new Map<Column, (row: number) => boolean>();
  const carried: string[] = [];
  if (!subject || subject.values.length === data.size || /^paramcd$/i.test(parameter?.name ?? '')) {
    return { data, disputes, carried };
  }
  const isNameless = byValue(subject, isMissing);
  const named = subject.codes.map((_, row) => row).filter((row) => !isNameless(row));
  const isLater = new Uint8Array(data.size);
  const [arm, ...subgroups] = [data.arm, ...data.subgroups].map((original) => {
    const { column, filled, isDisputed } = fill(original, subject, named, lacksCategory);
    for (const row of filled) isLater[row] = 1;
    if (filled.length > 0) carried.push(column.name);
    disputes.set(column, isDisputed);
    return column;
  });
  const later = named.filter((row) => isLater[row]);
  const ofPatient = (column: Column) =>
    later.every(byValue(column, isMissing)) ? fill(column, subject, later, isMissing).column : column;
  const filters = data.filters.map((filter) => ({
    ...filter,
    column: [arm!, ...subgroups].find(({ name }) => name === filter.column.name) ?? ofPatient(filter.column),
  }));
  const entry = data.entry && fill(data.entry, subject, named, isMissing).column;
  const complete = { ...data, arm: arm!, subgroups, entry, filters, analysisSets: data.analysisSets.map(ofPatient) };
  return { data: complete, disputes, carried };
}
