import type { z } from 'zod';
import { allowedBy, nearest, within, type Range } from './fields.ts';
import type { Problem } from './types.ts';

type Path = Problem['path'];

/** A rule that a value breaks. `allowed` follows "it must be"; `found` replaces the value in the message. */
export interface Violation {
  path: Path;
  allowed: string;
  found?: string;
}

export function* inRange(path: Path, value: number, range: Range): Generator<Violation> {
  if (!within(value, range)) yield { path, allowed: allowedBy(range) };
}

function valueAt(input: unknown, path: Path): unknown {
  return path.reduce<unknown>((at, key) => (at as Record<string | number, unknown> | null | undefined)?.[key], input);
}

const shortened = (text: string): string => (text.length > 60 ? `${text.slice(0, 57)}…` : text);

function show(value: unknown): string {
  if (value === undefined || value === null || value === '') return 'missing';
  if (typeof value === 'string') return JSON.stringify(shortened(value));
  if (typeof value !== 'object') return String(value);
  if (!Array.isArray(value)) return 'an object';
  const brief = value.length <= 10 && value.every((item) => typeof item === 'number' || item === null);
  return brief ? `[${value.map(String).join(', ')}]` : `a list of ${value.length.toLocaleString('en-US')}`;
}

/** Such as `subgroups[1].control (subgroup "B")`. */
function fieldName(input: unknown, path: Path): string {
  const written = path.map((key, depth) => (typeof key === 'number' ? `[${key}]` : depth ? `.${key}` : key)).join('');
  const owner = typeof path[1] === 'number' && path[2] !== 'name' && valueAt(input, [...path.slice(0, 2), 'name']);
  if (typeof owner !== 'string' || owner === '') return written || 'The study';
  return `${written} (${String(path[0]).slice(0, -1)} ${show(owner)})`;
}

export function problemOf(input: unknown, { path, allowed, found }: Violation): Problem {
  return {
    path,
    message: `${fieldName(input, path)} ${found ?? `is ${show(valueAt(input, path))}`}; it must be ${allowed}.`,
  };
}

/** What can be wrong with a value that is written in the right form. */
const OF_THE_FORM = ['unrecognized_keys', 'too_big', 'too_small'];

export function problemsOfIssues(input: unknown, issues: z.core.$ZodIssue[], prefix: Path = []): Problem[] {
  return issues.flatMap((issue): Problem[] => {
    const path = [...prefix, ...(issue.path as Path)];
    if (issue.code === 'unrecognized_keys') {
      return issue.keys.slice(0, 20).map((key) => ({
        path: [...path, key],
        message:
          `${fieldName(input, path)} has the unknown key ${show(key)}. Did you mean ` +
          `"${nearest(key, issue.message.split(' '))}"? The keys allowed are ${issue.message.replaceAll(' ', ', ')}.`,
      }));
    }
    // Of several allowed forms, speak of the one that the value is written in.
    const form =
      issue.code === 'invalid_union' &&
      issue.errors.find((form) => form.every((inner) => inner.path.length > 0 || OF_THE_FORM.includes(inner.code)));
    return form ? problemsOfIssues(input, form, path) : [problemOf(input, { path, allowed: issue.message })];
  });
}

/** Each of `names` that is not among the `known` names of such a thing. */
export function* unknownNames(
  path: Path,
  names: string[],
  known: { name: string }[],
  what: string,
): Generator<Violation> {
  const allowed = known.map(({ name }) => name);
  for (const [at, name] of names.entries()) {
    if (!allowed.includes(name))
      yield { path: [...path, at], allowed: `the name of a ${what}, such as "${nearest(name, allowed)}"` };
  }
}

/** The same violations, of what stands at this path. */
export const under = (path: Path, violations: Iterable<Violation>): Violation[] =>
  [...violations].map((violation) => ({ ...violation, path: [...path, ...violation.path] }));
