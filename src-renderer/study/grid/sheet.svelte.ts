import { belowHeadings, readPastedBlock } from '../../../src-core/tables/index.ts';
import { tabSeparated } from '../../controls/table-copy.ts';
import { writeTyped, type Typed } from '../../controls/typed-number.ts';
import { destination } from './keys.ts';
import {
  hasHeadings,
  overRange,
  pasteChanges,
  rangeBetween,
  readCell,
  type Change,
  type Column,
  type Place,
} from './model.ts';

export interface SheetSource {
  columns: Column[];
  rows: (Typed | undefined)[][];
  /** Pasting adds rows up to this many. */
  mostRows: number;
  /** Enter moves along the row and never leaves it, since the fields under the grid belong to that row. */
  rowwise?: boolean;
  /** `field` is given while one cell is being typed in. Rows past the last are new. */
  onchange(changes: Change[], field?: string): void;
  /** Takes a pasted table that has headings. */
  ontable?(text: string): void;
}

/** The cursor, the selection and the typing of a grid that behaves like a spreadsheet. */
export class Sheet {
  /** Whether the side arrows move within the cell's text rather than to the next cell. */
  editing = $state(false);
  #cursor = $state.raw<Place>({ row: 0, column: 0 });
  #corner = $state.raw<Place | null>(null);
  #typed = $state.raw<{ text: string; before: Typed | undefined } | null>(null);
  #released = false;
  readonly #source: () => SheetSource;
  readonly cursor = $derived(this.#inside(this.#cursor));
  readonly selection = $derived(rangeBetween(this.cursor, this.#inside(this.#corner ?? this.cursor)));

  constructor(source: () => SheetSource) {
    this.#source = source;
  }

  get #last(): Place {
    const { rows, columns } = this.#source();
    return { row: rows.length - 1, column: columns.length - 1 };
  }

  get #hasRange(): boolean {
    const { top, left, bottom, right } = this.selection;
    return top !== bottom || left !== right;
  }

  /** The cursor's cell shows what was typed, for as long as that is what it holds. */
  get text(): string {
    const held = writeTyped(this.#valueAt(this.cursor));
    const typed = this.#typed?.text;
    return typed !== undefined && writeTyped(this.#read(typed)) === held ? typed : held;
  }

  /** Whether the next character typed replaces the cell's text. */
  get replacing(): boolean {
    return !this.editing && this.text !== this.#typed?.text;
  }

  moveTo(place: Place): void {
    this.#cursor = place;
    this.#corner = this.#typed = null;
    this.editing = false;
  }

  extendTo(place: Place): void {
    this.#corner = place;
  }

  type(text: string): void {
    this.#typed = { before: this.#typed ? this.#typed.before : this.#valueAt(this.cursor), text };
    this.#corner = null;
    this.#set(this.#read(text));
  }

  /** Returns whether the key was the grid's to handle. */
  press(event: KeyboardEvent): boolean {
    const { key, shiftKey } = event;
    const released = this.#released;
    // After Escape, Tab leaves the grid instead of going to the next cell.
    if (key !== 'Shift') this.#released = key === 'Escape';
    if (event.isComposing || (key === 'Tab' && released)) return false;
    const extending = shiftKey && key !== 'Tab' && key !== 'Enter';
    const from = (extending && this.#corner) || this.cursor;
    const to = destination(event, from, this.#last, this.editing, this.#source().rowwise);
    if (to && extending) this.extendTo(to);
    else if (to) this.moveTo(to);
    else if (key === 'F2') this.editing = !this.editing;
    else if (key === 'Escape') this.#revert();
    else if ((key === 'Delete' || key === 'Backspace') && this.#hasRange) this.#fill([['']]);
    else return false;
    return true;
  }

  /** The selection for the clipboard, at full precision; undefined while a cell's text is being edited. */
  copy(): string | undefined {
    if (this.editing) return undefined;
    return tabSeparated(overRange(this.selection, (place) => String(this.#valueAt(place) ?? '')));
  }

  /** Returns whether the text was the grid's to take, rather than part of the cell being edited. */
  paste(text: string): boolean {
    if (this.editing && !/[\t\n]/.test(text.trim())) return false;
    const block = readPastedBlock(text);
    const { columns, ontable } = this.#source();
    if (ontable && hasHeadings(block, this.selection.left)) ontable(text);
    else if (block.length > 0) this.#fill(belowHeadings(block, columns.slice(this.selection.left)));
    return true;
  }

  #fill(block: string[][]): void {
    const { columns, mostRows, onchange } = this.#source();
    this.#typed = null;
    onchange(pasteChanges(block, this.selection, columns, mostRows));
  }

  #revert(): void {
    if (this.#typed) this.#set(this.#typed.before);
    this.moveTo(this.cursor);
  }

  #set(value: Typed | undefined): void {
    const { row, column } = this.cursor;
    this.#source().onchange([{ row, column, value }], `cell ${row} ${column}`);
  }

  #read(text: string): Typed | undefined {
    return readCell(text, this.#source().columns[this.cursor.column]!);
  }

  #valueAt({ row, column }: Place): Typed | undefined {
    return this.#source().rows[row]?.[column];
  }

  #inside({ row, column }: Place): Place {
    return { row: Math.max(0, Math.min(row, this.#last.row)), column: Math.min(column, this.#last.column) };
  }
}
