import {
  exceedsAlpha,
  formatNumber,
  formatSe,
  formatValue,
  type Estimate,
  type MeasureKind,
} from '../../../src-core/index.ts';
import { formatRateInterval, isExtremeRate } from '../../../src-core/text/format.ts';
import type { Interval } from '../../charts/overlays.ts';
import type { RichCell } from '../../controls/table.ts';

export type ErrorStyle = 'se' | 'interval';

const Z_95 = 1.959964;
export const ABOVE_ALPHA = 'Significantly above α';

export const ERROR_NOTES: Record<ErrorStyle, string> = {
  se: 'In parentheses: the Monte Carlo standard error, in percentage points for a rate. In brackets: the exact 95% interval of a rate near 0 or 100%.',
  interval: 'In brackets: the 95% Monte Carlo interval; for a single rate it is exact.',
};

export const TYPE_ONE_NOTE = 'A type I error has its exact 95% interval in brackets.';

export function intervalOf({ value, se, interval }: Estimate): Interval | undefined {
  return interval ?? (value === null || se === null ? undefined : [value - Z_95 * se, value + Z_95 * se]);
}

function cellWith(
  estimate: Estimate,
  kind: MeasureKind,
  style: ErrorStyle,
  write: (value: number | null) => string,
): RichCell {
  const text = write(estimate.value);
  const interval = intervalOf(estimate);
  if (!interval) return { text };
  const error = { kind, se: estimate.se ?? 0 };
  if (style === 'se' && !isExtremeRate(kind, estimate))
    return { text, error, detail: `(${formatSe(kind, estimate.se)})` };
  if (estimate.se === 0 && !estimate.interval) return { text };
  if (kind === 'rate' && estimate.interval) return { text, error, detail: formatRateInterval(estimate.interval) };
  const [low, high] = interval.map((limit) => write(limit).replace('%', ''));
  return { text, error, detail: `[${low}, ${high}]` };
}

export function figureCell(kind: MeasureKind, estimate: Estimate | undefined, style: ErrorStyle = 'se'): RichCell {
  return cellWith(estimate ?? { value: null, se: null }, kind, style, (value) =>
    formatValue(kind, value, estimate?.se),
  );
}

/** A type I error always shows its exact interval. */
export function errorRateCell(estimate: Estimate, alpha: number): RichCell {
  const { text, detail } = figureCell('rate', estimate, 'interval');
  return { text, detail, flag: exceedsAlpha(estimate, alpha) ? ABOVE_ALPHA : undefined };
}

/** Signed, in percentage points for a rate, and strong where its 95% interval leaves out zero. */
export function differenceCell(kind: MeasureKind, difference: Estimate, style: ErrorStyle): RichCell {
  const signed = (value: number | null): string => {
    const text = formatValue(kind, value, difference.se).replace('%', '');
    return value! > 0 && /[1-9]/.test(text) ? `+${text}` : text;
  };
  const [low, high] = intervalOf(difference) ?? [0, 0];
  return { ...cellWith(difference, kind, style, signed), strong: low > 0 || high < 0 };
}

/** Runs of equal values are written once, such as "0 ×3, 0.2". */
export function valuesInBrief(values: number[]): string {
  const runs: { value: number; times: number }[] = [];
  for (const value of values) {
    if (runs.at(-1)?.value === value) runs.at(-1)!.times++;
    else runs.push({ value, times: 1 });
  }
  return runs
    .flatMap(({ value, times }) => {
      const written = formatNumber(value, 4);
      return times > 3 ? `${written} ×${times}` : Array<string>(times).fill(written);
    })
    .join(', ');
}
