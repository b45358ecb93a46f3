import { widthOf } from '../model/fonts.ts';
import { colourOf, Drawing, GREY, mixed, placing, TEXT_SIZE, type Scale } from './drawing.ts';

export interface Mark {
  /** Several values are drawn with open markers. */
  values: number[];
  whisker?: [number, number];
  box?: [number, number];
}

export interface DotPanel {
  title: string;
  scale: Scale;
  /** A dashed line across all rows. */
  reference?: number;
}

/** A heading, or a design's row with a mark for each panel. */
export type DotRow = { group: string } | { label: string; design: number; marks: Mark[] };

const ROW = 10.5;
const GAP = 26;
const TOP = 16;

/** Each row is named beside it, so that no legend is needed, and nothing is lost in grey. */
export function dotPlot(panels: DotPanel[], rows: DotRow[], width: number): string {
  const drawing = new Drawing();
  const indent = rows.some((row) => 'group' in row) ? 6 : 0;
  const labelWidth = (row: DotRow) =>
    'group' in row ? widthOf(row.group, TEXT_SIZE, true) : indent + widthOf(row.label, TEXT_SIZE);
  const left = Math.max(...rows.map(labelWidth)) + 14;
  const panelWidth = (width - left - 14 - GAP * (panels.length - 1)) / panels.length;
  const bottom = TOP + ROW * rows.length + 2;
  const middle = (index: number) => TOP + ROW * (index + 0.5);

  rows.forEach((row, index) => {
    if ('group' in row) drawing.text([0, middle(index)], row.group, { bold: true });
    else drawing.text([indent, middle(index)], row.label);
  });
  panels.forEach(({ title, scale, reference }, panel) => {
    const start = left + panel * (panelWidth + GAP);
    const x = placing(scale, start, start + panelWidth);
    const upright = (at: number, style: Parameters<Drawing['line']>[1]) =>
      drawing.line(
        [
          [x(at), TOP],
          [x(at), bottom],
        ],
        style,
      );
    const level = ([from, to]: [number, number], y: number, style = {}) =>
      drawing.line(
        [
          [x(from), y],
          [x(to), y],
        ],
        style,
      );

    drawing.text([start + panelWidth / 2, 6], title, { anchor: 'middle', bold: true });
    for (const { at, label } of scale.ticks) {
      upright(at, { stroke: GREY.grid, width: 0.4 });
      drawing.text([x(at), bottom + 7], label, { anchor: 'middle', size: 7 });
    }
    level([scale.low, scale.high], bottom);
    if (reference !== undefined) upright(reference, { dash: '3 2' });
    rows.forEach((row, index) => {
      if ('group' in row) return;
      const { values, whisker, box } = row.marks[panel]!;
      const y = middle(index);
      level([scale.low, scale.high], y, { stroke: GREY.grid, width: 0.3 });
      const colour = colourOf(row.design);
      if (whisker) level(whisker, y, { stroke: colour, width: 0.8 });
      if (box) drawing.box([x(box[0]), y - 3], x(box[1]) - x(box[0]), 6, mixed(colour, '#ffffff', 0.62));
      for (const value of values) drawing.marker([x(value), y], row.design, values.length > 1 || undefined);
    });
  });
  return drawing.svg(width, bottom + 13);
}
