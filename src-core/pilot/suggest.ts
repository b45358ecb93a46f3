import { LIMITS } from '../model/limits.ts';
import { looksMeasured, namedFor, unitIn, usualControl, usualEvents, type Role } from './conventions.ts';
import type { ColumnProfile, Mapping, OutcomeType, TableProfile } from './types.ts';

export const valuesOf = (column: ColumnProfile | undefined) => column?.levels?.map((level) => level.text) ?? [];

export function outcomeTypeOf(column: ColumnProfile | undefined): OutcomeType {
  return column?.numeric && (column.levels === null || looksMeasured(valuesOf(column))) ? 'normal' : 'binary';
}

/** A first mapping for the user to check, from the columns' names and values. What is unclear is left empty. */
export function suggestMapping({ columns }: TableProfile, preferSurvival = false): Mapping {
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

  const subject = take('subject');
  const parameter = take('parameter');
  const unit = take('unit');
  const arm =
    take('arm', hasLevels(12)) ??
    take('arm', (column) => valuesOf(column).some((value) => /placebo|control/i.test(value)), true);
  const hasStatus = columns.some((column) => namedFor('status', [column.name]).length > 0 && hasLevels(5)(column));
  // A file with several endpoints is likely to have its primary one first.
  const firstOutcome = columns.findIndex((column) => !taken.has(column) && /outcome|respon/i.test(column.name));
  const comesFirst = (column: ColumnProfile) => firstOutcome < 0 || columns.indexOf(column) <= firstOutcome;
  const time = hasStatus
    ? take('time', (column) => column.numeric && (preferSurvival || comesFirst(column)))
    : undefined;
  const status = time && take('status', hasLevels(5));
  const outcome = time ?? take('outcome', (column) => column.numeric || hasLevels(12)(column));
  const subgroup = take('subgroup', hasLevels(LIMITS.subgroups)) ?? take('subgroup', hasLevels(1, 1));
  const coded = status ?? outcome;
  const type = status ? 'survival' : outcomeTypeOf(outcome);

  return {
    subgroups: subgroup ? [subgroup.name] : [],
    arm: arm?.name ?? '',
    control: usualControl(valuesOf(arm)) ?? '',
    outcome: outcome?.name ?? '',
    type,
    status: status?.name,
    events: coded && type !== 'normal' ? usualEvents(coded.name, valuesOf(coded)) : undefined,
    timeUnit: time && unitIn([time.name, ...valuesOf(unit)].join(' ')),
    where: parameter && valuesOf(parameter).length > 1 ? [{ column: parameter.name, value: '' }] : [],
    subject: subject?.name ?? null,
  };
}
