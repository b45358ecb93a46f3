import type { Cell, TableModel } from '../../controls/table.ts';
import type { Comparison } from '../comparison.ts';
import { ERROR_NOTES, type ErrorStyle } from './figures.ts';

const CONTROL_WORDS = { proved: 'proved', asymptotic: 'asymptotic', simulated: 'simulated only' };

/** The designs that are a table's columns. */
export interface Columns extends Pick<Comparison, 'study' | 'designs'> {
  /** Null for figures of designs that have changed since. */
  controls: Comparison['controls'] | null;
}

export const controlWords = ({ controls }: Pick<Columns, 'controls'>, design: number): string =>
  controls?.[design] ? CONTROL_WORDS[controls[design].status] : controls ? '…' : '–';

/** Rows under a heading that runs across the table, which leaves the width to the designs. */
export function grouped(text: string, rows: Cell[][], detail?: string): Cell[][] {
  return rows.length > 0 ? [[{ text, detail, strong: true, span: rows[0]!.length }], ...rows] : [];
}

interface Content {
  caption: string;
  rows: Cell[][];
  notes?: (string | false)[];
}

/** A table with a column for each design, headed by its marker, its name and the standing of its error control. */
export function tableByDesign(columns: Columns, style: ErrorStyle, { caption, rows, notes = [] }: Content): TableModel {
  const { study, designs } = columns;
  return {
    caption,
    head: [
      ['Design', ...designs.map((design) => ({ text: study.designs[design]!.name, design }))],
      [
        { text: 'Error control', quiet: true },
        ...designs.map((design) => ({ text: controlWords(columns, design), quiet: true })),
      ],
    ],
    rows,
    even: true,
    note: notes.filter(Boolean).join(' '),
    errorNote: ERROR_NOTES[style],
  };
}
