// The first release's findings each end in a sentence. Later releases word it otherwise, so it is held against the
// finding's own figures, which the rerun confirms.
import type { Sizing, WorstCase } from '../../../src-core/index.ts';
import type { Planning } from '../source.ts';

/** Whether the sentence has all `words`, and starts its numbers with `figures`, rounded. Null stands for any number. */
function says(sentence: string, names: string[], words: string, figures: (number | null)[]): boolean {
  const longestFirst = names.toSorted((one, other) => other.length - one.length);
  const bare = longestFirst.reduce((text, name) => text.replaceAll(`"${name}"`, ''), sentence);
  const numbers = [...bare.matchAll(/\d[\d,]*(?:\.(\d+))?(%)?/g)];
  return (
    !bare.includes('"') &&
    bare.includes(words) &&
    figures.every((figure, at) => {
      const [written = '', decimals = '', percent] = numbers[at] ?? [];
      const gap = parseFloat(written.replaceAll(',', '')) - (figure ?? NaN) * (percent ? 100 : 1);
      return figure === null || Math.abs(gap) < 0.51 * 10 ** -decimals.length;
    })
  );
}

function sizingHolds({ summary, design, scenarios, outcome, maxPatients, power, success }: Sizing): boolean {
  const names = [design, ...scenarios];
  if (outcome === 'reached') return says(summary, names, 'needs a budget of', [maxPatients, power, success.value]);
  if (outcome === 'limit') return says(summary, names, 'does not reach', [power, null, success.value]);
  return says(summary, names, 'caps the power', [power, success.value]);
}

function worstCaseHolds({ summary, design, searched, worst, alpha, exceedsAlpha }: WorstCase): boolean {
  const [low, high] = worst.familywiseError.interval!;
  const verdict = exceedsAlpha ? 'significantly above' : high <= alpha ? 'below' : 'not distinguishable from';
  const figures = [searched.length, worst.familywiseError.value, 0.95, low, high, alpha];
  return says(summary, [design, worst.scenario.name], `), ${verdict} α`, figures);
}

/** The findings' figures must have been confirmed. */
export function falseSentences({ sizing, worstCase }: Pick<Planning, 'sizing' | 'worstCase'>): string[] {
  const named = (kind: string) => (finding: { result: { design: string } }) =>
    `the summary of the ${kind} of "${finding.result.design}" does not agree with its figures.`;
  return [
    ...sizing.filter(({ result }) => !sizingHolds(result)).map(named('sizing')),
    ...worstCase.filter(({ result }) => !worstCaseHolds(result)).map(named('worst case')),
  ];
}
