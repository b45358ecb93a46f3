import { formatValue } from '../../src-core/index.ts';

export const rate = (share) => formatValue('rate', share);

export const line = (cells) => console.log(`| ${cells.join(' | ')} |`);

export function heading(title, columns) {
  console.log(`\n${title}\n`);
  line(columns);
  line(columns.map(() => '---'));
}

/** A script's arguments name the parts to run; without any, it runs them all. */
export const wanted = (part) => process.argv.length < 3 || process.argv.includes(part);
