import { categoriesOf } from '../endpoints/ordinal.ts';
import { InputError } from '../model/input-error.ts';
import type { Collected } from '../pilot/collect.ts';
import { cellOf, type Column } from '../pilot/columns.ts';
import { mappingFor } from '../pilot/early.ts';
import type { JoinedTable } from '../pilot/join.ts';
import { levelKey, missingTest } from '../pilot/levels.ts';
import { readPatients } from '../pilot/patients.ts';
import type { EarlyMapping, Mapping, ReadingRules } from '../pilot/types.ts';
import type { Plan } from '../setting/plan.ts';
import { quote, quoteAll, type Table } from '../tables/cells.ts';
import { fitsItsDate } from './cut.ts';
import { dateText, DAYS_IN_MONTH, readMoment } from './dates.ts';
import type { Outcome, Patient } from './record.ts';

/** Where the early endpoint stands. The study gives its type. */
export type EarlyColumns = Omit<EarlyMapping, 'type'>;

export interface TrialData {
  patients: Patient[];
  description: string;
  warnings: string[];
}

type Read = ReturnType<typeof readPatients>;

/** A row that no filter leaves out is a randomised patient, and is never passed over. */
function refuseLeftOut({ wanted, rows, leftOut, arm, filters, outcome, status }: Collected): void {
  const isMeant = (reason: string) =>
    filters.some(({ column }) => reason.startsWith(`${column.name} is not `)) ||
    // These are the further rows of a patient who waits, in a long file.
    [outcome, status].some((column) => reason === `${column?.name} is missing`) ||
    /^repeats the headings|in another row$/.test(reason);
  const [reason, count] = [...leftOut].find(([reason]) => !isMeant(reason)) ?? [];
  if (reason === undefined) return;
  const used = new Set(rows);
  const first = wanted.find((row) => !used.has(row)) ?? 0;
  throw new InputError(
    `In ${count} of the rows, ${reason}; the first row left out is ${arm.number(first)}. Every patient needs a known arm ` +
      'and subgroup. Correct the file, or keep only the rows of this comparison (--where COLUMN=VALUE).',
  );
}

