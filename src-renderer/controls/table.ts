import { formatSe, inWords, type MeasureKind } from '../../src-core/text/format.ts';

export interface RichCell {
  text: string;
  /** Follows the text in a quieter colour, such as a Monte Carlo error. */
  detail?: string;
  /** Set where the detail is a Monte Carlo error, which a table shows only on request. */
  error?: { kind: MeasureKind; se: number };
  /** Shown on pointing at the cell. */
  hint?: string;
  /** Why the figure needs attention. It is marked by a sign as well as by colour. */
  flag?: string;
  strong?: boolean;
  /** Sets a heading back, for one that only qualifies another. */
  quiet?: boolean;
  span?: number;
  rowSpan?: number;
  /** Aligns text that is not a figure. */
  left?: boolean;
  /** Draws the marker of the design at this place in the study. */
  design?: number;
  /** From 0 to 1, for a heat map. */
  shade?: number;
  /** Draws a bar under the figure, across this share of the cell and in this design's colour. */
  bar?: { share: number; design: number };
}

export type Cell = string | RichCell;

export interface TableModel {
  caption: string;
  head: Cell[][];
  rows: Cell[][];
  note?: string;
  /** How to read the errors, while they are shown. */
  errorNote?: string;
  /** How many leading columns name the row. One unless given. */
  rowHeaders?: number;
  /** Gives the columns of figures one width, and lines the figures up whatever details follow them. */
  even?: boolean;
}

const UNITS: Record<MeasureKind, string> = {
  rate: 'percentage points',
  patients: 'patients',
  count: 'subgroups',
  months: 'months',
  effect: 'in an effect',
};

export const errorsOf = ({ rows }: TableModel) =>
  rows.flat().flatMap((cell) => (typeof cell === 'string' ? [] : (cell.error ?? [])));

/** The table with each figure's Monte Carlo error beside it, or else with the largest of each kind in its note. */
export function withErrors(table: TableModel, shown: boolean): TableModel {
  const errors = errorsOf(table);
  const noted = (words?: string) => [table.note, words].filter(Boolean).join(' ');
  if (errors.length === 0) return table;
  if (shown) return { ...table, note: noted(table.errorNote) };
  const largest = (Object.keys(UNITS) as MeasureKind[]).flatMap((kind) => {
    const se = errors.reduce((most, error) => (error.kind === kind ? Math.max(most, error.se) : most), 0);
    return se > 0 ? `${formatSe(kind, se)} ${UNITS[kind]}` : [];
  });
  const bare = (cell: Cell): Cell =>
    typeof cell !== 'string' && cell.error ? { ...cell, detail: undefined, hint: `${cell.text} ${cell.detail}` } : cell;
  return {
    ...table,
    rows: table.rows.map((cells) => cells.map(bare)),
    note: noted(largest.length > 0 ? `Monte Carlo standard errors are at most ${inWords(largest)}.` : ''),
  };
}

export type PlacedCell = RichCell & { column: number };

/** Gives each cell its column, stepping over those that a cell from an earlier row reaches into. */
export function placeCells(rows: Cell[][]): PlacedCell[][] {
  const takenUntil: number[] = [];
  return rows.map((cells, row) => {
    let next = 0;
    return cells.map((given) => {
      while ((takenUntil[next] ?? 0) > row) next++;
      const cell = { ...(typeof given === 'string' ? { text: given } : given), column: next };
      for (let count = cell.span ?? 1; count > 0; count--) takenUntil[next++] = row + (cell.rowSpan ?? 1);
      return cell;
    });
  });
}
