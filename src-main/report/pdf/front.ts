import type { Content, TableCell } from 'pdfmake/interfaces.js';
import { MUTED, type BlockOf, type Fact } from '../model/blocks.ts';

/** Ruled lines to sign on, one for each role. */
export function signatures(roles: string[], width: number, above: number): Content {
  const headings = ['', 'Name', 'Signature', 'Date'].map((text): TableCell => ({ text, color: MUTED, fontSize: 8 }));
  const rows = roles.map((text): TableCell[] => [{ text, margin: [0, 20, 0, 0] }, '', '', '']);
  const lines: Content = {
    table: { widths: [0.18, 0.3, 0.34, 0.18].map((share) => share * width), body: [headings, ...rows] },
    layout: {
      vLineWidth: () => 0,
      hLineWidth: (line) => (line > 0 ? 0.4 : 0),
      paddingLeft: () => 0,
      paddingRight: () => 0,
    },
  };
  return { stack: [lines], font: 'sans', fontSize: 9, margin: [0, above, 0, 0], unbreakable: true };
}

export function factList(facts: Fact[], fontSize: number, columns: number, whole: number): Content {
  const [labelWidth, width] = [columns === 1 ? 140 : 108, (whole - 14 * (columns - 1)) / columns];
  const size = Math.ceil(facts.length / columns);
  const tables = Array.from({ length: Math.ceil(facts.length / size) }, (_, column) => {
    const body = facts
      .slice(column * size, (column + 1) * size)
      .map(({ label, value }) => [{ text: label, color: MUTED }, { text: value }]);
    return { table: { widths: [labelWidth, width - labelWidth - 8], body }, layout: 'noBorders', width };
  });
  return { columns: tables, columnGap: 14, font: 'sans', fontSize, lineHeight: 1, margin: [0, 0, 0, 7] };
}

export function cover({ subject, title, facts, signers }: BlockOf<'cover'>, width: number): Content {
  const filled = title.length + facts.map(({ value }) => value).join('').length;
  const air = filled > 350 ? 0.3 : 1;
  return [
    { text: subject, font: 'sans', fontSize: 13, color: MUTED, margin: [0, 100 * air, 0, 8] },
    { text: title, font: 'sans', bold: true, fontSize: title.length > 90 ? 16 : 22, lineHeight: 1.05 },
    { canvas: [{ type: 'line', x1: 0, y1: 0, x2: width, y2: 0, lineWidth: 0.8 }], margin: [0, 14, 0, 20] },
    factList(facts, 10.5, 1, width),
    signatures(signers, width, 150 * air),
  ];
}

export const contents = (): Content => ({
  stack: [
    { text: 'Contents', font: 'sans', bold: true, fontSize: 13.5, margin: [0, 0, 0, 6], outline: true },
    { toc: {}, font: 'sans', fontSize: 9, lineHeight: 1 },
  ],
  margin: [0, 0, 0, 18],
});
