import { widthOf } from '../model/fonts.ts';
import { colourOf, Drawing, GREY, placing, TEXT_SIZE, type Point, type Scale } from './drawing.ts';

const STYLES = {
  solid: { width: 0.9 },
  dashed: { width: 0.7, dash: '4 2' },
  dotted: { width: 0.9, dash: '1 1.6', stroke: '#555555' },
};

/** The solid line is a design's own, if there is one. */
const stroked = (style: LineStyle, design?: number) =>
  style === 'solid' && design !== undefined ? { width: 1.1, stroke: colourOf(design) } : STYLES[style];

function mark(drawing: Drawing, [x, y]: Point, style: LineStyle, design?: number): void {
  if (style === 'solid' && design !== undefined) return drawing.marker([x, y], design, false);
  if (style !== 'dotted') return drawing.dot([x, y], style === 'solid' ? undefined : '#ffffff');
  for (const slope of [2.2, -2.2])
    drawing.line(
      [
        [x - 2.2, y - slope],
        [x + 2.2, y + slope],
      ],
      { width: 0.8 },
    );
}

export type LineStyle = keyof typeof STYLES;

export interface Line {
  style: LineStyle;
  /** Null breaks the line. */
  points: (Point | null)[];
  /** Draws a mark at each point. */
  marked?: boolean;
}

export interface LinePanel {
  title: string;
  lines: Line[];
  /** The design whose colour and marker the solid line takes. */
  design?: number;
  /** Upright lines, each with a short label. */
  events?: { at: number; label: string }[];
}

export interface LineFigure {
  panels: LinePanel[];
  x: Scale & { title: string };
  y: Scale & { title: string; reference?: number };
  legend: { style: LineStyle; label: string; marked?: boolean }[];
}

const PLOT_HEIGHT = 96;
const ABOVE = 22;
const BELOW = 16;

/** The stretches of a line that lie within a scale, each cut where it leaves. */
function visibleStretches(points: (Point | null)[], { low, high }: Scale): Point[][] {
  const stretches: Point[][] = [];
  let joined = false;
  points.forEach((to, index) => {
    const from = points[index - 1];
    if (!from || !to || Math.max(from[1], to[1]) < low || Math.min(from[1], to[1]) > high) return void (joined = false);
    const cut = (end: Point): Point => {
      const y = Math.min(high, Math.max(low, end[1]));
      return y === end[1] ? end : [from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]), y];
    };
    if (joined) stretches.at(-1)!.push(cut(to));
    else stretches.push([cut(from), cut(to)]);
    joined = cut(to) === to;
  });
  return stretches;
}

function drawLegend(drawing: Drawing, { legend, panels }: LineFigure, right: number): void {
  const design = panels.every((panel) => panel.design === panels[0]!.design) ? panels[0]!.design : undefined;
  for (const { style, label, marked } of legend.toReversed()) {
    const start = right - widthOf(label, TEXT_SIZE) - 24;
    drawing.line(
      [
        [start, 5],
        [start + 20, 5],
      ],
      stroked(style, design),
    );
    if (marked) mark(drawing, [start + 10, 5], style, design);
    drawing.text([start + 24, 5], label);
    right = start - 12;
  }
}

/** Small panels on shared scales. Lines differ by their dashes, and their points by a solid marker, an open dot or a cross. */
export function linePanels(figure: LineFigure, width: number): string {
  const { panels, x: across, y: up } = figure;
  const drawing = new Drawing();
  const columns = panels.length === 4 ? 2 : Math.min(3, panels.length);
  const gutter = Math.max(...up.ticks.map(({ label }) => widthOf(label, 7))) + 5;
  const step = (width - gutter + 8) / columns;
  drawing.text([0, 5], up.title);
  drawLegend(drawing, figure, width - 3);

  let bottom = 0;
  panels.forEach(({ title, lines, design, events = [] }, index) => {
    const left = gutter + step * (index % columns);
    const right = left + step - 20;
    const top = 14 + ABOVE + (ABOVE + PLOT_HEIGHT + BELOW) * Math.floor(index / columns);
    bottom = top + PLOT_HEIGHT;
    const [x, y] = [placing(across, left, right), placing(up, bottom, top)];
    const placed = ([a, b]: Point): Point => [x(a), y(b)];
    const level = (at: number, stroke: string) =>
      drawing.line(
        [
          [left, y(at)],
          [right, y(at)],
        ],
        { stroke, width: 0.4 },
      );

    const size = Math.min(TEXT_SIZE, (step - 8) / widthOf(title, 1, true));
    drawing.text([left, top - 15], title, { bold: true, size });
    for (const { at, label } of up.ticks) {
      level(at, at === up.low ? '#000000' : GREY.grid);
      if (index % columns === 0) drawing.text([left - 4, y(at)], label, { anchor: 'end', size: 7 });
    }
    if (up.reference !== undefined) level(up.reference, GREY.middle);
    for (const { at, label } of across.ticks) {
      drawing.line(
        [
          [x(at), bottom],
          [x(at), bottom + 2],
        ],
        { width: 0.4 },
      );
      drawing.text([x(at), bottom + 8], label, { anchor: 'middle', size: 7 });
    }
    let labelled = -Infinity;
    for (const { at, label } of events) {
      drawing.line(
        [
          [x(at), top],
          [x(at), bottom],
        ],
        { stroke: GREY.light, width: 0.5 },
      );
      if (x(at) - labelled < 9) continue;
      labelled = x(at);
      drawing.text([labelled, top - 5], label, { anchor: 'middle', size: 6.5 });
    }
    // The first line is drawn last, on top.
    for (const { style, points, marked } of lines.toReversed()) {
      for (const stretch of visibleStretches(points, up)) drawing.line(stretch.map(placed), stroked(style, design));
      for (const point of marked ? points : []) {
        if (point && point[1] >= up.low && point[1] <= up.high) mark(drawing, placed(point), style, design);
      }
    }
  });
  drawing.text([(gutter + width - 12) / 2, bottom + 20], across.title, { anchor: 'middle' });
  return drawing.svg(width, bottom + 26);
}
