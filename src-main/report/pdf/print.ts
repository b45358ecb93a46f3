import pdfmake from 'pdfmake';
import type { Content } from 'pdfmake/interfaces.js';
import { PRODUCT, VERSION } from '../../installation.ts';
import { MUTED, PAPER_SIZES, SIDE_MARGIN, type Document } from '../model/blocks.ts';
import { FONT_FILES, FONTS } from '../model/fonts.ts';
import { RUNNING_SIZE, runningHead } from '../model/running-head.ts';
import './compression.ts';
import { contentOf } from './content.ts';
import { Typeset } from './typeset.ts';

export interface Pdf {
  bytes: Uint8Array;
  pages: number;
  warnings: string[];
}

const TOP_MARGIN = 66;
/** The usual one, then those that are tried in turn while the last page is nearly empty. */
const BOTTOM_MARGINS = [62, 48, 90, 130];
const FOOTER_FROM_EDGE = 40;
/** The share of the last page that must be filled. */
const LEAST_FILL = 0.2;

/** Fonts are named for the whole process, so those that a document borrowed stay allowed. */
const allowedFiles = new Set(FONT_FILES);
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => allowedFiles.has(path));

function runningLine(left: string, right: string, top: number): Content {
  return {
    columns: [{ text: left }, { text: right, alignment: 'right', width: 'auto' }],
    font: 'sans',
    fontSize: RUNNING_SIZE,
    color: MUTED,
    margin: [SIDE_MARGIN, top, SIDE_MARGIN, 0],
  };
}

async function layOut(document: Document, bottomMargin: number): Promise<Pdf & { fill: number }> {
  const typeset = new Typeset();
  const header = () => typeset.apply(runningLine(...runningHead(document), 34));
  // pdfmake notes here where the text ended.
  const end = {
    canvas: [{ type: 'rect' as const, x: 0, y: 0, w: 0, h: 0, color: '#ffffff' }],
    positions: [{ top: 0 }],
  };
  const content = typeset.apply([...contentOf(document), end]);
  header();
  for (const file of typeset.files) allowedFiles.add(file);
  pdfmake.setFonts({ ...FONTS, ...typeset.fonts });
  let pages = 0;
  const output = pdfmake.createPdf({
    content,
    pageSize: document.paper === 'A4' ? 'A4' : 'LETTER',
    pageMargins: [SIDE_MARGIN, TOP_MARGIN, SIDE_MARGIN, bottomMargin],
    defaultStyle: { font: 'serif', fontSize: 9.5, lineHeight: 1.18 },
    header: (page) => (page === 1 ? '' : header()),
    footer: (page, count) => {
      pages = count;
      return runningLine(document.footer, `Page ${page} of ${count}`, bottomMargin - FOOTER_FROM_EDGE);
    },
    info: {
      title: document.title,
      author: document.author,
      creator: `${PRODUCT} ${VERSION}`,
      creationDate: document.created,
    },
    version: '1.7',
    language: 'en-GB',
    displayTitle: true,
    compress: false,
  });
  const bytes = new Uint8Array(await output.getBuffer());
  const fill = (end.positions[0]!.top - TOP_MARGIN) / (PAPER_SIZES[document.paper].height - TOP_MARGIN - bottomMargin);
  return { bytes, pages, warnings: typeset.warnings(), fill };
}

/** Nothing in the file depends on the clock or, unless it borrows a font, on the computer. */
export async function print(document: Document): Promise<Pdf> {
  let best: (Pdf & { fill: number }) | undefined;
  for (const margin of BOTTOM_MARGINS) {
    const attempt = await layOut(document, margin);
    if (!best || attempt.fill > best.fill) best = attempt;
    if (best.fill >= LEAST_FILL || best.pages === 1) break;
  }
  const { bytes, pages, warnings } = best!;
  return { bytes, pages, warnings };
}
