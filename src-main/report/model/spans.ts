import { INDEXED } from '../math/tokens.ts';
import type { Span, Target } from './blocks.ts';

/** Takes out what has no printed form, and what XML cannot hold. */
export const tidy = (text: string): string =>
  text
    .normalize('NFC')
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replace(/[\p{Default_Ignorable_Code_Point}\p{Noncharacter_Code_Point}\p{Surrogate}]/gu, '')
    .replace(/(?!\n)\p{Cc}/gu, ' ');

export const oneLine = (text: string): string => tidy(text).replace(/\s+/g, ' ').trim();

/** Keeps "α = 0.025" on one line. */
export const bound = (text: string): string => text.replace(/ ([=≤≥]) /g, '\u00a0$1\u00a0');

const REFERENCE = /\b(?<kind>Table|Figure|[Ss]ection) (?<number>A?\d+(?:\.\d+)?|A\.\d+)\b/u;
const MARKED = new RegExp(`${REFERENCE.source}|${INDEXED.source}`, 'gu');

const isMarked = (text: string): boolean => text.search(MARKED) >= 0;
const literally = (text: string): string => text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');

function marked(text: string): Span[] {
  const spans: Span[] = [];
  let done = 0;
  for (const { 0: found, index: at, groups } of text.matchAll(MARKED)) {
    const { kind, number, letter, index } = groups!;
    spans.push({ text: text.slice(done, at) });
    done = at + found.length;
    if (letter) {
      spans.push({ text: letter, style: 'variable' }, { text: index!.replaceAll(' ', ''), style: 'subscript' });
      continue;
    }
    const target = { kind: kind!.toLowerCase(), number } as Target;
    if (target.kind === 'section') spans.push({ text: `${kind}\u00a0` }, { text: number!, target });
    else spans.push({ text: found, target });
  }
  return [...spans, { text: text.slice(done) }];
}

/**
 * Reads the sentences that the product writes: "w(k)" has a subscript, as it has in a formula, and "Table 3" is a
 * cross-reference. What stands in quotation marks, and the user's own `names`, stay as they are.
 */
export function spanReader(names: string[]): (text: string) => Span[] {
  const kept = ['“[^”]*”', ...names.map(oneLine).filter(isMarked).map(literally)];
  const verbatim = new RegExp(`(${kept.join('|')})`, 'u');
  return (text) =>
    tidy(text)
      .split(verbatim)
      .flatMap((part, at) => (at % 2 === 1 ? { text: part } : marked(part)))
      .filter((span) => span.text !== '')
      .map((span) => ({ ...span, text: bound(span.text) }));
}
