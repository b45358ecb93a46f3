import type { Content, TFontDictionary } from 'pdfmake/interfaces.js';
import { sourceOf, STAND_IN } from '../model/fonts.ts';
import type { SystemFont } from '../model/system-fonts.ts';

interface Run {
  text: string;
  font?: string;
}

const BEYOND_ASCII = /\P{ASCII}/u;

/** Gives each character a font that has it, and remembers those that had to give way to a box. */
export class Typeset {
  readonly #undrawable = new Set<string>();
  readonly #borrowed: SystemFont[] = [];

  #runs(text: string): Run[] {
    const runs: Run[] = [];
    for (let character of text) {
      const source = sourceOf(character);
      let font: string | undefined;
      if (source === null) {
        if (!/\s/.test(character)) this.#undrawable.add(character);
        character = /\s/.test(character) ? ' ' : STAND_IN;
      } else if (source !== 'own') {
        if (!this.#borrowed.includes(source)) this.#borrowed.push(source);
        font = `system${this.#borrowed.indexOf(source)}`;
      }
      if (runs.length > 0 && runs.at(-1)!.font === font) runs.at(-1)!.text += character;
      else runs.push({ text: character, ...(font && { font }) });
    }
    return runs;
  }

  /** Changes the content in place, and returns it. */
  apply<Node extends Content>(content: Node): Node {
    this.#visit(content);
    return content;
  }

  #visit(node: unknown): void {
    if (typeof node !== 'object' || node === null) return;
    const leaf = node as { text?: unknown; svg?: unknown };
    if (typeof leaf.svg === 'string') {
      const span = ({ text, font }: Run) => (font ? `<tspan font-family="${font}">${text}</tspan>` : text);
      leaf.svg = leaf.svg.replace(/\P{ASCII}+/gu, (text) => this.#runs(text).map(span).join(''));
    } else if (typeof leaf.text !== 'string') Object.values(node).forEach((child) => this.#visit(child));
    else if (BEYOND_ASCII.test(leaf.text)) {
      const runs = this.#runs(leaf.text);
      leaf.text = runs.some(({ font }) => font) ? runs : runs[0]!.text;
    }
  }

  /** The fonts of this computer that were called on. One face stands for every style. */
  get fonts(): TFontDictionary {
    const entries = this.#borrowed.map(({ file, member }, index) => {
      const face = member ? [file, member] : file;
      return [`system${index}`, { normal: face, bold: face, italics: face }];
    });
    return Object.fromEntries(entries) as TFontDictionary;
  }

  get files(): string[] {
    return this.#borrowed.map(({ file }) => file);
  }

  warnings(): string[] {
    if (this.#undrawable.size === 0) return [];
    const named = [...this.#undrawable].slice(0, 12).map((character) => {
      const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
      return `${character} (U+${code})`;
    });
    const more = this.#undrawable.size > named.length ? ` and ${this.#undrawable.size - named.length} more` : '';
    return [
      `No font was found for ${named.join(', ')}${more}. The PDF prints each as ${STAND_IN}, and tells such names apart by codes.`,
    ];
  }
}
