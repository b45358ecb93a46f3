import type { ChartConfiguration } from 'chart.js';
import { referenceApart } from '../../../src-core/display/optimum.ts';
import { formatEstimate, formatNumber, formatValue, MEASURES } from '../../../src-core/index.ts';
import type { Confirmed, Goal, MeasureName, Optimum } from '../../../src-core/index.ts';
import { OBJECTIVE_WORDS } from '../../../src-core/planning/goal/wording.ts';
import { meetsButForSize } from '../../../src-core/planning/optimiser/ranking.ts';
import type { Stretch } from '../../../src-core/planning/optimiser/types.ts';
import { rateAxis, shortened } from '../../charts/axes.ts';
import { errorBars, wordedTooltip, type Point } from '../../charts/overlays.ts';
import { axis, designDataset, type ChartTheme } from '../../charts/theme.ts';
import { intervalOf } from '../../compare/tables/figures.ts';

interface Series {
  label: string;
  data: Point[];
  showLine: boolean;
}

const scatter = (datasets: Series[], x: object, y: object): ChartConfiguration => ({
  type: 'scatter',
  data: { datasets: datasets.map((series) => ({ ...series, clip: 8 })) },
  options: {
    layout: { padding: { top: 6, right: 8 } },
    scales: { x, y },
    plugins: { tooltip: wordedTooltip, legend: { position: 'bottom' } },
  },
  plugins: [errorBars],
});

/** The lowest mean at each maximum as a line, and a point for each contender that meets the requirements. */
export function sizesChart(optimum: Optimum, { minimise }: Goal, theme: ChartTheme): ChartConfiguration {
  const { label, kind } = OBJECTIVE_WORDS[minimise === 'durationMonths' ? minimise : 'patients'];
  const point = ({ design, meanMonths, meanPatients }: Confirmed): Point => {
    const mean = kind === 'months' ? meanMonths : meanPatients;
    const words = `a mean of ${formatEstimate(kind, mean)} ${kind}, and at most ${formatValue('patients', design.maxPatients)} patients`;
    return { x: design.maxPatients, y: mean.value!, yInterval: intervalOf(mean), words };
  };
  const { designs, bySize, candidates } = optimum;
  const rivals = [...designs, ...referenceApart(optimum), ...candidates].filter(meetsButForSize);
  const series = [
    ...(bySize.length > 1 ? [{ name: 'The lowest mean found', among: bySize }] : []),
    ...rivals.map((one) => ({ name: one.design.name, among: [one] })),
  ].map(({ name, among }, at) => ({
    ...designDataset(at, theme),
    label: shortened(name, 34),
    data: among.map(point),
    showLine: among.length > 1,
    // The line lies under the points, some of which are on it.
    order: among.length,
  }));
  return scatter(series, axis('Maximum sample size', { grace: '8%' }), axis(label, { grace: '8%' }));
}

export const hasSizesChart = ({ designs, bySize, reference }: Optimum): boolean =>
  bySize.length > 1 ||
  (bySize.length > 0 && [...designs.slice(1), reference].some((one) => one && meetsButForSize(one)));

/** Measures of one kind along a stretch. The best design that does not adapt is dashed, for the first of them. */
export function stretchChart(
  { kind, scenarios, points }: Stretch,
  measures: MeasureName[],
  theme: ChartTheme,
): ChartConfiguration {
  const line = (measure: MeasureName, whose: 'winner' | 'reference', at: number) => ({
    ...designDataset(at, theme),
    ...(whose === 'winner' ? { borderDash: [] } : { borderDash: [5, 4], pointBackgroundColor: theme.surface }),
    label: MEASURES[measure].label + (whose === 'winner' ? '' : ', not adapting'),
    showLine: true,
    data: points.map((point) => {
      const figure = point[whose]!.measures[measure]!;
      const words = formatEstimate(MEASURES[measure].kind, figure);
      return { x: point.x, y: figure.value!, yInterval: intervalOf(figure), words };
    }),
  });
  // A line would hide another with the same figures, as true claim and reach have where the target is one subgroup.
  const figuresOf = (measure: MeasureName) =>
    points.map(({ winner }) => winner.measures[measure]!.value!.toFixed(9)).join();
  const own = [...new Set(measures.map(figuresOf))].map((figures, at) => {
    const alike = measures.filter((measure) => figuresOf(measure) === figures);
    return { ...line(alike[0]!, 'winner', at), label: alike.map((measure) => MEASURES[measure].label).join(' = ') };
  });
  const first = measures[0]!;
  const rival = points.every(({ reference }) => reference) ? [line(first, 'reference', 0)] : [];
  const [from, to] = scenarios.map((name) => `"${shortened(name, 22)}"`);
  const tick = (value: string | number): string =>
    kind === 'scaled' ? `× ${formatNumber(Number(value))}` : `${formatNumber(100 * Number(value))}%`;
  return scatter(
    [...own, ...rival],
    axis(kind === 'scaled' ? `Effects of ${from}` : `From ${from} to ${to}`, {
      min: kind === 'scaled' ? 0.5 : 0,
      max: kind === 'scaled' ? 1.5 : 1,
      ticks: { stepSize: 0.25, callback: tick },
    }),
    MEASURES[first].kind === 'rate' ? rateAxis('Chance or share') : axis(MEASURES[first].label, { beginAtZero: true }),
  );
}
