import { matchKey, quote, type Cell } from './cells.ts';

export type DecimalMark = '.' | ',';

/** A value, or a sentence that says why there is none. */
export type Reading<Value> = { value: Value; problem: null } | { value: null; problem: string; ambiguous?: true };

export interface NumberStyle {
  /** Settles 1,234 and 1.234. Left out, 1.234 is a decimal and 1,234 is refused; `unknown` refuses both. */
  decimal?: DecimalMark | 'unknown';
  /** The field is a count, so 1,600 and 1.600 can only be 1600. */
  whole?: boolean;
  /** A number without a percent sign is in percent too, as under the heading "Rate (%)". */
  percent?: boolean;
}

const NUMBER = /^([+-]?) ?([\d.,' ]*\d[.,]?)(?:e([+-]?\d{1,3}))? ?(%?)$/i;
const NOTATIONS = {
  '.': /^(?:\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ',': /^(?:\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\1\d{3})*)(?:,\d*)?$/,
};
const LONGEST_NUMBER = 60;
/** Nearly every number of a large file is of this kind, which can mean only one thing. */
const PLAIN = /^-?\d{1,15}(?:\.(?:\d\d?|\d{4,20}))?$/;

/** What the text means if the decimal mark is a point, and if it is a comma; NaN where it cannot be that. */
function meanings(cell: Cell, percent = false): Record<DecimalMark, number> {
  const text = matchKey(cell);
  const [, sign, digits, exponent, percentSign] = (text.length <= LONGEST_NUMBER && NUMBER.exec(text)) || [];
  const under = (mark: DecimalMark) => {
    if (digits === undefined || !NOTATIONS[mark].test(digits)) return NaN;
    const bare = digits.replace(mark === '.' ? /[,' ]/g : /[.' ]/g, '').replace(',', '.');
    // Moving the exponent, unlike dividing by 100, makes 0.7% the very same number as 0.007.
    const value = Number(`${sign}${bare}e${Number(exponent ?? 0) - (percentSign || percent ? 2 : 0)}`);
    return Number.isFinite(value) ? value + 0 : NaN;
  };
  return { '.': under('.'), ',': under(',') };
}

/** The decimal mark that a cell proves: 0,5 and 1.234,5 prove a comma, while 12 and 1,234 prove nothing. */
export function provenMark(cell: Cell): DecimalMark | null {
  if (typeof cell === 'number' || !/[.,]/.test(cell)) return null;
  if (PLAIN.test(cell)) return '.';
  const { '.': point, ',': comma } = meanings(cell);
  if (Number.isNaN(point) === Number.isNaN(comma)) return null;
  return Number.isNaN(point) ? ',' : '.';
}

/** The mark for a table, from those that its numbers prove. Semicolons hint at decimal commas, but prove nothing. */
export function settleMark(proven: Iterable<DecimalMark | null>, delimiter?: string): NumberStyle['decimal'] {
  const marks = [...new Set(proven)].filter((mark) => mark !== null);
  if (marks.length === 1) return marks[0];
  return marks.length > 1 || delimiter === ';' ? 'unknown' : undefined;
}

/** Reads a measured value, such as 0.4, 0,4, 40%, −2, 1e-3 or 1 600. */
export function readDecimal(cell: Cell, style: NumberStyle = {}): Reading<number> {
  if (!style.percent && (typeof cell === 'number' || PLAIN.test(cell)))
    return { value: Number(cell) + 0, problem: null };
  if (typeof cell === 'number') return readDecimal(String(cell), { decimal: '.', percent: style.percent });
  const { '.': point, ',': comma } = meanings(cell, style.percent);
  const found = (value: number) => ({ value, problem: null });
  if (Number.isNaN(point) && Number.isNaN(comma)) return { value: null, problem: `${quote(cell)} is not a number.` };
  if (Number.isNaN(point)) return found(comma);
  if (Number.isNaN(comma) || point === comma) return found(point);
  if (style.decimal === '.' || style.decimal === ',') return found(style.decimal === '.' ? point : comma);

  const hasComma = matchKey(cell).includes(',');
  if (style.whole && (hasComma || !Number.isInteger(point))) return found(hasComma ? point : comma);
  if (!style.whole && !hasComma && style.decimal === undefined) return found(point);
  const [grouped, fractional] = hasComma ? [point, comma] : [comma, point];
  return { value: null, problem: `${quote(cell)} could mean ${grouped} or ${fractional}.`, ambiguous: true };
}

/** Reads an assumption that someone typed: all that `readDecimal` reads, and fractions such as 1/3. */
export function readNumber(cell: Cell, style: NumberStyle = {}): Reading<number> {
  const [, above, below] = /^(-?\d{1,9}) ?\/ ?([1-9]\d{0,8})$/.exec(matchKey(cell)) ?? [];
  return below ? { value: Number(above) / Number(below), problem: null } : readDecimal(cell, style);
}

/** Reads a typed list, such as "0.5, 1", "0,5; 1", "50% 100%" or "c(1/3, 2/3, 1)". Empty text is an empty list. */
export function readNumberList(typed: string, style: NumberStyle = {}): Reading<number[]> {
  const text = matchKey(typed)
    .replace(/^(?:c?\(|\[)(.*)[)\]]$/, '$1')
    .replace(/ (?=[%/])|(?<=[/-]) /g, '');
  const words = text.split(/[;:]/.test(text) ? / ?[;:] ?/ : / ?,(?!\d)| ,| /).filter(Boolean);
  const commasSeparate = !text.includes(';') && /[./%]/.test(text) && !/^\d+,\d+%$/.test(words[0] ?? '');
  const values: number[] = [];
  for (const word of words) {
    const unclear = word.includes(',') && !commasSeparate && words.length === 1 && !/^-?0,\d+$|%$/.test(word);
    if (unclear || (commasSeparate && /^-?\d+,\d+$/.test(word) && words.length > 1)) {
      const problem = `${quote(word)} could be one number or several. Write 1.5 for one, and 1; 5 for two.`;
      return { value: null, problem, ambiguous: true };
    }
    for (const part of commasSeparate ? word.split(',') : [word]) {
      const reading = readNumber(part, style);
      if (reading.problem !== null) return reading;
      values.push(reading.value);
    }
  }
  return { value: values, problem: null };
}
