// All looks are in named styles, and Word's own names are used wherever it has one, so that a template can take over.
import type { INumberingOptions, IParagraphStyleOptions, IStylesOptions } from 'docx';
import { MUTED } from '../model/blocks.ts';
import { PADDING } from '../model/columns.ts';
import { RUNNING_SIZE } from '../model/running-head.ts';

/** Word measures in twentieths of a point. */
export const twips = (points: number): number => Math.round(20 * points);

export const SANS = 'Arial';
export const TABLE_STYLE = 'ReportTable';
export const LIST_STYLE = 'ReportFacts';
const CELL_SIZE = 8;

type Look = Pick<IParagraphStyleOptions, 'run' | 'paragraph' | 'basedOn' | 'next'>;

/** Word is left to choose the font for Chinese, Japanese and Korean. */
const latin = (name: string) => ({ ascii: name, hAnsi: name, cs: name });
const grey = MUTED.slice(1);
const sans = (points: number, more = {}) => ({ font: latin(SANS), size: 2 * points, color: '000000', ...more });
const spacing = (before: number, after: number) => ({ before: twips(before), after: twips(after) });

const heading = (level: number, points: number, before: number, after: number, numbered: boolean): Look => ({
  next: 'BodyText',
  run: sans(points, { bold: true }),
  paragraph: {
    ...{ spacing: spacing(before, after), keepNext: true, keepLines: true, outlineLevel: level },
    ...(numbered && { numbering: { reference: 'headings', level } }),
  },
});

const appendixHeading = (level: number): Look => ({
  basedOn: `Heading${level + 1}`,
  next: 'BodyText',
  paragraph: { outlineLevel: level, numbering: { reference: 'appendix', level } },
});

const running = { run: sans(RUNNING_SIZE, { color: grey }) };

/** By name. A style's identifier is its name without the spaces. */
const LOOKS = {
  'Body Text': { paragraph: { spacing: { after: twips(6), line: 252, lineRule: 'auto' } } },
  Subtitle: { run: sans(13, { color: grey }), paragraph: { spacing: spacing(90, 8) } },
  'Appendix Heading': appendixHeading(0),
  'Appendix Subheading': appendixHeading(1),
  'TOC Heading': { run: sans(14, { bold: true }), paragraph: { spacing: spacing(0, 6), keepNext: true } },
  'List Bullet': {
    basedOn: 'BodyText',
    paragraph: { spacing: spacing(0, 3), numbering: { reference: 'bullets', level: 0 } },
  },
  'List Number': { basedOn: 'BodyText', paragraph: { spacing: spacing(0, 3) } },
  Equation: { basedOn: 'BodyText', paragraph: { alignment: 'center', spacing: spacing(2, 8) } },
  Command: { basedOn: 'BodyText', run: { font: 'Courier New', size: 19 }, paragraph: { indent: { left: twips(20) } } },
  Figure: { paragraph: { spacing: spacing(8, 0), keepNext: true } },
  'Table Text': { run: sans(CELL_SIZE) },
  'Table Number': { basedOn: 'TableText', paragraph: { alignment: 'right' } },
  'Table Heading': { basedOn: 'TableText', run: { bold: true }, paragraph: { keepNext: true } },
  'Table Label': { basedOn: 'TableText', run: { color: grey } },
  'Table Note': { run: sans(7.5, { color: grey }), paragraph: { indent: { left: -twips(PADDING.x) } } },
  'After Table': { run: { size: 8 }, paragraph: { spacing: spacing(0, 3) } },
  'Cover Text': { run: sans(10.5) },
  'Cover Label': { basedOn: 'CoverText', run: { color: grey } },
  Header: running,
  Footer: running,
} satisfies Record<string, Look>;

export type StyleName = keyof typeof LOOKS | 'Title' | 'Caption' | `Heading ${1 | 2 | 3}`;

export const idOf = (name: StyleName): string => name.replaceAll(' ', '');

