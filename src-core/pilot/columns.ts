import { refuseShortRow } from '../tables/assumption-table.ts';
import { cleanText, place, refuseFaulty, type Cell, type Table } from '../tables/cells.ts';
import { eachDataRow, type Layout } from './layout.ts';
import { Levels, type Level } from './levels.ts';

/** One column of a file. Each different value is held once, so a row costs four bytes. Rows count from 0. */
export interface Column {
  name: string;
  label: string;
  /** As the file has it. */
  heading: string;
  values: Cell[];
  /** For each row, its place in `values`. */
  codes: Uint32Array;
  delimiter: string | undefined;
  /** The row's number in the file. */
  number(row: number): number;
  /** Where the row's cell is, for the start of a message. */
  place(row: number): string;
}

export const cellOf = ({ values, codes }: Column, row: number) => values[codes[row]!]!;

export const labelled = ({ name, label }: Column) => (label && label !== name ? `${name} (${label})` : name);

/** A function of a row's cell, worked out once for each different value. */
export function byValue<Result>({ values, codes }: Column, of: (cell: Cell) => Result): (row: number) => Result {
  const results = values.map((cell) => of(cell));
  return (row) => results[codes[row]!]!;
}

/** As `filter`, which for a typed array takes several times the time and memory. */
export function rowsWhere(rows: Uint32Array, test: (row: number) => boolean): Uint32Array {
  const kept = new GrowingList();
  for (const row of rows) if (test(row)) kept.push(row);
  return kept.items.length === rows.length ? rows : kept.items;
}

/** The different values in these rows, as they first occur. */
export function tally({ values, codes }: Column, rows: Uint32Array) {
  const counts = new Uint32Array(values.length);
  const firstRows = rowsWhere(rows, (row) => counts[codes[row]!]!++ === 0);
  return { firstRows, count: (row: number) => counts[codes[row]!]! };
}

/** The categories in these rows. Past `most` of them, `excess` is the row at which the search stopped. */
export function levelsIn(column: Column, rows: Uint32Array, most: number, matchCase = false) {
  const { firstRows, count } = tally(column, rows);
  const levels = new Levels(matchCase);
  const byCode = new Map<number, Level>();
  const excess = firstRows.find((row) => {
    byCode.set(column.codes[row]!, levels.add(cellOf(column, row), row, count(row)));
    return levels.all.length > most;
  });
  return { levels, excess, of: (row: number) => byCode.get(column.codes[row]!)! };
}

class GrowingList {
  #items = new Uint32Array(1024);
  #length = 0;

  push(item: number): number {
    if (this.#length === this.#items.length) {
      const larger = new Uint32Array(2 * this.#length);
      larger.set(this.#items);
      this.#items = larger;
    }
    this.#items[this.#length] = item;
    return this.#length++;
  }

  get items(): Uint32Array {
    return this.#items.subarray(0, this.#length);
  }
}

export interface Source {
  table: Table;
  layout: Layout;
  /** Set for a joined file, which messages then name. */
  file?: string;
}

/**
 * Reads the columns at these places and no others. The `identifier` is read as text, so that 7 and "7" are one.
 * Nothing in the `incidental` ones is refused, since no figure rests on them.
 */
export function readColumns(
  { table, layout, file }: Source,
  places: number[],
  identifier: number,
  incidental: number[],
) {
  const numbers = new GrowingList();
  const [short, broken, flawed] = [new GrowingList(), new GrowingList(), new GrowingList()];
  const width = layout.written.findLastIndex(Boolean) + 1;
  const where = (number: number, index: number) =>
    place(number, index, layout.names[index]) + (file ? ` of ${file}` : '');
  const kept = [...new Set([...places, ...incidental])].map((index) => ({
    index,
    needed: places.includes(index),
    codes: new GrowingList(),
    known: new Map<Cell, number>(),
  }));
  eachDataRow(table, layout, (row) => {
    const at = numbers.push(row.number);
    refuseShortRow(table, row, width);
    if (table.delimiter && row.cells.length < width) short.push(at);
    if (row.runsOn) broken.push(at);
    if (row.flawed) flawed.push(at);
    for (const { index, needed, codes, known } of kept) {
      const stored = row.cells[index];
      const cell = typeof stored === 'number' && index !== identifier ? stored : cleanText(stored);
      let code = known.get(cell);
      if (needed && (code === undefined || table.faultIn)) refuseFaulty(table, stored, () => where(row.number, index));
      if (code === undefined) known.set(cell, (code = known.size));
      codes.push(code);
    }
  });

  const { items } = numbers;
  const columns = new Map<number, Column>();
  for (const { index, codes, known } of kept.splice(0)) {
    const values = new Array<Cell>(known.size);
    known.forEach((code, cell) => (values[code] = cell));
    known.clear();
    columns.set(index, {
      name: layout.names[index]!,
      label: layout.labels[index]!,
      heading: layout.written[index]!,
      values,
      codes: codes.items,
      delimiter: table.delimiter,
      number: (row) => items[row]!,
      place: (row) => where(items[row]!, index),
    });
  }

  /** What looks amiss in the text of the rows that were used. */
  function doubts(isUsed: (row: number) => boolean): string[] {
    const about = (rows: Uint32Array, what: string, advice: string) =>
      rows.length === 0
        ? []
        : [`Rows ${what}${file ? ` in ${file}` : ''}: ${rows.length}, first row ${items[rows[0]!]}. ${advice}`];
    const shifted = table.delimiter === ' ' && layout.written[0] === '';
    return [
      ...about(
        short.items.filter(isUsed),
        'with fewer cells than there are headings',
        'They were read from the left; check that no cell is lost in the middle.',
      ),
      ...about(broken.items, 'with a cell of several lines', 'Check that no stray quotation marks hide rows in it.'),
      ...about(flawed.items, 'with an unreadable value in a column not in use', 'Check that the file is not damaged.'),
      ...(shifted
        ? [
            `Each row${file ? ` of ${file}` : ''} has one cell more than the headings, so the first was taken for a row name. A value with a space needs quotation marks.`,
          ]
        : []),
    ];
  }
  return { size: items.length, columns, doubts };
}
