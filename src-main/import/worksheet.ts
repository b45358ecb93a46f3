import { cleanText, UNCALCULATED, type Cell, type Row, type Table } from '../../src-core/tables/cells.ts';
import { readXml } from './xml.ts';
import { damaged, unpack, type ZipEntry } from './zip.ts';

export interface CellRules {
  value(text: string, type: string | undefined, style: number): Cell;
  /** The workbook asks to be calculated when it is opened, as one does that a program wrote. */
  awaitsCalculation: boolean;
}

/** A cell as the sheet stores it. */
interface Stored {
  column: number;
  type: string | undefined;
  style: number;
  text: string;
  formula: boolean;
}

/** Rows count from 1 and columns from 0. */
interface Merge {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

const MOST_COLUMNS = 16_384;
const MERGE_TAG = /[<:]mergeCell\s/;
const MERGE_OR_FORMULA_TAG = /[<:](mergeCell|f)[\s>/]/;

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + reference.charCodeAt(at) - 64;
  if (!(column >= 1 && column <= MOST_COLUMNS)) throw damaged();
  return column - 1;
}

function readSheet(
  entry: ZipEntry,
  onRow: (number: number, cells: Stored[]) => boolean,
  onMerge?: (merge: Merge) => void,
): void {
  let cells: Stored[] = [];
  let attributes: Record<string, string | undefined> = {};
  let [number, column, stored, inline, formula, phonetic, stopped] = [0, -1, '', '', false, false, false];
  readXml(entry, {
    finished: () => stopped,
    open(name, found) {
      if (name === 'c') {
        column = found.r ? columnOf(found.r) : column + 1;
        if (column >= MOST_COLUMNS) throw damaged();
        [attributes, stored, inline, formula, phonetic] = [found, '', '', false, false];
      } else if (name === 'row') [number, column, cells] = [Number(found.r ?? number + 1), -1, []];
      else if (name === 'f') formula = true;
      else if (name === 'rPh') phonetic = true;
      else if (name === 'mergeCell') {
        const [, left, top, right, bottom] = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(found.ref ?? '') ?? [];
        if (left)
          onMerge?.({ top: Number(top), left: columnOf(left), bottom: Number(bottom), right: columnOf(right!) });
      }
    },
    close(name, text) {
      if (stopped) return;
      if (name === 'v') stored = text;
      else if (name === 't' && !phonetic) inline += text;
      else if (name === 'row') stopped = !onRow(number, cells);
      else if (name === 'c' && (stored || inline || formula)) {
        // Some programs write a cell's text both ways.
        const isInline = inline !== '' && (attributes.t === 'inlineStr' || stored === '');
        const type = isInline ? 'inlineStr' : attributes.t;
        cells.push({ column, type, style: Number(attributes.s ?? 0), text: isInline ? inline : stored, formula });
      }
    },
  });
}

/** A search of the raw text, which is several times faster than parsing it. */
function mentions(entry: ZipEntry, tag: RegExp): boolean {
  let text = '';
  for (const piece of unpack(entry)) {
    text = text.slice(-20) + Buffer.from(piece.buffer, piece.byteOffset, piece.length).toString('latin1');
    if (tag.test(text)) return true;
  }
  return false;
}

/** A program that cannot calculate stores 0, or nothing, as the value of every formula. */
const isPlaceholder = ({ text }: Stored) => Number(text) === 0;

/** What must be known before the first row is read: merges follow the rows, and a real 0 is told by its neighbours. */
function survey(entry: ZipEntry, { awaitsCalculation }: CellRules) {
  const merges = new Map<number, Merge[]>();
  const calculatedColumns = new Set<number>();
  const onRow = (_: number, cells: Stored[]) => {
    for (const cell of cells) if (cell.formula && !isPlaceholder(cell)) calculatedColumns.add(cell.column);
    return true;
  };
  const onMerge = (merge: Merge) => void (merges.get(merge.top)?.push(merge) ?? merges.set(merge.top, [merge]));
  if (mentions(entry, awaitsCalculation ? MERGE_OR_FORMULA_TAG : MERGE_TAG)) readSheet(entry, onRow, onMerge);
  return { merges, calculatedColumns };
}

/**
 * Gives a merged cell's value to the rows that it covers. It also goes to the columns that it covers, except in a
 * title or a banner above the headings, and in a line that divides the table.
 */
function mergeFiller(merges: Map<number, Merge[]>) {
  const covering = new Map<number, { bottom: number; value: Cell }>();
  let pastHeadings = false;
  return ({ number, cells }: Row) => {
    const starting = merges.get(number) ?? [];
    if (pastHeadings && starting.length + covering.size === 0) return;
    const severalValues = cells.filter((cell) => cell !== '').length > 1;
    for (const { left, right, bottom } of starting) {
      const cover = { bottom, value: cells[left] ?? '' };
      const last = pastHeadings && severalValues ? right : left;
      // Merged cells cannot overlap.
      for (let column = left; column <= last && (covering.get(column)?.bottom ?? 0) < number; column++) {
        covering.set(column, cover);
      }
    }
    pastHeadings ||= severalValues && starting.every(({ left, right }) => left === right);
    for (const [column, { bottom, value }] of covering) {
      if (bottom < number) covering.delete(column);
      else put(cells, column, value);
    }
  };
}

function put(cells: Cell[], column: number, value: Cell): void {
  while (cells.length < column) cells.push('');
  cells[column] = value;
}

function tableOf(entry: ZipEntry, rules: CellRules, surveyed: () => ReturnType<typeof survey>): Table {
  return {
    eachRow(visit) {
      const { merges, calculatedColumns } = surveyed();
      const fillMerged = mergeFiller(merges);
      const lacksValue = (cell: Stored) =>
        (cell.text === '' && cell.type !== 'str') ||
        (rules.awaitsCalculation && isPlaceholder(cell) && !calculatedColumns.has(cell.column));
      readSheet(entry, (number, stored) => {
        const row: Row = { number, cells: [] };
        for (const cell of stored) {
          if (cell.formula && lacksValue(cell)) put(row.cells, cell.column, UNCALCULATED);
          else if (cell.text !== '') put(row.cells, cell.column, rules.value(cell.text, cell.type, cell.style));
        }
        if (row.cells.every((cell) => cleanText(cell) === '')) return true;
        fillMerged(row);
        return visit(row) !== false;
      });
    },
  };
}

/** A sheet's table, and a `glance` at it that spares the search for merged cells and formulas. */
export function worksheet(entry: ZipEntry, rules: CellRules): { table: Table; glance: Table } {
  let surveyed: ReturnType<typeof survey> | undefined;
  return {
    table: tableOf(entry, rules, () => (surveyed ??= survey(entry, rules))),
    glance: tableOf(entry, rules, () => ({ merges: new Map(), calculatedColumns: new Set() })),
  };
}
