import { text, type Block } from '../../design/protocol.ts';
import { normalTail } from '../../numerics/normal.ts';
import { firstSubgroups, has, membersOf, sizeOf } from '../../numerics/sets.ts';
import { formatLevel, formatNumber, formatZ, inWords } from '../../text/format.ts';
import type { Hypotheses } from './graph.ts';
import type { GraphTest } from './tests.ts';

/** With more populations than this, the Bonferroni test's weights are too many to list. */
const MOST_LISTED = 5;

export const symbolOf = (hypothesis: number): string => `H${hypothesis + 1}`;

/** Every set of hypotheses, the largest first. */
export const familiesOf = (size: number): Hypotheses[] =>
  Array.from({ length: 2 ** size - 1 }, (_, at) => at + 1).sort((a, b) => sizeOf(b) - sizeOf(a));

const levelsInWords = (boundaries: number[]): string =>
  boundaries.map((z) => (Number.isFinite(z) ? `${formatLevel(normalTail(z), 4)} (${formatZ(z)})` : 'none')).join(', ');

function memberInWords(test: GraphTest, family: Hypotheses, member: number): string {
  const weight = formatNumber(test.graphFor(family).weights[member]!);
  return `${symbolOf(member)} at weight ${weight}: ${levelsInWords(test.within(family, member))}.`;
}

const weighted = (test: GraphTest, family: Hypotheses): number[] =>
  membersOf(family).filter((member) => test.graphFor(family).weights[member]! > 0);

export function parametricLevels(test: GraphTest): Block[] {
  return familiesOf(test.sets.length).map((family) => {
    const lines = weighted(test, family).map((member) => memberInWords(test, family, member));
    const members = `${inWords(membersOf(family).map(symbolOf))}${sizeOf(family) === 1 ? ' alone' : ''}.`;
    return text(members, ...lines, lines.length === 0 && 'No weight, and so no level.');
  });
}

export function bonferroniLevels(test: GraphTest): Block[] {
  const size = test.sets.length;
  const blocks = [...test.sets.keys()].map((hypothesis) => {
    const families = size > MOST_LISTED ? [firstSubgroups(size), 1 << hypothesis] : familiesOf(size);
    const weightIn = (family: Hypotheses): number => test.graphFor(family).weights[hypothesis]!;
    const lines = families
      .filter((family) => has(family, hypothesis) && weightIn(family) > 0)
      .sort((a, b) => weightIn(a) - weightIn(b))
      .map((family) => memberInWords(test, family, hypothesis));
    return text(...new Set(lines), lines.length === 0 && `${symbolOf(hypothesis)} never has a weight.`);
  });
  const partial = text("These are for each hypothesis's least and greatest weight. The others follow in the same way.");
  return size > MOST_LISTED ? [...blocks, partial] : blocks;
}
