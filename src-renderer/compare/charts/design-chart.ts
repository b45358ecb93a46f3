import type { ChartConfiguration, Plugin } from 'chart.js';
import { formatEstimate, formatNumber, MEASURES } from '../../../src-core/index.ts';
import type { CellResult, MeasureName, Study } from '../../../src-core/index.ts';
import { rateAxis, shortened } from '../../charts/axes.ts';
import { errorBars, levelLine, wordedTooltip, type Point } from '../../charts/overlays.ts';
import { axis, designDataset, type ChartTheme } from '../../charts/theme.ts';

interface Layout {
  x: object;
  y: object;
  points(design: number, column: number): Point[];
  /** Anything of a dataset besides the design's own style. */
  dataset?: object;
  plugins?: Plugin[];
  legend?: 'bottom' | 'right' | false;
}

/** A series for each design, in its own colour, marker and dash. */
export function designChart(
  { study, designs }: { study: Study; designs: number[] },
  theme: ChartTheme,
  { x, y, points, dataset, plugins = [], legend = 'bottom' }: Layout,
): ChartConfiguration {
  const datasets = designs.map((design, column) => ({
    label: shortened(study.designs[design]!.name, 32),
    ...designDataset(design, theme),
    clip: 8,
    data: points(design, column),
    ...dataset,
  }));
  return {
    type: 'scatter',
    data: { datasets },
    options: {
      layout: { padding: { top: 6, right: 8 } },
      scales: { x, y },
      plugins: { tooltip: wordedTooltip, legend: { display: legend !== false, position: legend || undefined } },
    },
    plugins: [errorBars, ...plugins],
  };
}

export const measureAxis = (measure: MeasureName) =>
  MEASURES[measure].kind === 'rate'
    ? rateAxis(MEASURES[measure].label)
    : axis(MEASURES[measure].label, { beginAtZero: true });

export function measureWords(cell: CellResult, measure: MeasureName): string {
  const { label, kind } = MEASURES[measure];
  return `${label.toLowerCase()} ${formatEstimate(kind, cell.measures[measure]!)}`;
}

export const powerLine = (power: number, theme: ChartTheme) =>
  levelLine(power, `Target ${formatNumber(100 * power)}%`, theme.muted);

/** Leaves the plot its room as the legend grows. */
export const chartHeight = ({ designs }: { designs: number[] }): number =>
  290 + 18 * Math.min(16, Math.max(0, designs.length - 5));
