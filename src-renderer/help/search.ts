import { anchorOf } from './render-page.ts';

export interface Section {
  /** As "page#heading". */
  place: string;
  /** Of its page. */
  title: string;
  heading: string;
  text: string;
}

const MOST_FOUND = 30;
const EXCERPT = { before: 40, length: 160 };

/** Without Markdown's marks, and on one line. */
const plain = (markdown: string): string =>
  markdown
    .replace(/<!--.*?-->/gs, '')
    .replace(/!?\[([^\]]*)\]\([^)]*\)/g, '$1')
    .replace(/[*`]|-{3,}/g, '')
    .replace(/[|\s]+/g, ' ')
    .trim();

export function sectionsOf({ id, title, markdown }: { id: string; title: string; markdown: string }): Section[] {
  const sections = [{ heading: title, body: '' }];
  let inCode = false;
  for (const line of markdown.split('\n')) {
    if (line.startsWith('```')) inCode = !inCode;
    const [, marks, heading] = (!inCode && /^(#+) (.+)$/.exec(line)) || [];
    if (!heading) sections.at(-1)!.body += `${line}\n`;
    else if (marks !== '#') sections.push({ heading, body: '' });
  }
  return sections.map(({ heading, body }) => ({
    place: `${id}#${anchorOf(heading)}`,
    title,
    heading: plain(heading),
    text: plain(body),
  }));
}

/** The sections that hold every word: first those with most in their heading, then those that use them most. */
export function search(sections: Section[], query: string): (Section & { excerpt: string })[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const uses = (text: string) => words.reduce((sum, word) => sum + text.toLowerCase().split(word).length - 1, 0);
  return sections
    .filter(({ heading, text }) => words.every((word) => `${heading} ${text}`.toLowerCase().includes(word)))
    .sort((a, b) => uses(b.heading) - uses(a.heading) || uses(b.text) - uses(a.text))
    .slice(0, MOST_FOUND)
    .map((section) => {
      const { text } = section;
      const from = text.lastIndexOf(' ', text.toLowerCase().indexOf(words[0]!) - EXCERPT.before) + 1;
      const to = from + EXCERPT.length;
      return { ...section, excerpt: `${from > 0 ? '…' : ''}${text.slice(from, to)}${to < text.length ? '…' : ''}` };
    });
}
