import { ENDPOINTS, METHODS } from '../../src-core/index.ts';
import { writeTyped } from '../controls/typed-number.ts';
import { sameValue, type Draft } from '../state/draft.ts';
import { describePath, isBySubgroup, isList, valueAt, type List, type Path } from '../study/paths.ts';

export interface Difference {
  what: string;
  before: string;
  after: string;
}

const ABSENT = '–';
const INCLUDED = 'Included';
const LONGEST = 300;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function inWords(value: unknown, nested = false): string {
  if (value === undefined || value === null || value === '') return ABSENT;
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value !== 'object') return writeTyped(value as number | string);
  const parts = Array.isArray(value)
    ? value.map((item) => inWords(item, true))
    : Object.entries(value).map(
        ([key, item]) => `${key.replace(/[A-Z]/g, ' $&').toLowerCase()} ${inWords(item, true)}`,
      );
  return nested ? `(${parts.join(', ')})` : parts.join(', ');
}

/** A difference as a change from before to after. */
export function told({ before, after }: Difference): string {
  if (after === ABSENT) return before === INCLUDED ? 'removed' : `removed (was ${before})`;
  return after === INCLUDED ? 'added' : `${before === ABSENT ? 'none' : before} → ${after}`;
}

/** A value at a place in a study, as its field shows it. */
function describeValue(draft: Draft, path: Path, value: unknown): string {
  const design = path[0] === 'designs' ? draft.designs[Number(path[1])] : undefined;
  const control = design && METHODS[design.method].options[String(path[2])]?.control;
  if (control?.kind === 'choice')
    return (
      control.choices.find((choice) => choice.value === (value ?? control.choices[0]!.value))?.label ?? inWords(value)
    );
  if (path.join() === 'endpoint,type') return ENDPOINTS[draft.endpoint.type].label;
  if (value === null && control && 'empty' in control) return control.empty ?? ABSENT;
  if (path.at(-1) === 'allocation' && Array.isArray(value)) return value.join(':');
  const words = inWords(isRecord(value) ? (value.name ?? value.file ?? value) : value);
  return words.length > LONGEST ? `${words.slice(0, LONGEST)}…` : words;
}

/**
 * Subgroups, populations, scenarios and designs are matched by name, so that adding or moving one is a single
 * difference. `wanted` can leave out a place, and all below it.
 */
export function differences(before: Draft, after: Draft, wanted: (path: Path) => boolean = () => true): Difference[] {
  const namesOf = (items: { name: string }[] = []) => items.map(({ name }) => name);
  const sameSubgroups = sameValue(namesOf(before.subgroups), namesOf(after.subgroups));

  function compareList(list: List): Difference[] {
    const [older, newer] = [namesOf(before[list]), namesOf(after[list])];
    const removed = older.flatMap((name, place) =>
      newer.includes(name) ? [] : { what: describePath(before, [list, place]), before: INCLUDED, after: ABSENT },
    );
    const others = newer.flatMap((name, place) =>
      older.includes(name)
        ? compare([list, older.indexOf(name)], [list, place])
        : { what: describePath(after, [list, place]), before: ABSENT, after: INCLUDED },
    );
    const reordered = !sameValue(
      older.filter((name) => newer.includes(name)),
      newer.filter((name) => older.includes(name)),
    );
    const order = { what: `Order of the ${list}`, before: older.join(', '), after: newer.join(', ') };
    return [...removed, ...others, ...(reordered ? [order] : [])];
  }

  function compareRequirements(): Difference[] {
    const [older, newer] = [before, after].map(({ goal }) => (goal?.require ?? []).map((each) => inWords(each)));
    const lacking = (some: string[], others: string[]) => some.filter((words) => !others.includes(words));
    const what = 'Goal · Requirement';
    return [
      ...lacking(older!, newer!).map((words) => ({ what, before: words, after: ABSENT })),
      ...lacking(newer!, older!).map((words) => ({ what, before: ABSENT, after: words })),
    ];
  }

  function compare(oldPath: Path, path: Path): Difference[] {
    const [older, newer] = [valueAt(before, oldPath), valueAt(after, path)];
    if (sameValue(older, newer) || !wanted(path)) return [];
    if (path.length === 1 && isList(path[0])) return compareList(path[0]);
    if (path.join() === 'goal,require') return compareRequirements();
    const bySubgroup =
      path[0] === 'scenarios' &&
      path.length === 3 &&
      isBySubgroup(path[2]) &&
      Array.isArray(older) &&
      Array.isArray(newer);
    const byKey = path[0] !== 'pilot' && [older, newer].every((value) => value === undefined || isRecord(value));
    if (byKey || (bySubgroup && sameSubgroups)) {
      const keys = bySubgroup ? [...newer.keys()] : Object.keys({ ...(older as object), ...(newer as object) });
      return keys.flatMap((key) => compare([...oldPath, key], [...path, key]));
    }
    const what = describePath(after, path);
    return [{ what, before: describeValue(before, oldPath, older), after: describeValue(after, path, newer) }];
  }

  return compare([], []);
}
