import { ObservedSpending, percentAfter } from '../bounds/observed-spending.ts';
import { crossingOf } from '../design/estimation/interval.ts';
import { looksOf } from '../design/staged/design.ts';
import { expectedOutcomes } from '../design/staged/expected-looks.ts';
import { plannedTotal, worthOfOutcome } from '../design/staged/information.ts';
import { spendingPlan } from '../design/staged/options.ts';
import { futilityBinds, methodOf } from '../methods/index.ts';
import { normalUpperQuantile } from '../numerics/normal.ts';
import { AT_START, chanceToCross } from '../numerics/recursion.ts';
import { sumOver } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import type { Hypothesis } from '../setting/hypothesis.ts';
import { planFor } from '../setting/plan.ts';
import type { View } from '../trial/layout.ts';
import type { Course } from './course.ts';
import { outcomesToCome } from './progress.ts';
import { outcomesRead } from './statistics.ts';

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
function allComers({ prepared, steps }: Course) {
  const { plan, design, staged } = prepared;
  const method = methodOf(design);
  if (!staged || method.selects) return null;
  const outcomes = plannedTotal(plan, staged);
  const made = steps.map(({ stored }) => ({
    look: stored.number,
    time: total(outcomesRead(prepared, stored.views[0]!)) / outcomes,
  }));
  const futility = futilityBinds(design) ? method.boundaries!(plan, design).futility.slice(0, -1) : [];
  return { outcomes, made, futility };
}

function wayOf(course: Course, { set }: Hypothesis, at: number, view: View): Way {
  const { plan, design, staged, procedure } = course.prepared;
  const { look, active } = course.trial;
  const ahead = (values: number[]) => values.slice(look.number + 1);
  const fractions = looksOf(staged!);
  const single = allComers(course);
  if (single) {
    const { outcomes, made, futility } = single;
    const spending = new ObservedSpending(spendingPlan(plan, staged!), futility);
    const looks = [...made, ...fractions.map((time, look) => ({ look, time })).slice(look.number + 1)];
    const boundaries = looks.map(({ look, time }) => spending.boundary(look, time, true));
    const times = rising(looks.map(({ time }) => time));
    return { times: times.slice(made.length - 1), boundaries: boundaries.slice(made.length), outcomes };
  }
  const boundaries = ahead(procedure.plannedBoundaries?.(at) ?? methodOf(design).boundaries!(plan, design).efficacy);
  const stageTimes = procedure.stageTimes ? procedure.stageTimes(course.trial, at) : fractions;
  if (!stageTimes) {
    const counts = expectedOutcomes(plan, staged!, view, false).map((each) => sumOver(set, each));
    const outcomes = Math.max(1, counts.at(-1)!);
    const times = rising([sumOver(set, look.data[view]!.outcomes), ...ahead(counts)].map((count) => count / outcomes));
    return { times, boundaries, outcomes };
  }
  // Stages count by their planned weights, whatever size is left for them.
  const [present = NaN] = fractions.slice(look.number);
  const toCome =
    outcomesToCome(course, course.steps.at(-1)!.stored.views[0]!) ?? (1 - present) * plannedTotal(plan, staged!);
  const times = stageTimes.slice(look.number);
  const share = sumOver(set, plan.prevalence) / sumOver(active | set, plan.prevalence);
  return { times, boundaries, outcomes: (share * Math.max(0, toCome)) / (times.at(-1)! - times[0]!) };
}

/** The allocation sets what an event is worth. Any other outcome is worth what those so far were, whatever variance was planned. */
function informationOfOutcome({ prepared, trial }: Course, { set, endpoint }: Hypothesis, view: View): number {
  const plan = planFor(prepared.plan, endpoint);
  if (plan.survival) return worthOfOutcome(plan, set).information;
  const { all, outcomes } = trial.look.data[view]!;
  const variance = all.testVariance(set, prepared.procedure.assumedVariance ?? null);
  return sumOver(set, all.weight) ** 2 / variance / sumOver(set, outcomes);
}

/** The chance that a test with this z passes one of its later boundaries, by the true benefit, if nothing stops it. */
export function conditionalPower(course: Course, hypothesis: Hypothesis, at: number, view: View, z: number) {
  const { times, boundaries, outcomes } = wayOf(course, hypothesis, at, view);
  const [time = NaN, ...later] = times;
  const information = informationOfOutcome(course, hypothesis, view);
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
  // A trial that has gone on past a stop cannot count on any.
  const futility = single.made.map(({ look }) => (course.isVoid ? undefined : single.futility[look]) ?? -Infinity);
  const root = Math.sqrt(times.at(-1)!);
  const asExtreme = (mean: number) => chanceToCross(AT_START, times, limits, futility, mean / root);
  const benefitAt = (chance: number) =>
    crossingOf((mean) => asExtreme(mean) - chance, z - normalUpperQuantile(chance), 0.5) / Math.sqrt(information);
  return { p: asExtreme(0), benefit: benefitAt(0.5), limits: [benefitAt(plan.alpha), benefitAt(1 - plan.alpha)] };
}
