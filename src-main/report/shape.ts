/** The keys that some JSON holds, nested as it is. The entries of a list share one shape, and `{}` is a whole value. */
export interface Shape {
  [key: string]: Shape;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** A finding's study is an input, which every release reads as the same object, so it counts as one value. */
const WHOLE = 'study';

/** The one shape of all `values`. */
export function shapeOf(values: unknown[]): Shape {
  const objects = (values.flat(Infinity) as unknown[]).filter(isObject);
  const keys = new Set<string>();
  for (const object of objects) for (const key in object) if (object[key] !== undefined) keys.add(key);
  return Object.fromEntries(
    [...keys].map((key) => [key, key === WHOLE ? {} : shapeOf(objects.map((object) => object[key]))]),
  );
}

/** A copy of `value` without the keys that `shape` lacks. */
export function project(value: unknown, shape: Shape): unknown {
  if (!isObject(value) || Object.keys(shape).length === 0) return value;
  if (Array.isArray(value)) return value.map((entry) => project(entry, shape));
  const kept = Object.entries(value).filter(([key]) => Object.hasOwn(shape, key));
  return Object.fromEntries(kept.map(([key, entry]) => [key, project(entry, shape[key]!)]));
}
