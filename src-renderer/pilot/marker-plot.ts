import type { ChartConfiguration } from 'chart.js';
import type { Contrast, Marker, PilotSummary } from '../../src-core/pilot/types.ts';
import { onShownScale } from '../../src-core/pilot/wording.ts';
import type { Better } from '../../src-core/model/types.ts';
import { axis, type ChartTheme } from '../charts/theme.ts';
import { effectScale, NAMED_ONLY, plainLine } from './effect-plot.ts';

/** The effect in overlapping windows of a marker, with its interval, the overall effect and the cuts. */
export function markerPlot(
  summary: PilotSummary,
  { column, windows }: Marker,
  better: Better | null,
  theme: ChartTheme,
): ChartConfiguration {
  const shown = (value: number) => onShownScale(summary.type, value);
  const curve = (pick: keyof Contrast) =>
    windows.map(({ median, contrast }) => ({ x: median, y: contrast ? shown(contrast[pick]) : NaN }));
  const cuts = summary.cuts!.find((cut) => cut.column === column)!.at;
  const places = [...windows.map(({ median }) => median), ...cuts];
  const margin = (Math.max(...places) - Math.min(...places)) / 30;
  const [min, max] = [Math.min(...places) - margin, Math.max(...places) + margin];
  const level = (value: number) => [min, max].map((x) => ({ x, y: shown(value) }));
  const upright = (x: number) => [0, 1, NaN].map((y) => ({ x, y }));
  const overall = summary.overall.contrast;
  const band = `color-mix(in srgb, ${theme.accent} 16%, transparent)`;

  return {
    type: 'scatter',
    data: {
      datasets: [
        {
          ...plainLine(curve('value'), theme.accent),
          label: 'Effect',
          borderWidth: 2,
          pointRadius: 3,
          pointHitRadius: 6,
        },
        { ...plainLine(curve('lower'), band), borderWidth: 0 },
        { ...plainLine(curve('upper'), band), borderWidth: 0, label: '95% interval', pointStyle: 'rect', fill: '-1' },
        {
          ...plainLine(cuts.flatMap(upright), theme.text),
          label: 'Cut',
          pointStyle: 'line',
          rotation: 90,
          yAxisID: 'height',
        },
        plainLine(level(0), theme.muted),
        ...(overall
          ? [{ ...plainLine(level(overall.value), theme.muted, [3, 4]), label: 'Overall', pointStyle: 'line' as const }]
          : []),
      ],
    },
    options: {
      plugins: {
        legend: NAMED_ONLY,
        tooltip: {
          filter: ({ datasetIndex }) => datasetIndex === 0,
          callbacks: {
            label({ dataIndex, parsed }) {
              const { from, to, n } = windows[dataIndex]!;
              return `${column} ${from} to ${to}, ${n} patients: ${parsed.y?.toPrecision(3)}`;
            },
          },
        },
      },
      scales: {
        x: axis(`${column} (median of each window)`, { min, max, ticks: { includeBounds: false } }),
        y: effectScale(summary.type, better && `${better} is better`),
        height: { axis: 'y', display: false, min: 0, max: 1 },
      },
    },
  };
}
