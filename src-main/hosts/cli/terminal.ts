import { format } from 'node:util';
import type { Study } from '../../../src-core/index.ts';
import { NAMED_LISTS, namesAlike, spelledOut } from '../../../src-core/text/names.ts';

/** What moves a terminal's cursor, recolours it or reverses its text. A line feed is the commands' own. */
const CONTROL = /(?!\n)[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Spelled as in JSON, so that JSON output still parses to the same text. */
const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Windows PowerShell reads a program's output in the console's code page, which garbles all but ASCII. */
export const asciiJson = (value: unknown): string => JSON.stringify(value, null, 2).replace(/[^\n -~]/g, escaped);

const lookAlikes = new Set<string>();

/** Notes the names that would print alike, so that what sets them apart is spelled out. */
export function keepApart(study: Study): void {
  for (const items of NAMED_LISTS.map((list) => study[list] ?? []))
    for (const place of namesAlike(items).flat()) lookAlikes.add(items[place]!.name);
}

const toldApart = (text: string): string =>
  [...lookAlikes].sort((a, b) => b.length - a.length).reduce((told, name) => told.replaceAll(name, spelledOut), text);

/** For a cell of a table, or an item of a list. */
export const oneLine = (text: string): string =>
  toldApart(text)
    .replace(/[\t\r\n]+/g, ' ')
    .replace(CONTROL, escaped);

const brokenTexts = new Set<string>();

/** Notes the texts within `input` that have line breaks, so that each is printed on one line in any sentence. */
export function keepOnOneLine(input: unknown): void {
  if (typeof input === 'object' && input) Object.values(input).forEach(keepOnOneLine);
  else if (typeof input === 'string' && /\S\s*[\t\r\n]\s*\S/.test(input)) brokenTexts.add(input);
}

export function printable(text: string): string {
  for (const broken of brokenTexts) text = text.replaceAll(broken, oneLine);
  return toldApart(text).replace(CONTROL, escaped);
}

/** Names come from users' files, and can be in any message. So all that a command prints is made printable here. */
export function guardConsole(): void {
  for (const level of ['log', 'warn', 'error'] as const) {
    const print = console[level];
    console[level] = (...parts: unknown[]) => print(printable(format(...parts)));
  }
}
