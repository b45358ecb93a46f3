import type { Outline, OutlinedLook } from '../../../src-core/design/outline.ts';
import { widthOf } from '../model/fonts.ts';
import { colourOf, Drawing, GREY, mixed, type Point } from './drawing.ts';

/** Of more looks than this, the first two and the last two are drawn. */
const MOST_LOOKS = 5;
const SIZE = 6.5;
const LINE = 8.2;
const PADDING = 3.5;
const ARROW = 11;
const WIDEST = 130;
const START = 56;

interface Card {
  title: string;
  text: string;
  /** In italics, under the text. */
  aside?: string | false;
}

function wrapped(text: string, room: number, bold = false): string[] {
  // An inequality stays on one line.
  const words = (paragraph: string) => paragraph.replace(/ ([<>]) /g, '\u00a0$1\u00a0').split(' ');
  return text.split('\n').flatMap((paragraph) => {
    const lines: string[] = [];
    for (const word of words(paragraph).filter(Boolean)) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && widthOf(longer, SIZE, bold) <= room) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  });
}

function linesOf({ title, text, aside }: Card, width: number) {
  const room = width - 2 * PADDING;
  return [
    ...wrapped(title, room, true).map((line) => ({ line, bold: true })),
    ...wrapped(text, room).map((line) => ({ line })),
    ...wrapped(aside || '', room).map((line) => ({ line, italic: true })),
  ];
}

const heightOf = (card: Card | null, width: number): number =>
  card ? LINE * linesOf(card, width).length + 2 * PADDING : 0;

function drawCard(drawing: Drawing, card: Card, [left, top]: Point, [width, height]: Point, fill: string): void {
  const [right, bottom] = [left + width, top + height];
  drawing.box([left, top], width, height, fill);
  const corners: Point[] = [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
  ];
  drawing.line(corners, { stroke: GREY.middle, width: 0.5 });
  const lines = linesOf(card, width);
  lines.forEach(({ line, ...style }, at) => {
    const y = top + height / 2 + LINE * (at - (lines.length - 1) / 2);
    drawing.text([left + width / 2, y], line, { ...style, anchor: 'middle', size: SIZE });
  });
}

function arrow(drawing: Drawing, from: Point, [x, y]: Point, dash?: string): void {
  const [dx, dy] = [Math.sign(x - from[0]), Math.sign(y - from[1])];
  const corner = (side: number): Point => [x - 4 * dx + side * dy, y - 4 * dy + side * dx];
  drawing.line([from, corner(0)], { dash });
  drawing.shape([[x, y], corner(2), corner(-2)], '#000000');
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

/** A design's looks from left to right, with its claims above and its stops below. Also gives the looks left out. */
export function stagesFigure({ enrolment, looks }: Outline, patients: string, design: number, width: number) {
  const leftOut = looks.length > MOST_LOOKS ? looks.slice(2, -2) : [];
  const columns = looks.filter((look) => !leftOut.includes(look)).map((look) => cardsOf(look, look === looks.at(-1)));
  const start = { title: 'Enrol', text: `up to ${patients} ${enrolment}` };
  const gaps = columns.map((_, at) => (leftOut.length > 0 && at === 2 ? 2 * ARROW : ARROW));
  const room = width - 1 - START - gaps.reduce((sum, gap) => sum + gap);
  const columnWidth = Math.min(WIDEST, room / columns.length);
  const heights = [0, 1, 2].map((row) =>
    Math.max(row === 1 ? heightOf(start, START) : 0, ...columns.map((cards) => heightOf(cards[row]!, columnWidth))),
  ) as [number, number, number];
  const tops = [0.5, 0.5 + heights[0] + ARROW, 0.5 + heights[0] + heights[1] + 2 * ARROW] as const;
  const fills = [mixed(colourOf(design), '#ffffff', 0.82), '#ffffff', '#f0f0f0'];
  const level = tops[1] + heights[1] / 2;

  const drawing = new Drawing();
  let left = 0.5 + (room - columnWidth * columns.length) / 2;
  drawCard(drawing, start, [left, tops[1]], [START, heights[1]], fills[1]!);
  left += START;
  columns.forEach((cards, at) => {
    arrow(drawing, [left, level], [left + gaps[at]!, level], gaps[at]! > ARROW ? '1.5 1.5' : undefined);
    left += gaps[at]!;
    const centre = left + columnWidth / 2;
    cards.forEach((card, row) => {
      if (card) drawCard(drawing, card, [left, tops[row]!], [columnWidth, heights[row]!], fills[row]!);
    });
    if (cards[0]) arrow(drawing, [centre, tops[1]], [centre, tops[1] - ARROW]);
    if (cards[2]) arrow(drawing, [centre, tops[2] - ARROW], [centre, tops[2]]);
    left += columnWidth;
  });
  return { svg: drawing.svg(width, tops[2] + heights[2] + 0.5), leftOut };
}
