import type { Table } from './blocks.ts';
import { widthOf } from './fonts.ts';

/** Of a table's text and around it, in points. */
export const TABLE_SIZE = 7.5;
export const PADDING = { x: 3.5, y: 2.2 };

/** A heading may claim this much for its longest word, and words this little before the figures must move over. */
const WIDEST_WORD = 170;
const LEAST_TEXT = 100;
/** A table of so few columns takes this share of the page, so that its figures stay near their labels. */
const NARROW = { columns: 3, share: 0.7 };

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const widest = (texts: string[], bold = false): number =>
  texts.reduce((most, text) => Math.max(most, widthOf(text, TABLE_SIZE, bold)), 0) + 2 * PADDING.x + 1;

interface Column {
  index: number;
  least: number;
  /** Without any wrapping. */
  most: number;
}

function measure({ head, rows, textColumns = 1 }: Table, headingScale: number): Column[] {
  return head.map((heading, index) => {
    const body = widest(rows.flatMap((row) => ('group' in row ? [] : row[index]!.split('\n'))));
    const word = Math.min(WIDEST_WORD, headingScale * widest(heading.split(/\s/), true));
    const most = Math.max(body, word, widest([heading], true));
    return { index, most, least: Math.max(word, index < textColumns ? Math.min(body, LEAST_TEXT) : body) };
  });
}

/** Deals the columns of figures into as few parts, of equal size, as fit the page. */
function partsOf(columns: Column[], textColumns: number, width: number): Column[][] {
  const [words, figures] = [columns.slice(0, textColumns), columns.slice(textColumns)];
  for (let count = 1; count <= figures.length; count++) {
    const size = Math.ceil(figures.length / count);
    const parts = Array.from({ length: Math.ceil(figures.length / size) }, (_, part) => [
      ...(part === 0 ? words : words.slice(0, 1)),
      ...figures.slice(part * size, (part + 1) * size),
    ]);
    if (size === 1 || parts.every((part) => sum(part.map(({ least }) => least)) <= width)) return parts;
  }
  return [words];
}

/** Spare room goes first to words that would wrap, then to all columns alike. */
function widthsOf(part: Column[], textColumns: number, width: number): number[] {
  const spare = width - sum(part.map(({ least }) => least));
  if (spare < 0) return part.map(({ least }) => (least * width) / (width - spare));
  const wanted = part.map(({ index, least, most }) => (index < textColumns ? most - least : 0));
  const share = Math.min(1, spare / (sum(wanted) || 1));
  const onlyWords = part.every(({ index }) => index < textColumns);
  const unused = spare - share * sum(wanted);
  const narrow = !onlyWords && part.length <= NARROW.columns;
  const rest = narrow ? Math.max(0, unused - (1 - NARROW.share) * width) : unused;
  return part.map(({ least }, at) => {
    const extra = onlyWords ? (at === part.length - 1 ? rest : 0) : rest / part.length;
    return least + share * wanted[at]! + extra;
  });
}

export interface TablePart {
  /** Each column's place in the table, and its width with its padding. */
  columns: { index: number; width: number }[];
  /** What follows the table's number in its caption, if there are several parts. */
  suffix: string;
}

/** The table in parts that fit the width. Its headings may be set so many times as wide as they measure. */
export function fitColumns(table: Table, width: number, headingScale = 1): TablePart[] {
  const { textColumns = 1 } = table;
  return partsOf(measure(table, headingScale), textColumns, width).map((part, number, { length }) => {
    const widths = widthsOf(part, textColumns, width);
    return {
      columns: part.map(({ index }, at) => ({ index, width: widths[at]! })),
      suffix: length > 1 ? `, part ${number + 1} of ${length}` : '',
    };
  });
}