function groupsOf({ subgroups }: Plan, { data, divisions }: Read, rules: ReadingRules): (patient: number) => number {
  const names = subgroups.map(({ name }) => name);
  if (divisions.length === 0) {
    if (names.length === 1) return () => 0;
    throw new InputError(`The study has the subgroups ${quoteAll(names)}. Choose their column (--subgroup COLUMN).`);
  }
  // An export puts an apostrophe before a name that a spreadsheet would take for a formula.
  const keyOf = (name: string) => levelKey(name.replace(/^'/, ''));
  const keys = names.map(keyOf);
  return (patient) => {
    const name = divisions.map(({ names, of }) => names[of(patient)]).join(' / ');
    const group = names.includes(name) || rules.matchCase ? names.indexOf(name) : keys.indexOf(keyOf(name));
    if (group >= 0) return group;
    throw new InputError(
      `${data.subgroups[0]!.place(data.rows[patient]!)}: the subgroup is ${quote(name)}; it must be one of the study's, ${quoteAll(names)}.`,
    );
  };
}

function datesOf(column: Column | undefined, rules: ReadingRules): (row: number) => number | null {
  const isMissing = missingTest(rules);
  return (row) =>
    !column || isMissing(cellOf(column, row)) ? null : readMoment(cellOf(column, row), () => column.place(row)).day;
}

/** Times that disagree with their dates are most likely in another unit, and would be cut in the wrong place. */
function checkTimes(patients: Patient[], { outcome, outcomeDate, warnings }: Collected): void {
  const dated = patients.filter(({ entry, main }) => entry !== null && main.date !== null && main.value !== null);
  const odd = dated.filter(({ entry, main }) => !fitsItsDate(main, entry!));
  if (odd.length === 0) return;
  const fault = `${outcome.name} is not the time from entry to ${outcomeDate!.name} for ${quoteAll(
    odd.map(({ id }) => id),
    3,
  )}.`;
  if (odd.length > dated.length / 2) throw new InputError(`${fault} Check its unit (--time-unit), and the dates.`);
  warnings.push(`${fault} ${outcome.name} was used.`);
}

function readEndpoint(plan: Plan, table: Table, given: Mapping, rules: ReadingRules, joined?: JoinedTable): TrialData {
  const { type } = plan.endpoint;
  if (given.type && given.type !== type)
    throw new InputError(`The type of outcome is ${quote(given.type)}; it must be the study's, ${quote(type)}.`);
  const mapping = { ...given, type, categories: categoriesOf(plan.endpoint), keepPending: true };
  const read = readPatients(table, mapping, rules, joined);
  const { data, outcomes, isControl } = read;
  refuseLeftOut(data);
  const groupOf = groupsOf(plan, read, rules);
  const [entryOf, dateOf] = [datesOf(data.entry, rules), datesOf(data.outcomeDate, rules)];
  const isMissing = missingTest(rules);
  let known = 0;
  const patients = Array.from(data.rows, (row, patient): Patient => {
    const { subject } = data;
    if (subject && isMissing(cellOf(subject, row)))
      throw new InputError(`${subject.place(row)}: the patient has no identifier.`);
    const [entry, date] = [entryOf(row), dateOf(row)];
    if (data.entry && entry === null) throw new InputError(`${data.entry.place(row)}: the date of entry is missing.`);
    if (entry !== null && date !== null && date < Math.floor(entry)) {
      throw new InputError(
        `${data.outcomeDate!.place(row)}: ${dateText(date)} is before the patient's entry, ${dateText(entry)}. Correct one of them.`,
      );
    }
    const main: Outcome = { value: null, event: false, date };
    if (!data.isPending(row)) {
      const value = outcomes.values[known]!;
      // The rounding brings back whole days, which have passed through months.
      main.value = plan.survival ? Math.round(1e9 * value * DAYS_IN_MONTH) / 1e9 : value;
      main.event = plan.survival && outcomes.events[known] === 1;
      known++;
    }
    const id = subject ? String(cellOf(subject, row)) : `row ${data.arm.number(row)}`;
    return { id, group: groupOf(patient), arm: Number(!isControl(patient)), entry, main };
  });
  const warnings = [...read.warnings];
  if (plan.survival) {
    checkTimes(patients, { ...data, warnings });
    // Whole days count from the start of the day of entry, whatever its hour.
    if (patients.every(({ main }) => Number.isInteger(main.value ?? 0)))
      for (const patient of patients) patient.entry &&= Math.floor(patient.entry);
  }
  if (!data.subject) warnings.push('No column identifies the patients, so each must keep its row from look to look.');
  return { patients, description: read.description.replace(/^./, (first) => first.toUpperCase()), warnings };
}

/** The patients of a running trial, in order of entry. `early` is null for a design that reads no early endpoint. */
export function readTrialData(
  plan: Plan,
  table: Table,
  mapping: Mapping,
  early: EarlyColumns | null,
  rules: ReadingRules = {},
  joined?: JoinedTable,
): TrialData {
  if (mapping.cuts?.some(({ quantiles }) => quantiles?.length))
    throw new InputError(
      'A cut at a quantile would move from look to look. Cut at the values of the protocol (--cut N).',
    );
  const data = readEndpoint(plan, table, mapping, rules, joined);
  // Those of one day go by their identifiers, so that the order of the rows changes no figure.
  const { compare } = new Intl.Collator('en', { numeric: true });
  if (data.patients[0]!.entry !== null) data.patients.sort((a, b) => a.entry! - b.entry! || compare(a.id, b.id));
  if (!early) return data;
  if (!early.where?.length && !early.outcome) {
    throw new InputError(
      'The design reads the early endpoint too. Choose its rows (--early-where PARAMCD=PFS) or its column (--early-time, --early-outcome).',
    );
  }
  const own = mappingFor(mapping, { ...early, type: plan.earlyEndpoint!.type });
  // In the main endpoint's rows, the date of the outcome is that endpoint's.
  const outcomeDate = early.where?.length ? mapping.outcomeDate : undefined;
  const second = readEndpoint(plan.early!, table, { ...own, outcomeDate }, rules, joined);
  const byId = new Map(data.patients.map((patient) => [patient.id, patient]));
  for (const { id, group, arm, main } of second.patients) {
    const patient = byId.get(id);
    if (patient?.group !== group || patient.arm !== arm) {
      const fault = patient ? 'another arm or subgroup on the early endpoint' : 'a row only for the early endpoint';
      throw new InputError(
        `Patient ${quote(id)} has ${fault}. Each needs the same identifier, arm and subgroup on both.`,
      );
    }
    patient.early = main;
  }
  for (const patient of data.patients) patient.early ??= { value: null, event: false, date: null };
  return {
    patients: data.patients,
    description: `${data.description} Early endpoint: ${second.description}`,
    warnings: [...new Set([...data.warnings, ...second.warnings])],
  };
}
