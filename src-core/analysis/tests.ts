import { studentised } from '../design/estimation/interval.ts';
import type { Procedure } from '../design/procedure.ts';
import { MOST_IN_CLOSURE } from '../design/staged/closed-test.ts';
import { viewFor } from '../design/staged/enrolment.ts';
import { estimateScale } from '../endpoints/scale.ts';
import type { Endpoint, EndpointRole } from '../model/types.ts';
import { normalTail, normalUpperQuantile } from '../numerics/normal.ts';
import { has, isSubset, membersOf, only, sizeOf, sumOver } from '../numerics/sets.ts';
import { hypothesisName, type Hypothesis } from '../setting/hypothesis.ts';
import { planFor } from '../setting/plan.ts';
import { populationLabel } from '../setting/populations.ts';
import type { Evidence } from '../trial/monitored/cohort.ts';
import type { PooledTrack } from '../trial/track.ts';
import type { Course } from './course.ts';
import { conditionalPower } from './forecast.ts';
import { enrolledIn } from './statistics.ts';

type Figure = number | null;

/** Effects are on the user's scale. A positive z favours treatment, and each p is one-sided. */
export interface HypothesisFigures {
  population: string;
  endpoint: EndpointRole;
  /** In the data of its test. Where the endpoint is no time to an event, `events` counts the outcomes due. */
  patients: number;
  events: number;
  /** The statistic of its test, and its limits. Null if it is not tested at this look, or has no such limit. */
  z: Figure;
  p: Figure;
  boundary: Figure;
  futility: Figure;
  /** In a closed combination test: the lowest z of the intersections that hold it, which must pass the boundary. */
  adjustedZ?: Figure;
  rejected: boolean;
  claimed: boolean;
  /** On all its data at once, and on those since the look before. */
  cumulativeZ: number;
  stageZ: Figure;
  stageP: Figure;
  estimate: Figure;
  naiveInterval: [number, number] | null;
  /** The design's own, which allows for its looks and its selection. */
  interval: [number, number] | null;
  conditionalPower: { atEstimate: number; atRelevantEffect: number } | null;
}

export interface IntersectionFigures {
  populations: string[];
  /** Of each stage that tested it. A p of 1 has no z. */
  stages: { z: Figure; p: number }[];
  z: Figure;
  boundary: Figure;
  rejected: boolean;
}

/** Beyond so many intersections, only the weakest of each hypothesis is listed. */
const MOST_INTERSECTIONS = 15;
/** A conditional power is 0 or 1 long before this, and the integration has its limits. */
const FARTHEST_Z = 30;

const figure = (value: number | undefined): Figure => (Number.isFinite(value) ? value! : null);

export function limitsShown(endpoint: Endpoint, limits: number[]): [number, number] | null {
  const [one = NaN, other = NaN] = limits.map((limit) => estimateScale(endpoint).effect(limit));
  return [...limits, one, other].every(Number.isFinite) ? [Math.min(one, other), Math.max(one, other)] : null;
}

/** A design that is monitored all along decides on a sum; over the root of its observed variance, that reads as a z. */
function onZScale(
  { z, set, estimate, efficacy, futility }: PooledTrack,
  { size, observedVariance }: Evidence,
): number[] {
  const perEffect = sumOver(set, size) / Math.sqrt(sumOver(set, observedVariance));
  return z ?? [estimate, efficacy, futility].map((effect) => effect * perEffect);
}

