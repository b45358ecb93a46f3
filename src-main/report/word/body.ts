import { Bookmark, PageBreak, TableOfContents, type FileChild, type IParagraphOptions } from 'docx';
import { anchorsIn, inAppendix, textWidth, type Block, type BlockOf, type Document } from '../model/blocks.ts';
import { equation } from './equation.ts';
import { picture } from './picture.ts';
import { factTable, resultTable, signatureTable } from './tables.ts';
import { bookmarkOf, captionLabel, paragraph, runs, spanRuns } from './text.ts';

function heading({ level, number, title }: BlockOf<'heading'>, options: IParagraphOptions): FileChild {
  const appended = level === 1 ? 'Appendix Heading' : 'Appendix Subheading';
  const marked = new Bookmark({ id: bookmarkOf({ kind: 'section', number }), children: runs(title) });
  return paragraph(inAppendix(number) ? appended : `Heading ${level}`, [marked], options);
}

/** Outline levels bring in the appendix. A list of styles would depend on the reader's list separator. */
const contents = () =>
  new TableOfContents('Contents', { hyperlink: true, headingStyleRange: '1-2', useAppliedParagraphOutlineLevel: true });

/** The blocks as Word's paragraphs and tables. */
export function bodyOf({ blocks, paper }: Document): FileChild[] {
  const width = textWidth(paper);
  const anchors = anchorsIn(blocks);
  // A break of its own would leave an empty page after a full one.
  const takesBreak = (block: Block | undefined) => block?.kind === 'heading' || block?.kind === 'contents';
  return blocks.flatMap((block, at): FileChild | FileChild[] => {
    const pageBreakBefore = blocks[at - 1]?.kind === 'newPage' || undefined;
    switch (block.kind) {
      case 'cover':
        return [
          paragraph('Subtitle', block.subject),
          paragraph('Title', block.title),
          ...factTable({ facts: block.facts, columns: 1, leading: false }, width, ['Cover Label', 'Cover Text']),
          ...signatureTable(block.signers, width, 110),
        ];
      case 'title':
        return paragraph('Title', block.text);
      case 'signatures':
        return signatureTable(block.signers, width, 40);
      case 'contents':
        return [paragraph('TOC Heading', 'Contents', { pageBreakBefore }), contents(), paragraph('After Table', '')];
      case 'newPage':
        return takesBreak(blocks[at + 1]) ? [] : paragraph('Body Text', [new PageBreak()]);
      case 'heading':
        return heading(block, { pageBreakBefore });
      case 'label':
        return paragraph('Heading 3', block.text);
      case 'paragraph':
        return paragraph('Body Text', spanRuns(block.spans, anchors), { keepNext: block.leading || undefined });
      case 'formula':
        return equation(block.text);
      case 'command':
        return paragraph('Command', block.text);
      case 'list':
        return block.items.map((item) =>
          block.numbered
            ? paragraph('List Number', spanRuns(item, anchors), {
                numbering: { reference: 'numbers', level: 0, instance: at },
              })
            : paragraph('List Bullet', spanRuns(item, anchors)),
        );
      case 'facts':
        return factTable(block, width);
      case 'table':
        return resultTable(block, width);
      case 'figure':
        return [
          paragraph('Figure', [picture(block, at + 1)]),
          paragraph('Caption', [...captionLabel('figure', block.number), ...spanRuns(block.caption, anchors)]),
        ];
    }
  });
}
