import { textWidth, type Document } from './blocks.ts';
import { widthOf } from './fonts.ts';

export const RUNNING_SIZE = 7.5;

function shortened(text: string, width: number): string {
  if (widthOf(text, RUNNING_SIZE) <= width) return text;
  const characters = [...text];
  while (widthOf(`${characters.join('')}…`, RUNNING_SIZE) > width) characters.pop();
  return `${characters.join('').trimEnd()}…`;
}

/** A running head repeats what the title page says in full, so it may be cut to one line. */
export const runningHead = ({ header: [left, right], paper }: Document): [left: string, right: string] => [
  shortened(left, 0.58 * textWidth(paper)),
  shortened(right, 0.38 * textWidth(paper)),
];
