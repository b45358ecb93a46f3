import type { DraftDesign } from '../../state/draft.ts';

/** How many looks a design has; undefined while its list is not one. */
export function lookCount({ looks }: DraftDesign): number | undefined {
  if (looks === undefined) return 1;
  return Array.isArray(looks) ? looks.length : undefined;
}

/** Looks that were typed as numbers of patients or events, as the fractions that they stand for. */
export function looksFromCounts({ looks }: DraftDesign): number[] | undefined {
  const counts = Array.isArray(looks) ? (looks as number[]) : [];
  const rising = counts.every((count, at) => Number.isInteger(count) && count > (counts[at - 1] ?? 1));
  return rising && counts.length > 1 ? counts.map((count) => count / counts.at(-1)!) : undefined;
}

/** Cut short, or filled with nulls. A value that is no list holds at every place. */
export const fitted = <Value>(values: Value | Value[], length: number): (Value | null)[] =>
  Array.from({ length }, (_, at) => (Array.isArray(values) ? (values[at] ?? null) : values));

/** The last look keeps its timing, whatever becomes of the interim ones. */
export const fittedTiming = <Look>(timing: (Look | null)[], looks: number): (Look | null)[] => [
  ...fitted(timing.slice(0, -1), looks - 1),
  timing.at(-1) ?? null,
];

/** Null takes the key away. A timing in which nothing is left is undefined, so that the design has no such key. */
export function withTiming(timing: (object | null)[], look: number, key: string, value: unknown) {
  const kept = Object.entries({ ...timing[look], [key]: value }).filter(([, given]) => given !== null);
  const changed = timing.with(look, kept.length > 0 ? Object.fromEntries(kept) : null);
  return changed.some(Boolean) ? changed : undefined;
}
