import { checkRules } from '../../design/rules/option.ts';
import type { NamedHypothesis } from '../../design/staged/design.ts';
import { intakesOf } from '../../design/staged/enrolment.ts';
import { checkFutility } from '../../design/staged/futility-option.ts';
import { checkSpent, checkStaged } from '../../design/staged/options.ts';
import { checkEarly } from '../../design/staged/timing-option.ts';
import { setCalled } from '../../design/staged/timing.ts';
import { quotedList } from '../../model/fields.ts';
import { inRange, under, type Violation } from '../../model/problems.ts';
import { sizeOf } from '../../numerics/sets.ts';
import { hypothesisLabel } from '../../setting/hypothesis.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationLabel, populationsOf } from '../../setting/populations.ts';
import { counted } from '../../text/counted.ts';
import { graphOf, hypothesesOf, type GraphicalDesign } from './design.ts';
import { checkGraph } from './graph.ts';
import { looksOfHypothesis } from './members.ts';
import { POWERS } from './options.ts';

/** The closure doubles with each hypothesis, and its integrals have a dimension for each at each look. */
const PARAMETRIC_LIMITS = { hypotheses: 6, looks: 5 };

function* checkNames(
  key: string,
  items: { population: string; endpoint?: string }[],
  names: string[],
): Generator<Violation> {
  const keys = items.map(({ population, endpoint = 'main' }) => `${endpoint} ${population}`);
  for (const [at, { population }] of items.entries()) {
    if (!names.includes(population)) yield { path: [key, at, 'population'], allowed: `one of ${quotedList(names)}` };
    else if (keys.indexOf(keys[at]!) < at) yield { path: [key, at], found: 'is listed twice', allowed: 'listed once' };
  }
}

function* checkEnrolment(plan: Plan, design: GraphicalDesign): Generator<Violation> {
  const intakes = intakesOf(plan, design);
  const enrolled = populationsOf(plan).filter((_, at) => intakes[at]);
  yield* checkNames(
    'enrolment',
    design.enrolment ?? [],
    enrolled.map(({ name }) => name),
  );
  for (const [at, { population, patients, month }] of (design.enrolment ?? []).entries()) {
    const path = ['enrolment', at];
    const fewest = 2 * plan.blockSize * sizeOf(setCalled(plan, population));
    if ((patients ?? month) === undefined)
      yield { path, found: 'has no limit', allowed: 'given patients, a month, or both' };
    if (patients !== undefined)
      yield* inRange([...path, 'patients'], patients, {
        what: 'a number of patients',
        min: fewest,
        max: design.maxPatients,
      });
  }
}

function* checkHypothesis(
  plan: Plan,
  design: GraphicalDesign,
  named: NamedHypothesis,
  weight: number,
): Generator<Violation> {
  const { endpoint, looks, spending, gamma } = named;
  if (endpoint === 'early') yield* checkEarly(plan, ['endpoint'], true);
  if (design.test === 'parametric') {
    for (const key of ['looks', 'spending', 'gamma'] as const)
      if (named[key] !== undefined)
        yield { path: [key], allowed: 'left out: in the parametric test all hypotheses spend alike' };
    return;
  }
  if (looks?.some((look, at) => look > design.looks.length || look <= (looks[at - 1] ?? 0)))
    return yield { path: ['looks'], allowed: `rising numbers of looks, from 1 to ${design.looks.length}` };
  if (gamma !== undefined && (spending ?? design.spending) !== 'hwang-shih-decani')
    yield { path: ['gamma'], allowed: 'left out, unless the spending is "hwang-shih-decani"' };
  const own = looksOfHypothesis(design, named);
  if (Array.isArray(spending)) yield* checkSpent(['spending'], spending, own.length, weight * plan.alpha || undefined);
  else if (!spending && design.alphaSpent && !(design.alphaSpent[own.at(-1)!]! > 0))
    yield { path: ['looks'], allowed: 'such that the design spends some α by the last of them' };
}

function* checkTest(plan: Plan, design: GraphicalDesign): Generator<Violation> {
  const hypotheses = hypothesesOf(plan, design);
  const early = hypotheses.filter(({ endpoint }) => endpoint === 'early').length;
  const looks = design.looks.length;
  if (early > 0 && design.futility)
    yield {
      path: ['futility'],
      allowed: 'left out of a graph with an early endpoint; a rule can say which endpoint it reads',
    };
  if (design.test !== 'parametric') return;
  if (early > 0 && early < hypotheses.length)
    yield {
      path: ['test'],
      allowed: '"bonferroni" for two endpoints, since the correlation between them is not known',
    };
  if (hypotheses.length > PARAMETRIC_LIMITS.hypotheses || looks > PARAMETRIC_LIMITS.looks) {
    yield {
      path: ['test'],
      found: `is "parametric", with ${hypotheses.length} populations and ${counted(looks, 'look')}`,
      allowed: `"bonferroni" beyond ${PARAMETRIC_LIMITS.hypotheses} populations (the full one included) or ${PARAMETRIC_LIMITS.looks} looks`,
    };
  }
}

export function* checkGraphical(plan: Plan, design: GraphicalDesign): Generator<Violation> {
  const populations = populationsOf(plan).map(({ name }) => name);
  const unknown = [...checkNames('hypotheses', design.hypotheses ?? [], populations)];
  if (unknown.length > 0) return yield* unknown;
  const hypotheses = hypothesesOf(plan, design);
  const staged = [...checkEnrolment(plan, design), ...checkStaged(plan, design, true)];
  yield* staged.length > 0 ? staged : checkFutility(plan, design);
  const names = hypotheses.map((one) =>
    design.hypotheses ? hypothesisLabel(plan, one) : populationLabel(plan, one.set),
  );
  const graph = [...checkGraph(names, design, design.hypotheses ? 'hypothesis' : 'population')];
  yield* graph;
  const { weights } = graphOf(design, hypotheses.length);
  for (const [at, named] of (graph.length > 0 ? [] : (design.hypotheses ?? [])).entries())
    yield* under(['hypotheses', at], checkHypothesis(plan, design, named, weights[at]!));
  yield* checkTest(plan, design);
  yield* checkRules(plan, design, POWERS, hypotheses);
}
