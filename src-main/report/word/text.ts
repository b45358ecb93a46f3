import {
  Bookmark,
  Paragraph,
  SimpleField,
  TextRun,
  type IParagraphOptions,
  type IRunOptions,
  type ParagraphChild,
} from 'docx';
import { anchorOf, APPENDIX, inAppendix, type Span, type Target } from '../model/blocks.ts';
import { idOf, type StyleName } from './styles.ts';

const SPAN_STYLES = {
  label: { style: 'RunInHeading' },
  variable: { italics: true },
  subscript: { subScript: true, italics: true },
};

export const runs = (text: string, look: IRunOptions = {}): TextRun[] =>
  text.split('\n').map((line, at) => new TextRun({ ...look, text: line, ...(at > 0 && { break: 1 }) }));

export const paragraph = (
  style: StyleName,
  content: string | ParagraphChild[],
  options: IParagraphOptions = {},
): Paragraph =>
  new Paragraph({ style: idOf(style), children: typeof content === 'string' ? runs(content) : content, ...options });

/** Word hides a bookmark whose name starts so. */
export const bookmarkOf = (target: Target): string => `_Ref_${anchorOf(target)}`;

/** A mention of a section, table or figure is a field, which follows when the numbers change. */
export const spanRuns = (spans: Span[], anchors: Set<string>): ParagraphChild[] =>
  spans.flatMap(({ text, style, target }): ParagraphChild[] => {
    if (!target || !anchors.has(anchorOf(target))) return runs(text, style && SPAN_STYLES[style]);
    return [
      new SimpleField(`REF ${bookmarkOf(target)} ${target.kind === 'section' ? '\\r ' : ''}\\h \\* MERGEFORMAT`, text),
    ];
  });

/** "Table 3. ", counted by Word. The later parts of a wide table repeat the number. */
export function captionLabel(
  kind: 'table' | 'figure',
  number: string,
  suffix = '',
  repeated = false,
): ParagraphChild[] {
  const name = kind === 'table' ? 'Table' : 'Figure';
  const prefix = inAppendix(number) ? APPENDIX : '';
  const count = number.slice(prefix.length);
  const counting = repeated ? ' \\c' : prefix && count === '1' ? ' \\r 1' : '';
  const counter = new SimpleField(`SEQ ${name} \\* ARABIC${counting}`, count);
  const label = [...runs(`${name} ${prefix}`), counter];
  return [
    ...(repeated ? label : [new Bookmark({ id: bookmarkOf({ kind, number }), children: label })]),
    ...runs(`${suffix}. `),
  ];
}
