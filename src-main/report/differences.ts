import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import Papa from 'papaparse';
import type { Correction } from '../../src-core/study/corrections.ts';
import { written, type CsvTable } from './csv/text.ts';
import { isObject } from './shape.ts';

const MOST_LISTED = 20;
const LONGEST_VALUE = 80;

/** Runtimes differ in the last bit of exp and log. Near zero, a difference of two figures keeps their absolute error. */
const NOISE = { relative: 1e-9, absolute: 1e-13 };
const COUNT = /replicates|patients|events/i;

/** Counts what is compared, and keeps the first differences of each file. */
export class Differences {
  readonly listed: string[] = [];
  readonly #counts = new Map<string, number>();
  /** Kept apart from the rest: the figures that each correction accounts for. */
  readonly corrected = new Map<Correction, Differences>();
  /** How many those are. Two corrections can share one. */
  correctedFigures = 0;
  figures = 0;
  /** The figures that differ by rounding alone. */
  rounded = 0;

  get total(): number {
    return [...this.#counts.values()].reduce((sum, count) => sum + count, 0);
  }

  /**
   * Whether two unequal figures differ by rounding alone, as counts never do. A standard error comes from a difference
   * of squares, so its noise is in proportion to `value`, the figure that it belongs to.
   */
  excuses(name: string, found: number, expected: number, value: unknown): boolean {
    if (Number.isInteger(expected) && (Number.isInteger(found) || COUNT.test(name))) return false;
    const size = Math.max(Math.abs(expected), name === 'se' ? Math.abs(Number(value)) : 0);
    const isNoise = Math.abs(found - expected) <= NOISE.relative * size + NOISE.absolute;
    if (isNoise) this.rounded++;
    return isNoise;
  }

  has(file: string): boolean {
    return this.#counts.has(file);
  }

  add(file: string, difference: string, causes: Correction[] = []): void {
    for (const cause of causes) {
      if (!this.corrected.has(cause)) this.corrected.set(cause, new Differences());
      this.corrected.get(cause)!.add(file, difference);
    }
    if (causes.length > 0) return void this.correctedFigures++;
    const count = (this.#counts.get(file) ?? 0) + 1;
    this.#counts.set(file, count);
    if (count <= MOST_LISTED) this.listed.push(`${file}: ${difference}`);
  }
}

function shown(value: unknown): string {
  if (value === undefined || value === '') return 'nothing';
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

const mismatch = (place: string, found: unknown, expected: unknown, source = 'the rerun'): string =>
  `${place} is ${shown(found)}, but ${source} gives ${shown(expected)}.`;

/** An entry of a list is called by its names where it has any, and otherwise by its number. */
function entryName(entry: unknown, key: string): string {
  const names = isObject(entry) ? [entry.design, entry.scenario, entry.name] : [];
  const known = names.filter((name) => typeof name === 'string');
  return known.length > 0 ? known.map((name) => `"${name}"`).join(', ') : String(Number(key) + 1);
}

interface JsonRules {
  /** Whether a text of the rerun is wording, which another release may put differently. */
  isWording(text: string): boolean;
  /** The corrections that can change what is at a path of keys. */
  causes(path: string[]): Correction[];
}

export function compareJson(
  file: string,
  found: unknown,
  expected: unknown,
  differences: Differences,
  rules: JsonRules,
  place: string,
  path = [place],
): void {
  if (typeof found === 'string' && typeof expected === 'string' && rules.isWording(expected)) return;
  if (!isObject(found) || !isObject(expected) || Array.isArray(found) !== Array.isArray(expected)) {
    if (typeof expected === 'number') differences.figures++;
    if (found !== expected) differences.add(file, mismatch(place, found, expected), rules.causes(path));
    return;
  }
  for (const key of new Set([...Object.keys(expected), ...Object.keys(found)])) {
    const step = Array.isArray(expected) ? `[${entryName(expected[key] ?? found[key], key)}]` : `.${key}`;
    const [one, other] = [found[key], expected[key]];
    const unequal = typeof one === 'number' && typeof other === 'number' && one !== other;
    if (unequal && differences.excuses(key, one, other, expected.value ?? 0)) differences.figures++;
    else compareJson(file, one, other, differences, rules, place + step, [...path, key]);
  }
}

/** The parser splits the rest of its chunk again after every pause, so a small chunk is ten times quicker. */
const CHUNK_BYTES = 2048;

async function* rowsIn(path: string): AsyncGenerator<string[], undefined> {
  // The line ending is given, since a guess from one small chunk could be wrong.
  const parser = Papa.parse(Papa.NODE_STREAM_INPUT, { delimiter: ',', newline: '\n' });
  let first = true;
  const text = createReadStream(path, { encoding: 'utf8', highWaterMark: CHUNK_BYTES });
  for await (const row of pipeline(text, parser, () => undefined) as AsyncIterable<string[]>) {
    row.push(row.pop()!.replace(/\r$/, ''));
    if (row.length === 1 && row[0] === '') continue;
    yield first ? row.with(0, row[0]!.replace(/^\uFEFF/, '')) : row;
    first = false;
  }
}

const numberIn = (field = ''): number => (/^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(field) ? Number(field) : NaN);

/** Rows that wait for their partner. Past this many, the file has too little in common with the rerun to go on. */
const MOST_UNMATCHED = 50_000;

interface CsvRules {
  /** Where the expected table comes from, if not from the rerun. */
  source?: string;
  /** The corrections that can change a field. */
  causes?(row: string[], column: string): Correction[];
}

/** Matches rows by their keys as both go by, so a missing or added row is named once, and memory stays level. */
export async function compareCsv(
  file: string,
  path: string,
  table: CsvTable,
  differences: Differences,
  { source, causes }: CsvRules = {},
): Promise<void> {
  const { columns, keys } = table;
  const rows = rowsIn(path);
  const waiting = { found: new Map<string, string[]>(), expected: new Map<string, string[]>() };
  const nameOf = (row: string[]) =>
    row
      .slice(0, keys)
      .map((field, at) => `${columns[at]} "${field}"`)
      .join(', ');
  const added = (row: string[]) => differences.add(file, `a row has been added: ${nameOf(row)}.`);

  function compare(found: string[], expected: string[]): void {
    for (let at = keys; at < Math.max(found.length, expected.length); at++) {
      if (expected[at]) differences.figures++;
      if (found[at] === expected[at]) continue;
      const [one, other] = [numberIn(found[at]), numberIn(expected[at])];
      if (one === other || differences.excuses(columns[at] ?? '', one, other, expected[columns.indexOf('value')] ?? 0))
        continue;
      differences.add(
        file,
        mismatch(`${nameOf(expected)}: ${columns[at] ?? `column ${at + 1}`}`, found[at], expected[at], source),
        at < columns.length && at < found.length ? causes?.(expected, columns[at]!) : [],
      );
    }
  }

  function offer(side: keyof typeof waiting, row: string[]): void {
    const key = row.slice(0, keys).join('\n');
    const other = waiting[side === 'found' ? 'expected' : 'found'];
    const partner = other.get(key);
    if (partner) {
      other.delete(key);
      if (side === 'found') compare(row, partner);
      else compare(partner, row);
    } else if (!waiting[side].has(key)) waiting[side].set(key, row);
    else if (side === 'found') added(row);
    else differences.add(file, `a row is missing: ${nameOf(row)}.`);
  }

  const hopeless = () => waiting.found.size + waiting.expected.size > MOST_UNMATCHED;
  try {
    const header = (await rows.next()).value ?? [];
    if (header.join() !== columns.join())
      return differences.add(file, mismatch('the header', header.join(), columns.join()));
    for await (const batch of table.batches) {
      for (const expected of batch) {
        offer('expected', expected.map(written));
        const { value: found } = await rows.next();
        if (found) offer('found', found);
      }
      if (hopeless()) break;
    }
    while (!hopeless()) {
      const { value: found } = await rows.next();
      if (!found) break;
      offer('found', found);
    }
    for (const row of waiting.expected.values()) differences.add(file, `a row is missing: ${nameOf(row)}.`);
    for (const row of waiting.found.values()) added(row);
  } finally {
    await rows.return(undefined);
  }
}
