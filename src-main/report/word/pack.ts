import { Document as WordDocument, Footer, Header, Packer, PageNumber, Tab, TextRun, type ParagraphChild } from 'docx';
import { estimatePageNumbersWith } from 'docx/layout';
import { PRODUCT, VERSION } from '../../installation.ts';
import { PAPER_SIZES, SIDE_MARGIN, textWidth, type Document } from '../model/blocks.ts';
import { sum } from '../model/columns.ts';
import { runningHead } from '../model/running-head.ts';
import { repack } from '../repack.ts';
import { bodyOf } from './body.ts';
import { NUMBERING, STYLES, TABLE_STYLES, twips } from './styles.ts';
import { paragraph } from './text.ts';

const MARGINS = { top: 66, bottom: 62, left: SIDE_MARGIN, right: SIDE_MARGIN, header: 34, footer: 32 };

/** Working out the contents' page numbers doubles the time. With more rows of tables, Word does it on opening the file. */
const MOST_ROWS_PAGED = 2000;

const inTwips = <Key extends string>(lengths: Record<Key, number>) =>
  Object.fromEntries(Object.entries<number>(lengths).map(([key, points]) => [key, twips(points)])) as Record<
    Key,
    number
  >;

/** The library counts bookmarks over all the documents of a process. */
function renumbered(xml: string): string {
  const numbers = new Map<string, number>();
  return xml.replace(/(?<=<w:bookmark(?:Start|End) [^>]*w:id=")\d+/g, (id) => {
    if (!numbers.has(id)) numbers.set(id, numbers.size + 1);
    return String(numbers.get(id));
  });
}

/** The document as a .docx file. Nothing in it depends on the clock. */
export async function wordFile(document: Document): Promise<Uint8Array> {
  const { paper, title, author, created } = document;
  const runningLine = (style: 'Header' | 'Footer', left: string, right: TextRun[]) => {
    const children: ParagraphChild[] = [new TextRun(left), new TextRun({ children: [new Tab()] }), ...right];
    return {
      children: [paragraph(style, children, { tabStops: [{ type: 'right', position: twips(textWidth(paper)) }] })],
    };
  };
  const [left, right] = runningHead(document);
  const footer = () =>
    new Footer(
      runningLine(
        'Footer',
        document.footer,
        ['Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES].map((part) => new TextRun({ children: [part] })),
      ),
    );
  const rows = sum(document.blocks.map((block) => (block.kind === 'table' ? block.table.rows.length : 0)));
  const file = new WordDocument({
    title,
    creator: author || PRODUCT,
    lastModifiedBy: `${PRODUCT} ${VERSION}`,
    styles: STYLES,
    externalStyles: TABLE_STYLES,
    numbering: NUMBERING,
    ...(rows <= MOST_ROWS_PAGED && { pageNumbers: estimatePageNumbersWith({ guess: true }) }),
    sections: [
      {
        properties: { titlePage: true, page: { size: inTwips(PAPER_SIZES[paper]), margin: inTwips(MARGINS) } },
        headers: { default: new Header(runningLine('Header', left, [new TextRun(right)])) },
        footers: { default: footer(), first: footer() },
        children: bodyOf(document),
      },
    ],
  });
  return repack(await Packer.toBuffer(file), {
    'word/document.xml': renumbered,
    'docProps/core.xml': (xml) => xml.replace(/(?<=<dcterms:\w+ [^>]*>)[^<]+/g, created.toISOString()),
  });
}
