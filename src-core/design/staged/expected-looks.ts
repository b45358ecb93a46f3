import { memo } from '../../numerics/memo.ts';
import { total } from '../../numerics/total.ts';
import { followedAs, type Plan } from '../../setting/plan.ts';
import { INSTANT } from '../../trial/cohort.ts';
import { whenReached } from '../../trial/cut.ts';
import type { View } from '../../trial/layout.ts';
import { looksOf, plannedSize, type StagedDesign } from './design.ts';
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

/** The looks that a trial makes if it goes just as planned, and never stops. */
export function* expectedLooks(
  plan: Plan,
  design: StagedDesign,
  course = new ExpectedCourse(plan, design),
): Generator<ExpectedLook> {
  const cuts = awaitedSizes(plan, design).map((count, look) =>
    cutOf(plan, design.timing?.[look] ?? {}, { kind: 'outcomes', count, among: plan.everyone }, design.enrolment),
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
      outcomes: total(course.outcomes()),
    };
  }
}

/**
 * By look and then by subgroup: the events, or outcomes due, expected in a view. A look that is not expected to be made
 * has those of the one that takes its place. Survival is as at the weakest relevant hazard ratio, or else `unaffected`.
 */
export function expectedOutcomes(plan: Plan, design: StagedDesign, view: View, unaffected: boolean): number[][] {
  // Designs that differ in nothing else share the work.
  const maxPatients = plannedSize(design);
  const { method, maxEvents, timing, enrolment, hypotheses } = design;
  const course = { name: '', method, maxPatients, maxEvents, timing, enrolment, hypotheses, looks: looksOf(design) };
  return outcomesByLook(followedAs(plan, design), course, view, unaffected);
}

const outcomesByLook = memo((plan: Plan, design: StagedDesign, view: View, unaffected: boolean): number[][] => {
  const asIf = (one: Plan): Plan => ({ ...one, minEffect: 1, early: one.early && asIf(one.early) });
  const course = new ExpectedCourse(unaffected ? asIf(plan) : plan, design);
  const made = [...expectedLooks(plan, design, course)];
  return looksOf(design).map((_, look) => course.outcomes(view, made.find((one) => one.look >= look)!.month));
});
