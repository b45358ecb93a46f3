import type { Card, stageCards } from '../../../src-core/display/stage-cards.ts';
import { sum } from '../model/columns.ts';
import { widthOf } from '../model/fonts.ts';
import { colourOf, Drawing, GREY, mixed, type Point } from './drawing.ts';

const SIZE = 6.5;
const LINE = 8.2;
const PADDING = 3.5;
const ARROW = 11;
const WIDEST = 130;
const START = 68;
const LANE_GAP = 5;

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

/** A design's looks from left to right, with its claims above, its stops below, and under those its paths. */
export function stagesFigure(
  { start, columns, lanes, leftOut }: ReturnType<typeof stageCards>,
  design: number,
  width: number,
): string {
  const gaps = columns.map((_, at) => (leftOut.length > 0 && at === 2 ? 2 * ARROW : ARROW));
  const room = width - 1 - START - sum(gaps);
  const columnWidth = Math.min(WIDEST, room / columns.length);
  const heights = [0, 1, 2].map((row) =>
    Math.max(row === 1 ? heightOf(start, START) : 0, ...columns.map((cards) => heightOf(cards[row]!, columnWidth))),
  ) as [number, number, number];
  const tops = [0.5, 0.5 + heights[0] + ARROW, 0.5 + heights[0] + heights[1] + 2 * ARROW] as const;
  const fills = [mixed(colourOf(design), '#ffffff', 0.82), '#ffffff', '#f0f0f0'];
  const level = tops[1] + heights[1] / 2;

  const drawing = new Drawing();
  const first = 0.5 + (room - columnWidth * columns.length) / 2;
  const lefts = gaps.map((_, at) => first + START + at * columnWidth + sum(gaps.slice(0, at + 1)));
  const dashOf = (at: number) => (gaps[at]! > ARROW ? '1.5 1.5' : undefined);
  drawCard(drawing, start, [first, tops[1]], [START, heights[1]], fills[1]!);
  columns.forEach((cards, at) => {
    const left = lefts[at]!;
    const centre = left + columnWidth / 2;
    arrow(drawing, [left - gaps[at]!, level], [left, level], dashOf(at));
    cards.forEach((card, row) => {
      if (card) drawCard(drawing, card, [left, tops[row]!], [columnWidth, heights[row]!], fills[row]!);
    });
    if (cards[0]) arrow(drawing, [centre, tops[1]], [centre, tops[1] - ARROW]);
    if (cards[2]) arrow(drawing, [centre, tops[2] - ARROW], [centre, tops[2]]);
  });

  let bottom = tops[2] + heights[2] + (lanes.length > 0 ? LANE_GAP : 0);
  for (const { label, cards } of lanes) {
    const top = bottom + LANE_GAP;
    const height = Math.max(heightOf(label, START), ...cards.map((card) => heightOf(card, columnWidth)));
    let from = first + START;
    drawCard(drawing, label, [first, top], [START, height], fills[1]!);
    cards.forEach((card, at) => {
      if (!card) return;
      arrow(drawing, [from, top + height / 2], [lefts[at]!, top + height / 2], dashOf(at));
      drawCard(drawing, card, [lefts[at]!, top], [columnWidth, height], fills[1]!);
      from = lefts[at]! + columnWidth;
    });
    bottom = top + height;
  }
  return drawing.svg(width, bottom + 0.5);
}
