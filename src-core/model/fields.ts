import { closest } from 'fastest-levenshtein';
import { z } from 'zod';

// Compiling validators needs `eval`, which the window's content security policy forbids.
z.config({ jitless: true });

/** Building blocks of the study schema. Each error message says what is allowed, to follow "it must be". */
export interface Range {
  what: string;
  whole?: boolean;
  min?: number;
  above?: number;
  max?: number;
  below?: number;
}

const shown = (value: number): string => (value + 0).toLocaleString('en-US', { maximumSignificantDigits: 12 });

export function allowedBy({ what, min, above, max, below }: Range): string {
  if (min !== undefined && max !== undefined) return `${what} from ${shown(min)} to ${shown(max)}`;
  const limits = Object.entries({ 'of at least': min, above, 'at most': max, below }).flatMap(([word, limit]) =>
    limit === undefined ? [] : `${word} ${shown(limit)}`,
  );
  return `${what} ${limits.join(' and ')}`.trim();
}

export function within(
  value: number,
  { min = -Infinity, above = -Infinity, max = Infinity, below = Infinity }: Range,
): boolean {
  return value >= min && value > above && value <= max && value < below;
}

export function number(range: Range): z.ZodNumber {
  const error = allowedBy(range);
  let schema = z.number({ error });
  if (range.whole) schema = schema.int({ error });
  if (range.min !== undefined) schema = schema.gte(range.min, { error });
  if (range.above !== undefined) schema = schema.gt(range.above, { error });
  if (range.max !== undefined) schema = schema.lte(range.max, { error });
  if (range.below !== undefined) schema = schema.lt(range.below, { error });
  return schema;
}

export const wholeNumber = (min: number, max: number): z.ZodNumber =>
  number({ what: 'a whole number', whole: true, min, max });

export const flag = (): z.ZodBoolean => z.boolean({ error: 'true or false' });

export function text(longest: number): z.ZodString {
  const error = `text of at most ${shown(longest)} characters`;
  return z.string({ error }).max(longest, { error });
}

export function name(): z.ZodString {
  const error = 'a name of 1 to 200 characters';
  return z.string({ error }).trim().min(1, { error }).max(200, { error });
}

export const quotedList = (values: readonly string[]): string => values.map((value) => `"${value}"`).join(', ');

export function oneOf<const Value extends string>(values: readonly Value[]): z.ZodType<Value> {
  return z.enum(values, { error: `one of ${quotedList(values)}` });
}

export function list<Item extends z.ZodType>(item: Item, what: string, min: number, max: number): z.ZodArray<Item> {
  const error = `a list of ${min === max ? min : `${min} to ${shown(max)}`} ${what}`;
  return z.array(item, { error }).min(min, { error }).max(max, { error });
}

export function nearest(given: string, known: string[]): string {
  const lowered = known.map((key) => key.toLowerCase());
  return known[lowered.indexOf(closest(given.slice(0, 100).toLowerCase(), lowered))]!;
}

/** An object that refuses unknown keys. The message of that error is the known keys, separated by spaces. */
export function object<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape);
  return z.strictObject(shape, {
    error: ({ code }) => (code === 'unrecognized_keys' ? keys.join(' ') : `an object with the keys ${keys.join(', ')}`),
  });
}
