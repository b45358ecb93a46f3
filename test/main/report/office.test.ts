import { appendFileSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { openSync } from 'fontkit';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { formatValue, MEASURES } from '../../../src-core/index.ts';
import { SUMMARY_TABLES } from '../../../src-main/report/csv/summaries.ts';
import { resultSheets } from '../../../src-main/report/excel/sheets.ts';
import { renderWorkbook } from '../../../src-main/report/excel/workbook.ts';
import { exportReport } from '../../../src-main/report/export.ts';
import { Drawing } from '../../../src-main/report/figures/drawing.ts';
import { Writer } from '../../../src-main/report/model/writer.ts';
import { verifyExport } from '../../../src-main/report/verify.ts';
import { wordFile } from '../../../src-main/report/word/pack.ts';
import { Workers } from '../../../src-main/workers/pool.ts';
import { scratchFolder } from '../harness.ts';
import { all, readWord, readWorkbook } from './office-text.ts';
import { readPdf, tableText } from './pdf-text.ts';
import { FRAME, readCsv, reportStudy, sourceOf } from './sources.ts';

const NAMES = ['=1+1 <w:b/> & "x"', '007 _x0041_ T(1)'];
const DISCUSSION = 'As in Table 1, w(k) is <b>ours</b>.';

const machine = { workers: new Workers(1), progress() {} };
const folder = join(scratchFolder(), 'export');
const bytesOf = (name) => readFileSync(join(folder, name));
let source, files, pdf, word, workbook;

beforeAll(async () => {
  const subgroups = NAMES.map((name) => ({ name, control: 0.4 }));
  const settings = { chosenDesign: 'Composite', discussion: `${DISCUSSION}\u0007`, omitSections: ['examples'] };
  source = await sourceOf(reportStudy({ replicates: 50, subgroups }), settings);
  ({ files } = await exportReport(folder, async () => source, { word: true, excel: true }, machine));
  pdf = await readPdf(bytesOf('report.pdf'));
  word = readWord(bytesOf('report.docx'));
  workbook = readWorkbook(bytesOf('results.xlsx'));
});
afterAll(() => machine.workers.close());

test.each(['success', 'patients'])('%s is the same in the CSV file, the workbook, the PDF and Word', (measure) => {
  const { label, kind } = MEASURES[measure];
  const { rows } = word.tables.find(({ caption }) => caption.replace(/^Table \w+\. /, '').startsWith(`${label}.`));
  const figures = readCsv(join(folder, 'results.csv')).filter((row) => row.measure === measure);
  expect(figures).toHaveLength(6);
  for (const { design, scenario, value } of figures) {
    const row = rows.find(([name]) => name === scenario);
    expect(row[rows[0].indexOf(design)].split(' ')[0]).toBe(formatValue(kind, +value));
    expect(tableText(pdf, `${label}.`)).toContain(row.join(' '));
    expect(workbook.Overview.find((each) => each.Design === design && each.Scenario === scenario)[label]).toBe(+value);
  }
});

test('verify passes both files, and names one that is changed or missing', async () => {
  expect(await verifyExport(folder, machine)).toMatchObject({ identical: true });
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  appendFileSync(join(copy, 'report.docx'), ' ');
  rmSync(join(copy, 'results.xlsx'));
  expect((await verifyExport(copy, machine)).differences).toEqual([
    expect.stringMatching(/^report.docx.*not the document that was exported/),
    expect.stringMatching(/^results.xlsx.*missing/),
  ]);
});

describe('the Word file', () => {
  const squeezed = (text) => text.replace(/\s/g, '');
  const styled = (...styles) => word.paragraphs.filter(({ style }) => styles.includes(style)).map(({ text }) => text);

  test('has the captions and every row of figures of the PDF', () => {
    const printed = squeezed(pdf.text);
    const numbered = word.tables.filter(({ caption }) => /^Table A?\d/.test(caption));
    const rows = numbered.flatMap(({ rows }) => rows.slice(1).map((row) => row.join('')));
    expect(rows.length).toBeGreaterThan(80);
    expect([...rows, ...styled('Caption')].filter((text) => !printed.includes(squeezed(text)))).toEqual([]);
    const labels = (text) => new Set(text.match(/(Table|Figure) A?\d+(?=\. |, part)/g));
    expect(labels(styled('Caption').join(' '))).toEqual(labels(pdf.text));
  });

  test('has the headings of the PDF, and contents with page numbers', async () => {
    const outline = (await pdf.document.getOutline()).slice(1).flatMap((entry) => [entry, ...entry.items]);
    const titles = outline.map(({ title }) => title.replace(/\s+/g, ' '));
    const headings = styled('Heading1', 'Heading2', 'AppendixHeading', 'AppendixSubheading');
    expect(headings).toEqual(titles.map((title) => title.replace(/^(Appendix )?\S+ /, '')));
    expect(word.contents.filter(Boolean).map((line) => line.replace(/ \d+$/, '#'))).toEqual(
      titles.map((title) => `${title}#`),
    );
  });

  test('names a defined style for every paragraph and table, and a bookmark for every cross-reference', () => {
    const values = (root, name, key) => all(root, name).map(({ attributes }) => attributes[key]);
    const defined = values(word.parts['word/styles.xml'], 'w:style', 'w:styleId');
    const used = ['w:pStyle', 'w:rStyle', 'w:tblStyle'].flatMap((name) => values(word.body, name, 'w:val'));
    expect(used.filter((style) => !defined.includes(style))).toEqual([]);
    expect(new Set(defined).size).toBe(defined.length);
    expect(word.paragraphs.filter(({ style }) => !style)).toEqual([]);
    expect([...all(word.body, 'w:sz'), ...all(word.body, 'w:rFonts')]).toEqual([]);
    const cited = values(word.body, 'w:fldSimple', 'w:instr').flatMap((field) => /^REF (\S+)/.exec(field)?.[1] ?? []);
    expect(cited.length).toBeGreaterThan(1);
    expect(values(word.body, 'w:bookmarkStart', 'w:name')).toEqual(expect.arrayContaining(cited));
  });

  test('has equations and figures, and the user’s words as typed', () => {
    expect(['m:f', 'm:rad', 'm:nary', 'm:sSub'].filter((name) => all(word.body, name).length === 0)).toEqual([]);
    expect(all(word.body, 'w:drawing')).toHaveLength(
      styled('Caption').filter((text) => text.startsWith('Figure')).length,
    );
    expect(styled('BodyText')).toContain(DISCUSSION);
    expect(word.tables.flatMap(({ rows }) => rows.flat())).toEqual(expect.arrayContaining(NAMES));
  });
});

describe('the workbook', () => {
  test('holds every field of every CSV file, with numbers as numbers and names as text', () => {
    const tables = files.filter((name) => name.endsWith('.csv'));
    expect(tables).toContain('subgroups.csv');
    for (const name of tables) {
      const sheet = workbook[name[0].toUpperCase() + name.slice(1, -'.csv'.length)] ?? [];
      const typed = (text) => (text === '' ? null : Number.isFinite(+text) ? +text : text.replace(/^'=/, '='));
      const rows = readCsv(join(folder, name)).map((row) =>
        Object.entries(row).map(([key, text]) => [key, typed(text)]),
      );
      expect(sheet).toEqual(rows.map(Object.fromEntries));
    }
  });

  test('holds the study', () => {
    expect(workbook.Study).toContainEqual({ setting: 'alpha', value: source.study.alpha });
    expect(workbook['Study subgroups'].map(({ name }) => name)).toEqual(NAMES);
    expect(workbook['Study scenarios'][1]).toMatchObject({
      [`effects[${NAMES[0]}]`]: -0.1,
      [`effects[${NAMES[1]}]`]: 0.3,
    });
    expect(workbook['Study designs']).toMatchObject(
      source.study.designs.map(({ name, maxPatients }) => ({ name, maxPatients })),
    );
  });

  test('leaves out a table that is too long, and says so', async () => {
    const tables = ['results', 'subgroups'].map((name) => ({
      name: `${name}.csv`,
      table: SUMMARY_TABLES[name](source.result),
    }));
    const most = workbook.Results.length + workbook.Subgroups.length - 1;
    const results = await resultSheets(tables, most);
    const short = readWorkbook(await renderWorkbook(source.study, results));
    expect(results.leftOut[0]).toBe(`The workbook leaves out subgroups.csv, which would take it past ${most} rows.`);
    expect(short.Results).toEqual(workbook.Results);
    expect(short.Subgroups).toBeUndefined();
    expect(short.About).toContainEqual({ item: 'Left out', description: results.leftOut[0] });
  });
});

test('a heading has room for its longest word, even in the wide font that may stand in for Arial', async () => {
  const head = ['Scenario', 'Immunohistochemistry', ...Array(7).fill('Familywise error')];
  const writer = new Writer('A4');
  writer.table({ caption: 'Wide.', head, rows: [head.map(() => '1')] });
  const wide = openSync(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf'));
  const { body, tables } = readWord(await wordFile(writer.document(FRAME)));
  const widths = all(body, 'w:gridCol').map(({ attributes }) => attributes['w:w'] / 20);
  const words = tables.flatMap(({ rows }) => rows[0]).map((heading) => heading.split(' ')[0]);
  expect(words).toHaveLength(widths.length);
  expect(words.filter((word, at) => (8 * wide.layout(word).advanceWidth) / wide.unitsPerEm > widths[at] - 7)).toEqual(
    [],
  );
});

test('neither file depends on the clock, or on what was written before', async () => {
  const writer = new Writer('Letter');
  const drawing = new Drawing();
  drawing.marker([5, 5], 0);
  writer.contents();
  writer.section('One');
  writer.figure(drawing.svg(10, 10), 'A marker.');
  writer.list(['An item.'], true);
  const write = async () => [
    await wordFile(writer.document(FRAME)),
    await renderWorkbook(source.study, { sheets: [], leftOut: [] }),
  ];
  const first = await write();
  vi.setSystemTime(new Date('2041-05-06T07:08:09Z'));
  onTestFinished(() => vi.useRealTimers());
  expect(await write()).toEqual(first);
});

test("each of the workbook's filters has its hidden name, and each active pane exists", () => {
  const parts = unzipSync(bytesOf('results.xlsx'));
  const book = strFromU8(parts['xl/workbook.xml']);
  const tabs = [...book.matchAll(/<sheet [^>]*name="([^"]*)"/g)].map(([, name]) => name);
  const sheets = tabs.map((_, at) => strFromU8(parts[`xl/worksheets/sheet${at + 1}.xml`]));
  const filters = sheets.flatMap((xml, at) => {
    const [, range] = /<autoFilter ref="(.*?)"/.exec(xml) ?? [];
    return range ? [`${at} '${tabs[at]}'!${range.replace(/[A-Z]+|\d+/g, '$$$&')}`] : [];
  });
  const names = book.matchAll(/<definedName name="_xlnm._FilterDatabase" localSheetId="(\d+)" hidden="1">(.*?)</g);
  expect(filters).toHaveLength(tabs.length - 1);
  expect([...names].map(([, at, range]) => `${at} ${range}`)).toEqual(filters);
  const panes = sheets.map((xml) => `${/xSplit="[1-9]/.test(xml)} ${/activePane="(\w+)"/.exec(xml)[1]}`);
  expect(new Set(panes)).toEqual(new Set(['false bottomLeft', 'true bottomRight']));
});
