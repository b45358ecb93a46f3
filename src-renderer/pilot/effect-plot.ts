import type { LegendItem } from 'chart.js';
import type { OutcomeType } from '../../src-core/pilot/types.ts';
import { EFFECT_NAMES, isRatio } from '../../src-core/pilot/wording.ts';
import { ratioScale } from '../charts/axes.ts';
import { axis } from '../charts/theme.ts';

export const NAMED_ONLY = { position: 'right' as const, labels: { filter: (item: LegendItem) => Boolean(item.text) } };

export const plainLine = (data: { x: number; y: number }[], colour: string, borderDash: number[] = []) => ({
  data,
  borderColor: colour,
  backgroundColor: colour,
  showLine: true,
  pointRadius: 0,
  pointHitRadius: 0,
  borderWidth: 1.5,
  borderDash,
});

export const effectScale = (type: OutcomeType, hint: string | null) =>
  axis(`${EFFECT_NAMES[type]}${hint ? `: ${hint}` : ''}`, isRatio(type) ? ratioScale : {});