export const STYLES: IStylesOptions = {
  default: {
    document: { run: { font: latin('Times New Roman'), size: 22, language: { value: 'en-GB' } } },
    title: {
      run: sans(22, { bold: true }),
      paragraph: {
        spacing: spacing(0, 20),
        border: { bottom: { style: 'single', size: 6, space: 12, color: '000000' } },
      },
    },
    heading1: heading(0, 14, 20, 7, true),
    heading2: heading(1, 11, 12, 5, true),
    heading3: heading(2, 9.5, 6, 2, false),
    caption: { run: sans(8.5, { bold: true, italics: false }), paragraph: { spacing: spacing(8, 5), keepLines: true } },
  },
  paragraphStyles: [
    ...Object.entries(LOOKS).map(([name, look]) => ({
      ...{ id: idOf(name as StyleName), name, basedOn: 'Normal', quickFormat: true },
      ...(look as Look),
    })),
    {
      id: 'TOC1',
      name: 'toc 1',
      basedOn: 'Normal',
      run: sans(9.5, { bold: true }),
      paragraph: { spacing: spacing(5, 0) },
    },
    { id: 'TOC2', name: 'toc 2', basedOn: 'Normal', run: sans(9.5), paragraph: { indent: { left: twips(14) } } },
  ],
  characterStyles: [{ id: 'RunInHeading', name: 'Run-in Heading', run: sans(9.5, { bold: true }) }],
};

const rule = (side: string, eighths: number) =>
  `<w:${side} w:val="single" w:sz="${eighths}" w:space="0" w:color="000000"/>`;

function tableStyle(id: string, name: string, borders: string, padding: { x: number; y: number }, rest = ''): string {
  const sides = { top: padding.y, left: padding.x, bottom: padding.y, right: PADDING.x };
  const margins = Object.entries(sides).map(([side, points]) => `<w:${side} w:w="${twips(points)}" w:type="dxa"/>`);
  return (
    `<w:style w:type="table" w:customStyle="1" w:styleId="${id}"><w:name w:val="${name}"/><w:basedOn w:val="TableNormal"/>` +
    `<w:tblPr>${borders}<w:tblCellMar>${margins.join('')}</w:tblCellMar></w:tblPr>${rest}</w:style>`
  );
}

/** The library has no options for a table's style, and takes it as XML. */
export const TABLE_STYLES = [
  '<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">',
  tableStyle(
    TABLE_STYLE,
    'Report Table',
    `<w:tblBorders>${rule('top', 6)}${rule('bottom', 6)}</w:tblBorders>`,
    PADDING,
    `<w:tblStylePr w:type="firstRow"><w:tcPr><w:tcBorders>${rule('top', 6)}${rule('bottom', 4)}</w:tcBorders></w:tcPr></w:tblStylePr>`,
  ),
  tableStyle(LIST_STYLE, 'Report Facts', '', { x: 0, y: 1.6 }),
  '</w:styles>',
].join('');

const hanging = (points: number) => ({ indent: { left: twips(points), hanging: twips(points) } });

export const NUMBERING: INumberingOptions = {
  config: [
    {
      reference: 'headings',
      levels: ['%1', '%1.%2'].map((text, level) => ({
        ...{ level, text, format: 'decimal' },
        style: { style: `Heading${level + 1}`, paragraph: hanging(28) },
      })),
    },
    {
      reference: 'appendix',
      levels: [
        {
          level: 0,
          text: 'Appendix %1',
          format: 'upperLetter',
          style: { style: 'AppendixHeading', paragraph: hanging(92) },
        },
        { level: 1, text: '%1.%2', format: 'decimal', style: { style: 'AppendixSubheading', paragraph: hanging(28) } },
      ],
    },
    {
      reference: 'bullets',
      levels: [{ level: 0, text: '•', format: 'bullet', style: { style: 'ListBullet', paragraph: hanging(14) } }],
    },
    { reference: 'numbers', levels: [{ level: 0, text: '%1.', format: 'decimal', style: { paragraph: hanging(20) } }] },
  ],
};
