import type { Content } from 'pdfmake/interfaces.js';
import { drawFormula } from '../math/draw.ts';
import {
  anchorOf,
  anchorsIn,
  headingNumber,
  plainText,
  textWidth,
  type Block,
  type BlockOf,
  type Document,
  type Span,
} from '../model/blocks.ts';
import { contents, cover, factList, signatures } from './front.ts';
import { layOutTable } from './table.ts';

/** A table up to this height is never split; a taller one would leave too large a gap behind it. */
const KEPT_WHOLE = 260;
const SPARE_ROOM = 40;
const LONG_PARAGRAPH = 900;

const SPAN_STYLES = {
  label: { font: 'sans', bold: true, fontSize: 9 },
  variable: { italics: true },
  // pdfmake prints a subscript at 58% of this size.
  subscript: { sub: true, italics: true, fontSize: 12 },
};

/** Turns blocks into pdfmake's content, and keeps headings on the page of what follows them. */
class Flow {
  readonly content: Content[] = [];
  readonly #width: number;
  readonly #anchors: Set<string>;
  #held: Content[] = [];
  #breaking = false;

  constructor({ paper, blocks }: Document) {
    this.#width = textWidth(paper);
    this.#anchors = anchorsIn(blocks);
    for (const block of blocks) this.#set(block);
    if (this.#held.length > 0) this.#push(this.#held);
  }

  /** Adds a block, on the same page as the headings that wait for it. */
  #add(block: Content, whole = false): void {
    const held = this.#held.splice(0);
    this.#push(held.length > 0 || whole ? { stack: [...held, block], unbreakable: true } : block);
  }

  #push(block: Content): void {
    this.content.push({ stack: [block], pageBreak: this.#breaking ? 'before' : undefined });
    this.#breaking = false;
  }

  /** Sets the waiting headings before a block that may be split, on a page with room for its start. */
  #release(startHeight = 0): void {
    if (this.#held.length === 0) return;
    const height = Math.min(KEPT_WHOLE, startHeight) + SPARE_ROOM;
    const room: Content = { canvas: [{ type: 'rect', x: 0, y: 0, w: 0, h: height, color: '#ffffff' }] };
    this.#push({ stack: [...this.#held.splice(0), room], unbreakable: true, margin: [0, 0, 0, -height] });
  }

  #text(spans: Span[]): Content[] {
    return spans.map(({ text, style, target }) => ({
      text,
      ...(style && SPAN_STYLES[style]),
      ...(target?.kind === 'section' && this.#anchors.has(anchorOf(target)) && { linkToDestination: anchorOf(target) }),
    }));
  }

  #heading({ level, number, title }: BlockOf<'heading'>): void {
    const anchor = (of: string) => anchorOf({ kind: 'section', number: of });
    const text = `${headingNumber(number)}  ${title}`;
    const style =
      level === 1
        ? {
            fontSize: 13.5,
            margin: [0, this.#breaking ? 0 : 20, 0, 7],
            tocStyle: { bold: true },
            tocMargin: [0, 5, 0, 0],
          }
        : {
            fontSize: 10.5,
            margin: [0, this.#held.length > 0 ? 2 : 12, 0, 5],
            tocMargin: [14, 0, 0, 0],
            outlineParentId: anchor(number.split('.')[0]!),
          };
    const links = { id: anchor(number), tocItem: true, outline: true, outlineText: text };
    this.#held.push({ text, font: 'sans', bold: true, lineHeight: 1.05, ...links, ...(style as object) });
  }

  /** A short paragraph is not split between pages, so no line of it is stranded. */
  #paragraph({ spans, leading }: BlockOf<'paragraph'>): void {
    const block: Content = { text: this.#text(spans), margin: [0, 0, 0, 6] };
    if (leading) return void this.#held.push(block);
    const { length } = plainText(spans);
    // A heading kept with a whole page of text would leave the page before it empty.
    if (length > 3 * LONG_PARAGRAPH) this.#release();
    this.#add(block, length < LONG_PARAGRAPH / 2);
  }

  #list({ items, numbered }: BlockOf<'list'>): void {
    items.forEach((item, index) => {
      const marker = { text: numbered ? `${index + 1}.` : '•', width: numbered ? 18 : 11 };
      const columns = [marker, { text: this.#text(item), width: this.#width - marker.width - 4 }];
      const after = index === items.length - 1 ? 7 : 3;
      this.#add({ columns, margin: [4, 0, 0, after] }, plainText(item).length < LONG_PARAGRAPH);
    });
  }

  #table(table: BlockOf<'table'>): void {
    for (const { node, height, startHeight } of layOutTable(table, this.#width)) {
      const block: Content = { stack: [node], margin: [0, 4, 0, 10] };
      if (height <= KEPT_WHOLE) this.#add(block, true);
      else {
        this.#release(startHeight);
        this.#push(block);
      }
    }
  }

  #figure({ number, svg, caption }: BlockOf<'figure'>): void {
    const text = [{ text: `Figure ${number}. `, bold: true }, ...this.#text(caption)];
    const under: Content = { text, font: 'sans', fontSize: 8.5, lineHeight: 1.05, margin: [0, 4, 0, 0] };
    this.#add({ stack: [{ svg, font: 'sans' }, under], margin: [0, 4, 0, 12] }, true);
  }

  #formula({ text }: BlockOf<'formula'>): void {
    const svg = drawFormula(text, this.#width);
    const line: Content = { text, alignment: 'center', margin: [20, 0, 20, 7] };
    this.#add(svg ? { svg, font: 'serif', margin: [0, 0, 0, 7] } : line, true);
  }

  #set(block: Block): void {
    switch (block.kind) {
      case 'cover':
        return this.#add(cover(block, this.#width));
      case 'title':
        return this.#add({ text: block.text, font: 'sans', bold: true, fontSize: 18, margin: [0, 0, 0, 12] });
      case 'signatures':
        return this.#add(signatures(block.signers, this.#width, 30));
      case 'contents':
        return this.#add(contents());
      case 'newPage':
        return void (this.#breaking = true);
      case 'heading':
        return this.#heading(block);
      case 'label':
        return void this.#held.push({ text: block.text, ...SPAN_STYLES.label, margin: [0, 4, 0, 2] });
      case 'paragraph':
        return this.#paragraph(block);
      case 'formula':
        return this.#formula(block);
      case 'command':
        return this.#add({ text: block.text, font: 'sans', fontSize: 9, margin: [20, 0, 0, 7] });
      case 'list':
        return this.#list(block);
      case 'facts': {
        const list = factList(block.facts, block.fontSize, block.columns, this.#width);
        return block.leading ? void this.#held.push(list) : this.#add(list, true);
      }
      case 'table':
        return this.#table(block);
      default:
        return this.#figure(block);
    }
  }
}

export const contentOf = (document: Document): Content[] => new Flow(document).content;
