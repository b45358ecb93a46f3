import { InputError } from '../model/input-error.ts';
import { quote, quoteAll } from '../tables/cells.ts';
import { byValue, cellOf, rowsWhere, tally, type Column } from './columns.ts';
import { eventFlag, subgroupFlag } from './flags.ts';
import { passes, type Gathered } from './gather.ts';
import { levelKey, missingTest, type MissingTest } from './levels.ts';
import { completeLongFile } from './long-file.ts';
import type { Mapping, ReadingRules } from './types.ts';

/** The rows that are complete, one for each patient. These stay in memory only while a file is being summarised. */
export interface Collected extends Gathered {
  rows: Uint32Array;
  /** Only with `keepPending`: whether a row is among them though it has no outcome. */
  isPending(row: number): boolean;
  /** The rows that pass the filters of the first file, complete or not. */
  wanted: Uint32Array;
  /** Whether the patient had no event because the joined file has no row of theirs. */
  isSpared(row: number): boolean;
  /** The columns that a long file gives in another row than the outcome. */
  carried: string[];
  leftOut: Map<string, number>;
  warnings: string[];
}

function refuseSeveralParameters(parameter: Column, rows: Uint32Array): void {
  const { firstRows } = tally(parameter, rows);
  const [first, key] = [firstRows[0]!, (row: number) => levelKey(cellOf(parameter, row))];
  const other = firstRows.find((row) => key(row) !== key(first));
  if (other === undefined) return;
  throw new InputError(
    `${parameter.place(other)}: the file holds several parameters, ${quote(cellOf(parameter, first))} and ` +
      `${quote(cellOf(parameter, other))} among them. Keep the rows of one (--where ${parameter.name}=VALUE).`,
  );
}

/** Refuses a patient in two of these rows. Returns a test of whether a row's patient is among them. */
function oneRowEach(subject: Column, rows: Uint32Array, isMissing: MissingTest): (row: number) => boolean {
  const rowOf = new Int32Array(subject.values.length).fill(-1);
  for (const row of rows) {
    const earlier = rowOf[subject.codes[row]!]!;
    if (earlier >= 0 && !isMissing(cellOf(subject, row))) {
      throw new InputError(
        `${subject.place(row)}: patient ${quote(cellOf(subject, row))} is already in row ${subject.number(earlier)}. ` +
          'Keep one row for each patient, such as one visit (--where COLUMN=VALUE), or, if this column does not ' +
          'identify patients, choose another or none (--subject COLUMN, --no-subject).',
      );
    }
    rowOf[subject.codes[row]!] = row;
  }
  return (row) => rowOf[subject.codes[row]!]! >= 0 && !isMissing(cellOf(subject, row));
}

/** Words that can be a category's name as well as a sign of a missing value. */
function categoryDoubts(column: Column, rows: Uint32Array, rules: ReadingRules): string[] {
  const [usual, here] = [missingTest(rules), missingTest(rules, 'categories')];
  const stated = new Set(rules.missing?.map(levelKey));
  const isPlace = /region|continent|country/i.test(column.name);
  return Array.from(tally(column, rows).firstRows, (row) => cellOf(column, row)).flatMap((cell) => {
    if (!usual(cell) || stated.has(levelKey(cell))) return [];
    const start = `${quote(cell)} in ${column.name} was read as`;
    if (!here(cell)) return [`${start} a category. If it means missing, say so (--missing ${cell}).`];
    const doubtful = levelKey(cell) === 'null' || (isPlace && cell === 'NA');
    return doubtful ? [`${start} missing. If it is a category, say so (--not-missing ${cell}).`] : [];
  });
}

/** A file that lists only the events can say nothing else of the patients whom it does not list. */
function sparedIn({ join, arm, subgroups, outcome, status }: Gathered, { unlisted, type }: Mapping) {
  if (unlisted !== 'no-event') return () => false;
  const coded = status ?? outcome;
  const start = 'A patient without a row can count as having no event (--unlisted no-event) only if';
  if (!join?.columns.includes(coded.name) || type === 'normal' || type === 'ordinal') {
    throw new InputError(`${start} a binary outcome or a status comes from the joined file.`);
  }
  const lacking = [arm, ...subgroups, outcome].find((each) => each !== coded && join.columns.includes(each.name));
  if (lacking)
    throw new InputError(`${start} the first file has their ${lacking.name}, which comes from ${join.file}.`);
  return join.isUnlisted;
}

