// The boxes of a design's diagram, however it is drawn.
import type { Outline, OutlinedLook } from '../design/outline.ts';

/** Of more looks than this, the first two and the last two are drawn. */
const MOST_LOOKS = 5;

export interface Card {
  title: string;
  text: string;
  /** In italics, under the text. */
  aside?: string | false;
}

/** From top to bottom: the claim, the look itself, and the end without a claim. */
function cardsOf({ title, when, claim, futility, adaptation }: OutlinedLook, last: boolean): (Card | null)[] {
  return [
    claim ? { title: 'Claim a benefit', text: claim } : null,
    { title, text: when, aside: adaptation },
    last
      ? { title: 'End', text: 'if no claim is made here' }
      : futility
        ? { title: 'Stop for futility', text: futility }
        : null,
  ];
}

/** The start, a column for each look that is drawn, and the looks that are left out after the second. */
export function stageCards({ enrolment, looks }: Outline, patients: string) {
  const leftOut = looks.length > MOST_LOOKS ? looks.slice(2, -2) : [];
  const columns = looks.filter((look) => !leftOut.includes(look)).map((look) => cardsOf(look, look === looks.at(-1)));
  const start: Card = { title: 'Enrol', text: `up to ${patients} ${enrolment}` };
  return { start, columns, leftOut };
}
