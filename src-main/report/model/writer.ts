import {
  APPENDIX,
  textWidth,
  type Block,
  type Document,
  type Fact,
  type Frame,
  type Paper,
  type Span,
  type Table,
} from './blocks.ts';
import { bound, oneLine, spanReader, tidy } from './spans.ts';

type Sentence = string | false | undefined;

/** The body or the appendix: each numbers its own subsections, tables and figures. */
class Part {
  readonly blocks: Block[] = [];
  readonly prefix: string;
  section: string;
  subsections = 0;
  tables = 0;
  figures = 0;

  constructor(prefix: string) {
    this.prefix = this.section = prefix;
  }
}

const tidyFacts = (facts: Fact[]): Fact[] =>
  facts.map(({ label, value }) => ({ label: tidy(label), value: tidy(value) }));

/** Builds a document from the top, and numbers its sections, tables and figures. */
export class Writer {
  readonly paper: Paper;
  /** Of the text, and so of a figure, in points. */
  readonly width: number;
  readonly #spans: (text: string) => Span[];
  readonly #body = new Part('');
  readonly #appendix = new Part(APPENDIX);
  #part = this.#body;

  /** `names` are the user's, and are never taken for notation. */
  constructor(paper: Paper, names: string[] = []) {
    this.paper = paper;
    this.width = textWidth(paper);
    this.#spans = spanReader(names);
  }

  get nextTable(): string {
    return `Table ${this.#part.prefix}${this.#part.tables + 1}`;
  }

  get nextFigure(): string {
    return `Figure ${this.#part.prefix}${this.#part.figures + 1}`;
  }

  #add(block: Block): void {
    this.#part.blocks.push(block);
  }

  /** A page of its own, with lines to sign on. */
  cover(subject: string, title: string, facts: Fact[], signers: string[]): void {
    this.#add({ kind: 'cover', subject, title: oneLine(title), facts: tidyFacts(facts), signers });
    this.newPage();
  }

  /** Of a document that has no cover. */
  title(text: string): void {
    this.#add({ kind: 'title', text: oneLine(text) });
  }

  signatures(signers: string[]): void {
    this.#add({ kind: 'signatures', signers });
  }

  contents(): void {
    this.#add({ kind: 'contents' });
  }

  /** The next block starts a page. */
  newPage(): void {
    this.#add({ kind: 'newPage' });
  }

  section(title: string): void {
    const body = this.#body;
    body.section = String(Number(body.section) + 1);
    body.subsections = 0;
    body.blocks.push({ kind: 'heading', level: 1, number: body.section, title: oneLine(title) });
  }

  /** Returns its number. */
  subsection(title: string): string {
    const number = `${this.#part.section}.${++this.#part.subsections}`;
    this.#add({ kind: 'heading', level: 2, number, title: oneLine(title) });
    return number;
  }

  /** What `write` adds goes to a subsection of the appendix, at the end of the document. Returns its number. */
  appendix(title: string, write: () => void): string {
    const part = this.#part;
    this.#part = this.#appendix;
    const number = this.subsection(title);
    write();
    this.#part = part;
    return number;
  }

  label(text: string): void {
    this.#add({ kind: 'label', text: tidy(text) });
  }

  /** A paragraph with its label on the first line. */
  runIn(label: string, ...sentences: Sentence[]): void {
    const text = sentences.filter(Boolean).join(' ');
    const spans: Span[] = [{ text: `${tidy(label)}. `, style: 'label' }, ...this.#spans(text)];
    this.#add({ kind: 'paragraph', spans, leading: false });
  }

  #paragraph(sentences: Sentence[], leading: boolean): void {
    const spans = this.#spans(sentences.filter(Boolean).join(' '));
    if (spans.length > 0) this.#add({ kind: 'paragraph', spans, leading });
  }

  paragraph(...sentences: Sentence[]): void {
    this.#paragraph(sentences, false);
  }

  /** A paragraph that stays with the block after it. */
  lead(...sentences: Sentence[]): void {
    this.#paragraph(sentences, true);
  }

  /** The user's own words, as typed. An empty line parts paragraphs. */
  prose(text: string): void {
    for (const paragraph of tidy(text)
      .trim()
      .split(/\n\s*\n/)) {
      if (paragraph) this.#add({ kind: 'paragraph', spans: [{ text: bound(paragraph) }], leading: false });
    }
  }

  /** One line in the notation that `math/parse.ts` reads. */
  formula(text: string): void {
    this.#add({ kind: 'formula', text: oneLine(text) });
  }

  command(text: string): void {
    this.#add({ kind: 'command', text });
  }

  list(items: string[], numbered = false): void {
    if (items.length > 0) this.#add({ kind: 'list', items: items.map(this.#spans), numbered });
  }

  /** Labels and values. Short ones can stand in two columns, and `leading` ones stay with the next block. */
  facts(facts: Fact[], { fontSize = 8.5, columns = 1, leading = false } = {}): void {
    if (facts.length > 0) this.#add({ kind: 'facts', facts: tidyFacts(facts), fontSize, columns, leading });
  }

  table({ caption, head, rows, note, ...layout }: Table): void {
    const table = {
      ...layout,
      caption: tidy(caption),
      head: head.map(tidy),
      rows: rows.map((row) => ('group' in row ? { group: tidy(row.group) } : row.map(tidy))),
      note: note && tidy(note),
    };
    this.#add({ kind: 'table', number: `${this.#part.prefix}${++this.#part.tables}`, table });
  }

  /** `svg` comes from a `Drawing`. */
  figure(svg: string, caption: string): void {
    const number = `${this.#part.prefix}${++this.#part.figures}`;
    this.#add({ kind: 'figure', number, svg: tidy(svg), caption: this.#spans(caption) });
  }

  document({ title, author, created, header, footer }: Frame): Document {
    const { blocks: appended } = this.#appendix;
    const heading: Block = { kind: 'heading', level: 1, number: APPENDIX, title: 'Further results' };
    return {
      ...{ title: oneLine(title), author: oneLine(author), created, footer: oneLine(footer) },
      header: [oneLine(header[0]), oneLine(header[1])],
      paper: this.paper,
      blocks: [...this.#body.blocks, ...(appended.length > 0 ? [heading, ...appended] : [])],
    };
  }
}
