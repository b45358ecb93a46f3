import type { ChartConfiguration } from 'chart.js';
import { relevantGain } from '../../src-core/endpoints/index.ts';
import { estimateScale } from '../../src-core/endpoints/scale.ts';
import { formatValue, type Study } from '../../src-core/index.ts';
import { populationLabel } from '../../src-core/setting/populations.ts';
import { effectAxis, shortened } from '../charts/axes.ts';
import { wordedTooltip } from '../charts/overlays.ts';
import { axis, designDataset, type ChartTheme } from '../charts/theme.ts';
import {
  hasCalendar,
  momentsOf,
  stepsUntil,
  trackOf,
  type Lane,
  type Playback,
  type Subject,
  type TrackPoint,
} from './timeline.ts';

/** Up to so many looks are drawn as points. */
const FEW_LOOKS = 10;
/** The markers of the estimates after the first population's, which has the design's own. */
const LATER_POPULATIONS = ['triangle', 'rect', 'rectRot'] as const;
/** The first estimates and boundaries are wild; they may widen a chart by this share at either end. */
const MOST_WIDENING = 0.6;

function isLatest(track: TrackPoint[]): (point: TrackPoint) => boolean {
  const latest = track.reduce((most, { time }) => Math.max(most, time), 0);
  return ({ time }) => time === latest;
}

/** A range that holds no effect, the smallest relevant one and the last look of each track, and the rest if near. */
export function effectRange(study: Study, tracks: TrackPoint[][]): { min: number; max: number } {
  const span = (points: TrackPoint[]) =>
    points
      .flatMap(({ estimate, efficacy, futility, truth }) => [estimate, efficacy, futility, truth])
      .flatMap((effect) => (effect === null ? [] : estimateScale(study.endpoint).benefit(effect)))
      .filter(Number.isFinite)
      .reduce(({ from, to }, gain) => ({ from: Math.min(from, gain), to: Math.max(to, gain) }), {
        from: 0,
        to: relevantGain(study),
      });
  const [last, all] = [span(tracks.flatMap((track) => track.filter(isLatest(track)))), span(tracks.flat())];
  const room = MOST_WIDENING * (last.to - last.from);
  const [low, high] = [Math.max(all.from, last.from - room), Math.min(all.to, last.to + room)];
  const margin = 0.08 * (high - low);
  const [one, other] = [
    estimateScale(study.endpoint).effect(low - margin),
    estimateScale(study.endpoint).effect(high + margin),
  ];
  return { min: Math.min(one, other), max: Math.max(one, other) };
}

