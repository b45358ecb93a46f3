import { isDeepStrictEqual } from 'node:util';
import type { Change } from './records.ts';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const nameOf = (item: unknown): string | undefined =>
  isRecord(item) && typeof item.name === 'string' ? item.name : undefined;

/**
 * For each item of `after`, its place in `before`, or -1 if it was added. An item is known by being unchanged, then by
 * its name, and last by standing where one that is not accounted for stood.
 */
function origins(before: unknown[], after: unknown[]): number[] {
  const found = after.map((item, at) => (isDeepStrictEqual(item, before[at]) ? at : -1));
  const free = new Set([...before.keys()].filter((at) => found[at] !== at));
  const match = (choose: (item: unknown, at: number) => number | undefined) =>
    after.forEach((item, at) => {
      const origin = found[at]! < 0 ? choose(item, at) : undefined;
      if (origin !== undefined && free.delete(origin)) found[at] = origin;
    });
  for (const keyOf of [(item: unknown) => JSON.stringify(item), nameOf]) {
    const places = new Map<string | undefined, number[]>();
    for (const at of free) {
      const key = keyOf(before[at]);
      if (key !== undefined) (places.get(key) ?? places.set(key, []).get(key)!).push(at);
    }
    match((item) => places.get(keyOf(item))?.shift());
  }
  match((_, at) => (found[at - 1] ?? -1) + 1);
  return found;
}

/** The changes of a list of records, such as designs. A path has an item's place in `after`, unless it was removed. */
function rowChanges(before: unknown[], after: unknown[], path: Change['path']): Change[] {
  const from = origins(before, after);
  const kept = from.filter((origin) => origin >= 0);
  const stayed = new Set(kept);
  const removed = before.flatMap((item, at) => (stayed.has(at) ? [] : changesBetween(item, undefined, [...path, at])));
  const others = after.flatMap((item, at) => changesBetween(before[from[at]!], item, [...path, at]));
  if (kept.every((origin, at) => origin >= (kept[at - 1] ?? 0))) return [...removed, ...others];
  const order = (items: unknown[]) => items.map((item) => nameOf(item) ?? item);
  return [...removed, ...others, { path: [...path, 'order'], before: order(before), after: order(after) }];
}

/** A list of plain values, such as a population or a design's looks, changes as a whole unless just one of them does. */
function valueChanges(before: unknown[], after: unknown[], path: Change['path']): Change[] {
  const differing = [...after.keys()].filter((at) => !isDeepStrictEqual(before[at], after[at]));
  if (before.length !== after.length || differing.length > 1) return [{ path, before, after }];
  return differing.flatMap((at) => changesBetween(before[at], after[at], [...path, at]));
}

export function changesBetween(before: unknown, after: unknown, path: Change['path'] = []): Change[] {
  if (Array.isArray(before) && Array.isArray(after)) {
    const hasRows = [...before, ...after].every((item) => typeof item === 'object' && item !== null);
    return (hasRows ? rowChanges : valueChanges)(before, after, path);
  }
  if (isRecord(before) && isRecord(after)) {
    const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
    return [...keys].flatMap((key) => changesBetween(before[key], after[key], [...path, key]));
  }
  return before === after ? [] : [{ path, before, after }];
}
