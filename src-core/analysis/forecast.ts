import { ObservedSpending, percentAfter } from '../bounds/observed-spending.ts';
import { crossingOf } from '../design/estimation/interval.ts';
import { looksOf } from '../design/staged/design.ts';
import { expectedOutcomes } from '../design/staged/expected-looks.ts';
import { plannedTotal, worthOfOutcome } from '../design/staged/information.ts';
import { spendingPlan } from '../design/staged/options.ts';
import { allComersBoundaries, asSequential, binds } from '../methods/group-sequential/design.ts';
import { methodOf } from '../methods/index.ts';
import { normalUpperQuantile } from '../numerics/normal.ts';
import { AT_START, chanceToCross } from '../numerics/recursion.ts';
import { sumOver } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import type { Hypothesis } from '../setting/hypothesis.ts';
import { planFor } from '../setting/plan.ts';
import type { View } from '../trial/layout.ts';
import type { Course } from './course.ts';

/** A test's way from the present look on: its fractions of the information, its later boundaries, and all its outcomes. */
interface Way {
  times: number[];
  boundaries: number[];
  outcomes: number;
}

function rising(fractions: number[]): number[] {
  let percent = 0;
  return fractions.map((fraction) => (percent = percentAfter(percent, fraction, true)) / 100);
}

/** For a design with one test of all comers: the looks made, and the futility boundaries that bind. */
function allComers({ prepared: { plan, design }, steps }: Course) {
  if (design.method !== 'group-sequential' && design.method !== 'fixed') return null;
  const sequential = asSequential(design);
  const outcomes = plannedTotal(plan, sequential);
  const made = steps.map(({ stored }) => ({ look: stored.number, time: total(stored.views[0]!.outcomes) / outcomes }));
  const futility = binds(sequential) ? allComersBoundaries(plan, sequential).futility.slice(0, -1) : [];
  return { sequential, outcomes, made, futility };
}

function wayOf(course: Course, { set }: Hypothesis, at: number, view: View): Way {
  const { plan, design, staged, procedure } = course.prepared;
  const { look, active } = course.trial;
  const ahead = (values: number[]) => values.slice(look.number + 1);
  const fractions = looksOf(staged!);
  const single = allComers(course);
  if (single) {
    const { sequential, outcomes, made, futility } = single;
    const spending = new ObservedSpending(spendingPlan(plan, sequential), futility);
    const looks = [...made, ...fractions.map((time, look) => ({ look, time })).slice(look.number + 1)];
    const boundaries = looks.map(({ look, time }) => spending.boundary(look, time, true));
    const times = rising(looks.map(({ time }) => time));
    return { times: times.slice(made.length - 1), boundaries: boundaries.slice(made.length), outcomes };
  }
  const boundaries = ahead(procedure.plannedBoundaries?.(at) ?? methodOf(design).boundaries!(plan, design).efficacy);
  if (design.method === 'graphical') {
    const counts = expectedOutcomes(plan, design, view, false).map((each) => sumOver(set, each));
    const outcomes = Math.max(1, counts.at(-1)!);
    const times = rising([sumOver(set, look.data[view]!.outcomes), ...ahead(counts)].map((count) => count / outcomes));
    return { times, boundaries, outcomes };
  }
  // Stages count by their planned weights. GSDS gives the first only the share of those that it kept.
  const lost = design.method === 'gsds' ? fractions[0]! * (1 - sumOver(active, plan.prevalence)) : 0;
  const share = sumOver(set, plan.prevalence) / sumOver(active | set, plan.prevalence);
  return {
    times: fractions.slice(look.number).map((time) => time - lost),
    boundaries,
    outcomes: share * plannedTotal(plan, staged!),
  };
}

/** The chance that a test with this z passes one of its later boundaries, by the true benefit, if nothing stops it. */
export function conditionalPower(course: Course, hypothesis: Hypothesis, at: number, view: View, z: number) {
  const { times, boundaries, outcomes } = wayOf(course, hypothesis, at, view);
  const [time = NaN, ...later] = times;
  const { information } = worthOfOutcome(planFor(course.prepared.plan, hypothesis.endpoint), hypothesis.set);
  const here = { time, score: [z * Math.sqrt(time)], mass: [1] };
  return (benefit: number): number =>
    Math.min(1, chanceToCross(here, later, boundaries, [], benefit * Math.sqrt(information * outcomes)));
}

/**
 * Once a trial of all comers has claimed or made its last look: its p-value, median-unbiased benefit and interval, by
 * the stagewise ordering (Tsiatis, Rosner and Mehta, 1984). Null for any other.
 */
export function stagewiseInference(course: Course) {
  const { plan } = course.prepared;
  const { steps, trial } = course;
  const single = allComers(course);
  const information = sumOver(plan.everyone, trial.strata.weight) ** 2 / trial.strata.testVariance(plan.everyone, null);
  if (!single || !['claim', 'end'].includes(steps.at(-1)!.decision) || !Number.isFinite(information)) return null;
  const times = rising(single.made.map(({ time }) => time));
  const z = trial.strata.z(plan.everyone);
  const limits = [...steps.slice(0, -1).map(({ tests }) => tests[0]!.z![1]), z];
  const futility = single.made.map(({ look }) => single.futility[look] ?? -Infinity);
  const root = Math.sqrt(times.at(-1)!);
  const asExtreme = (mean: number) => chanceToCross(AT_START, times, limits, futility, mean / root);
  const benefitAt = (chance: number) =>
    crossingOf((mean) => asExtreme(mean) - chance, z - normalUpperQuantile(chance), 0.5) / Math.sqrt(information);
  return { p: asExtreme(0), benefit: benefitAt(0.5), limits: [benefitAt(plan.alpha), benefitAt(1 - plan.alpha)] };
}
