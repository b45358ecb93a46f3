import { widthOf } from '../model/fonts.ts';
import { colourOf, Drawing, mixed, TEXT_SIZE } from './drawing.ts';

const ROW = 9.5;
const TOP = 12;

/** A design's shares from 0 to 1, a row for each label and a numbered column for each subgroup. Each cell states its percentage. */
export function heatMap(rows: { label: string; shares: number[] }[], design: number, width: number): string {
  const drawing = new Drawing();
  const left = Math.max(...rows.map(({ label }) => widthOf(label, TEXT_SIZE))) + 6;
  const full = mixed(colourOf(design), '#000000', 0.4);
  const columns = rows[0]!.shares.length;
  const cell = Math.min(40, (width - left) / columns);
  const size = Math.min(6.5, (cell - 1) / widthOf('100', 1));
  const centre = (column: number) => left + cell * (column + 0.5);
  for (let column = 0; column < columns; column++) {
    drawing.text([centre(column), 5], String(column + 1), { anchor: 'middle', bold: true, size });
  }
  rows.forEach(({ label, shares }, row) => {
    const top = TOP + ROW * row;
    drawing.text([0, top + ROW / 2], label);
    shares.forEach((share, column) => {
      drawing.box([left + cell * column, top], cell - 0.5, ROW - 0.5, mixed('#f6f6f6', full, share));
      const fill = share > 0.65 ? '#ffffff' : '#000000';
      drawing.text([centre(column), top + ROW / 2], String(Math.round(100 * share)), { anchor: 'middle', size, fill });
    });
  });
  return drawing.svg(width, TOP + ROW * rows.length);
}
