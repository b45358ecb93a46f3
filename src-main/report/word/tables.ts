import { Table, TableCell, TableRow, type FileChild, type ITableCellOptions, type Paragraph } from 'docx';
import type { BlockOf, Fact, Row } from '../model/blocks.ts';
import { fitColumns, sum } from '../model/columns.ts';
import { LIST_STYLE, TABLE_STYLE, twips, type StyleName } from './styles.ts';
import { captionLabel, paragraph, runs } from './text.ts';

/** How much wider a cell's text may be than the PDF's, by which the columns are measured. */
const WIDER = 1.05;
/** The same of a heading, which must not break inside a word even where a wide font stands in for Arial. */
const WIDER_HEADING = 1.19;
/** A table, or a group within a longer one, of up to so many rows is kept on one page. */
const KEPT_WHOLE = { table: 18, group: 12 };

const UNDER_THE_RULE = { top: { style: 'single', size: 6, color: '000000' }, bottom: { style: 'nil' } } as const;

const cell = (content: Paragraph, options: Partial<ITableCellOptions> = {}) =>
  new TableCell({ children: [content], ...options });

/** Its width is a share of the page's, so that it follows other margins. */
function grid(style: string, rows: TableRow[], widths: number[], pageWidth: number): Table {
  return new Table({
    style,
    rows,
    width: { type: 'pct', size: Math.min(100, Math.round((100 * sum(widths)) / pageWidth)) },
    columnWidths: widths.map(twips),
    layout: 'fixed',
    tableLook: { firstRow: style === TABLE_STYLE, noHBand: true, noVBand: true },
  });
}

/** Whether a row stays on the page of the next. */
function staysWithNext(rows: Row[], at: number): boolean {
  if (rows.length <= KEPT_WHOLE.table || at < 2 || at >= rows.length - 2) return true;
  const start = rows.findLastIndex((row, index) => index <= at && 'group' in row);
  const next = rows.findIndex((row, index) => index > at && 'group' in row);
  const end = next < 0 ? rows.length : next;
  return start === at || (start >= 0 && end - start <= KEPT_WHOLE.group && at < end - 1);
}

export function resultTable({ number, table }: BlockOf<'table'>, width: number): FileChild[] {
  const { head, rows, textColumns = 1, shaded } = table;
  return fitColumns(table, width / WIDER, WIDER_HEADING / WIDER).flatMap(
    ({ columns, suffix }, part, { length: parts }) => {
      const note = part === parts - 1 && table.note;
      const shading = (index: number) =>
        index === shaded ? { shading: { type: 'clear', fill: 'EFEFEF' } as const } : {};
      const headings = columns.map(({ index }) =>
        cell(paragraph('Table Heading', head[index]!, index < textColumns ? {} : { alignment: 'right' }), {
          verticalAlign: 'bottom',
          ...shading(index),
        }),
      );
      const body = rows.map((row, at) => {
        const keepNext = (at < rows.length - 1 ? staysWithNext(rows, at) : Boolean(note)) || undefined;
        const children =
          'group' in row
            ? [cell(paragraph('Table Heading', row.group), { columnSpan: columns.length })]
            : columns.map(({ index }) =>
                cell(
                  paragraph(index < textColumns ? 'Table Text' : 'Table Number', row[index]!, { keepNext }),
                  shading(index),
                ),
              );
        return new TableRow({ children, cantSplit: true });
      });
      // As a row of the table, a note cannot be left behind on another page.
      const foot = note
        ? [cell(paragraph('Table Note', note), { columnSpan: columns.length, borders: UNDER_THE_RULE })]
        : null;
      return [
        paragraph('Caption', [...captionLabel('table', number, suffix, part > 0), ...runs(table.caption)], {
          keepNext: true,
        }),
        grid(
          TABLE_STYLE,
          [
            new TableRow({ children: headings, tableHeader: true, cantSplit: true }),
            ...body,
            ...(foot ? [new TableRow({ children: foot, cantSplit: true })] : []),
          ],
          columns.map((column) => column.width * WIDER),
          width,
        ),
        paragraph('After Table', ''),
      ];
    },
  );
}

export function factTable(
  { facts, columns, leading }: { facts: Fact[]; columns: number; leading: boolean },
  width: number,
  [labelStyle, valueStyle]: [StyleName, StyleName] = ['Table Label', 'Table Text'],
): FileChild[] {
  const size = Math.ceil(facts.length / columns);
  const labelWidth = columns === 1 ? 148 : 118;
  const across = Array.from({ length: columns }, (_, column) => column);
  const rows = facts.slice(0, size).map((_, row) => {
    const children = across.flatMap((column) => {
      const { label = '', value = '' } = facts[column * size + row] ?? {};
      return [
        cell(paragraph(labelStyle, label, { keepNext: true })),
        cell(paragraph(valueStyle, value, { keepNext: true })),
      ];
    });
    return new TableRow({ children, cantSplit: true });
  });
  const widths = across.flatMap(() => [labelWidth, width / columns - labelWidth]);
  return [grid(LIST_STYLE, rows, widths, width), paragraph('After Table', '', { keepNext: leading || undefined })];
}

/** Ruled lines to sign on, one for each role. */
export function signatureTable(roles: string[], width: number, above: number): FileChild[] {
  const ruled = {
    verticalAlign: 'bottom',
    borders: { bottom: { style: 'single', size: 4, color: '000000' } },
  } as const;
  const row = (texts: string[], style: StyleName, height: number) =>
    new TableRow({
      children: texts.map((text) => cell(paragraph(style, text, { keepNext: true }), ruled)),
      height: { value: twips(height), rule: 'atLeast' },
    });
  const rows = [
    row(['', 'Name', 'Signature', 'Date'], 'Table Label', above),
    ...roles.map((role) => row([role, '', '', ''], 'Table Text', 34)),
  ];
  const widths = [0.18, 0.3, 0.34, 0.18].map((share) => share * width);
  return [grid(LIST_STYLE, rows, widths, width), paragraph('After Table', '')];
}
