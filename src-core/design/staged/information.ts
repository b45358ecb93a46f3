import { kindOf } from '../../endpoints/index.ts';
import type { Planning } from '../../endpoints/types.ts';
import { dropoutByArm } from '../../model/conduct.ts';
import { memo } from '../../numerics/memo.ts';
import { total } from '../../numerics/total.ts';
import { allEqual, followedAs, meanOver, type Plan } from '../../setting/plan.ts';
import { whenReached } from '../../trial/cut.ts';
import { eventShares, expectedEvents } from '../../trial/expected-events.ts';
import { looksOf, plannedSize, type StagedDesign } from './design.ts';
import { ExpectedCourse, type Sized } from './expected-course.ts';
import { countedIn, cutOf, hasTrigger, type LookTiming } from './timing.ts';

// What a design with planned looks expects to know at each. Every boundary that counts on that takes it from here.

/** The events, or outcomes due, at the last look of a design that enrols all comers, if its timing leaves that look alone. */
export function untimedTotal(plan: Plan, design: StagedDesign): number {
  const patients = plannedSize(design);
  if (!plan.survival) return patients;
  return design.maxEvents ?? Math.max(1, Math.round(expectedEvents(followedAs(plan, design), patients)));
}

/** Those expected when the `last` look's conditions are met, or follow-up ends. */
const expectedTotal = memo((plan: Plan, size: Sized, last: LookTiming): number => {
  const course = new ExpectedCourse(plan, size);
  const count = last.events ?? last.outcomes;
  const { among, view } = countedIn(plan, last, size.enrolment);
  const moment = whenReached(cutOf(plan, last, { kind: 'month', month: Infinity }, size.enrolment), course);
  const ofAll = count !== undefined && among === plan.everyone && view === 0;
  if (ofAll && moment === course.when({ kind: 'outcomes', count, among })) return count;
  return Math.max(1, Math.round(total(course.outcomes(0, Math.min(moment, course.end)))));
});

/** The events, or outcomes due, of which the looks are fractions. */
export function plannedTotal(plan: Plan, design: StagedDesign): number {
  const { maxPatients, maxEvents, enrolment, hypotheses, timing } = design;
  const last = timing?.at(-1) ?? {};
  if ((plan.survival && maxEvents !== null) || !(hasTrigger(last) || enrolment)) return untimedTotal(plan, design);
  return expectedTotal(followedAs(plan, design), { maxPatients, enrolment, hypotheses }, last);
}

/** Patients whose outcome is due, or events, at each look. A look never comes before its planned event. */
export const lookSizes = (plan: Plan, design: StagedDesign, inAll = plannedTotal(plan, design)): number[] =>
  looksOf(design).map((fraction) =>
    plan.survival ? Math.ceil(fraction * inAll - 1e-9) : Math.round(fraction * inAll),
  );

/** The same, as far as a trial waits for them. A single analysis with no planned events waits for the end of follow-up. */
export function awaitedSizes(plan: Plan, design: StagedDesign): number[] {
  const openEnded = plan.survival && looksOf(design).length === 1 && design.maxEvents === null;
  return openEnded ? [Infinity] : lookSizes(plan, design);
}

/** What one outcome due, or one event, is expected to add to a population's test, at the smallest relevant effect. */
export interface Worth {
  /** One over the variance by which z divides the estimate. */
  information: number;
  /** The standard deviation of z: not 1 where the test pools arms whose variances differ. */
  spread: number;
}

/** `assumed` is for a test that takes the variance as known. */
export function worthOfOutcome(plan: Plan, set = plan.everyone, assumed = false): Worth {
  // Planned events are those observed, so dropout takes nothing more from them.
  const [controlsLost = 0, treatedLost = 0] = plan.survival ? [] : dropoutByArm(plan.conduct);
  const [treated, control] = plan.conduct.allocation;
  const seen = [treated * (1 - treatedLost), control * (1 - controlsLost)] as const;
  const planning = plan.subgroups.map((_, group) => kindOf(plan.endpoint).planning(plan, group, seen));
  const mean = (key: keyof Planning): number =>
    meanOver(
      plan,
      set,
      planning.map((each) => each[key]),
    );
  const variance = mean(assumed ? 'assumedVariance' : 'testVariance');
  const slope = mean('slope');
  return {
    information: slope ** 2 / plan.blockSize / variance / (1 / seen[0] + 1 / seen[1]),
    spread: Math.sqrt(mean('expectedVariance') / variance),
  };
}

/** Each subgroup's share of the variance of the pooled score at a look, from its variance for one outcome. */
export function informationShares(plan: Plan, design: StagedDesign, look: number, variances: number[]): number[] {
  if (plan.survival) return eventShares(followedAs(plan, design), plannedSize(design), lookSizes(plan, design)[look]!);
  const overall = meanOver(plan, plan.everyone, variances);
  return plan.prevalence.map((prevalence, group) => (prevalence * variances[group]!) / overall);
}

/** By look and then by subgroup. Only its ratios matter. */
export type Information = number[][];

/** So that no subgroup is planned to gain nothing from one look to the next. */
const LEAST_GROWTH = 1.01;

/** So that each look is planned to add something in each subgroup. */
export function growing(information: Information): Information {
  let before: number[] = [];
  return information.map(
    (each) => (before = each.map((own, group) => Math.max(own, LEAST_GROWTH * (before[group] ?? 0)))),
  );
}

/** What the variance of each subgroup's score is expected to be if treatment has no effect; about 1 in all at the end. */
export function plannedInformation(plan: Plan, design: StagedDesign): Information {
  const alike = plan.survival && allEqual(plan.subgroups.map(({ control }) => control));
  return growing(
    looksOf(design).map((fraction, look) =>
      (alike ? plan.prevalence : informationShares(plan, design, look, plan.nullVariance)).map(
        (share) => share * fraction,
      ),
    ),
  );
}
