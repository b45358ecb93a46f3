import { populationCourses, subgroupCourse, type Course } from '../../../src-core/display/replay-courses.ts';
import { estimateScale } from '../../../src-core/endpoints/scale.ts';
import { formatNumber, type Replay, type ReplayStep, type Study } from '../../../src-core/index.ts';
import type { EndpointRole } from '../../../src-core/model/types.ts';
import { ratioScale, roundScale, type Point } from './drawing.ts';
import { linePanels, type Line, type LinePanel } from './line-panels.ts';

const MOST_PANELS = 6;
const MOST_APART = 3;
const MOST_POINTS = 250;
/** Up to this many looks are drawn as dots. */
const FEW_LOOKS = 12;
/** The first estimates and boundaries are far out, so they do not set the scale. */
const SETTLING_SHARE = { estimate: 0.2, efficacy: 0.5, futility: 0.7 };

const TRACKS = [
  { key: 'estimate', style: 'solid', label: 'Estimate' },
  { key: 'efficacy', style: 'dashed', label: 'Efficacy boundary' },
  { key: 'futility', style: 'dotted', label: 'Futility boundary' },
] as const;

/** What one panel shows. */
interface Subject {
  title: string;
  /** Each has lines of its own. */
  courses: Course[];
  /** The looks whose decisions concern it. */
  decisive: (ReplayStep | undefined)[];
}

export interface CourseNames {
  subgroups: string[];
  population(set: number): string;
}

/** A panel for each population tested. If they are many and follow one another, they share one. */
function populationSubjects(steps: ReplayStep[], names: CourseNames, role: EndpointRole): Subject[] {
  const courses = populationCourses(steps, role);
  if (courses.length > MOST_APART && !steps[0]!.tested)
    return [{ title: 'Tested: each population in turn', courses, decisive: steps }];
  return courses
    .toSorted((a, b) => a.looks.length - b.looks.length)
    .slice(0, MOST_PANELS)
    .sort((a, b) => courses.indexOf(a) - courses.indexOf(b))
    .map((course) => ({
      title: `Tested: ${names.population(course.set)}`,
      courses: [course],
      decisive: course.looks.map(({ step }) => step),
    }));
}

function subgroupSubjects(steps: ReplayStep[], { subgroups }: CourseNames, most: number): Subject[] {
  const last = steps.at(-1)!;
  return subgroups
    .map((title, group) => ({
      title,
      group,
      course: subgroupCourse(steps, group),
      claimed: last.subgroups[group]!.status === 'claimed',
    }))
    .toSorted((a, b) => Number(b.claimed) - Number(a.claimed) || b.course.looks.length - a.course.looks.length)
    .slice(0, most)
    .sort((a, b) => a.group - b.group)
    .map(({ title, group, course }) => ({
      title,
      courses: [course],
      decisive: [steps.find((step) => step.subgroups[group]!.status !== 'open')],
    }));
}

/**
 * One trial look by look, on the endpoint that `study` has: a panel for each population tested and, on the main one, for
 * the subgroups that matter most.
 */
export function trialCourse(
  study: Study,
  design: number,
  { steps }: Replay,
  names: CourseNames,
  width: number,
  role: EndpointRole = 'main',
) {
  const ratios = estimateScale(study.endpoint).ratio;
  // Benefit is always upwards, as in the window.
  const height = (effect: number) => estimateScale(study.endpoint).benefit(effect);
  // Once enrolment is over, later looks differ only in time.
  const byMonth = steps.every(({ month }) => month !== null);
  const time = ({ month, patients }: ReplayStep) => (byMonth ? month! : patients);
  const marked = steps.length <= FEW_LOOKS;
  const stride = Math.ceil(steps.length / MOST_POINTS);
  const decided = steps.filter(({ decisions }) => decisions.length > 0);
  const populations = populationSubjects(steps, names, role);
  const alone = role === 'early' || (names.subgroups.length === 1 && populations.length > 0);
  const subgroups = subgroupSubjects(steps, names, alone ? 0 : MOST_PANELS - populations.length);

  const heights = [0];
  const panels = [...populations, ...subgroups].map(({ title, courses, decisive }): LinePanel => {
    const kept = courses.map(({ looks }) =>
      looks.filter(({ step }, at) => at % stride === 0 || step.decisions.length > 0 || at === looks.length - 1),
    );
    const lines = TRACKS.map(({ key, style }): Line => {
      const pointOf = ({ step, track }: Course['looks'][number]): Point | null =>
        track[key] !== null && Number.isFinite(height(track[key])) ? [time(step), height(track[key])] : null;
      const points = kept.flatMap((looks, at) => [...(at > 0 ? [null] : []), ...looks.map(pointOf)]);
      const settled = points.slice(marked ? 0 : Math.floor(SETTLING_SHARE[key] * points.length));
      heights.push(...settled.flatMap((point) => (point ? point[1] : [])));
      return { style, points, marked: marked || points.length === 1 };
    });
    const own = decided.filter((step) => decisive.includes(step));
    return {
      title,
      lines,
      design,
      events: own.map((step) => ({ at: time(step), label: String(decided.indexOf(step) + 1) })),
    };
  });
  const [least, most] = [Math.min(...heights), Math.max(...heights)];
  const even = ratios ? ratioScale(least, most) : roundScale(least, most, 6);
  const label = (at: number) => formatNumber(estimateScale(study.endpoint).effect(at), ratios ? 2 : 6);
  const y = { ...even, ticks: even.ticks.map(({ at }) => ({ at, label: label(at) })) };
  const drawn = TRACKS.filter((_, at) => panels.some(({ lines }) => lines[at]!.points.some(Boolean)));
  const svg = linePanels(
    {
      panels,
      x: {
        ...roundScale(0, time(steps.at(-1)!), panels.length > 4 ? 4 : 5),
        title: byMonth ? 'Month' : 'Patients enrolled',
      },
      y: { ...y, title: estimateScale(study.endpoint).label, reference: 0 },
      legend: drawn.map(({ style, label }) => ({ style, label, marked })),
    },
    width,
  );
  return { svg, decided, subgroupsShown: subgroups.length, marked };
}
