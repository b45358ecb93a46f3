import type { ChartConfiguration } from 'chart.js';
import { assumptionsOf } from '../../src-core/pilot/assumptions.ts';
import type { PilotSummary } from '../../src-core/pilot/types.ts';
import { onShownScale, withOverall } from '../../src-core/pilot/wording.ts';
import type { Better } from '../../src-core/study/types.ts';
import { shortened } from '../charts/axes.ts';
import type { ChartTheme } from '../charts/theme.ts';
import { effectScale, NAMED_ONLY, plainLine } from './effect-plot.ts';

const LONGEST_LABEL = 36;

/** Each subgroup's effect with its interval, the effect after shrinking, and the overall effect. */
export function forestPlot(
  summary: PilotSummary,
  better: Better | null,
  shrinkage: number | null,
  theme: ChartTheme,
): ChartConfiguration {
  const { type } = summary;
  const rows = withOverall(summary);
  const shown = (value: number) => onShownScale(type, value);
  const estimated = rows.flatMap(({ contrast, prevalence }, y) => (contrast ? [{ ...contrast, prevalence, y }] : []));
  const subgroups = estimated.filter(({ y }) => y < rows.length - 1);
  const point = ({ value, y }: { value: number; y: number }) => ({ x: shown(value), y });
  const colour = (value: string) => ({ borderColor: value, backgroundColor: value });
  const line = (points: { value: number; y: number }[], stroke: string, dash?: number[]) =>
    plainLine(points.map(point), stroke, dash);
  const vertical = (value: number) => [-0.6, rows.length - 0.4].map((y) => ({ value, y }));
  const overall = summary.overall.contrast;
  const favours = better && `${better === 'lower' ? 'left' : 'right'} of ${shown(0)} favours treatment`;
  const label = (name = '') => shortened(name, LONGEST_LABEL);

  return {
    type: 'scatter',
    data: {
      datasets: [
        {
          label: 'Observed',
          ...colour(theme.accent),
          data: subgroups.map(point),
          pointStyle: 'rect',
          pointRadius: subgroups.map(({ prevalence }) => 3 + 6 * Math.sqrt(prevalence)),
        },
        {
          label: 'Shrunk',
          borderColor: theme.text,
          backgroundColor: theme.surface,
          data: assumptionsOf(summary, shrinkage).map(({ shrunk }, y) => ({ x: shrunk, y: y + 0.28 })),
          pointRadius: 3.5,
        },
        {
          label: 'Overall',
          ...colour(theme.text),
          data: estimated.slice(subgroups.length).map(point),
          pointStyle: 'rectRot',
          pointRadius: 7,
        },
        ...estimated.map(({ lower, upper, y }) =>
          line(
            [lower, upper].map((value) => ({ value, y })),
            y < rows.length - 1 ? theme.accent : theme.text,
          ),
        ),
        line(vertical(0), theme.muted),
        ...(overall ? [line(vertical(overall.value), theme.muted, [3, 4])] : []),
      ],
    },
    options: {
      plugins: {
        legend: NAMED_ONLY,
        tooltip: {
          filter: (item) => Boolean(item.dataset.label),
          callbacks: { label: ({ dataset, parsed }) => `${dataset.label}: ${parsed.x?.toPrecision(3)}` },
        },
      },
      scales: {
        x: effectScale(type, favours),
        y: {
          reverse: true,
          min: -0.6,
          max: rows.length - 0.4,
          grid: { display: false },
          afterBuildTicks: (scale) => void (scale.ticks = rows.map((_, value) => ({ value }))),
          ticks: { autoSkip: false, color: theme.text, callback: (value) => label(rows[Number(value)]?.name) },
        },
      },
    },
  };
}
