import { ENDPOINTS } from '../../endpoints/index.ts';
import type { Planning } from '../../endpoints/types.ts';
import { dropoutByArm } from '../../model/conduct.ts';
import { memo } from '../../numerics/memo.ts';
import { allEqual, meanOver, type Plan } from '../../setting/plan.ts';
import { whenReached } from '../../trial/cut.ts';
import { eventShares, expectedEvents } from '../../trial/expected-events.ts';
import { looksOf, type StagedDesign } from './design.ts';
import { ExpectedCourse } from './expected-course.ts';
import { countedIn, cutOf, hasTrigger, type LookTiming } from './timing.ts';

// What a design with planned looks expects to know at each. Every boundary that counts on that takes it from here.

/** The events, or outcomes due, at the last look of a design whose timing leaves that look alone. */
export const untimedTotal = (plan: Plan, { maxEvents, maxPatients }: StagedDesign): number =>
  plan.survival ? (maxEvents ?? Math.max(1, Math.round(expectedEvents(plan, maxPatients)))) : maxPatients;

/** Those expected at a last look that waits for a count or a month of its own. */
const timedTotal = memo((plan: Plan, maxPatients: number, last: LookTiming): number => {
  const course = new ExpectedCourse(plan, maxPatients);
  const count = last.events ?? last.outcomes;
  const moment = whenReached(cutOf(plan, last, { kind: 'patients', count: maxPatients }), course);
  if (count !== undefined && moment === course.when({ kind: 'outcomes', count, among: plan.everyone })) {
    if (countedIn(plan, last) === plan.everyone) return count;
  }
  course.now = Math.min(moment, course.end);
  return Math.max(1, Math.round(course.outcomes()));
});

/** The events, or outcomes due, of which the looks are fractions. */
export function plannedTotal(plan: Plan, design: StagedDesign): number {
  const last = design.timing?.at(-1);
  const stated = plan.survival && design.maxEvents !== null;
  return last && hasTrigger(last) && !stated ? timedTotal(plan, design.maxPatients, last) : untimedTotal(plan, design);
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
  const planning = plan.subgroups.map((_, group) => ENDPOINTS[plan.endpoint.type].planning(plan, group, seen));
  const mean = (key: keyof Planning): number =>
    meanOver(
      plan,
      set,
      planning.map((each) => each[key]),
    );
  const variance = mean(assumed ? 'assumedVariance' : 'testVariance');
  return {
    information: 1 / plan.blockSize / variance / (1 / seen[0] + 1 / seen[1]),
    spread: Math.sqrt(mean('expectedVariance') / variance),
  };
}

/** Each subgroup's share of the variance of the pooled score at a look, from its variance for one outcome. */
export function informationShares(plan: Plan, design: StagedDesign, look: number, variances: number[]): number[] {
  if (plan.survival) return eventShares(plan, design.maxPatients, lookSizes(plan, design)[look]!);
  const overall = meanOver(plan, plan.everyone, variances);
  return plan.prevalence.map((prevalence, group) => (prevalence * variances[group]!) / overall);
}

/** By look and then by subgroup. Only its ratios matter. */
export type Information = number[][];

/** So that no subgroup is planned to gain nothing from one look to the next. */
const LEAST_GROWTH = 1.01;

/** What the variance of each subgroup's score is expected to be if treatment has no effect; about 1 in all at the end. */
export function plannedInformation(plan: Plan, design: StagedDesign): Information {
  const alike = plan.survival && allEqual(plan.subgroups.map(({ control }) => control));
  let before: number[] = [];
  return looksOf(design).map((fraction, look) => {
    const shares = alike ? plan.prevalence : informationShares(plan, design, look, plan.nullVariance);
    return (before = shares.map((share, group) => Math.max(share * fraction, LEAST_GROWTH * (before[group] ?? 0))));
  });
}