function figuresOf(course: Course, hypothesis: Hypothesis, at: number): HypothesisFigures {
  const { plan: study, staged } = course.prepared;
  const procedure: Procedure<Evidence> = course.prepared.procedure;
  const { trial } = course;
  const { stored, tests, ended, decision } = course.steps.at(-1)!;
  const { set, endpoint: role } = hypothesis;
  const plan = planFor(study, role);
  const view = at < 0 ? 0 : viewFor(study, staged?.enrolment, role, set);
  const { all, stage } = trial.look.data[view]!;
  const own = stored.views.find((each) => each.view === view)!;
  const track = tests.find((test) => test.set === set && (test.endpoint ?? 'main') === role);
  const { closedTest, assumedVariance = null } = procedure;
  const combined = closedTest?.standing(only(at)).z ?? NaN;
  const inClosure = !Number.isNaN(combined);
  const [z = NaN, boundary = NaN, futility] = inClosure
    ? [combined, procedure.plannedBoundaries!(at)[stored.number]]
    : track
      ? onZScale(track, trial.cohort)
      : [];
  const adjustedZ = inClosure ? closedTest!.adjustedZ(at) : z;
  const claimed = (role === 'main' ? trial.claims : trial.earlyClaims).holds(set);
  const rejected = claimed || (at >= 0 && (procedure.rejects?.(at) ?? false));

  const informed = sumOver(set, all.variance) > 0;
  const hasInterval =
    informed && role === 'main' && Number.isFinite(boundary) && (!procedure.intervalNeedsClaim || decision === 'claim');
  const interval = hasInterval && (closedTest?.intervalOf(at, set, trial.look) ?? procedure.claimInterval(trial, set));
  const goesOn = staged && !ended && !rejected && informed && !Number.isNaN(boundary) && isSubset(set, trial.active);
  const present = procedure.cumulative ? all.z(set) : adjustedZ;
  const power = goesOn && Math.abs(present) < FARTHEST_Z && conditionalPower(course, hypothesis, at, view, present);
  const stageZ = staged && sumOver(set, stage.weight) > 0 ? stage.z(set, assumedVariance) : NaN;
  return {
    population: populationLabel(study, set),
    endpoint: role,
    patients: sumOver(set, enrolledIn(own)),
    events: sumOver(set, own.outcomes),
    z: figure(z),
    p: staged && Number.isFinite(z) ? normalTail(z) : null,
    boundary: figure(boundary),
    futility: figure(futility),
    ...(closedTest && { adjustedZ: figure(adjustedZ) }),
    rejected,
    claimed,
    cumulativeZ: all.z(set, assumedVariance),
    stageZ: figure(stageZ),
    stageP: Number.isNaN(stageZ) ? null : normalTail(stageZ),
    estimate: figure(estimateScale(plan.endpoint).effect(all.estimate(set))),
    naiveInterval: informed
      ? limitsShown(plan.endpoint, studentised(all, set, normalUpperQuantile(plan.alpha)).limits())
      : null,
    interval: interval ? limitsShown(plan.endpoint, interval.limits()) : null,
    conditionalPower: power ? { atEstimate: power(all.estimate(set)), atRelevantEffect: power(plan.minBenefit) } : null,
  };
}

/** At the course's latest look: the design's hypotheses, and then any other set that it tested. */
export function hypothesisFigures(course: Course): HypothesisFigures[] {
  const { hypotheses } = course.prepared.procedure;
  const others = course.steps
    .at(-1)!
    .tests.map(({ set, endpoint = 'main' }): Hypothesis => ({ set, endpoint }))
    .filter((other) => !hypotheses.some(({ set, endpoint }) => set === other.set && endpoint === other.endpoint));
  return [
    ...hypotheses.map((one, at) => figuresOf(course, one, at)),
    ...others.map((one) => figuresOf(course, one, -1)),
  ];
}

/** In a graph, a hypothesis keeps its z through the looks that are not its own. */
export function earlierTests({ prepared: { plan, staged, procedure }, trial, steps }: Course): string[] {
  if (!procedure.cumulative) return [];
  return steps.at(-1)!.tests.flatMap(({ set, endpoint = 'main', z }) => {
    const view = viewFor(plan, staged!.enrolment, endpoint, set);
    const look = trial.look.history.findLastIndex(({ data }) => data[view]!.all.z(set) === z?.[0]) + 1;
    return look === 0 || look === steps.length
      ? []
      : `This is not a look for ${hypothesisName(plan, { set, endpoint })}: its z and boundary rest on the data of look ${look}.`;
  });
}

/** The families of a closed combination test that are still tested, the smallest first. */
export function intersectionFigures({ prepared: { plan, procedure }, trial }: Course): IntersectionFigures[] {
  const { closedTest, hypotheses } = procedure;
  if (!closedTest) return [];
  const singles = hypotheses.map((_, at) => only(at));
  const families =
    hypotheses.length > MOST_IN_CLOSURE ? singles : Array.from({ length: 2 ** singles.length - 1 }, (_, at) => at + 1);
  const tested = families
    .map((family) => ({ family, ...closedTest.standing(family) }))
    .filter(({ z }) => !Number.isNaN(z))
    .sort((a, b) => sizeOf(a.family) - sizeOf(b.family));
  const open = tested.filter(({ family }) => sizeOf(family) === 1).map(({ family }) => membersOf(family)[0]!);
  const weakest = open.map((at) =>
    tested.filter(({ family }) => has(family, at)).reduce((a, b) => (b.z < a.z ? b : a)),
  );
  return tested
    .filter((one) => tested.length <= MOST_INTERSECTIONS || sizeOf(one.family) === 1 || weakest.includes(one))
    .map(({ family, stages, z, rejected }) => ({
      populations: membersOf(family).map((at) => populationLabel(plan, hypotheses[at]!.set)),
      stages: stages.map((z) => ({ z: figure(z), p: normalTail(z) })),
      z: figure(z),
      boundary: figure(procedure.plannedBoundaries!(0)[trial.look.number]),
      rejected,
    }));
}
