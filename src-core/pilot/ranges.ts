// Values that stand for a range of numbers: "<1" below an assay's limit, or a band such as "1-49%".
import { matchKey, type Cell } from '../tables/cells.ts';
import { readDecimal, type NumberStyle } from '../tables/numbers.ts';

/** An end that the range does not reach is infinite. */
export interface Range {
  from: number;
  to: number;
  /** The upper end is not itself in the range. */
  open: boolean;
}

const NUMBER = String.raw`(-?[.,]?\d[\d.,]* ?%?)`;
const BELOW = new RegExp(String.raw`^(<|under|below|less than)? ?(<=|=<|≤|≦)? ?${NUMBER}$`);
const ABOVE = new RegExp(String.raw`^(?:(?:>=?|=>|≥|≧|over|above) ?${NUMBER}|${NUMBER} ?\+)$`);
const BETWEEN = new RegExp(String.raw`^(?:>=?|≥)? ?${NUMBER} ?(?:-|~|to) ?(<(?!=))?(?:<=|≤)? ?${NUMBER}$`);

/** The range of a cell, in the numbers that it shows, so that 50% is 50. A plain number is a range of one. */
export function readRange(cell: Cell, style: NumberStyle = { decimal: '.' }): Range | undefined {
  const text = matchKey(cell);
  const number = (part = '') => readDecimal(part.replace('%', ''), style).value ?? NaN;
  const [below, above, between] = [BELOW, ABOVE, BETWEEN].map((form) => form.exec(text));
  const range = between
    ? { from: number(between[1]), to: number(between[3]), open: Boolean(between[2]) }
    : above
      ? { from: number(above[1] ?? above[2]), to: Infinity, open: true }
      : {
          from: below?.[1] || below?.[2] ? -Infinity : number(below?.[3]),
          to: number(below?.[3]),
          open: Boolean(below?.[1]),
        };
  return range.from <= range.to ? range : undefined;
}

/** A number that is on the same side of any cut as the whole range, if the range is on one side of it. */
export function standIn({ from, to, open }: Range): number {
  if (Number.isFinite(from)) return Number.isFinite(to) ? (from + to) / 2 : from;
  return open ? to - (Math.abs(to) || 1) * Number.EPSILON : to;
}

export const straddles = ({ from, to, open }: Range, cut: number) => from < cut && (open ? cut < to : cut <= to);

/** A category such as "TPS 1-49%" or "65+ years": its range, and the words around that. */
function labelledRange(label: string) {
  const [, rest, unit = ''] = /^(.*?[\d%+])(?: ?([\p{L}/]+))?$/u.exec(matchKey(label)) ?? [];
  for (const { index } of rest?.matchAll(/^|(?<=[ :])|(?<=\p{L})(?=[<>≤≥])/gu) ?? []) {
    const range = readRange(rest!.slice(index));
    if (range) return { ...range, name: rest!.slice(0, index).trim(), unit };
  }
  return undefined;
}

/** Categories that are numbers or ranges of one measurement, from low to high. Any others are left out. */
export function byRange<Category extends { text: string }>(categories: Category[]): Category[] {
  const found = categories.flatMap((category) => {
    const range = labelledRange(category.text);
    return range ? [{ category, ...range }] : [];
  });
  const differ = (texts: string[]) => new Set(texts).size > 1;
  if (differ(found.map(({ name }) => name)) || differ(found.map(({ unit }) => unit).filter(Boolean))) return [];
  // By the upper end, since "<1" may follow a 0.
  const sorted = found.toSorted((a, b) => a.to - b.to || Number(b.open) - Number(a.open) || 0);
  const overlap = sorted.some(({ from }, at) => at > 0 && Number.isFinite(from) && from < sorted[at - 1]!.to);
  return overlap || sorted.length < 2 ? [] : sorted.map(({ category }) => category);
}
