import { populationCourses, subgroupCourse } from '../../src-core/display/replay-courses.ts';
import { sideOf } from '../../src-core/display/two-endpoints.ts';
import { estimateScale } from '../../src-core/endpoints/scale.ts';
import type { Replay, ReplayStep, ReplayTrack, Study } from '../../src-core/index.ts';
import type { EndpointRole } from '../../src-core/model/types.ts';
import { membersOf, setOf } from '../../src-core/numerics/sets.ts';
import { planOf } from '../../src-core/setting/plan.ts';
import { Truth } from '../../src-core/setting/truth.ts';

/** One design's course through the replayed patients. */
export interface Lane {
  design: number;
  replay: Replay;
}

/** What was replayed. `scenario` is a place in the study. */
export interface Playback {
  study: Study;
  scenario: number;
  lanes: Lane[];
}

/** A subgroup by its place, one population, or whichever population is under test. */
export type Subject = number | { set: number; endpoint?: 'early' } | 'pooled';

/** Populations that are tested side by side get a chart each, and those that follow one another share one. */
export function populationSubjects(lanes: Lane[]): Subject[] {
  const subjects = (['main', 'early'] as const).flatMap((endpoint) => {
    const sets = new Set(
      lanes.flatMap(({ replay }) => populationCourses(replay.steps, endpoint).map(({ set }) => set)),
    );
    return [...sets].map((set) => ({ set, ...(endpoint === 'early' && { endpoint }) }));
  });
  if (lanes.some(({ replay }) => replay.steps[0]?.tested)) return subjects;
  return subjects.length > 0 ? ['pooled'] : [];
}

export const endpointOf = (subject: Subject): EndpointRole =>
  (typeof subject === 'object' && subject.endpoint) || 'main';

/** The same trials, with one endpoint's scale and truth in place of the main one's. */
export function onEndpoint(playback: Playback, role: EndpointRole): Playback {
  const [study, scenario] = sideOf(playback.study, playback.study.scenarios[playback.scenario]!, role);
  return { ...playback, study: { ...study, scenarios: study.scenarios.with(playback.scenario, scenario) } };
}

/** Designs are set side by side by the calendar where there is one, and otherwise by the patients enrolled. */
export const timeOf = ({ month, patients }: ReplayStep): number => month ?? patients;

export const hasCalendar = ({ lanes }: Playback): boolean => lanes[0]!.replay.steps[0]!.month !== null;

/** Each time at which any of the designs looks at its data, ascending. */
export function momentsOf(lanes: Lane[], which: (step: ReplayStep) => boolean = () => true): number[] {
  return [...new Set(lanes.flatMap(({ replay }) => replay.steps.filter(which).map(timeOf)))].sort((a, b) => a - b);
}

/** The times of the decisions, and of each trial's end. */
export function decisiveMoments(lanes: Lane[]): number[] {
  const endings = lanes.map(({ replay }) => replay.steps.at(-1));
  return momentsOf(lanes, (step) => step.decisions.length > 0 || endings.includes(step));
}

export const stepsUntil = ({ steps }: Replay, now: number): ReplayStep[] => steps.filter((step) => timeOf(step) <= now);

/** The true effect in a set of subgroups, on the user's scale and weighted by prevalence. */
export function trueEffects({ study, scenario }: Playback): (members: number[]) => number {
  const truth = new Truth(planOf(study), study.scenarios[scenario]!);
  return (members) => estimateScale(study.endpoint).effect(Number(truth.gain(setOf(members)).toFixed(12)));
}

export interface TrackPoint extends ReplayTrack {
  time: number;
  truth: number;
  /** The subgroup or population that it is of. */
  set: number;
}

/** A subject's estimates and boundaries while it is in play: for the populations tested, one after another. The playback is that of its endpoint. */
export function trackOf(playback: Playback, { steps }: Replay, subject: Subject): TrackPoint[] {
  const truthIn = trueEffects(playback);
  const courses =
    typeof subject === 'number'
      ? [subgroupCourse(steps, subject)]
      : populationCourses(steps, endpointOf(subject)).filter(({ set }) => subject === 'pooled' || set === subject.set);
  return courses.flatMap(({ set, looks }) => {
    const truth = truthIn([...membersOf(set)]);
    return looks.map(({ step, track: { estimate, efficacy, futility } }) => ({
      ...{ estimate, efficacy, futility },
      ...{ time: timeOf(step), truth, set },
    }));
  });
}
