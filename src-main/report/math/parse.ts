// Reads a protocol's one-line formula. Where two readings are possible, the signs stay as they were written.
import { INDEXED, tokensOf, type Token } from './tokens.ts';

/** A `name` is a function or a quantity of several letters, and `text` a word between parts of the formula. */
export type AtomRole = 'number' | 'variable' | 'name' | 'text' | 'relation' | 'operator' | 'prefix' | 'punctuation';

export type MathNode =
  | { kind: 'atom'; role: AtomRole; text: string }
  | { kind: 'accent'; accent: 'hat' | 'bar' | 'tilde'; base: MathNode }
  | { kind: 'brackets'; open: string; close: string; body: MathNode[] }
  | { kind: 'call'; name: MathNode; argument: MathNode }
  | { kind: 'fraction'; over: MathNode[]; under: MathNode[] }
  | { kind: 'root'; body: MathNode[] }
  | { kind: 'scripts'; base: MathNode; lower: MathNode[]; upper: MathNode[] }
  /** A sum or product, or a minimum or the like over something. It acts on the rest of its term. */
  | { kind: 'series'; sign: string; lower: MathNode[]; upper: MathNode[]; body: MathNode[] };

type Atom = Extract<MathNode, { kind: 'atom' }>;

const SERIES: Record<string, string> = { Σ: '∑', Π: '∏' };
const ACCENTS = { '\u0302': 'hat', '\u0304': 'bar', '\u0305': 'bar', '\u0303': 'tilde' } as const;
const CONNECTIVES = /^(?:and|or|if|unless|otherwise|else|then|where|when|with|for|all|every|each|some|any)$/;
const PREPOSITIONS = /^(?:of|over|in|at|to|from|is|the|per)$/;
const FUNCTIONS = /^(?:ln|log|exp|min|max|sup|inf|logit)$/;

class Unreadable extends Error {}

const atom = (role: AtomRole, text: string): Atom => ({ kind: 'atom', role, text });
const isAtom = (node: MathNode | undefined, ...roles: AtomRole[]): node is Atom =>
  node?.kind === 'atom' && roles.includes(node.role);

function variable(text: string): MathNode {
  const letters = text.normalize('NFD');
  const marks = letters.replace(/\P{M}/gu, '');
  if (!marks) return atom('variable', text);
  if (!(marks in ACCENTS)) throw new Unreadable();
  const accent = ACCENTS[marks as keyof typeof ACCENTS];
  return { kind: 'accent', accent, base: atom('variable', letters.replace(marks, '')) };
}

/** A fraction's bar, a root's roof or a script's place does the work of round brackets. */
function bare(nodes: MathNode[]): MathNode[] {
  const [only] = nodes;
  return nodes.length === 1 && only?.kind === 'brackets' && only.open + only.close === '()' ? only.body : nodes;
}

/** Joins the words that stand side by side. */
function phrased(nodes: MathNode[]): MathNode[] {
  const joined: MathNode[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (isAtom(last, 'text') && isAtom(node, 'text')) last.text += ` ${node.text}`;
    else joined.push(node);
  }
  return joined;
}

/** Whether something stands in the nodes, outside any sum of their own, that may change with a sum's index. */
function mayVary(nodes: MathNode[]): boolean {
  return nodes.some((node) => {
    if (node.kind === 'root' || node.kind === 'brackets') return mayVary(node.body);
    return node.kind !== 'series' && !isAtom(node, 'number', 'operator');
  });
}

class Parser {
  readonly #tokens: Token[];
  #at = 0;

  constructor(tokens: Token[]) {
    this.#tokens = tokens;
  }