/** One estimate against its boundaries, up to now. The axes hold the whole trial of both designs, so they stand still. */
export function trackChart(
  playback: Playback,
  lane: Lane,
  subject: Subject,
  now: number,
  theme: ChartTheme,
): ChartConfiguration {
  const { study, lanes } = playback;
  const tracks = lanes.map(({ replay }) => trackOf(playback, replay, subject));
  const whole = tracks[lanes.indexOf(lane)]!;
  const track = whole.filter(({ time }) => time <= now);
  const end = momentsOf(lanes).at(-1)!;
  const few = lane.replay.steps.length <= FEW_LOOKS;
  const when = (time: number) =>
    hasCalendar(playback) ? `month ${formatValue('months', time)}` : `${formatValue('patients', time)} patients`;
  const sets = [...new Set(whole.map(({ set }) => set))];
  const of = (set: number) => (subject === 'pooled' ? ` in ${populationLabel(study, set)}` : '');
  // A gap parts the lines of two populations.
  const series = (key: 'estimate' | 'efficacy' | 'futility' | 'truth', points = track) =>
    points
      .filter((point) => point[key] !== null)
      .flatMap(({ time: x, set, [key]: y }, at, all) => [
        ...(at > 0 && all[at - 1]!.set !== set ? [{ x, y: NaN, words: '' }] : []),
        { x, y: y!, words: `${formatValue('effect', y)}${of(set)} at ${when(x)}` },
      ]);
  const boundary = (key: 'efficacy' | 'futility', label: string, colour: string, borderDash: number[]) => ({
    ...{ label, borderDash, borderColor: colour, backgroundColor: colour, borderWidth: 1.5, showLine: true },
    ...(few
      ? { pointStyle: key === 'efficacy' ? 'cross' : 'crossRot', pointRadius: 6 }
      : { pointStyle: 'line', pointRadius: 0 }),
    pointBorderWidth: 2,
    data: series(key),
    absent: series(key, whole).length === 0,
  });
  const truths = sets.length === 1 ? [0, end].map((time) => ({ ...whole[0]!, time })) : track;
  const estimates = (label: string, points: TrackPoint[], place = 0) => {
    const data = series('estimate', points);
    const marked = (at: number) => few || at === data.length - 1 || Number.isNaN(data[at + 1]!.y);
    return {
      label,
      ...designDataset(lane.design, theme),
      ...(place > 0 && { pointStyle: LATER_POPULATIONS[place - 1], pointBackgroundColor: theme.surface }),
      ...{ showLine: true, borderDash: [], borderWidth: 1.5, data },
      pointRadius: data.map((_, at) => (marked(at) ? 4 : 0)),
    };
  };
  const apart = few && subject === 'pooled' && sets.length <= LATER_POPULATIONS.length + 1;
  const datasets = [
    ...(apart
      ? sets.map((set, place) =>
          estimates(
            shortened(populationLabel(study, set), 20),
            track.filter((point) => point.set === set),
            place,
          ),
        )
      : [estimates('Estimate', track)]),
    boundary('efficacy', 'Efficacy', theme.text, [7, 3]),
    boundary('futility', 'Futility', theme.danger, [2, 3]),
    {
      label: 'True effect',
      ...{ borderColor: theme.muted, borderWidth: 0.75, pointStyle: 'line', pointHitRadius: 0 },
      ...{ showLine: true, pointRadius: few && sets.length > 1 ? 8 : 0, data: series('truth', truths) },
    },
  ].filter((dataset) => !('absent' in dataset && dataset.absent));
  const lineSample = { usePointStyle: false, boxWidth: 22, boxHeight: 0 };
  return {
    type: 'scatter',
    data: { datasets },
    options: {
      plugins: { tooltip: wordedTooltip, legend: { labels: few ? {} : lineSample } },
      scales: {
        x: axis(hasCalendar(playback) ? 'Month' : 'Patients enrolled', {
          min: 0,
          max: 1.03 * end,
          ticks: { includeBounds: false, maxRotation: 0 },
        }),
        y: effectAxis(estimateScale(study.endpoint), estimateScale(study.endpoint).label, effectRange(study, tracks)),
      },
    },
  };
}

/** The patients enrolled from each subgroup by now. The bar of a dropped subgroup is hollow. */
export function enrolmentChart(
  { study, lanes }: Playback,
  lane: Lane,
  now: number,
  theme: ChartTheme,
): ChartConfiguration {
  const subgroups = stepsUntil(lane.replay, now).at(-1)?.subgroups ?? [];
  const { borderColor } = designDataset(lane.design, theme);
  const finals = lanes.flatMap(({ replay }) => replay.steps.at(-1)!.subgroups.map(({ enrolled }) => enrolled));
  const labels = study.subgroups.map(({ name }, group) => {
    const status = subgroups[group]?.status ?? 'open';
    return shortened(name, 20) + (status === 'open' ? '' : `, ${status}`);
  });
  return {
    type: 'bar',
    data: {
      labels,
      datasets: [
        {
          ...{ label: 'Enrolled', borderColor, borderWidth: 1.5, borderSkipped: false, maxBarThickness: 18 },
          data: subgroups.map(({ enrolled }) => enrolled),
          backgroundColor: subgroups.map(({ status }) => (status === 'dropped' ? 'transparent' : borderColor)),
        },
      ],
    },
    options: {
      indexAxis: 'y',
      plugins: { legend: { display: false } },
      scales: {
        x: axis('Patients enrolled', {
          min: 0,
          suggestedMax: Math.max(...finals),
          ticks: { precision: 0, maxRotation: 0 },
        }),
        y: {
          grid: { display: false },
          ticks: { autoSkip: false, color: theme.text },
          // A fixed width keeps the bars from shifting when a label gains its status.
          afterFit: (scale) =>
            void (scale.width = 72 + 6.5 * Math.min(20, Math.max(...study.subgroups.map(({ name }) => name.length)))),
        },
      },
    },
  };
}
