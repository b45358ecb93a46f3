import { LIMITS } from '../model/limits.ts';
import { isFlagName, looksMeasured, namedFor, unitIn, usualControl, usualEvents, type Role } from './conventions.ts';
import { commonIdentifier } from './join.ts';
import type { ColumnProfile, Cut, Mapping, OutcomeType, TableProfile } from './types.ts';

const MOST_CODES = 12;

export const valuesOf = (column: ColumnProfile | undefined) => column?.levels?.map((level) => level.text) ?? [];

export function outcomeTypeOf(column: ColumnProfile | undefined): OutcomeType {
  return column?.numeric && (column.levels === null || looksMeasured(valuesOf(column))) ? 'normal' : 'binary';
}

/** The events that convention gives. One value and gaps is left to the user, except in an ADaM flag. */
export function eventsOf(column: ColumnProfile | undefined): string[] | undefined {
  const values = valuesOf(column);
  if (!column || values.length === 0 || (values.length === 1 && column.hasGaps && !isFlagName(column.name)))
    return undefined;
  return usualEvents(column.name, values);
}

/** A measurement, which is cut into bands to give subgroups. */
const isMeasured = (column: ColumnProfile | undefined) =>
  column?.numeric === true && (column.levels === null || column.levels.length > MOST_CODES);

/** The median owes nothing to the outcome. */
export const firstCuts = (column: ColumnProfile | undefined): Cut[] =>
  isMeasured(column) ? [{ column: column!.name, quantiles: [0.5] }] : [];

/** A first mapping for the user to check, from the columns' names and values. What is unclear is left empty. */
export function suggestMapping(profile: TableProfile, preferSurvival = false): Mapping {
  const columns = profile.columns.filter(({ joined }) => joined !== 'twin');
  const taken = new Set<ColumnProfile>();
  const take = (role: Role, suits: (column: ColumnProfile) => boolean = () => true, byValues = false) => {
    const free = columns.filter((column) => !taken.has(column) && suits(column));
    const [name] = namedFor(
      role,
      free.map((column) => column.name),
    );
    const found = free.find((column) => column.name === name) ?? (byValues ? free[0] : undefined);
    if (found) taken.add(found);
    return found;
  };
  const hasLevels =
    (most: number, fewest = 2) =>
    (column: ColumnProfile) =>
      valuesOf(column).length >= fewest && valuesOf(column).length <= most;

  const own = columns.filter(({ joined }) => !joined);
  const identifier = commonIdentifier(
    own.map(({ name }) => name),
    profile.joinedNames ?? [],
  );
  const subject = own.find(({ name }) => name === identifier);
  if (subject) taken.add(subject);
  const parameter = take('parameter');
  const unit = take('unit');
  const arm =
    take('arm', hasLevels(12)) ??
    take('arm', (column) => valuesOf(column).some((value) => /placebo|control/i.test(value)), true);
  const hasStatus = columns.some((column) => namedFor('status', [column.name]).length > 0 && hasLevels(5)(column));
  // A file with several endpoints is likely to have its primary one first.
  const firstOutcome = columns.findIndex((column) => !taken.has(column) && /outcome|respon/i.test(column.name));
  const later = new Set(firstOutcome < 0 ? [] : columns.slice(firstOutcome + 1));
  const time = hasStatus
    ? take('time', (column) => column.numeric && (preferSurvival || !later.has(column)))
    : undefined;
  const status = time && take('status', hasLevels(5));
  const outcome = time ?? take('outcome', (column) => column.numeric || hasLevels(12)(column));
  const subgroup =
    take('subgroup', hasLevels(LIMITS.subgroups)) ?? take('subgroup', isMeasured) ?? take('subgroup', hasLevels(1, 1));
  const coded = status ?? outcome;
  const type = status ? 'survival' : outcomeTypeOf(outcome);

  return {
    subgroups: subgroup ? [subgroup.name] : [],
    ...(isMeasured(subgroup) && { cuts: firstCuts(subgroup) }),
    arm: arm?.name ?? '',
    control: usualControl(valuesOf(arm)) ?? '',
    outcome: outcome?.name ?? '',
    type,
    status: status?.name,
    events: type === 'normal' ? undefined : eventsOf(coded),
    timeUnit: time && unitIn([time.name, time.label, ...valuesOf(unit)].join(' ')),
    where: parameter && valuesOf(parameter).length > 1 ? [{ column: parameter.name, value: '' }] : [],
    subject: subject?.name ?? null,
  };
}

/** A mapping for columns that have changed, as by a join: each choice whose columns are still there stands. */
export function remapped(earlier: Mapping | null, profile: TableProfile): Mapping {
  const suggested = suggestMapping(profile);
  if (!earlier) return suggested;
  const names = new Set(profile.columns.map(({ name }) => name));
  const from = (...columns: string[]) =>
    columns.length > 0 && columns.every((name) => names.has(name)) ? earlier : suggested;
  const { subgroups, cuts } = from(...earlier.subgroups);
  const { arm, control, treated } = from(earlier.arm);
  const { outcome, type, status, events, timeUnit, categories } = from(
    earlier.outcome,
    earlier.status ?? earlier.outcome,
  );
  const kept = earlier.where?.filter(({ column }) => names.has(column)) ?? [];
  const where = [...kept, ...suggested.where!.filter(({ column }) => !kept.some((each) => each.column === column))];
  const { early } = from(earlier.outcome, ...[earlier.early?.outcome ?? [], earlier.early?.status ?? []].flat());
  const { subject } = from(earlier.subject ?? '');
  return {
    subgroups,
    cuts,
    arm,
    control,
    treated,
    outcome,
    type,
    status,
    events,
    timeUnit,
    where,
    subject,
    ...(categories && { categories }),
    ...(early && { early }),
  };
}
