import { InputError } from '../model/input-error.ts';
import { identifiersIn, namedFor, unitIn, usualControl, type Role } from '../pilot/conventions.ts';
import { levelKey } from '../pilot/levels.ts';
import { valuesOf } from '../pilot/suggest.ts';
import type { Mapping, TableProfile } from '../pilot/types.ts';
import type { Plan } from '../setting/plan.ts';
import { quoteAll } from '../tables/cells.ts';
import { parameterOf } from './adam.ts';

/** The columns that the user has not named, where convention or the study leaves no doubt. The rest stay empty. */
export function withUsualColumns(plan: Plan, profile: TableProfile, given: Partial<Mapping> = {}): Mapping {
  const columns = profile.columns.filter(({ joined }) => joined !== 'twin');
  const names = columns.map(({ name }) => name);
  const usual = (role: Role) => namedFor(role, names)[0];
  const valuesIn = (name?: string) => valuesOf(columns.find((column) => levelKey(column.name) === levelKey(name)));
  const known = plan.subgroups.map(({ name }) => levelKey(name));
  const dividers = names.filter((name) => valuesIn(name).some((value) => known.includes(levelKey(value))));
  const arm = given.arm ?? usual('arm') ?? '';
  const outcome =
    given.outcome ??
    (plan.endpoint.type === 'ordinal' && names.includes('AVALC') ? 'AVALC' : undefined) ??
    usual(plan.survival ? 'time' : 'outcome') ??
    '';
  const entry = given.entry ?? usual('entry');
  const outcomeDate = given.outcomeDate ?? usual('outcomeDate');
  // ADaM's times are days unless it says otherwise, and the dates show whether they are.
  const inDays = /^aval$/i.test(outcome) && entry && outcomeDate;
  return {
    ...given,
    subgroups: given.subgroups?.length ? given.subgroups : plan.groups > 1 && dividers.length === 1 ? dividers : [],
    arm,
    control: given.control ?? usualControl(valuesIn(arm)) ?? '',
    outcome,
    status: given.status ?? (plan.survival ? usual('status') : undefined),
    timeUnit: given.timeUnit ?? (inDays ? (unitIn(valuesIn(usual('unit')).join(' ')) ?? 'days') : undefined),
    subject: given.subject === undefined && !profile.joinedNames ? identifiersIn(names)[0] : given.subject,
    entry,
    outcomeDate,
  };
}

/** In a study with two endpoints, the rows of each, if PARAMCD calls them by their usual names. */
export function usualRows(plan: Plan, { columns }: TableProfile) {
  const column = 'PARAMCD';
  const values = valuesOf(columns.find(({ name }) => name === column));
  if (!plan.early) return [];
  const both = [parameterOf(plan, 'main'), parameterOf(plan, 'early')];
  return both.every((value) => values.includes(value)) ? both.map((value) => [{ column, value }]) : [];
}

export function refuseGaps(
  { survival }: Plan,
  { columns }: TableProfile,
  { arm, control, outcome, status }: Mapping,
): void {
  const arms = valuesOf(columns.find(({ name }) => levelKey(name) === levelKey(arm)));
  const gap =
    (!arm && 'the arm column (--arm COLUMN)') ||
    (!control && `the control arm (--control VALUE): ${arm} has ${arms.length > 0 ? quoteAll(arms, 5) : 'no value'}`) ||
    (!outcome && (survival ? 'the time column (--time COLUMN)' : 'the outcome column (--outcome COLUMN)')) ||
    (survival && !status && 'the status column (--status COLUMN)');
  if (gap) throw new InputError(`Choose ${gap}.`);
}
