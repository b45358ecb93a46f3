import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import { quote, quoteAll } from '../tables/cells.ts';
import { readDecimal } from '../tables/numbers.ts';
import type { Collected } from './collect.ts';
import { labelled, levelsIn } from './columns.ts';
import { levelKey, texts } from './levels.ts';
import type { Mapping } from './types.ts';

const LIST_THEM = 'List the categories from best to worst (--category VALUE)';

/** Numbers, from the best to the worst; null if a value is none. */
export function numbersInOrder(values: string[], better: 'higher' | 'lower'): string[] | null {
  const numbers = values.map((text) => readDecimal(text, { decimal: text.includes(',') ? ',' : '.' }).value);
  if (!numbers.every((value) => value !== null)) return null;
  const rising = values.map((text, at) => ({ text, value: numbers[at]! })).sort((a, b) => a.value - b.value);
  const names = rising.map(({ text }) => levelKey(text));
  return better === 'lower' ? names : names.reverse();
}

/** An ordinal outcome. Each patient's value is the place of the category, counting the best as 0. */
export function readCategories({ outcome, rows, warnings }: Collected, { categories: listed, better }: Mapping) {
  const { levels, excess, of } = levelsIn(outcome, rows, LIMITS.categories);
  if (excess !== undefined)
    throw new InputError(`${outcome.name} has over ${LIMITS.categories} different values, the limit of categories.`);
  const present = texts(levels.sorted());
  const categories = listed?.length ? listed.map((name) => name.trim()) : better && numbersInOrder(present, better);
  if (!categories) {
    const [word, ...others] = levels.all.filter(({ text }) => !numbersInOrder([text], 'lower'));
    if (word && others.length === 0 && present.length > 2) {
      throw new InputError(
        `${outcome.place(word.firstRow)}: ${quote(word.text)} is not a number, so its place in the order is not known. ` +
          `${LIST_THEM}, or say that it means missing (--missing VALUE).`,
      );
    }
    const otherwise = numbersInOrder(present, 'lower') ? ', or say which end is better (--better DIRECTION)' : '';
    throw new InputError(
      `The order of ${outcome.name} is not known. It has ${quoteAll(present)}. ${LIST_THEM}${otherwise}.`,
    );
  }
  const keys = categories.map(levelKey);
  const twice = categories.find((_, at) => keys.indexOf(keys[at]!) < at);
  if (twice !== undefined) throw new InputError(`The category ${quote(twice)} is listed twice.`);
  if (categories.length > LIMITS.categories || keys.includes(''))
    throw new InputError(`There must be at most ${LIMITS.categories} categories, each with a name.`);
  const places = levels.all.map(({ text }) => keys.indexOf(levelKey(text)));
  const stray = levels.all[places.indexOf(-1)];
  if (stray) {
    throw new InputError(
      `${outcome.place(stray.firstRow)}: ${quote(stray.text)} is none of the categories ${quoteAll(categories)}. ` +
        'List it (--category VALUE), or say that it means missing (--missing VALUE).',
    );
  }
  if (categories.length < 2) throw new InputError(`Every patient has the same ${outcome.name}. ${LIST_THEM}.`);
  const code = listed?.length
    ? undefined
    : categories.find((name) => /^(-\d+|9{2,}|9[78]|88)$/.test(name) || (name === '9' && !categories.includes('8')));
  if (code)
    warnings.push(
      `${quote(code)} in ${outcome.name} was read as a category. If it means missing, say so (--missing ${code}).`,
    );
  return {
    categories,
    values: rows.map((row) => places[of(row).index]!),
    description: `the outcome is ${labelled(outcome)}, from best to worst ${categories.map(quote).join(', ')}`,
  };
}
