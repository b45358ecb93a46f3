import type { GraphLayout } from '../../../src-core/display/graph-layout.ts';
import { widthOf } from '../model/fonts.ts';
import { Drawing, GREY, TEXT_SIZE, type Point } from './drawing.ts';

const PADDING = 6;

function shortened(name: string, room: number): string {
  const letters = [...name];
  if (widthOf(name, TEXT_SIZE) <= room) return name;
  while (widthOf(`${letters.join('')}…`, TEXT_SIZE) > room) letters.pop();
  return `${letters.join('').trimEnd()}…`;
}

/** Hypotheses as boxes, shaded where they hold α at the start, and their transitions as arrows. */
export function graphFigure({ width, height, boxes, arrows }: GraphLayout): string {
  const drawing = new Drawing();
  for (const { line, head } of arrows) {
    drawing.line(line);
    drawing.shape(head, '#000000');
  }
  for (const { at, text } of arrows.flatMap(({ label }) => label ?? [])) {
    const cleared = widthOf(text, TEXT_SIZE) + 2;
    drawing.box([at[0] - cleared / 2, at[1] - TEXT_SIZE / 2 - 1], cleared, TEXT_SIZE + 2, '#ffffff');
    drawing.text(at, text, { anchor: 'middle' });
  }
  for (const { corner, name, weight, holdsAlpha, ...size } of boxes) {
    const [left, top] = corner;
    const [right, bottom, middle] = [left + size.width, top + size.height, top + size.height / 2];
    const outline: Point[] = [corner, [right, top], [right, bottom], [left, bottom], corner];
    if (holdsAlpha) drawing.box(corner, size.width, size.height, GREY.grid);
    drawing.line(outline);
    const room = size.width - 3 * PADDING - widthOf(weight, TEXT_SIZE, true);
    drawing.text([left + PADDING, middle], shortened(name, room));
    drawing.text([right - PADDING, middle], weight, { anchor: 'end', bold: true });
  }
  return drawing.svg(width, height);
}