/** Chooses the rows to use, and counts those that it leaves out by the first reason that applies. */
export function collectPatients(gathered: Gathered, mapping: Mapping, rules: ReadingRules): Collected {
  const [isMissing, lacksCategory] = [missingTest(rules), missingTest(rules, 'categories')];
  const { data, disputes, carried } = completeLongFile(gathered, isMissing, lacksCategory);
  const { join, subject, parameter, arm } = data;
  const warnings: string[] = [];
  const reasons = new Array<string | undefined>(data.size);
  let rows: Uint32Array = arm.codes.map((_, row) => row);
  const isSpared = sparedIn(data, mapping);
  const listed = () => (mapping.unlisted === 'no-event' ? rowsWhere(rows, (row) => !isSpared(row)) : rows);
  function leaveOut(isOut: (row: number) => boolean, reason: string) {
    rows = rowsWhere(rows, (row) => {
      if (isOut(row)) reasons[row] = reason;
      return !reasons[row];
    });
  }
  const isJoined = ({ name }: Column) => join?.columns.includes(name) ?? false;
  function applyFilters(joined: boolean) {
    for (const filter of data.filters.filter(({ column }) => isJoined(column) === joined)) {
      const isKept = passes(filter);
      leaveOut(
        (row) => !isKept(row) && !(joined && isSpared(row)),
        `${filter.column.name} is not ${filter.values.map(quote).join(' or ')}`,
      );
    }
  }
  function leaveOutGaps(column: Column, test: MissingTest, isDisputed?: (row: number) => boolean) {
    const [isBlank, joined] = [byValue(column, test), isJoined(column)];
    const isGap = (row: number) => isBlank(row) && !(joined && isSpared(row));
    const reason = `${column.name} is missing`;
    if (isDisputed)
      leaveOut((row) => isGap(row) && isDisputed(row), `${reason}, and the patient's other rows disagree`);
    leaveOut(isGap, reason);
  }

  const own = [arm, ...data.subgroups, data.outcome, data.status ?? arm].filter((column) => !isJoined(column));
  const isHeading = own.map((column) => byValue(column, (cell) => cell === column.heading));
  if (own.length > 0) leaveOut((row) => isHeading.every((test) => test(row)), 'repeats the headings');
  applyFilters(false);
  const wanted = rows;
  if (join?.columns.length)
    leaveOut((row) => !join.hasPartner(row) && !isSpared(row), `the patient is not in ${join.file}`);
  applyFilters(true);

  const blanksAreMissing = rules.missing?.includes('') ?? false;
  for (const column of [arm, ...data.subgroups]) warnings.push(...categoryDoubts(column, rows, rules));
  leaveOutGaps(arm, lacksCategory, disputes.get(arm));
  const subgroups = data.subgroups.map((original) => {
    const column = blanksAreMissing ? original : subgroupFlag(original, rows, lacksCategory, warnings);
    leaveOutGaps(column, lacksCategory, disputes.get(original));
    return column;
  });
  const asEvents = (column: Column) =>
    blanksAreMissing ? column : eventFlag(column, listed(), isMissing, Boolean(mapping.events?.length), warnings);
  const uncoded =
    mapping.type === 'normal' || mapping.type === 'ordinal' || (!mapping.type && mapping.categories?.length);
  const outcome = data.status || uncoded ? data.outcome : asEvents(data.outcome);
  const beforeOutcome = rows;
  leaveOutGaps(outcome, isMissing);
  const status = data.status && asEvents(data.status);
  if (status) leaveOutGaps(status, isMissing);

  if (parameter) refuseSeveralParameters(parameter, listed());
  const hasRow = subject && oneRowEach(subject, rows, isMissing);
  if (hasRow && carried.length > 0) {
    for (const row of beforeOutcome)
      if (reasons[row] && hasRow(row)) reasons[row] = "the patient's outcome is in another row";
  }
  const pending = new Set<number>();
  if (mapping.keepPending) {
    // In a long file, a patient who is waiting can have several rows.
    const seen = new Set<number | undefined>();
    for (const row of beforeOutcome) {
      const patient = subject?.codes[row];
      if (!reasons[row] || (hasRow && carried.length > 0 && (hasRow(row) || seen.has(patient)))) continue;
      seen.add(patient);
      pending.add(row);
      reasons[row] = undefined;
    }
    rows = rowsWhere(beforeOutcome, (row) => !reasons[row]);
    if (subject) oneRowEach(subject, rows, isMissing);
  }
  const isPending = (row: number) => pending.has(row);
  const leftOut = new Map<string, number>();
  reasons.forEach((reason) => reason && leftOut.set(reason, (leftOut.get(reason) ?? 0) + 1));
  return { ...data, subgroups, outcome, status, rows, isPending, wanted, isSpared, carried, leftOut, warnings };
}

/** What a study records of a join, and what the user should check of it. */
export function joinReport({ join, wanted, rows }: Collected, { unlisted }: Mapping) {
  if (!join) return { warnings: [] };
  const { file, own, other, columns } = join;
  const { first, second } = join.strangers(wanted);
  const disagreements = join.twins.flatMap(([here, there]) => {
    const [key, otherKey] = [byValue(here, levelKey), byValue(there, levelKey)];
    const differing = rows.filter((row) => otherKey(row) !== '' && key(row) !== otherKey(row));
    if (differing.length === 0) return [];
    const ids = quoteAll(
      Array.from(differing, (row) => cellOf(own, row)),
      3,
    );
    return [
      `The files disagree on ${here.name} for ${ids}. The first was used; the other column is ${quote(there.name)}.`,
    ];
  });
  const warnings = [
    first.length > 0 &&
      unlisted !== 'no-event' &&
      `Patients who are not in ${file}: ${first.length} (${quoteAll(first, 3)}).`,
    second.length > 0 &&
      `Patients who are only in ${file}, and so not used: ${second.length} (${quoteAll(second, 3)}).`,
    columns.length === 0 && `No column of ${file} is in use.`,
    ...disagreements,
  ].filter((warning) => warning !== false);
  const by = own.name === other.name ? own.name : `${own.name} = ${other.name}`;
  return { record: { file, by, columns, onlyInFirst: first.length, onlyInSecond: second.length }, warnings };
}
