import type { ProtocolTable } from '../../design/description.ts';
import { normalTail } from '../../numerics/normal.ts';
import { firstSubgroups, has, membersOf, only, sizeOf } from '../../numerics/sets.ts';
import { formatLevel, formatNumber, formatZ } from '../../text/format.ts';
import type { Hypotheses } from './graph.ts';
import type { GraphTest } from './tests.ts';

/** With more populations than this, the Bonferroni test's weights are too many to list. */
const MOST_LISTED = 5;
const CAPTION = 'One-sided nominal levels, each with its boundary on the z scale.';

export const symbolOf = (hypothesis: number): string => `H${hypothesis + 1}`;

/** Every set of hypotheses, the largest first. */
export const familiesOf = (size: number): Hypotheses[] =>
  Array.from({ length: 2 ** size - 1 }, (_, at) => at + 1).sort((a, b) => sizeOf(b) - sizeOf(a));

const weightIn = (test: GraphTest, family: Hypotheses, member: number): number =>
  test.graphFor(family).weights[member]!;

const headOf = ({ members }: GraphTest): string[] => [
  'Hypothesis',
  'Weight',
  ...members[0]!.information.map((_, look) => `Look ${look + 1}`),
];

const rowOf = (test: GraphTest, family: Hypotheses, member: number): string[] => [
  symbolOf(member),
  formatNumber(weightIn(test, family, member)),
  ...test.within(family, member).map((z) => (z < Infinity ? `${formatLevel(normalTail(z), 4)} (${formatZ(z)})` : '–')),
];

export function parametricLevels(test: GraphTest): ProtocolTable {
  const rows = familiesOf(test.members.length).flatMap((family) =>
    membersOf(family)
      .filter((member) => weightIn(test, family, member) > 0)
      .map((member) => [membersOf(family).map(symbolOf).join(', '), ...rowOf(test, family, member)]),
  );
  const note = 'A member without a weight has no level in that intersection, and is left out.';
  return { caption: CAPTION, head: ['Intersection', ...headOf(test)], rows, textColumns: 2, note };
}

export function bonferroniLevels(test: GraphTest): ProtocolTable {
  const size = test.members.length;
  const partial = size > MOST_LISTED;
  const rows = [...test.members.keys()].flatMap((member) => {
    const families = (partial ? [firstSubgroups(size), only(member)] : familiesOf(size))
      .filter((family) => has(family, member) && weightIn(test, family, member) > 0)
      .sort((a, b) => weightIn(test, a, member) - weightIn(test, b, member));
    const byWeight = new Map(families.map((family) => [formatNumber(weightIn(test, family, member)), family]));
    return [...byWeight.values()].map((family) => rowOf(test, family, member));
  });
  const note = partial
    ? "Only each hypothesis's first and greatest weight are listed. The others follow in the same way."
    : 'Each hypothesis is listed at every weight above 0 that it has when some of the others are taken out.';
  return { caption: CAPTION, head: headOf(test), rows, textColumns: 1, note };
}
