import { effectOf } from '../../../src-core/endpoints/scale.ts';
import {
  benefit,
  ENDPOINTS,
  formatNumber,
  type Replay,
  type ReplayStep,
  type ReplayTrack,
  type Study,
} from '../../../src-core/index.ts';
import { ratioScale, roundScale, type Point } from './drawing.ts';
import { linePanels, type Line, type LinePanel } from './line-panels.ts';

const MOST_PANELS = 6;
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

/** The looks at which one hypothesis was under test. */
interface Course {
  title: string;
  looks: { step: ReplayStep; track: ReplayTrack }[];
  /** The looks whose decisions concern it. */
  decisive: (ReplayStep | undefined)[];
}

function coursesOf(steps: ReplayStep[], names: string[]): { courses: Course[]; subgroupsShown: number } {
  const pooled = steps.flatMap((step) => (step.pooled ? { step, track: step.pooled } : []));
  const pooling = pooled.length > 0 ? [{ title: 'Population under test', looks: pooled, decisive: steps }] : [];
  const subgroups = names.map((title, group) => {
    const closed = steps.findIndex(({ subgroups }) => subgroups[group]!.status !== 'open');
    const open = closed < 0 ? steps : steps.slice(0, closed + 1);
    const claimed = steps.at(-1)!.subgroups[group]!.status === 'claimed';
    return {
      title,
      group,
      claimed,
      decisive: [steps[closed]],
      looks: open.map((step) => ({ step, track: step.subgroups[group]! })),
    };
  });
  const shown = subgroups
    .toSorted((a, b) => Number(b.claimed) - Number(a.claimed) || b.looks.length - a.looks.length)
    .slice(0, names.length === 1 && pooling.length > 0 ? 0 : MOST_PANELS - pooling.length)
    .sort((a, b) => a.group - b.group);
  return { courses: [...pooling, ...shown], subgroupsShown: shown.length };
}

/** One trial look by look: a panel for the pooled population, if any, and for the subgroups that matter most. */
export function trialCourse(study: Study, design: number, { steps }: Replay, names: string[], width: number) {
  const ratios = study.endpoint.type === 'survival';
  // Benefit is always upwards, as in the window.
  const height = (effect: number) => benefit(study.endpoint, effect);
  // Once enrolment is over, later looks differ only in time.
  const byMonth = steps.every(({ month }) => month !== null);
  const time = ({ month, patients }: ReplayStep) => (byMonth ? month! : patients);
  const marked = steps.length <= FEW_LOOKS;
  const stride = Math.ceil(steps.length / MOST_POINTS);
  const decided = steps.filter(({ decisions }) => decisions.length > 0);
  const { courses, subgroupsShown } = coursesOf(steps, names);

  const heights = [0];
  const panels = courses.map(({ title, looks, decisive }): LinePanel => {
    const kept = looks.filter(
      ({ step }, at) => at % stride === 0 || step.decisions.length > 0 || at === looks.length - 1,
    );
    const lines = TRACKS.map(({ key, style }): Line => {
      const points = kept.map(({ step, track }): Point | null =>
        track[key] !== null && Number.isFinite(height(track[key])) ? [time(step), height(track[key])] : null,
      );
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
  const label = (at: number) => formatNumber(effectOf(study.endpoint, at), ratios ? 3 : 6);
  const y = { ...even, ticks: even.ticks.map(({ at }) => ({ at, label: label(at) })) };
  const drawn = TRACKS.filter((_, at) => panels.some(({ lines }) => lines[at]!.points.some(Boolean)));
  const svg = linePanels(
    {
      panels,
      x: {
        ...roundScale(0, time(steps.at(-1)!), panels.length > 4 ? 4 : 5),
        title: byMonth ? 'Month' : 'Patients enrolled',
      },
      y: { ...y, title: ENDPOINTS[study.endpoint.type].effectLabel, reference: 0 },
      legend: drawn.map(({ style, label }) => ({ style, label, marked })),
    },
    width,
  );
  return { svg, decided, subgroupsShown, marked };
}
