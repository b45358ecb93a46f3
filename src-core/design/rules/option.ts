import * as z from 'zod';
import { aRatio, estimateScale } from '../../endpoints/scale.ts';
import { list, name, nearest, number, object, oneOf, quotedList, wholeNumber, type Range } from '../../model/fields.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Conversion, Option } from '../../model/option.ts';
import { inRange, under, type Violation } from '../../model/problems.ts';
import type { Hypothesis } from '../../setting/hypothesis.ts';
import type { Plan } from '../../setting/plan.ts';
import type { RuledDesign } from '../staged/design.ts';
import { notInterim, Z_VALUE } from '../staged/options.ts';
import { posteriorCandidates } from '../staged/posterior.ts';
import { checkEarly } from '../staged/timing-option.ts';
import { countable } from '../staged/timing.ts';
import { checkReassessment, checkSize } from './reassessment-option.ts';
import {
  isForecast,
  isOnEarly,
  isPosterior,
  STATISTICS,
  type Action,
  type DecisionRule,
  type RuleTest,
  type Statistic,
} from './rule.ts';
import { setRead } from './rulebook.ts';

const MOST_RULES = 40;
export const MOST_TESTS = 4;
const PROBABILITY: Range = { what: 'a probability', above: 0, below: 1 };

/** What a method's control lets its rules do. */
export interface Powers {
  actions: Action[];
  early: boolean;
}

function schemaOf(mostLooks: number, { actions }: Powers): z.ZodType<DecisionRule[]> {
  const endpoint = oneOf(['main', 'early']).optional();
  const limit = number({ what: 'a number' }).optional();
  const count = wholeNumber(1, LIMITS.patients).optional();
  const test = object({
    statistic: oneOf(Object.keys(STATISTICS) as Statistic[]),
    of: name().optional(),
    without: name().optional(),
    endpoint,
    shortOf: limit,
    reaches: limit,
    assuming: oneOf(['estimate', 'relevant-effect']).optional(),
    earlyWeight: number({ what: 'a weight', min: 0, max: 5 }).optional(),
    fullPrior: number({ what: 'a probability', min: 0.01, max: 0.99 }).optional(),
  });
  const rule = object({
    action: oneOf(actions),
    population: name().optional(),
    endpoint,
    looks: list(wholeNumber(1, mostLooks), 'numbers of looks', 1, mostLooks).optional(),
    when: list(test, 'conditions', 0, MOST_TESTS),
    patients: count,
    events: count,
    power: number(PROBABILITY).optional(),
    step: count,
  });
  return list(rule, 'rules', 0, MOST_RULES);
}

/** A rule goes with any population or subgroup that it names. */
function converted(rule: DecisionRule, { name, effect }: Conversion): DecisionRule[] {
  let lost = false;
  const renamed = <Item extends object>(item: Item, keys: (keyof Item)[]): Item => {
    const names = keys.filter((key) => item[key] !== undefined).map((key) => [key, name(item[key] as string)]);
    lost ||= names.some(([, now]) => now === undefined);
    return { ...item, ...Object.fromEntries(names) };
  };
  const when = rule.when.map((test) => {
    const key = test.shortOf === undefined ? 'reaches' : 'shortOf';
    const rescaled = test.statistic === 'effect' && test.endpoint !== 'early';
    return { ...renamed(test, ['of', 'without']), ...(rescaled && { [key]: effect(test[key]) }) };
  });
  const kept = { ...renamed(rule, ['population']), when };
  return lost ? [] : [kept];
}

export const rulesOption = (mostLooks: number, powers: Powers): Option<DecisionRule[] | null | undefined> => ({
  label: 'Rules',
  help: 'What is done at a look when a statistic passes a threshold. None of them binds.',
  control: { kind: 'rules', empty: 'none', ...powers },
  schema: schemaOf(mostLooks, powers).nullable(),
  fallback: () => undefined,
  convert: (rules, conversion) => rules.flatMap((rule) => converted(rule, conversion)),
});

function* unknownName(plan: Plan, key: string, given: string | undefined): Generator<Violation> {
  const names = countable(plan).map((population) => population.name);
  if (given !== undefined && !names.includes(given))
    yield { path: [key], allowed: `the name of a population or a subgroup, such as "${nearest(given, names)}"` };
}

