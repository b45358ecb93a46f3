import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PRINTED_COLOURS } from '../../../src-core/display/design-style.ts';
import { dotPlot } from '../../../src-main/report/figures/dot-plot.ts';
import { percentScale } from '../../../src-main/report/figures/drawing.ts';
import { Writer } from '../../../src-main/report/model/writer.ts';
import { print } from '../../../src-main/report/pdf/print.ts';
import { readPdf } from './pdf-text.ts';
import { FRAME } from './sources.ts';

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);

async function pagesOf(write) {
  const writer = new Writer('A4');
  write(writer);
  return (await readPdf((await print(writer.document(FRAME))).bytes)).pages;
}

test('a note is on the page of its table’s last two rows, wherever the page ends', async () => {
  const lengths = range(48, 53);
  const pages = await pagesOf((writer) => {
    for (const length of lengths) {
      const rows = range(1, length).map((row) => [`${row}/${length}.`, '1']);
      writer.table({ caption: 'Rows.', head: ['Row', 'Value'], rows, note: `Note ${length}. ${'More. '.repeat(40)}` });
      writer.newPage();
    }
    for (const line of range(1, 20)) writer.paragraph(`Line ${line}.`);
  });
  const pageOf = (text) => pages.findIndex((page) => page.text.includes(text));
  const split = lengths.filter((length) => pageOf(` 1/${length}.`) !== pageOf(`Note ${length}.`));
  expect(split.length).toBeGreaterThan(0);
  expect(split.length).toBeLessThan(lengths.length);
  for (const length of lengths) expect(pageOf(`Note ${length}.`)).toBe(pageOf(` ${length - 1}/${length}.`));
});

test.each([38, 39, 41])('the last page of %i lines is not nearly empty', async (count) => {
  const pages = await pagesOf((writer) => range(1, count).forEach((line) => writer.paragraph(`Line ${line}.`)));
  const lines = pages.map(({ text }) => text.match(/Line/g).length);
  expect(lines.reduce((sum, each) => sum + each)).toBe(count);
  expect(lines.at(-1)).toBeGreaterThan(4);
});

test('the appendix comes last, with numbers of its own', async () => {
  const table = (caption) => ({ caption, head: ['A'], rows: [['1']] });
  const [{ text }] = await pagesOf((writer) => {
    writer.section('First');
    writer.paragraph(`See section ${writer.appendix('Lesser', () => writer.table(table('Later.')))}.`);
    writer.table(table('Here.'));
    writer.section('Second');
    writer.paragraph('The end.');
  });
  expect(text).toMatch(
    /1 First See section A\.1\. Table 1\. Here.* 2 Second .* Appendix A .* A\.1 Lesser Table A1\. Later/,
  );
});

test('designs have the colours of the window, and differ in shape as well', () => {
  const tokens = readFileSync(new URL('../../../src-renderer/styles/tokens.css', import.meta.url), 'utf8');
  const light = PRINTED_COLOURS.map((_, at) => new RegExp(`--series-${at}: (#\\w+)`).exec(tokens)[1]);
  const rows = light.map((_, design) => ({ label: 'Design', design, marks: [{ values: [0.5] }] }));
  const markers = [
    ...dotPlot([{ title: '', scale: percentScale(1) }], rows, 400).matchAll(
      /<path d="(.*?)".*? fill="(.*?)" stroke="(.*?)"/g,
    ),
  ];
  expect(markers.map(([, , , stroke]) => stroke)).toEqual(light);
  expect(new Set(markers.map(([, shape, fill]) => shape + (fill === '#ffffff'))).size).toBe(light.length);
});
