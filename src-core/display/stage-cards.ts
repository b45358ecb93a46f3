// The boxes of a design's diagram, however it is drawn.
import type { Outline, OutlinedLook } from '../design/outline.ts';
import type { SubgroupSet } from '../numerics/sets.ts';
import type { LookTable, PathAtLook } from '../simulation/look-table.ts';
import { formatValue } from '../text/format.ts';
import { counted } from '../text/counted.ts';
import { pathsIn } from './paths.ts';

/** Of more looks than this, the first two and the last two are drawn. */
const MOST_LOOKS = 5;

export interface Card {
  title: string;
  text: string;
  /** In italics, under the text. */
  aside?: string | false;
}

/** From top to bottom: the claim, the look itself, and the end without a claim. */
function cardsOf(
  { title, when, about, claim, futility, adaptation }: OutlinedLook,
  last: boolean,
  dated: boolean,
): (Card | null)[] {
  const estimated = dated && about && !/^at month [\d.]+$/.test(when);
  return [
    claim ? { title: 'Claim a benefit', text: claim } : null,
    { title, text: estimated ? `${when}\n${about}` : when, aside: adaptation },
    last
      ? { title: 'End', text: 'if no claim is made here' }
      : futility
        ? { title: 'Stop for futility', text: futility }
        : null,
  ];
}

function pathCard({ made, patients, outcomes, ownOutcomes, month }: PathAtLook, survival: boolean): Card {
  const [all, own] = [outcomes, ownOutcomes].map((count) => formatValue('patients', count));
  const lines = [
    `${formatValue('patients', patients)} patients`,
    survival && `${all} events${own === all ? '' : `, ${own} in it`}`,
    month !== null && `month ${formatValue('patients', month)}`,
  ];
  return { title: `${formatValue('rate', made)} of trials`, text: lines.filter(Boolean).join('\n') };
}

/** A design's tables of looks in a few scenarios, and what its populations are called. */
export interface Simulated {
  tables: LookTable[];
  population(set: SubgroupSet): string;
}

/** The start, a column for each look that is drawn, a lane for each path, and what a caption must say of them. */
export function stageCards({ enrolment, looks, note, basis }: Outline, patients: string, simulated?: Simulated) {
  const leftOut = looks.length > MOST_LOOKS ? looks.slice(2, -2) : [];
  const drawn = [...looks.keys()].filter((at) => !leftOut.includes(looks[at]!));
  // One analysis without a calendar has nothing to add.
  const tables = simulated?.tables.filter((table) => table.looks.length > 1 || table.looks[0]!.month !== null) ?? [];
  const paths = pathsIn(tables);
  const rises = paths.some(({ looks: made }) => made.some((look, at) => look && look.made > (made[at - 1]?.made ?? 1)));
  const lanes = paths.map(({ open, scenario, looks: made }) => ({
    label: { title: simulated!.population(open), text: `open, in “${scenario}”` },
    cards: drawn.map((at) => (made[at] ? pathCard(made[at], tables[0]!.survival) : null)),
  }));
  const columns = drawn.map((at) => cardsOf(looks[at]!, at === looks.length - 1, lanes.length === 0));
  const start: Card = { title: 'Enrol', text: `up to ${patients} ${enrolment}` };
  const caption = [
    leftOut.length > 0 && `Not drawn: ${counted(leftOut.length, 'further look')} after the second.`,
    lanes.length > 0
      ? 'Under the looks, a row for each path: the simulated trials that come to a look with just that population open, and their means there.'
      : basis,
    rises && 'A share can rise, as more trials narrow to that population or have left a look out.',
    note,
  ];
  return { start, columns, lanes, leftOut, caption: caption.filter(Boolean).join(' ') };
}
