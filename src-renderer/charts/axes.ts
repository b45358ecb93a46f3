import type { Scale } from 'chart.js';
import type { Scale as EffectScale } from '../../src-core/endpoints/scale.ts';
import { formatNumber } from '../../src-core/index.ts';
import { axis } from './theme.ts';

const RATIO_TICKS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 10, 20, 50, 100];
const FINE_RATIO_TICKS = [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.5, 2];

/** Cuts from the middle, since names that begin alike differ at the end. */
export function shortened(name: string, longest: number): string {
  const letters = [...name];
  const tail = Math.floor(longest / 3);
  return letters.length > longest
    ? [...letters.slice(0, longest - tail - 1), '…', ...letters.slice(-tail)].join('')
    : name;
}

/** A logarithmic scale with ticks at round ratios. */
export const ratioScale = {
  type: 'logarithmic' as const,
  ticks: { callback: (value: string | number) => String(value) },
  afterBuildTicks(scale: Scale) {
    const within = (ticks: number[]) => ticks.filter((tick) => tick >= scale.min && tick <= scale.max);
    const ticks = within(scale.max / scale.min > 3 ? RATIO_TICKS : FINE_RATIO_TICKS);
    scale.ticks = (ticks.length > 1 ? ticks : [scale.min, scale.max]).map((tick) => ({
      value: Number(tick.toPrecision(3)),
    }));
  },
};

/** Effects in the user's units. Benefit grows to the right or upwards, whichever direction is better. */
export function effectAxis(scale: EffectScale, title: string, range: { min?: number; max?: number } = {}) {
  return axis(title, {
    reverse: scale.benefit(2) < 0,
    ...range,
    ...(scale.ratio ? ratioScale : { type: 'linear' as const, ticks: { includeBounds: false } }),
  });
}

export function rateAxis(title: string, range: { min?: number; max?: number } = { min: 0, max: 1 }) {
  const callback = (value: string | number) => `${formatNumber(100 * Number(value))}%`;
  return axis(title, { ...range, ticks: { callback, maxTicksLimit: 6 } });
}

/** A numeric scale that shows a label at each of 0, 1, 2…, so that marks can stand beside one another in a slot. */
export function slotScale(labels: (string | string[])[], ticks: object = {}) {
  return {
    type: 'linear' as const,
    min: -0.5,
    max: labels.length - 0.5,
    grid: { display: false },
    afterBuildTicks: (scale: Scale) => void (scale.ticks = labels.map((_, value) => ({ value }))),
    ticks: { autoSkip: false, callback: (value: string | number) => labels[Number(value)], ...ticks },
  };
}
