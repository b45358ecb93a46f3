import { isMissing, provenMark, readNumber, settleMark } from '../../../src-core/tables/index.ts';
import { readTyped, type Typed } from '../../controls/typed-number.ts';

export interface Column {
  label: string;
  help?: string;
  /** Holds names, not numbers. */
  text?: boolean;
  /** Is shown, but not edited here. */
  fixed?: boolean;
  /** What an empty cell means. Where it is given, an empty cell has no value. */
  empty?: string;
}

export interface Place {
  row: number;
  column: number;
}

export interface Change extends Place {
  value: Typed | undefined;
}

export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const rangeBetween = (one: Place, other: Place): Range => ({
  top: Math.min(one.row, other.row),
  left: Math.min(one.column, other.column),
  bottom: Math.max(one.row, other.row),
  right: Math.max(one.column, other.column),
});

/** One entry for each cell of a range, row by row. */
export function overRange<Entry>({ top, left, bottom, right }: Range, entry: (place: Place) => Entry): Entry[][] {
  return Array.from({ length: bottom - top + 1 }, (_, down) =>
    Array.from({ length: right - left + 1 }, (_, across) => entry({ row: top + down, column: left + across })),
  );
}

export function readCell(text: string, column: Column, decimal?: ReturnType<typeof settleMark>): Typed | undefined {
  if (column.text) return text;
  if (column.empty !== undefined && text.trim() === '') return undefined;
  return readTyped(text, { decimal });
}

/** Whether a pasted block starts with a title or headings, and so is a whole table. */
export function hasHeadings(block: string[][], left: number): boolean {
  const [first = [], second] = block;
  if (!second) return false;
  if (/^(sub ?groups?|scenarios?|name)$/i.test(first[0] ?? '') && first.length > 1) return true;
  const isNumber = (cell: string) => readNumber(cell, { decimal: '.' }).problem === null;
  return left === 0 && !first.slice(1).some(isNumber) && block.some((row) => row.slice(1).some(isNumber));
}

/** The changes that pasting makes: a single value fills the selection, and a block starts at its corner. */
export function pasteChanges(block: string[][], selection: Range, columns: Column[], mostRows: number): Change[] {
  const { top, left } = selection;
  const single = block.length === 1 && block[0]!.length === 1;
  const width = block.reduce((most, row) => Math.max(most, row.findLastIndex(Boolean) + 1), 1);
  const range = single ? selection : { top, left, bottom: top + block.length - 1, right: left + width - 1 };
  if (range.right >= columns.length) {
    throw new Error(
      `Nothing was pasted: the block has ${width} columns, and there are ${columns.length - left} from here.`,
    );
  }
  if (range.bottom >= mostRows) {
    throw new Error(`Nothing was pasted: it would make ${range.bottom + 1} rows, and the limit is ${mostRows}.`);
  }
  const cells = overRange(range, (place) => ({
    ...place,
    text: single ? block[0]![0]! : (block[place.row - top]![place.column - left] ?? ''),
  })).flat();
  const decimal = settleMark(cells.map(({ column, text }) => (columns[column]!.text ? null : provenMark(text))));
  return cells.map(({ text, ...place }) => {
    const column = columns[place.column]!;
    return { ...place, value: readCell(!column.text && isMissing(text) ? '' : text, column, decimal) };
  });
}
