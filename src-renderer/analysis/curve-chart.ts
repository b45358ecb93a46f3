import type { ChartConfiguration } from 'chart.js';
import type { Curves } from '../../src-core/analysis/review.ts';
import { axis, type ChartTheme } from '../charts/theme.ts';

/** Kaplan–Meier curves. Control's is dashed. */
export function curveChart({ arms }: Curves, theme: ChartTheme): ChartConfiguration {
  const line = (arm: number, label: string, borderColor: string, borderDash: number[]) => ({
    ...{ label, borderColor, borderDash, borderWidth: 2, pointRadius: 0, stepped: true },
    data: arms[arm]!.map(([x, share]) => ({ x, y: 100 * share })),
  });
  return {
    type: 'line',
    data: { datasets: [line(1, 'Treated', theme.accent, []), line(0, 'Control', theme.muted, [5, 3])] },
    options: {
      scales: {
        x: axis('Months from randomisation', { type: 'linear', min: 0 }),
        y: axis('Without an event (%)', { min: 0, max: 100 }),
      },
    },
  };
}