  get #next(): Token | undefined {
    return this.#tokens[this.#at];
  }

  #take(): Token {
    const token = this.#tokens[this.#at++];
    if (!token) throw new Unreadable();
    return token;
  }

  whole(): MathNode[] {
    const nodes = this.#row(() => false);
    if (this.#next) throw new Unreadable();
    return nodes;
  }

  /** Terms, and the signs and words between them. */
  #row(ends: (token: Token) => boolean): MathNode[] {
    const nodes: MathNode[] = [];
    for (let next = this.#next; next && next.kind !== 'close' && !ends(next); next = this.#next) {
      const last = nodes.at(-1);
      const opening = !last || isAtom(last, 'relation', 'operator', 'punctuation', 'text');
      if (next.kind === 'sign') nodes.push(atom(opening ? 'prefix' : 'operator', this.#take().text.replace('-', '−')));
      else if (next.kind === 'relation' || next.kind === 'punctuation') nodes.push(atom(next.kind, this.#take().text));
      else if (CONNECTIVES.test(next.text)) nodes.push(atom('text', this.#take().text));
      else nodes.push(...this.#term(ends));
    }
    return phrased(nodes);
  }

  #startsFactor(ends: (token: Token) => boolean): boolean {
    const next = this.#next;
    if (!next || ends(next) || CONNECTIVES.test(next.text)) return false;
    return (
      ['indexed', 'number', 'word', 'letter', 'open'].includes(next.kind) ||
      ('√|'.includes(next.text) && next.kind === 'mark')
    );
  }

  /** Factors that are multiplied and divided. A slash between spaces is a fraction, and "α/2" stays on the line. */
  #term(ends: (token: Token) => boolean, ofSeries = false): MathNode[] {
    let factors = [this.#factor(ends)];
    /** Where the next fraction's numerator starts. */
    let start = 0;
    for (let next = this.#next; next; next = this.#next) {
      if (next.kind === 'times') factors.push(atom('operator', this.#take().text), ...this.#signed(ends));
      else if (this.#startsFactor(ends)) factors.push(this.#factor(ends));
      else if (next.text !== '/') break;
      else {
        const slash = this.#at++;
        const under = this.#signed(ends);
        // In "Σ x(j) / Σ w(j)", the first sum ends at the slash.
        if (ofSeries && JSON.stringify(under).includes('"series"') && !mayVary(under)) {
          this.#at = slash;
          break;
        }
        const over = factors.slice(start);
        const worded = over.some((node) => isAtom(node, 'text'));
        if (!next.spaced || worded || this.#startsFactor(ends)) factors.push(atom('prefix', '/'), ...under);
        else {
          factors = [...factors.slice(0, start), { kind: 'fraction', over: bare(over), under: bare(under) }];
          if (this.#next?.kind === 'times') start = factors.length + 1;
        }
      }
    }
    return factors;
  }

  #signed(ends: (token: Token) => boolean): MathNode[] {
    const sign = this.#next?.kind === 'sign' ? [atom('prefix', this.#take().text.replace('-', '−'))] : [];
    return [...sign, this.#factor(ends)];
  }

  #factor(ends: (token: Token) => boolean): MathNode {
    const token = this.#take();
    if (token.text === '√') return { kind: 'root', body: bare([this.#factor(ends)]) };
    if (token.text in SERIES || (FUNCTIONS.test(token.text) && this.#next?.text === 'over'))
      return this.#series(token, ends);
    const base = this.#scripted(this.#operand(token));
    const calls = ['word', 'letter'].includes(token.kind) && this.#next?.kind === 'open' && !this.#next.spaced;
    return calls ? this.#scripted({ kind: 'call', name: base, argument: this.#operand(this.#take()) }) : base;
  }

  #series({ text }: Token, ends: (token: Token) => boolean): MathNode {
    const limits = this.#scripts([]);
    if (this.#next?.text === 'over') {
      this.#take();
      limits.lower = this.#row((token) => token.text === 'of');
      if (this.#take().text !== 'of') throw new Unreadable();
    }
    return { kind: 'series', sign: SERIES[text] ?? text, ...limits, body: this.#term(ends, true) };
  }

  #operand({ kind, text }: Token): MathNode {
    if (kind === 'number') return atom('number', text);
    if (kind === 'letter') return variable(text);
    if (kind === 'word') return atom(PREPOSITIONS.test(text) ? 'text' : 'name', text);
    if (kind === 'indexed') {
      const { letter, index } = INDEXED.exec(text)!.groups!;
      return { kind: 'scripts', base: variable(letter!), lower: read(index!), upper: [] };
    }
    if (kind !== 'open' && text !== '|') throw new Unreadable();
    const isBar = (token: Token) => token.kind === 'mark' && token.text === '|';
    const body = this.#row(text === '|' ? isBar : () => false);
    const close = this.#take();
    if (body.length === 0 || (text === '|') !== isBar(close)) throw new Unreadable();
    return { kind: 'brackets', open: text, close: close.text, body };
  }

  #scripts(lower: MathNode[]): { lower: MathNode[]; upper: MathNode[] } {
    const scripts = { lower, upper: [] as MathNode[] };
    for (let next = this.#next; next && !next.spaced; next = this.#next) {
      const place =
        next.kind === 'raised' || next.text === '^'
          ? 'upper'
          : next.kind === 'lowered' || next.text === '_'
            ? 'lower'
            : null;
      if (!place) break;
      if (scripts[place].length > 0) throw new Unreadable();
      this.#take();
      scripts[place] = next.kind === 'mark' ? this.#script() : read(next.text.normalize('NFKC'));
    }
    return scripts;
  }

  /** What follows "^" or "_": one operand, or several in brackets of any kind but square. */
  #script(): MathNode[] {
    const sign = this.#next?.kind === 'sign' ? [atom('prefix', this.#take().text.replace('-', '−'))] : [];
    const operand = this.#operand(this.#take());
    const grouped = sign.length === 0 && operand.kind === 'brackets' && '({'.includes(operand.open);
    return grouped ? operand.body : [...sign, operand];
  }

  #scripted(base: MathNode): MathNode {
    const indexed = base.kind === 'scripts';
    const { lower, upper } = this.#scripts(indexed ? base.lower : []);
    return lower.length + upper.length > 0 ? { kind: 'scripts', base: indexed ? base.base : base, lower, upper } : base;
  }
}

function read(line: string): MathNode[] {
  const tokens = tokensOf(line.replaceAll('∑', 'Σ').replaceAll('∏', 'Π'));
  if (!tokens?.length) throw new Unreadable();
  return new Parser(tokens).whole();
}

/** Null if the line is not in the notation, and so is to be printed as it stands. */
export function parseFormula(line: string): MathNode[] | null {
  try {
    return read(line);
  } catch (error) {
    if (error instanceof Unreadable) return null;
    throw error;
  }
}

/** Whether a thin space parts two neighbours, as in "3 ln ln x" and "2 t", where nothing else would. */
export const needsSpace = (left: MathNode, right: MathNode): boolean =>
  ![left, right].some((node) => isAtom(node, 'relation', 'operator', 'prefix', 'punctuation', 'text')) &&
  !(isAtom(left, 'number') && isAtom(right, 'variable'));
