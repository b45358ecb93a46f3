import {
  namedHypotheses,
  type ByPopulation,
  type NamedHypothesis,
  type Ruled,
  type SpendingDesign,
} from '../../design/staged/design.ts';
import type { FutilityRule } from '../../design/staged/futility.ts';
import { isTimed, setCalled } from '../../design/staged/timing.ts';
import type { Hypothesis } from '../../setting/hypothesis.ts';
import type { Plan } from '../../setting/plan.ts';
import { chain, proportional, type Graph } from './graph.ts';

export interface GraphicalDesign extends SpendingDesign, Ruled, ByPopulation {
  method: 'graphical';
  /** Where the weights and the transitions come from, unless they are given. */
  graph: 'holm' | 'sequence';
  /** By `hypotheses`, or else by the study's populations, the full one last. */
  weights: number[] | null;
  transitions: number[][] | null;
  test: 'bonferroni' | 'parametric';
  /** Never binding. */
  futility: FutilityRule | null;
  stopOnFullClaim: boolean;
}

/**
 * Whether each z is on all of its hypothesis's data wherever the looks fall, and the levels count on the outcomes of
 * that hypothesis. Otherwise they count on the design's planned fractions.
 */
export const isCumulative = ({ hypotheses, enrolment }: GraphicalDesign): boolean => Boolean(hypotheses ?? enrolment);

export const closesSome = ({ rules }: GraphicalDesign): boolean =>
  rules?.some(({ action }) => action === 'close') ?? false;

export const enriches = (design: GraphicalDesign): boolean => closesSome(design) || Boolean(design.enrolment);

/**
 * A Bonferroni graph that names its hypotheses spends each one's α at the information that it has. One that combines
 * timed stages keeps its planned weights, and so its planned levels.
 */
export const asObserved = (plan: Plan, design: GraphicalDesign): GraphicalDesign =>
  design.test !== 'bonferroni' || isTimed(design) ? design : { ...design, hypotheses: namedHypotheses(plan, design) };

/** The same graph and, where it tests the early endpoint, Holm's over the same hypotheses. */
export function withOneLook({ method, graph, weights, transitions, test, enrolment, ...design }: GraphicalDesign) {
  const hypotheses = design.hypotheses?.map(({ population, endpoint }) => ({ population, endpoint }));
  const own = { method, looks: [1], graph, weights, transitions, test, enrolment, hypotheses };
  const early = hypotheses?.some(({ endpoint }) => endpoint === 'early');
  return early ? [own, { ...own, graph: 'holm', weights: null, transitions: null }] : [own];
}

export const hypothesisOf = (plan: Plan, { population, endpoint = 'main' }: NamedHypothesis): Hypothesis => ({
  set: setCalled(plan, population),
  endpoint,
});

export const hypothesesOf = (plan: Plan, design: GraphicalDesign): Hypothesis[] =>
  namedHypotheses(plan, design).map((named) => hypothesisOf(plan, named));

/** The design's graph at the start, for so many hypotheses. */
export function graphOf(design: Pick<GraphicalDesign, 'graph' | 'weights' | 'transitions'>, size: number): Graph {
  const holm = design.graph === 'holm';
  const weights = design.weights ?? Array.from({ length: size }, (_, place) => (holm ? 1 / size : Number(place === 0)));
  return { weights, transitions: design.transitions ?? (holm ? proportional(weights) : chain(size)) };
}
