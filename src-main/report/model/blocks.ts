// A document, whatever its format. The sections write these blocks, and the PDF and Word writers know nothing else.

/** In points. */
export const PAPER_SIZES = { A4: { width: 595.28, height: 841.89 }, Letter: { width: 612, height: 792 } };
export const SIDE_MARGIN = 60;
export const MUTED = '#555555';

export type Paper = keyof typeof PAPER_SIZES;

export const textWidth = (paper: Paper): number => PAPER_SIZES[paper].width - 2 * SIDE_MARGIN;

/** What a cross-reference can lead to. */
export interface Target {
  kind: 'section' | 'table' | 'figure';
  /** "2.1" or "7" or, in the appendix, "A.1" or "A7". */
  number: string;
}

/** A stretch of a paragraph that is set in one way. */
export interface Span {
  text: string;
  style?: 'label' | 'variable' | 'subscript';
  target?: Target;
}

export interface Fact {
  label: string;
  value: string;
}

/** A row of cells, or a heading over the rows that follow. */
export type Row = string[] | { group: string };

export interface Table {
  caption: string;
  head: string[];
  rows: Row[];
  /** The leading columns that hold words: they wrap, and the first is repeated in each part of a wide table. */
  textColumns?: number;
  /** The column that is marked as the chosen design's. */
  shaded?: number;
  note?: string;
}

/** Headings, labels and `leading` blocks stay on the same page as the block after them. */
export type Block =
  | { kind: 'cover'; subject: string; title: string; facts: Fact[]; signers: string[] }
  | { kind: 'title'; text: string }
  | { kind: 'signatures'; signers: string[] }
  | { kind: 'contents' }
  | { kind: 'newPage' }
  | { kind: 'heading'; level: 1 | 2; number: string; title: string }
  | { kind: 'label'; text: string }
  | { kind: 'paragraph'; spans: Span[]; leading: boolean }
  | { kind: 'formula'; text: string }
  | { kind: 'command'; text: string }
  | { kind: 'list'; items: Span[][]; numbered: boolean }
  | { kind: 'facts'; facts: Fact[]; fontSize: number; columns: number; leading: boolean }
  | { kind: 'table'; number: string; table: Table }
  | { kind: 'figure'; number: string; svg: string; caption: Span[] };

export type BlockOf<Kind extends Block['kind']> = Extract<Block, { kind: Kind }>;

/** What stands around the text. */
export interface Frame {
  title: string;
  author: string;
  created: Date;
  /** At the top of each page but the first, left and right; and at the foot of each. */
  header: [string, string];
  footer: string;
}

export interface Document extends Frame {
  paper: Paper;
  blocks: Block[];
}

/** The letter before the numbers of the appendix's sections, tables and figures. */
export const APPENDIX = 'A';

export const inAppendix = (number: string): boolean => number.startsWith(APPENDIX);

/** A heading's number as it is printed. */
export const headingNumber = (number: string): string => (number === APPENDIX ? `Appendix ${number}` : number);

export const plainText = (spans: Span[]): string => spans.map(({ text }) => text).join('');

/** The name of a bookmark, in the characters that every format allows. */
export const anchorOf = ({ kind, number }: Target): string => `${kind}_${number.replace('.', '_')}`;

/** The anchors that a document has: a mention of any other is left as text. */
export const anchorsIn = (blocks: Block[]): Set<string> =>
  new Set(
    blocks.flatMap((block) =>
      'number' in block
        ? anchorOf({ kind: block.kind === 'heading' ? 'section' : block.kind, number: block.number })
        : [],
    ),
  );
