import type { ChartConfiguration, LegendItem } from 'chart.js';
import type { BoundaryTable } from '../../../src-core/design/description.ts';
import { designStyle } from '../../../src-core/display/design-style.ts';
import { axis, type ChartTheme } from '../../charts/theme.ts';

/** Early boundaries run off towards infinity, and would flatten the part that matters. */
const Z_RANGE = { lowest: -4, highest: 8 };

export function boundaryChart({ x, xLabel, series, discrete }: BoundaryTable, theme: ChartTheme): ChartConfiguration {
  const all = series.flatMap(({ z }) => z.filter((value) => value !== null));
  const datasets = series.map(({ label, kind, z }, index) => {
    const colour = kind === 'efficacy' ? theme.accent : theme.danger;
    return {
      label,
      data: z.flatMap((y, look) => (y === null ? [] : { x: x[look]!, y })),
      borderColor: colour,
      backgroundColor: colour,
      borderWidth: 2,
      borderDash: designStyle(index).dash,
      pointStyle: designStyle(index).marker.pointStyle,
      pointRadius: discrete ? 4 : 0,
    };
  });
  const lineKeys = (): LegendItem[] =>
    datasets.map(({ label, borderColor, borderDash }, datasetIndex) => ({
      datasetIndex,
      text: label,
      fontColor: theme.muted,
      pointStyle: 'line',
      strokeStyle: borderColor,
      lineWidth: 2,
      lineDash: borderDash,
    }));
  const y = {
    min: Math.max(Z_RANGE.lowest, Math.floor(Math.min(0, ...all))),
    max: Math.min(Z_RANGE.highest, Math.ceil(Math.max(0, ...all) + 0.1)),
  };
  return {
    type: 'line',
    data: { datasets },
    options: {
      interaction: { mode: 'nearest', intersect: false },
      plugins: {
        legend: { labels: discrete ? {} : { pointStyleWidth: 26, generateLabels: lineKeys } },
      },
      scales: { x: axis(xLabel, { type: 'linear', min: 0, grace: discrete ? '3%' : 0 }), y: axis('z', y) },
    },
  };
}
