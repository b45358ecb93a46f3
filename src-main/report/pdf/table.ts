import type { Content, ContentTable, CustomTableLayout, TableCell } from 'pdfmake/interfaces.js';
import { MUTED, type BlockOf, type Row } from '../model/blocks.ts';
import { fitColumns, PADDING, sum, TABLE_SIZE } from '../model/columns.ts';
import { widthOf } from '../model/fonts.ts';

const LINE = 1.164 * TABLE_SIZE;
const CAPTION = 20;
/** A table of more rows than this has a light rule after every few, to guide the eye. */
const GUIDED = { rows: 20, every: 5 };
/** A group of rows up to this height is never parted from its heading. */
const WHOLE_GROUP = 200;

const UNRULED: CustomTableLayout = {
  vLineWidth: () => 0,
  hLineWidth: () => 0,
  paddingLeft: () => PADDING.x,
  paddingRight: () => PADDING.x,
  paddingTop: () => PADDING.y,
  paddingBottom: () => PADDING.y,
};

const HEAVY = 0.8;

/** Rules above and below the headings, and lightly between groups. The last block has the rule at the foot. */
function ruled(blocks: Row[][]): CustomTableLayout {
  const last = blocks.length + 2;
  const startsGroup = (block: Row[]) => 'group' in block[0]!;
  const guided = blocks.length > GUIDED.rows && !blocks.some(startsGroup);
  const light = (line: number) =>
    line > 2 && line < last && (guided ? (line - 2) % GUIDED.every === 0 : startsGroup(blocks[line - 2]!));
  return {
    ...UNRULED,
    hLineWidth: (line) => (line === 1 ? HEAVY : line === 2 ? 0.4 : light(line) ? 0.25 : 0),
    hLineColor: (line) => (light(line) ? '#aaaaaa' : '#000000'),
    paddingBottom: (row) => (row === 0 ? 4 : PADDING.y),
  };
}

/** Runs of rows that stay on one page: a short group whole, and a long one's heading with its first row. */
function blocksOf(rows: Row[], heightOf: (row: Row) => number): Row[][] {
  const groups: Row[][] = [];
  for (const row of rows) {
    if ('group' in row || !groups.at(-1)?.some((each) => 'group' in each)) groups.push([row]);
    else groups.at(-1)!.push(row);
  }
  const blocks = groups.flatMap((group) =>
    sum(group.map(heightOf)) <= WHOLE_GROUP ? [group] : [group.slice(0, 2), ...group.slice(2).map((row) => [row])],
  );
  const end = blocks.slice(-2).flat();
  // One row is not left alone on a page.
  const alone = blocks.at(-1)?.length === 1 && sum(end.map(heightOf)) <= WHOLE_GROUP;
  return alone ? [...blocks.slice(0, -2), end] : blocks;
}

interface Part {
  node: ContentTable;
  /** Roughly, of all of it and of the least that can start a page. */
  height: number;
  startHeight: number;
}

/** The table in parts that fit the width. Caption and headings repeat on every page, and the note is in the last row. */
export function layOutTable({ number, table }: BlockOf<'table'>, width: number): Part[] {
  const { head, rows, textColumns = 1 } = table;
  return fitColumns(table, width).map(({ columns, suffix }, part, { length: parts }) => {
    const widths = columns.map((column) => column.width - 2 * PADDING.x);
    const across = (cell: object): TableCell[] => [
      { ...cell, colSpan: columns.length } as TableCell,
      ...columns.slice(1).map(() => ({})),
    ];
    const cells = (texts: string[], bold: boolean): TableCell[] =>
      columns.map(({ index }) => ({
        text: texts[index]!,
        bold,
        alignment: index < textColumns ? 'left' : 'right',
        ...(index === table.shaded && { fillColor: '#efefef' }),
      }));
    const linesOf = (text: string, at: number) =>
      sum(text.split('\n').map((line) => Math.max(1, Math.ceil(widthOf(line, TABLE_SIZE) / widths[at]!))));
    const heightOf = (row: Row) =>
      2 * PADDING.y +
      LINE * ('group' in row ? 1 : Math.max(...columns.map(({ index }, at) => linesOf(row[index]!, at))));
    const line = (row: Row) => ('group' in row ? across({ text: row.group, bold: true }) : cells(row, false));
    const note: Content[] =
      part === parts - 1 && table.note
        ? [{ text: table.note, lineHeight: 1.05, color: MUTED, margin: [0, 3, 0, 0] }]
        : [];
    const nested = (block: Row[], last: boolean) => {
      const layout = { ...UNRULED, hLineWidth: (at: number) => (last && at === block.length ? HEAVY : 0) };
      const inner = { table: { widths: [...widths], body: block.map(line) }, layout };
      return across({ stack: [inner, ...(last ? note : [])], margin: [-PADDING.x, -PADDING.y] });
    };
    const blocks = blocksOf(rows, heightOf);
    const keepWithHeaderRows = blocks[0]!.length > 1 ? 1 : Math.min(3, blocks.length);
    const caption = {
      text: [{ text: `Table ${number}${suffix}. `, bold: true }, { text: table.caption }],
      fontSize: 8.5,
      margin: [-PADDING.x, 0, 0, 0],
    };
    const body = [
      across(caption),
      cells(head, true),
      ...blocks.map((block, at) =>
        at === blocks.length - 1 ? nested(block, true) : block.length > 1 ? nested(block, false) : line(block[0]!),
      ),
    ];
    return {
      node: {
        table: { headerRows: 2, keepWithHeaderRows, dontBreakRows: true, widths, body },
        layout: ruled(blocks),
        font: 'sans',
        fontSize: TABLE_SIZE,
        lineHeight: 1,
      },
      height: CAPTION + sum([head, ...rows].map(heightOf)),
      startHeight: CAPTION + sum([head, ...blocks.slice(0, keepWithHeaderRows).flat()].map(heightOf)),
    };
  });
}
