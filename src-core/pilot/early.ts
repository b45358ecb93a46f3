import { InputError } from '../model/input-error.ts';
import { cellOf } from './columns.ts';
import { unitIn } from './conventions.ts';
import { dependenceOf } from './dependence.ts';
import { estimate } from './estimate.ts';
import { levelKey } from './levels.ts';
import type { readPatients } from './patients.ts';
import { stratify } from './strata.ts';
import { addPatient, emptyArms } from './survival.ts';
import type { EarlyMapping, EarlySummary, Mapping } from './types.ts';

type Patients = ReturnType<typeof readPatients>;

const ARMS = ['control', 'treated'] as const;
/** Rules for censoring hide a few deaths from progression-free survival, but not so many. */
const MOST_UNCOUNTED = 0.2;

/** The mapping by which the file is read a second time. What `early` does not say is as for the main endpoint. */
export function mappingFor(main: Mapping, early: EarlyMapping): Mapping {
  const { outcome = main.outcome, where = [] } = early;
  const status = early.type === 'binary' ? undefined : (early.status ?? main.status);
  const replaced = where.map(({ column }) => levelKey(column));
  if (
    where.length === 0 &&
    (levelKey(outcome) === levelKey(main.outcome) || (status && levelKey(status) === levelKey(main.status)))
  ) {
    throw new InputError(
      'The early endpoint needs columns of its own (--early-time and --early-status, or --early-outcome), or rows of its own (--early-where COLUMN=VALUE).',
    );
  }
  return {
    ...main,
    type: early.type,
    outcome,
    status,
    events: early.events ?? (status === main.status ? main.events : undefined),
    timeUnit: early.timeUnit ?? unitIn(outcome) ?? main.timeUnit,
    where: [...(main.where ?? []).filter(({ column }) => !replaced.includes(levelKey(column))), ...where],
    unlisted: undefined,
  };
}

/** For each patient of the main endpoint, the same one's place among those of the early one. */
function partnersOf(main: Patients, early: Patients, ownRows: boolean): (number | undefined)[] {
  if (ownRows && !main.data.subject)
    throw new InputError(
      'An early endpoint in rows of its own needs the column that identifies a patient (--subject COLUMN).',
    );
  const keysOf = ({ data: { rows, subject } }: Patients) =>
    Array.from(rows, (row) => (subject && cellOf(subject, row) !== '' ? `id ${cellOf(subject, row)}` : `row ${row}`));
  const places = new Map(keysOf(early).map((key, place) => [key, place]));
  return keysOf(main).map((key) => places.get(key));
}

/** What contradicts its being progression-free survival. */
function orderWarnings(
  { data, outcomes: main }: Patients,
  { outcomes: early }: Patients,
  partners: (number | undefined)[],
): string[] {
  const having = (test: (patient: number, partner: number) => boolean): number[] =>
    [...partners.keys()].filter((patient) => partners[patient] !== undefined && test(patient, partners[patient]));
  // A day's grace, for times that were rounded in different units.
  const later = having((patient, partner) => early.values[partner]! > main.values[patient]! + 0.04);
  const deaths = having((patient) => main.events[patient] === 1);
  const uncounted = deaths.filter((patient) => early.events[partners[patient]!] !== 1);
  return [
    later.length > 0 &&
      `Patients whose early time is longer than their main one: ${later.length}, first in row ${data.outcome.number(data.rows[later[0]!]!)}. Check the columns and their units.`,
    uncounted.length > MOST_UNCOUNTED * deaths.length &&
      `${uncounted.length} of the ${deaths.length} patients with a main event have no early one. Progression-free survival counts death as an event; without that, its median is too long and τ is unsound.`,
  ].filter((warning) => warning !== false);
}

/** The early endpoint, in those of the main one's patients who have it, and by the main one's subgroups and arms. */
export function summariseEarly(main: Patients, mapping: Mapping, read: (mapping: Mapping) => Patients) {
  const { type, where } = mapping.early!;
  if (main.outcomes.type !== 'survival')
    throw new InputError('An early endpoint needs a main one that is a time to an event (--time, --status).');
  const own = mappingFor(mapping, mapping.early!);
  let early: Patients;
  try {
    early = read(own);
  } catch (error) {
    throw error instanceof InputError ? new InputError(aboutEarly(error.message)) : error;
  }
  const partners = partnersOf(main, early, Boolean(where?.length));
  const lacking = partners.filter((partner) => partner === undefined).length;
  if (lacking === partners.length) throw new InputError('No patient has both the main endpoint and the early one.');

  const numbered = { ...main.outcomes, values: [...partners.keys()] };
  const strata = stratify(main.data, main.divisions, numbered, main.isControl).map(({ name, ...members }) => {
    const [ofMain, ofEarly] = [emptyArms(), emptyArms()];
    for (const arm of ARMS) {
      for (const patient of members[arm].values) {
        if (partners[patient] === undefined) continue;
        addPatient(ofMain[arm], main.outcomes, patient);
        addPatient(ofEarly[arm], early.outcomes, partners[patient]);
      }
    }
    return { name, ofMain, ofEarly };
  });
  const estimates = estimate(
    type,
    strata.map(({ name, ofEarly }) => ({ name, ...ofEarly })),
  );
  if (ARMS.some((arm) => estimates.overall[arm].n === 0))
    throw new InputError('The early endpoint is known in only one of the arms.');
  const paired = strata.flatMap(({ ofMain, ofEarly }) =>
    ARMS.map((arm) => ({ main: ofMain[arm], early: ofEarly[arm] })),
  );
  const rows = where?.map(({ column, value }) => `${column} = "${value}"`).join(', ');
  const summary: EarlySummary = {
    type,
    ...estimates,
    dependence: dependenceOf(paired, type),
    description: `For the early endpoint, ${early.outcomes.description}${rows ? `; rows with ${rows}` : ''}.`,
  };
  const warnings = [
    ...early.data.warnings.filter((warning) => !main.warnings.includes(warning)).map(aboutEarly),
    ...(lacking > 0 ? [`Patients without the early endpoint, who are left out of its estimates: ${lacking}.`] : []),
    ...(type === 'survival' ? orderWarnings(main, early, partners) : []),
  ];
  return { summary, warnings };
}

const aboutEarly = (message: string): string =>
  `Early endpoint: ${message.replace(/--(event|time-unit|where)\b/g, '--early-$1').replace(/ If they are measurements[^)]*\)\./, '')}`;
