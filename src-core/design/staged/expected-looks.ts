import type { Plan } from '../../setting/plan.ts';
import { INSTANT } from '../../trial/cohort.ts';
import { whenReached } from '../../trial/cut.ts';
import type { StagedDesign } from './design.ts';
import { ExpectedCourse } from './expected-course.ts';
import { awaitedSizes } from './information.ts';
import { cutOf, firstToCome, isTimed } from './timing.ts';

export interface ExpectedLook {
  look: number;
  /** Without a calendar, a patient enters each month. */
  month: number;
  /** Whether follow-up ends before the look's conditions are met. */
  cutShort: boolean;
  patients: number;
  /** Those enrolled in the end. */
  allPatients: number;
  /** Events, or patients whose outcome is due. */
  outcomes: number;
}

/** The looks that a trial of all comers makes if it goes just as planned, and never stops. */
export function* expectedLooks(plan: Plan, design: StagedDesign): Generator<ExpectedLook> {
  const course = new ExpectedCourse(plan, design.maxPatients);
  const cuts = awaitedSizes(plan, design).map((count, look) =>
    cutOf(plan, design.timing?.[look] ?? {}, { kind: 'outcomes', count, among: plan.everyone }),
  );
  const lastLook = cuts.length - 1;
  const momentOf = (look: number): number => whenReached(cuts[look]!, course);
  for (let next = 0; next <= lastLook; next++) {
    if (isTimed(design)) next = firstToCome(next, lastLook, momentOf);
    const wanted = momentOf(next);
    course.now = Math.min(wanted, course.end);
    if (course.now === course.end) next = lastLook;
    yield {
      look: next,
      month: course.now,
      cutShort: wanted > course.end + INSTANT,
      patients: course.patients(),
      allPatients: course.budget,
      outcomes: course.outcomes(),
    };
  }
}
