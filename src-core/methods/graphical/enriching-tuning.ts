// What a search may turn in a graph that enrols by population, and has rules on posteriors.
import type { DecisionRule, RuleTest } from '../../design/rules/rule.ts';
import type { EnrolmentLimit } from '../../design/staged/enrolment.ts';
import { interims, type Schedule } from '../../design/staged/schedule-tuning.ts';
import { roundCount, roundTo, type Dial, type Dials, type Part } from '../../design/tuning.ts';
import { has, isSubset, sumOver } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationsOf, type Population } from '../../setting/populations.ts';

/** With more populations, all but the full one share each of their dials. */
const MOST_APART = 4;

export const dialOf = (what: string, at: number, populations: number): string =>
  `${what} ${populations > MOST_APART && at < populations - 1 ? 0 : at}`;

/**
 * A smaller population is enrolled for longer than all comers. Its dial is the power of its rarity by which it is: at 1
 * it has as many patients as the full population.
 */
export function enrolmentFor(plan: Plan): Pick<Schedule, 'enrolment'> & Part {
  const populations = populationsOf(plan);
  const name = (at: number): string => dialOf('enrolment', at, populations.length);
  const shares = populations.map(({ set }) => sumOver(set, plan.prevalence));
  const dial = (share: number): Dial => ({
    start: 0.4,
    step: Math.min(0.5, -0.15 / Math.log(share)),
    min: 0,
    max: 2.5,
    idle: 0,
  });
  return {
    dials: Object.fromEntries(shares.slice(0, -1).map((share, at) => [name(at), dial(share)])),
    options: () => ({}),
    enrolment(settings, maxPatients, round) {
      const own = shares.map((share, at) => (at < shares.length - 1 ? share ** -settings(name(at)) : 1));
      const longestOf = (holds: (other: Population) => boolean) =>
        Math.max(...own.filter((_, at) => holds(populations[at]!)));
      const lengths = populations.map(({ set }) => longestOf((other) => isSubset(set, other.set)));
      const screened =
        maxPatients / total(plan.prevalence.map((share, group) => share * longestOf(({ set }) => has(set, group))));
      const limits = populations.flatMap(({ name: population }, at): EnrolmentLimit[] => {
        const patients = Math.min(maxPatients, roundCount(screened * lengths[at]! * shares[at]!, round));
        return lengths[at]! < Math.max(...lengths) ? [{ population, patients }] : [];
      });
      return limits.length > 0 ? limits : null;
    },
  };
}

/** In log odds. A rule is left out at the lower end. */
const OFF = -5.5;
/** Holding a claim back is what keeps ride-along down, so doing without that is no caution. */
const threshold = (start: number, { action }: Pick<DecisionRule, 'action'>): Dial => ({
  ...{ start, step: 0.6, min: OFF, max: 2.5, idle: OFF },
  cautious: { stop: -3.5, close: OFF + 0.5, withhold: undefined, reassess: undefined }[action],
});

/** A limit that holds back a claim is what meets one on ride-along, so it stays in whole percents. */
function chanceAt(logOdds: number, { action }: Pick<DecisionRule, 'action'>, round = false): number {
  const chance = 1 / (1 + Math.exp(-logOdds));
  if (chance < 0.045) return Math.max(0.005, roundTo(chance, round ? 0.01 : 0.001));
  return roundTo(chance, round ? (chance < 0.15 || action === 'withhold' ? 0.01 : 0.05) : 0.005);
}

/**
 * The trial stops where nobody seems to benefit. A population is closed where it is unlikely to be just who benefits,
 * and its claim is held back while some of it may not benefit. `kept` is one that is never closed.
 */
export function rulesPart(plan: Plan, looks: number, kept?: string): Part {
  const populations = populationsOf(plan);
  const holdsAnother = ({ set }: Population) =>
    populations.some((other) => other.set !== set && isSubset(other.set, set));
  const rules: { dial: string; start: number; statistic: RuleTest['statistic']; rule: Omit<DecisionRule, 'when'> }[] =
    [];
  for (const look of interims(looks)) {
    const rule = { action: 'stop' as const, looks: [look] };
    rules.push({ dial: `stop ${look} of ${looks}`, start: -2 + look / looks, statistic: 'posteriorAny', rule });
  }
  for (const [at, one] of populations.entries()) {
    const add = (action: 'close' | 'withhold', start: number, statistic: RuleTest['statistic']) =>
      rules.push({
        dial: dialOf(action, at, populations.length),
        start,
        statistic,
        rule: { action, population: one.name },
      });
    if (looks > 1 && one.name !== kept)
      add('close', holdsAnother(one) && one.set !== plan.everyone ? -3.4 : -1.8, 'posteriorAlone');
    if (holdsAnother(one)) add('withhold', -1.5, 'posterior');
  }
  const dials: Dials = Object.fromEntries(rules.map(({ dial, start, rule }) => [dial, threshold(start, rule)]));
  if (plan.early) dials.earlyWeight = { start: 0.25, step: 0.1, min: 0, max: 2, idle: 0 };
  return {
    dials,
    options(settings, _, round) {
      const earlyWeight = plan.early ? roundTo(settings('earlyWeight'), round === true ? 0.05 : 0.01) : 0;
      const used = rules
        .filter(({ dial }) => settings(dial) > OFF)
        .map(({ dial, statistic, rule }): DecisionRule => {
          const shortOf = chanceAt(settings(dial), rule, round === true);
          return { ...rule, when: [{ statistic, shortOf, ...(earlyWeight > 0 && { earlyWeight }) }] };
        });
      return { rules: used.length > 0 ? used : undefined };
    },
  };
}
