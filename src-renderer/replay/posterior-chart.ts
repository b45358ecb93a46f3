import type { ChartConfiguration } from 'chart.js';
import { shortened } from '../charts/axes.ts';
import { axis, designDataset, type ChartTheme } from '../charts/theme.ts';
import { stepsUntil, type Lane } from './timeline.ts';

const percent = (chance: number): string =>
  chance < 0.001 ? '<0.1%' : chance > 0.999 ? '>99.9%' : `${(100 * chance).toFixed(1)}%`;

/** Who benefits, as the design sees it at this look. The bar of "Nobody", which comes first, is hollow. */
export function posteriorChart(lane: Lane, now: number, theme: ChartTheme): ChartConfiguration {
  const posterior = stepsUntil(lane.replay, now).at(-1)?.posterior ?? [];
  const { borderColor } = designDataset(lane.design, theme);
  return {
    type: 'bar',
    data: {
      labels: posterior.map(({ name }) => shortened(name, 26)),
      datasets: [
        {
          ...{
            label: 'Posterior chance (%)',
            borderColor,
            borderWidth: 1.5,
            borderSkipped: false,
            maxBarThickness: 18,
          },
          data: posterior.map(({ chance }) => 100 * chance),
          backgroundColor: posterior.map((_, at) => (at === 0 ? 'transparent' : borderColor)),
        },
      ],
    },
    options: {
      indexAxis: 'y',
      plugins: { legend: { display: false } },
      scales: {
        x: axis('Posterior chance (%)', { min: 0, max: 100, ticks: { maxRotation: 0 } }),
        y: { grid: { display: false }, ticks: { autoSkip: false, color: theme.text } },
        figures: {
          type: 'category',
          axis: 'y',
          position: 'right',
          offset: true,
          grid: { display: false },
          labels: posterior.map(({ chance }) => percent(chance)),
          ticks: { autoSkip: false, color: theme.text },
          // A fixed width keeps the bars from shifting as the figures change.
          afterFit: (scale) => void (scale.width = 58),
        },
      },
    },
  };
}
