import { InputError } from '../model/input-error.ts';

/** A workbook or data set stores some cells as numbers, which have no decimal mark to misread. All other cells are text. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet shows it: counted from 1, empty rows included. */
  number: number;
  cells: Cell[];
  /** Set where a quoted cell of delimited text holds a line break. */
  runsOn?: boolean;
  /** Set where a cell of a data set is `UNREADABLE`. */
  flawed?: boolean;
}

/** A table that is read row by row, as often as needed, without being held in memory. */
export interface Table {
  /** Visits each row that is not empty, until `visit` returns false. */
  eachRow(visit: (row: Row) => boolean | undefined): void;
  /** Set for delimited text. */
  delimiter?: string;
  /** Set for a data set, whose row 0 names its variables: their labels. */
  labels?: string[];
  /** Set where some text may have been decoded wrongly: what is amiss with this one, if anything. */
  faultIn?(text: string): { problem: string } | undefined;
}

/** These stand for a cell without a usable value. It is refused only where it is needed. */
export const UNCALCULATED = '(formula without a value)';
export const UNREADABLE = '(unreadable value)';
const FAULTS = new Map<Cell | undefined, string>([
  [UNCALCULATED, 'the formula has no value, as it was never calculated. Open and save it in Excel.'],
  [
    UNREADABLE,
    'the cell holds a control character or no valid value, so the file may be damaged. Copy or export it again.',
  ],
]);

const PLAIN = /^[!-~]*$/;
/** Terminal colour codes, control characters other than white space, and marks of zero width. */
const INVISIBLE = /\p{Cc}\[[\d;]+m|(?!\s)\p{Cc}|[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/gu;
const MISSING = new Set(['', '.', 'na', 'n/a', 'n.a.', '<na>', '#n/a', '#na', 'nan', 'null', '\\n']);
/** SAS and Stata say why a number is missing with .A to .Z and ._ */
const SPECIAL_MISSING = /^\.[a-z_]$/;
const FLAGS = new Map([
  ...['yes', 'y', 'true', 't', 'ja', 'wahr', 'oui', 'vrai'].map((word) => [word, true] as const),
  ...['no', 'n', 'false', 'f', 'nein', 'falsch', 'non', 'faux'].map((word) => [word, false] as const),
]);

/** A cell's text without stray spaces or invisible characters, and with accents in one form. */
export function cleanText(cell: Cell | undefined): string {
  const text = String(cell ?? '');
  return PLAIN.test(text) ? text : text.replace(INVISIBLE, '').replace(/\s+/g, ' ').trim().normalize('NFC');
}

/** Equal for texts that differ only in letter case, width, spaces, or the kind of dash or apostrophe. */
export function matchKey(cell: Cell | undefined): string {
  return cleanText(cell)
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .toLowerCase()
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\u2018\u2019]/g, "'");
}

export function isMissing(cell: Cell | undefined): boolean {
  const text = cleanText(cell).toLowerCase();
  return MISSING.has(text) || SPECIAL_MISSING.test(text);
}

/** Reads Yes/No, TRUE/FALSE and their like; null for anything else. */
export function readFlag(cell: Cell): boolean | null {
  return FLAGS.get(matchKey(cell)) ?? null;
}

/** A value as a message shows it: in quotes, and cut short if it is long. */
export function quote(cell: Cell | undefined): string {
  const text = cleanText(cell);
  return `"${text.length > 60 ? `${text.slice(0, 57)}…` : text}"`;
}

export function quoteAll(cells: Cell[], most = 12): string {
  const shown = cells.slice(0, most).map(quote).join(', ');
  return cells.length > most ? `${shown} and ${cells.length - most} more` : shown;
}

/** Where a cell is, for the start of a message. `column` counts from 0. */
export function place(row: number, column: number, heading?: string): string {
  return `Row ${row}, column ${column + 1}${heading ? ` (${heading})` : ''}`;
}

/** Refuses a cell that is needed, if it has no usable value or its text cannot be trusted. */
export function refuseFaulty(table: Table, cell: Cell | undefined, where: () => string): void {
  const problem = FAULTS.get(cell) ?? (typeof cell === 'string' && table.faultIn?.(cell)?.problem);
  if (problem) throw new InputError(`${where()}: ${problem}`);
}

/** A table of declared variables, with rows counted from 1 as SAS counts them. */
export function dataSet(columns: { name: string; label: string }[], rows: number, rowAt: (index: number) => Cell[]) {
  const eachRow: Table['eachRow'] = (visit) => {
    if (visit({ number: 0, cells: columns.map(({ name }) => name) }) === false) return;
    for (let index = 0; index < rows; index++) {
      const cells = rowAt(index);
      if (visit({ number: index + 1, cells, flawed: cells.includes(UNREADABLE) }) === false) return;
    }
  };
  return { labels: columns.map(({ label }) => cleanText(label)), eachRow };
}

export function firstRows(table: Table, count: number): Row[] {
  const rows: Row[] = [];
  table.eachRow((row) => rows.push(row) < count);
  return rows;
}
