import { cleanText, isMissing, matchKey, readFlag, type Cell } from '../tables/cells.ts';
import type { ReadingRules } from './types.ts';

/** One value of a categorical column, however it was spelled. */
export interface Level {
  index: number;
  /** As `add` was given it. */
  firstRow: number;
  rows: number;
  /** The commonest spelling. */
  text: string;
  spellings: Map<string, number>;
}

export const texts = (levels: Iterable<Level>) => [...levels].map((level) => level.text);

export const naturalOrder = new Intl.Collator('en', { numeric: true }).compare;

/** Software that has no whole numbers writes the code 1 as 1.0. */
const withoutZeros = (text: string) => text.replace(/^(-?\d+)[.,]00?$/, '$1');

export const levelKey = (cell: Cell | undefined) => withoutZeros(matchKey(cell));

/** Yes or no, also written as 1 or 0, or as a coded label such as 1_yes. */
export function yesOrNo(text: string): boolean | null {
  const key = levelKey(text);
  return key === '1' || key === '0' ? key === '1' : readFlag(key.replace(/^\d ?[_=:.,-] ?/, ''));
}

export type MissingTest = (cell: Cell | undefined) => boolean;

/** No program writes a missing value so, but a genotype, an element and a province are. */
const NAMES = new Set<Cell | undefined>(['Null', 'Na', 'Nan']);

export function missingTest(rules: ReadingRules, among?: 'categories'): MissingTest {
  const extra = new Set(rules.missing?.map(levelKey));
  const kept = new Set(rules.notMissing?.filter((text) => text.trim() !== '').map(levelKey));
  const usual: MissingTest = among ? (cell) => isMissing(cell) && !NAMES.has(cleanText(cell)) : isMissing;
  if (extra.size + kept.size === 0) return usual;
  return (cell) => extra.has(levelKey(cell)) || (usual(cell) && !kept.has(levelKey(cell)));
}

/** Collects the values of a column. */
export class Levels {
  readonly all: Level[] = [];
  readonly #byKey = new Map<string, Level>();
  readonly #bySpelling = new Map<string, Level>();
  readonly #key: (text: string) => string;

  constructor(matchCase = false) {
    this.#key = matchCase ? withoutZeros : levelKey;
  }

  add(cell: Cell, row: number, rows = 1): Level {
    const text = cleanText(cell);
    let level = this.#bySpelling.get(text);
    if (!level) {
      const fresh = { index: this.all.length, firstRow: row, rows: 0, text, spellings: new Map() };
      level = this.#byKey.get(this.#key(text)) ?? fresh;
      if (level === fresh) this.all.push(level);
      this.#byKey.set(this.#key(text), level);
      this.#bySpelling.set(text, level);
    }
    const count = (level.spellings.get(text) ?? 0) + rows;
    level.spellings.set(text, count);
    if (count > level.spellings.get(level.text)!) level.text = text;
    level.rows += rows;
    return level;
  }

  sorted(): Level[] {
    return this.all.toSorted((a, b) => naturalOrder(a.text, b.text));
  }

  /** The levels that a user's value means: itself and, for yes or no, the other ways of writing that. */
  matching(value: string): Level[] {
    const flag = yesOrNo(value);
    const allFlags = this.all.every((level) => yesOrNo(level.text) !== null);
    const same = (text: string) =>
      flag !== null && (allFlags ? yesOrNo(text) === flag : readFlag(value) === flag && readFlag(text) === flag);
    return this.all.filter((level) => levelKey(level.text) === levelKey(value) || same(level.text));
  }
}
