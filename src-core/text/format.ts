import type { Estimate } from '../numerics/estimate.ts';

export type MeasureKind = 'rate' | 'patients' | 'count' | 'months' | 'effect';

const NONE = '–';

function fixed(value: number, decimals: number): string {
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split('.');
  const digits = whole!.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
  return value < 0 && /[1-9]/.test(digits) ? `-${digits}` : digits;
}

function decimalsFor(value: number, digits: number): number {
  const magnitude = Math.floor(Math.log10(Math.abs(Number(value.toPrecision(digits)))));
  return Math.min(15, Math.max(0, digits - 1 - magnitude));
}

/** To so many significant digits, without an exponent. */
const significant = (value: number, digits: number): string =>
  value === 0 ? '0' : fixed(value, decimalsFor(value, digits));

/** A rate that is not quite 0 or 1 never reads as 0% or 100%. */
function percent(rate: number): string {
  const size = Math.abs(rate);
  if (size === 0 || size === 1) return `${fixed(100 * rate, 0)}%`;
  if (size < 0.0001) return `${significant(100 * rate, 1)}%`;
  if (size > 0.9999 && size < 1) return `${fixed(100 * rate, Math.ceil(-Math.log10(100 - 100 * size)))}%`;
  return `${fixed(100 * rate, size < 0.1 || size > 0.999 ? 2 : 1)}%`;
}

/**
 * The one way a simulated figure is written: on screen, in the terminal and in the report. An effect has no natural
 * unit, so where its `se` is given, it shows no more decimals than that does.
 */
export function formatValue(kind: MeasureKind, value: number | null, se: number | null = null): string {
  if (value === null || !Number.isFinite(value)) return NONE;
  if (kind === 'rate') return percent(value);
  if (kind === 'effect')
    return se ? fixed(value, Math.min(decimalsFor(value || se, 3), decimalsFor(se, 2))) : significant(value, 3);
  return fixed(value, { patients: 0, count: 2, months: 1 }[kind]);
}

/** For a rate, in percentage points. */
export function formatSe(kind: MeasureKind, se: number | null): string {
  return se === null || !Number.isFinite(se) ? NONE : significant(kind === 'rate' ? 100 * se : se, 2);
}

/** Within three standard errors of 0 or 1, which is fewer than ten trials, a rate's standard error misleads. */
export const isExtremeRate = (kind: MeasureKind, { value, se, interval }: Estimate): boolean =>
  kind === 'rate' && interval !== undefined && Math.min(value!, 1 - value!) <= 3 * se!;

/** A rate's exact interval, in percent. An end at 0 or 100% goes without saying. */
export function formatRateInterval(interval: [number, number]): string {
  const [low, high] = interval.map((limit) => percent(limit).replace('%', ''));
  return `[${interval[0] === 0 ? `≤${high}` : interval[1] === 1 ? `≥${low}` : `${low}, ${high}`}]`;
}

/** A figure with its standard error or, for an extreme rate, its exact interval. */
export function formatEstimate(kind: MeasureKind, estimate: Estimate): string {
  const { value, se, interval } = estimate;
  const figure = formatValue(kind, value, se);
  if (value === null || se === null) return figure;
  return `${figure} ${isExtremeRate(kind, estimate) ? formatRateInterval(interval!) : `(${formatSe(kind, se)})`}`;
}

/** A type I error, with its exact 95% interval. */
export const formatErrorRate = ({ value, interval }: Estimate): string =>
  `${formatValue('rate', value)} ${formatRateInterval(interval!)}`;

/** For a level or a target, which is exact. */
export const formatPercent = (share: number): string => `${formatNumber(100 * share)}%`;

/** An input or a derived constant, to at most so many significant digits. */
export function formatNumber(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return NONE;
  const written = significant(value, digits);
  return written.includes('.') ? written.replace(/\.?0+$/, '') : written;
}

export const formatZ = (z: number): string => fixed(z, 4);

/** "A", "A and B", "A, B and C". */
export function inWords(items: string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export const monthsInWords = (months: number): string => `${formatNumber(months)} month${months === 1 ? '' : 's'}`;

/** A significance level, with an exponent once its zeros would be hard to count. */
export const formatLevel = (level: number, digits: number): string =>
  level < 1e-5 ? level.toExponential(digits - 1) : formatNumber(level, digits);