function* checkTest(plan: Plan, rule: DecisionRule, test: RuleTest, { early }: Powers): Generator<Violation> {
  const { statistic, shortOf, reaches } = test;
  const unknown = [...unknownName(plan, 'of', test.of), ...unknownName(plan, 'without', test.without)];
  if (unknown.length > 0) return yield* unknown;
  if ((shortOf === undefined) === (reaches === undefined))
    return yield {
      path: [],
      found: `has ${shortOf === undefined ? 'no limit' : 'two limits'}`,
      allowed: 'given either shortOf or reaches',
    };
  for (const [key, belongs, owner] of [
    ['assuming', statistic === 'conditionalPower', 'the statistic is conditionalPower'],
    ['earlyWeight', isPosterior(test), 'the statistic is a posterior'],
    ['fullPrior', isPosterior(test), 'the statistic is a posterior'],
    ['endpoint', !isPosterior(test), 'the statistic is no posterior, which takes earlyWeight'],
    ['of', statistic !== 'posteriorAny', 'the statistic is about some of the subgroups'],
    ['without', statistic !== 'posteriorAny', 'the statistic is about some of the subgroups'],
  ] as const) {
    if (test[key] !== undefined && !belongs) yield { path: [key], allowed: `left out, unless ${owner}` };
  }
  if (isOnEarly(test)) yield* checkEarly(plan, [test.earlyWeight ? 'earlyWeight' : 'endpoint'], early);

  const set = setRead(plan, rule, test);
  if (set === 0) yield { path: ['without'], allowed: 'one that leaves some subgroup to read' };
  else if (statistic === 'posteriorAlone' && !posteriorCandidates(plan).includes(set))
    yield { path: ['of'], allowed: "one of the study's populations, since only they can be just who benefits" };
  const path = [shortOf === undefined ? 'reaches' : 'shortOf'];
  const { endpoint } = (test.endpoint === 'early' && plan.early) || plan;
  if (statistic === 'z') yield* inRange(path, shortOf ?? reaches!, Z_VALUE);
  else if (statistic !== 'effect') yield* inRange(path, shortOf ?? reaches!, PROBABILITY);
  else if (estimateScale(endpoint).ratio)
    yield* inRange(path, shortOf ?? reaches!, { what: aRatio(endpoint), above: 0 });
}

function* checkRule(
  plan: Plan,
  design: RuledDesign,
  rule: DecisionRule,
  hypotheses: Hypothesis[],
): Generator<Violation> {
  const { action, population, endpoint, looks } = rule;
  const count = design.looks.length;
  if (action === 'stop') {
    for (const key of ['population', 'endpoint'] as const)
      if (rule[key] !== undefined) yield { path: [key], allowed: 'left out: a stop ends the whole trial' };
  } else if (action === 'reassess' && endpoint !== undefined) {
    yield { path: ['endpoint'], allowed: 'left out: the size is that of the whole trial' };
  } else if (action !== 'reassess' || population !== undefined) {
    const tested = countable(plan).filter(({ set }) => hypotheses.some((one) => one.set === set));
    const set = tested.find(({ name }) => name === population)?.set;
    if (set === undefined)
      yield {
        path: ['population'],
        allowed: `one that the design tests: ${quotedList(tested.map(({ name }) => name))}`,
      };
    else if (endpoint && !hypotheses.some((one) => one.set === set && one.endpoint === endpoint))
      yield { path: ['endpoint'], allowed: `one on which the design tests "${population}"` };
  }
  if (action !== 'withhold' && count === 1)
    yield { path: [], found: 'needs an interim look', allowed: 'left out of a design with one look' };
  else if (action !== 'withhold') yield* notInterim(['looks'], looks ?? [], design.looks);
  else if (looks?.some((look) => look > count)) yield { path: ['looks'], allowed: `looks from 1 to ${count}` };
  else if (rule.when.some(isForecast) && (looks?.includes(count) ?? true))
    yield { path: ['looks'], allowed: 'interim looks only, since nothing is left to forecast at the last' };
}

/** For a design whose looks are valid, and that tests these hypotheses. */
export function* checkRules(
  plan: Plan,
  design: RuledDesign,
  powers: Powers,
  hypotheses: Hypothesis[],
): Generator<Violation> {
  yield* checkReassessment(design);
  for (const [at, rule] of (design.rules ?? []).entries()) {
    yield* under(['rules', at], checkSize(plan, design, rule));
    yield* under(['rules', at], checkRule(plan, design, rule, hypotheses));
    for (const [place, test] of rule.when.entries())
      yield* under(['rules', at, 'when', place], checkTest(plan, rule, test, powers));
  }
}
