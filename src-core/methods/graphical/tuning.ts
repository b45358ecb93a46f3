import { ignoresTime, paced, type Pace } from '../../design/staged/schedule-tuning.ts';
import { clocksFor, futilityPart, stagedFamilies, stagedFamily } from '../../design/staged/tuning.ts';
import { fromTight, given, roundTo, type Dials, type Family, type Part, type Tuning } from '../../design/tuning.ts';
import type { Goal } from '../../model/goal.ts';
import { total } from '../../numerics/total.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationsOf } from '../../setting/populations.ts';
import { dialOf, enrolmentFor, rulesPart } from './enriching-tuning.ts';

/**
 * Beyond so many statistics, populations times looks, the parametric test's boundaries take too long for a search. They
 * are worth more of its time for survival, where trials are dear and the graph often wins.
 */
const mostCorrelated = ({ survival }: Plan, populations: number): number => (survival && populations <= 4 ? 15 : 4);

/** Each dial is the logarithm of a weight over that of the full population. They come out in whole percents. */
function weightsPart(populations: number): Part {
  const names = Array.from({ length: populations - 1 }, (_, at) => dialOf('weight', at, populations));
  const dials: Dials = Object.fromEntries(names.map((name) => [name, { start: 0, step: 0.8, min: -4, max: 4 }]));
  // The logarithm of a factor on the share of a rejected α that goes to the next population.
  if (populations > 2) dials.onward = { start: 0, step: 1.2, min: -4, max: 4, idle: 0 };
  return {
    dials,
    options(settings, _, round) {
      const unit = round && populations <= 4 ? 0.05 : 0.01;
      const odds = [...names.map((name) => Math.exp(settings(name))), 1];
      const weights = sharesOf(odds, unit);
      const tilt = populations > 2 ? roundTo(settings('onward'), 0.1) : 0;
      const row = (from: number) =>
        odds.map((own, to) => (to === from ? 0 : own * Math.exp(to === from + 1 ? tilt : 0)));
      return { weights, transitions: tilt === 0 ? null : odds.map((_, from) => sharesOf(row(from), unit)) };
    },
    read({ weights }) {
      if (!Array.isArray(weights) || weights.length !== populations) return {};
      const logs = (weights as number[]).map((weight) => Math.log(Math.max(weight, 0.01)));
      return Object.fromEntries(names.map((name, at) => [name, logs[at]! - logs.at(-1)!]));
    },
  };
}

/** In these proportions, as multiples of `unit` that add up to 1. */
function sharesOf(odds: number[], unit: number): number[] {
  const upTo = (count: number): number => roundTo(total(odds.slice(0, count)) / total(odds), unit);
  return odds.map((_, at) => roundTo(upTo(at + 1) - upTo(at), unit));
}

/** A look saves patients only if it has events to go by, and comes before enrolment ends: at a fifth to a half of them. */
const WHILE_ENROLLING: Pace = (look, looks) => (0.6 * (look + 1)) / (looks + 1);

/**
 * A closing may move no look, so they are by month, or by the events of a population that is never closed. A large trial
 * that closes boldly and a tight one that seldom does are far apart, and either can be the better.
 */
function enrichingGraphs(plan: Plan, looks: number, goal: Goal, parts: Part[], test: string): Family[] {
  const { enrolment, ...longer } = enrolmentFor(plan);
  const graph = (byMonth: boolean, tight: boolean, own = test): Family => {
    const countIn = byMonth ? undefined : populationsOf(plan)[0]!.name;
    const all = [...parts, longer, rulesPart(plan, looks, countIn), given({ test: own })];
    const schedule = { pace: ignoresTime(goal) ? WHILE_ENROLLING : paced(1.1), byMonth, countIn, enrolment };
    const family = stagedFamily(plan, looks, goal, 'enriching', all, schedule);
    const otherwise = own === 'parametric' ? graph(byMonth, tight, 'bonferroni') : undefined;
    return { ...(tight ? fromTight(family, 0.5) : family), otherwise };
  };
  const clocks = goal.maxMonths === undefined ? [false, true] : clocksFor(plan, goal);
  return [...clocks.map((byMonth) => graph(byMonth, true)), ...(looks > 1 ? [graph(true, false)] : [])];
}

export const tuning: Tuning = {
  fewestLooks: 1,
  mostLooks: 10,
  families(plan, looks, goal) {
    const populations = populationsOf(plan).length;
    const full = populationsOf(plan).at(-1)!.name;
    if (populations === 1) return [];
    const test = looks <= 5 && populations * looks <= mostCorrelated(plan, populations) ? 'parametric' : 'bonferroni';
    // A claim in the full population covers everybody, so going on pays only if another's own claim is asked for.
    const stopOnFullClaim = looks > 1 && goal.require.every(({ population }) => [undefined, full].includes(population));
    const [stopping, futility] = [given({ stopOnFullClaim }), futilityPart(plan, looks)];
    const weighted = [stopping, weightsPart(populations)];
    return [
      ...(plan.survival
        ? enrichingGraphs(plan, looks, goal, weighted, test)
        : stagedFamilies(plan, looks, goal, 'weighted', [futility, ...weighted, given({ test })])),
      ...stagedFamilies(plan, looks, goal, 'sequence', [futility, stopping, given({ graph: 'sequence' })]),
    ];
  },
};
