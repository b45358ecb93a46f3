import { flag, number, oneOf, type Range } from '../model/fields.ts';
import type { Conversion, Option } from '../model/option.ts';

type Words = Pick<Option, 'label' | 'help' | 'applies' | 'rare'>;
type NumberWords = Words & { convert?(value: number, conversion: Conversion): number };
type Fallback<Value> = Option<Value>['fallback'];

export function choiceOption<Value extends string>(
  words: Words,
  choices: Record<Value, { label: string; help: string }>,
  fallback: NoInfer<Value>,
): Option<Value> {
  const values = Object.keys(choices) as Value[];
  return {
    ...words,
    control: {
      kind: 'choice',
      choices: values.map((value) => ({ value, label: choices[value].label, help: choices[value].help })),
    },
    schema: oneOf(values),
    fallback: () => fallback,
  };
}

export function numberOption(words: NumberWords, range: Range, fallback: Fallback<number>): Option<number> {
  return { ...words, control: { kind: 'number' }, schema: number(range), fallback };
}

/** `empty` says what leaving it out means. */
export function optionalNumberOption(words: NumberWords, range: Range, empty: string): Option<number | null> {
  return { ...words, control: { kind: 'number', empty }, schema: number(range).nullable(), fallback: () => null };
}

export function flagOption(words: Words): Option<boolean> {
  return { ...words, control: { kind: 'flag' }, schema: flag(), fallback: () => false };
}

export const onlyForSurvival: Option['applies'] = ({ endpoint }) => endpoint.type === 'survival';
