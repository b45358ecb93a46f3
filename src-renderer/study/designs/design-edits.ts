import { checkStudy, METHODS, newDesign } from '../../../src-core/index.ts';
import type { Option, Setting } from '../../../src-core/model/option.ts';
import { hasPopulations } from '../../../src-core/setting/populations.ts';
import { preferredOptions } from '../../../src-core/study/defaults.ts';
import type { MethodName, Study } from '../../../src-core/study/types.ts';
import type { Typed } from '../../controls/typed-number.ts';
import { sameValue, type Draft, type DraftDesign } from '../../state/draft.ts';
import { freeName } from '../lists.ts';
import { settingOf } from '../setting/setting-of.ts';

const STARTING_BUDGET = 1000;

/** The options of a design that have an effect in this study. */
export function optionsOf(draft: Draft, design: DraftDesign) {
  return Object.entries(METHODS[design.method].options).filter(
    ([, option]) => option.applies?.(draft as Setting, design) ?? true,
  );
}

/** An option that is left out, and one that is emptied, are alike. What a new design starts with is a default too. */
export function isAtDefault(draft: Draft, design: DraftDesign, key: string): boolean {
  const { control, fallback, preferred } = METHODS[design.method].options[key]!;
  const absent = control.kind === 'choice' ? control.choices[0]!.value : null;
  const value = design[key] ?? absent;
  return value === preferred || sameValue(value, fallback(draft as Setting, design) ?? absent);
}

/** It starts with the budget of the design before it, so that the two compare fairly. */
export function addDesign(draft: Draft, method: MethodName, name: string, options: object = {}): void {
  const last = draft.designs.at(-1)?.maxPatients;
  const given = {
    ...preferredOptions(method),
    ...options,
    name: freeName(name, draft.designs),
    maxPatients: typeof last === 'number' ? last : STARTING_BUDGET,
  };
  draft.designs.push({ ...structuredClone(newDesign(draft as Setting, method, given)) });
}

export function duplicateDesign({ designs }: Draft, place: number): void {
  const original = designs[place]!;
  designs.push({ ...structuredClone(original), name: freeName(original.name, designs) });
}

/** Adds a copy of a design for each value of one option. */
export function varyDesign(
  { designs }: Draft,
  place: number,
  key: string,
  values: { value: Typed | boolean; words: string }[],
): void {
  const original = designs[place]!;
  for (const { value, words } of values) {
    designs.push({ ...structuredClone(original), [key]: value, name: freeName(`${original.name}, ${words}`, designs) });
  }
}

/**
 * Where a design's option stood at its default and was not itself edited, moves it to the default that holds now.
 * It waits for a valid study, so that a half-typed value leaves no trace.
 */
export function followDefaults(before: Study, draft: Draft): void {
  const setting = settingOf(draft);
  if (!setting) return;
  const designs = structuredClone(draft.designs);
  for (const design of designs) {
    const old = before.designs.find(({ name, method }) => name === design.name && method === design.method);
    if (!old) continue;
    const former: Record<string, unknown> = { ...old };
    for (const [key, { control, fallback }] of Object.entries(METHODS[design.method].options)) {
      if (control.kind === 'populations' && hasPopulations(before) === hasPopulations(setting)) continue;
      if (!sameValue(design[key], former[key])) continue;
      if (sameValue(former[key], fallback(before, former))) design[key] = fallback(setting, former);
    }
  }
  if (!sameValue(designs, draft.designs) && checkStudy({ ...draft, designs }).study) draft.designs = designs;
}

/** Whether an option takes whole numbers only, so that "1,000" can mean just one thing. */
export const isCount = ({ schema }: Option) => schema.safeParse(100).success && !schema.safeParse(100.5).success;
