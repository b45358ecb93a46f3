import { InputError } from '../model/input-error.ts';
import type { Endpoint } from '../model/types.ts';
import { headingKey } from './assumption-table.ts';
import { isMissing, matchKey, quote, type Cell } from './cells.ts';
import { readNumber } from './numbers.ts';

/** A heading of the control value has one of the first words, and no word that is in neither list. */
const CONTROL_WORDS = /^(control|placebo|soc|comparator|rate|mean|median|orr|m(os|pfs|dfs|efs))$/;
const FURTHER_WORDS =
  /^(arm|group|in|under|on|the|of|to|value|expected|assumed|response|event|os|[pder]fs|ttp|overall|progression|disease|relapse|free|survival|time|mo|(month|week|day|year)s?)$/;

const HEADINGS = {
  name: (key: string) => /^(sub ?groups?|groups?|stratum|strata|population|label|(sub ?group )?name)$/.test(key),
  prevalence: (key: string) => /^(prevalences?|prev|share|proportion|fraction|weight)$/.test(key),
  control(key: string) {
    const others = key.split(' ').filter((word) => !CONTROL_WORDS.test(word));
    return others.join(' ') !== key && others.every((word) => FURTHER_WORDS.test(word));
  },
  sd: (key: string) => /^((control )?sd|std( dev)?|stdev|standard deviation|sigma)$/.test(key),
};
export type Field = keyof typeof HEADINGS;
export const FIELDS = Object.keys(HEADINGS) as Field[];

/** The value of a subgroup that a heading stands for. */
export const fieldOf = (heading: string) => FIELDS.findLast((field) => HEADINGS[field](headingKey(heading)));

export const isNumber = (cell: Cell | undefined) => readNumber(cell ?? '', { decimal: '.' }).problem === null;

const CONTROL_VALUES = {
  binary: { needed: 'a rate', other: /\b(median|m(os|[pde]fs))\b/ },
  normal: { needed: 'a mean', other: /\b(m?(os|[pder]fs)|survival|orr)\b/ },
  ordinal: { needed: 'shares by category', other: /^/ },
  survival: { needed: 'a median in months', other: /%|\b(rate|orr|mean|(week|wk|day|year|yr)s?)\b/ },
};

/** Why the figures under a heading are not the control values of such an endpoint, if they are not. */
export function misfit(heading: string, type: Endpoint['type']): string | undefined {
  const { needed, other } = CONTROL_VALUES[type];
  if (!other.test(matchKey(heading).replaceAll('_', ' '))) return undefined;
  return `${type === 'ordinal' ? 'an' : 'a'} ${type} endpoint needs ${needed} for control. Change the endpoint, or the column and its heading.`;
}

/**
 * A block that is pasted into part of a grid, without its first row if that holds headings. These must mean what the
 * grid's own do, since the cells go where they are put.
 */
export function belowHeadings(block: string[][], columns: { label: string; text?: boolean }[]): string[][] {
  const [first = [], ...rest] = block;
  const numeric = first.flatMap((heading, at) =>
    columns[at] && !columns[at].text ? [{ heading, at, label: columns[at].label }] : [],
  );
  const isWord = (cell: string) => /\p{L}/u.test(cell) && !isNumber(cell) && !isMissing(cell);
  const isHeaded = ({ heading, at }: (typeof numeric)[number]) =>
    isWord(heading) && rest.some((row) => isNumber(row[at]));
  if (numeric.length === 0 || !numeric.every(isHeaded)) return block;
  const odd = numeric.find(({ heading, label }) => {
    if (matchKey(heading) === matchKey(label)) return false;
    const type = /median/i.test(label) ? 'survival' : /rate/i.test(label) ? 'binary' : 'normal';
    const field = fieldOf(heading);
    return (
      !field || field !== fieldOf(label) || heading.includes('%') || (field === 'control' && misfit(heading, type))
    );
  });
  if (!odd) return rest;
  throw new InputError(
    `Nothing was pasted: is ${quote(odd.heading)} the same as ${quote(odd.label)}? If so, paste the numbers without their heading.`,
  );
}
