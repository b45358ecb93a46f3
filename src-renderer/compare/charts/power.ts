import { typedScale } from '../../../src-core/endpoints/scale.ts';
import type { ChartConfiguration } from 'chart.js';
import { formatNumber, isNullScenario, MEASURES, type MeasureName } from '../../../src-core/index.ts';
import { powerTarget } from '../../../src-core/display/power-target.ts';
import type { ScenarioAxis } from '../../../src-core/display/scenario-axes.ts';
import { effectAxis, rateAxis, shortened, slotScale } from '../../charts/axes.ts';
import { levelLine } from '../../charts/overlays.ts';
import { axis, type ChartTheme } from '../../charts/theme.ts';
import { cellOf, type Comparison } from '../comparison.ts';
import { intervalOf } from '../tables/figures.ts';
import { designChart, measureAxis, measureWords, powerLine } from './design-chart.ts';

const MOST_NAMED_SCENARIOS = 12;
const LETTERS_ACROSS = 120;

function inTwoLines(name: string, width: number): string[] {
  const space = name.length > width ? name.lastIndexOf(' ', width) : -1;
  return (space > 0 ? [name.slice(0, space), name.slice(space + 1)] : [name]).map((line) => shortened(line, width));
}

/** Where no subgroup benefits, the chance of a claim is no power. */
function wordsIn(comparison: Comparison, scenario: number, design: number, measure: MeasureName): string {
  const { study } = comparison;
  const isError = measure === 'success' && isNullScenario(study, study.scenarios[scenario]!);
  return measureWords(cellOf(comparison, design, scenario), isError ? 'familywiseError' : measure);
}

/** Power against what it costs, in one scenario. Where no subgroup benefits, the chance of a claim is set against α. */
export function tradeOffChart(comparison: Comparison, cost: MeasureName, theme: ChartTheme): ChartConfiguration {
  const { study, scenario, goal } = comparison;
  const target = powerTarget({ ...study, goal });
  const isNull = isNullScenario(study, study.scenarios[scenario]!);
  const limits = comparison.designs.flatMap((design) => cellOf(comparison, design).measures.success!.interval!);
  const alphaLine = levelLine(study.alpha, `α = ${formatNumber(100 * study.alpha)}%`, theme.muted);
  return designChart(comparison, theme, {
    x: axis(MEASURES[cost].label, { grace: '10%' }),
    y: isNull
      ? { ...rateAxis('Type I error', { min: 0 }), suggestedMax: Math.max(1.3 * study.alpha, ...limits) }
      : { ...rateAxis('Power', { max: 1 }), suggestedMin: Math.max(0, Math.min(target - 0.1, ...limits)) },
    dataset: { pointRadius: 6, pointHoverRadius: 8, borderDash: [] },
    plugins: [isNull ? alphaLine : powerLine(target, theme)],
    points(design) {
      const cell = cellOf(comparison, design);
      const [x, y] = [cell.measures[cost]!, cell.measures.success!];
      if (x.value === null) return [];
      const words = `${wordsIn(comparison, scenario, design, 'success')}, ${measureWords(cell, cost)}`;
      return [{ x: x.value, y: y.value!, xInterval: intervalOf(x), yInterval: intervalOf(y), words }];
    },
  });
}

/** Whom the claims reach against who rides along, in one scenario that has a target. */
export function claimChart(comparison: Comparison, theme: ChartTheme): ChartConfiguration {
  const limits = comparison.designs.flatMap(
    (design) => intervalOf(cellOf(comparison, design).measures.rideAlong!) ?? [],
  );
  return designChart(comparison, theme, {
    x: { ...rateAxis('Ride-along', { min: 0 }), suggestedMax: Math.max(0.1, ...limits) },
    y: rateAxis('Reach'),
    dataset: { pointRadius: 6, pointHoverRadius: 8, borderDash: [] },
    points(design) {
      const cell = cellOf(comparison, design);
      const [x, y] = [cell.measures.rideAlong!, cell.measures.reach!];
      const words = `${measureWords(cell, 'reach')}, ${measureWords(cell, 'rideAlong')}`;
      return [{ x: x.value!, y: y.value!, xInterval: intervalOf(x), yInterval: intervalOf(y), words }];
    },
  });
}

/** A measure over scenarios. A few that make no curve get a named slot each, so that none hides another. */
export function curveChart(
  comparison: Comparison,
  { points, joined, scale, title }: ScenarioAxis,
  measure: MeasureName,
  theme: ChartTheme,
): ChartConfiguration {
  const { study, designs, goal } = comparison;
  const inSlots = points.length === 1 || (!joined && points.length <= MOST_NAMED_SCENARIOS);
  const sideBySide = inSlots || (scale === 'count' && !joined);
  const labels = points.map(({ scenario, x }) => [
    formatNumber(x, 3),
    ...inTwoLines(study.scenarios[scenario]!.name, Math.floor(LETTERS_ACROSS / points.length)),
  ]);
  const offset = (column: number) => ((column + 0.5) / designs.length - 0.5) * Math.min(0.6, 0.1 * designs.length);
  const ends = [points[0]!.x, points.at(-1)!.x].sort((a, b) => a - b) as [number, number];
  const numeric =
    scale === 'count'
      ? axis(title, { min: ends[0] - 0.5, max: ends[1] + 0.5, ticks: { precision: 0, includeBounds: false } })
      : effectAxis(typedScale(study.endpoint), title, ends[0] < ends[1] ? { min: ends[0], max: ends[1] } : {});
  return designChart(comparison, theme, {
    x: inSlots ? axis(title, slotScale(labels)) : numeric,
    y: measureAxis(measure),
    dataset: { showLine: joined },
    plugins: measure === 'success' ? [powerLine(powerTarget({ ...study, goal }), theme)] : [],
    points: (design, column) =>
      points.flatMap(({ scenario, x }, slot) => {
        const cell = cellOf(comparison, design, scenario);
        const estimate = cell.measures[measure]!;
        if (estimate.value === null) return [];
        return {
          x: (inSlots ? slot : x) + (sideBySide ? offset(column) : 0),
          y: estimate.value,
          yInterval: intervalOf(estimate),
          words: `${wordsIn(comparison, scenario, design, measure)} in ${cell.scenario}`,
        };
      }),
  });
}
