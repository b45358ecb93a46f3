import type { SubgroupSet } from '../numerics/sets.ts';
import type { View } from './layout.ts';

/**
 * Something that comes to hold in the course of a trial, and then holds for good. "Outcomes" are events, or the
 * patients whose outcome is due, missing or not. Those in months need a calendar.
 */
export type Condition =
  /** This many are enrolled, over all subgroups. */
  | { kind: 'patients'; count: number }
  /** The open subgroups have given this many more since the previous look. */
  | { kind: 'newOutcomes'; count: number }
  /** These subgroups, open or not, have given this many since the start: in a view, or else on the main endpoint. */
  | { kind: 'outcomes'; count: number; among: SubgroupSet; view?: View }
  /** Counted from the start of accrual. */
  | { kind: 'month'; month: number }
  /** The data cover this long after the entry of the last patient, or of the `patient`-th. */
  | { kind: 'followUp'; months: number; patient?: number }
  /** Since the previous look, or the start of accrual. */
  | { kind: 'gap'; months: number };

/** When a look happens, apart from what is tested at it. */
export type Cut = Condition | { kind: 'latest' | 'earliest'; of: readonly Cut[] };

/** The course that a trial will take if its open subgroups stay open: in months, or in patients. */
export interface Course {
  /** When the condition comes to hold: infinite if it never does, and no later than the present if it does already. */
  when(condition: Condition): number;
}

export function whenReached(cut: Cut, course: Course): number {
  if (!('of' in cut)) return course.when(cut);
  const moments = cut.of.map((part) => whenReached(part, course));
  return cut.kind === 'latest' ? Math.max(...moments) : Math.min(...moments);
}

export function withoutCalendar({ kind }: Condition): never {
  throw new Error(`A look by "${kind}" needs a calendar, and the trial has no accrual rate.`);
}
