import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../src-core/model/limits.ts';
import { readAssumptionFile } from '../../../src-main/import/assumption-file.ts';
import { decodeText } from '../../../src-main/import/decode.ts';
import { summarisePilotFile } from '../../../src-main/import/pilot-file.ts';
import { EXAMPLE, fileOf, fixture, means, summariseExample } from '../../core/pilot/example.ts';
import { sheetXml, workbookOf } from './workbook-writer.ts';

const MAPPING = { subgroups: ['g'], arm: 'arm', control: 'C', outcome: 'y' };
const utf16 = (text) => Buffer.from(text, 'utf16le');
const semicolons = EXAMPLE.replaceAll(',', ';').replace(/(\d)\.(\d)/g, '$1,$2');

test.each(
  Object.entries({
    'a byte-order mark': `\ufeff${EXAMPLE}`,
    'UTF-16 with tabs': utf16(`\ufeff${EXAMPLE.replaceAll(',', '\t')}`),
    'big-endian UTF-16 without a mark': utf16(EXAMPLE).swap16(),
    'Windows-1252 with its dash for a minus': Buffer.from(EXAMPLE.replaceAll(',-', ',\x96'), 'latin1'),
    'semicolons and decimal commas': semicolons,
    'a typographic minus': EXAMPLE.replaceAll(',-', ',−'),
    'empty rows and Windows line ends': EXAMPLE.replaceAll('\n', '\r\n,,,,,,,\r\n\r\n'),
    'stray spaces': EXAMPLE.replaceAll(',', ' ,\u00a0'),
    'other letter case': EXAMPLE.replace('TRT01P', 'trt01p').replace(/Placebo(?=,No)/g, 'PLACEBO'),
    'TRUE and FALSE beside Yes and No': EXAMPLE.replaceAll('Drug,Yes', 'Drug,TRUE').replaceAll('Drug,No', 'Drug,false'),
    'a full stop for missing': EXAMPLE.replaceAll(',NA,', ',.,'),
    "R's row names": semicolons.replace(/^SIM-(\d+)/gm, '"$1";$&'),
    XLSX: workbookOf(sheetXml(EXAMPLE.split('\n').map((line) => line.split(',').map((cell) => Number(cell) || cell)))),
  }),
)('%s gives the same figures as the clean file', (_, content) => {
  for (const outcome of ['RESPONSE', 'SCORE_CHANGE']) {
    expect(summariseExample({ outcome }, content).subgroups).toEqual(summariseExample({ outcome }).subgroups);
  }
});

describe('a code page', () => {
  test('that looks Western is read so, with a note', () => {
    const decoded = decodeText(Buffer.from('g\nH\xf4pital \x80', 'latin1'));
    expect(decoded.text).toBe('g\nHôpital €');
    expect(decoded.notes[0]).toMatch(/Line 2, column 2.*"Hôpital €"/);
  });

  test.each([
    ['windows-1251', '\xcc\xee\xf1\xea\xe2\xe0', 'Москва'],
    ['wlatin2', 'Wroc\xb3aw', 'Wrocław'],
    ['cp1250', 'Wroc\xb3aw', 'Wrocław'],
    ['shift_jis', '\x93\x8c\x8b\x9e', '東京'],
  ])('that does not (%s) must be named', (encoding, latin1, text) => {
    const bytes = Buffer.from(`g\n${latin1}`, 'latin1');
    expect(() => decodeText(bytes)).toThrow(/Line 2, column \d.*--encoding/);
    expect(decodeText(bytes, encoding).text).toBe(`g\n${text}`);
  });
});

describe('a column that is not used', () => {
  const noted = (note, heading = 'note', group = 'Z\xc3\xbcrich') =>
    fileOf(Buffer.from(`g,arm,y,${heading}\n${group},C,0,${note}\n${group},T,1,`, 'latin1'));

  test.each([
    ['a\0b', /a zero byte/],
    ['caf\xc3', /not valid utf-8/],
    ['\xcc\xee\xf1\xea\xe2\xe0', /not valid utf-8/],
  ])('may hold %j, which is refused in one that is', (note, message) => {
    expect(summarisePilotFile(noted(note), MAPPING).subgroups[0].name).toBe('Zürich');
    const used = () => summarisePilotFile(noted(note), { ...MAPPING, subgroups: ['note'] });
    expect(used).toThrow(/Row 2, column 4 \(note\)/);
    expect(used).toThrow(message);
  });

  test('may be in an unknown code page, which is the advice when its heading is not found', () => {
    const file = noted('\xcc\xee\xf1\xea\xe2\xe0', '\xc3\xee\xf0\xee\xe4', 'A');
    expect(summarisePilotFile(file, MAPPING).rowsUsed).toBe(2);
    expect(() => summarisePilotFile(file, { ...MAPPING, subgroups: ['Город'] })).toThrow(/no column.*--encoding/);
  });

  test('does not hide a stretch of the file that was wiped out', () => {
    expect(() => summarisePilotFile(noted('\0'.repeat(20)), MAPPING)).toThrow(/Line 2.*a zero byte/);
  });

  test.each(['\x0b', '&#11;'])('may hold the control character %j in a workbook', (odd) => {
    const sheet = sheetXml([
      ['g', 'arm', 'y', 'note'],
      ['A', 'C', 0, 'ODD'],
      ['A', 'T', 1],
    ]).replace('ODD', odd);
    expect(summarisePilotFile(fileOf(workbookOf(sheet)), MAPPING).rowsUsed).toBe(2);
  });
});

describe('a workbook', () => {
  const workbook = fixture('workbook.xlsx');
  const summariseSheet = (rows, { merges, mapping, ...options } = {}) =>
    summarisePilotFile(fileOf(workbookOf(sheetXml(rows, merges), options)), { ...MAPPING, ...mapping });
  const HEAD = ['g', 'arm', 'y'];

  test('gives numbers, formulas, rich text and truth values from its first table', () => {
    const summary = summarisePilotFile(workbook, { ...MAPPING, type: 'normal' });
    expect(summary.subgroups).toMatchObject([
      { name: 'A & B', control: { n: 1, mean: 1.234 }, treated: { n: 2, mean: 4 } },
    ]);
    expect(summary.warnings[0]).toMatch(/The sheet "Patients" was read/);
    expect(summarisePilotFile(workbook, { ...MAPPING, outcome: 'responded' }).overall.control.mean).toBe(0.5);
  });

  test("gives a merged cell's value to all that it covers, but a title or banner to nothing", () => {
    expect(summarisePilotFile(fixture('merged.xlsx'), MAPPING)).toMatchObject({ rowsUsed: 48, rowsLeftOut: [] });
    const rows = [
      ['Title'],
      ['Patient', '', 'Trial', ''],
      ['h', ...HEAD],
      ['Site 1'],
      ['A', '', 'C', 0],
      ['', '', 'T', 1],
      ['', '', 'T', 0],
    ];
    const summary = summariseSheet(rows, { merges: ['A1:D1', 'A2:B2', 'C2:D2', 'A4:D4', 'A5:B6'] });
    expect(means(summary)).toEqual([['A', 0, 1]]);
    expect(summary.rowsLeftOut).toHaveLength(2);
  });

  test('refuses formulas that were never calculated, where they are needed', () => {
    const formula = (value) => ({ xml: `<c><f>X</f><v>${value}</v></c>` });
    const settings = '<calcPr fullCalcOnLoad="1"/>';
    const rows = (last) => [
      [...HEAD, 'z'],
      ['A', 'C', formula(0), 0],
      ['A', 'T', formula(last), 1],
    ];
    expect(() => summariseSheet(rows(0), { settings })).toThrow(/Row 2, column 3 \(y\): the formula has no value/);
    expect(means(summariseSheet(rows(0), { settings, mapping: { outcome: 'z' } }))).toEqual([['A', 0, 1]]);
    expect(means(summariseSheet(rows(1), { settings }))).toEqual([['A', 0, 1]]);
    expect(means(summariseSheet(rows(0)))).toEqual([['A', 0, 0]]);
  });

  test('reads a cell once that is stored in two ways, and finds its main part wherever that is', () => {
    const twice = (text) => ({ xml: `<c t="inlineStr"><v>${text}</v><is><t>${text}</t></is></c>` });
    const rows = [HEAD, [twice('A'), 'C', 0], ['A', 'T', twice(1)]];
    expect(means(summariseSheet(rows))).toEqual([['A', 0, 1]]);
    expect(means(summariseSheet(rows, { main: 'book/my book.xml' }))).toEqual([['A', 0, 1]]);
  });

  test('never passes a date off as a number', () => {
    expect(() => summarisePilotFile(workbook, { ...MAPPING, outcome: 'visit', type: 'normal' })).toThrow(
      /Row 4, column 6 \(visit\): "2024-02-01" is not a number/,
    );
  });

  test('does not divide percentages by 100 twice', () => {
    const { table } = readAssumptionFile(
      workbook,
      'subgroups',
      { endpoint: { type: 'binary' } },
      { sheet: 'subgroups' },
    );
    expect(table.subgroups[0]).toEqual({ name: 'A', prevalence: 0.6, control: 0.07 });
  });

  test('is refused if it declares too much, or unpacks to more than it declares', () => {
    const bytes = workbookOf(sheetXml(Array(5000).fill(['g', 'arm', 'y'])));
    const declaring = (size) => {
      bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
      return () => summarisePilotFile(fileOf(bytes), MAPPING);
    };
    expect(declaring(2 ** 30)).toThrow(/unpacks to 1025 MB, past the limit of 100 MB/);
    expect(declaring(1000)).toThrow(/size that it declares/);
  });

  test.each([
    [workbook.bytes.subarray(0, 2000), /damaged/],
    [workbookOf(`<worksheet>${'<a>'.repeat(1000)}`), /damaged/],
    [workbookOf(sheetXml([['x'.repeat(20_000_000)]])), /A cell of the workbook is past the limit/],
    [workbookOf('<worksheet><row><c><f>1+1</f></c></row></worksheet>'), /Row 1, column 1: the formula has no value/],
  ])('that is unusable says why (%#)', (bytes, message) => {
    expect(() => summarisePilotFile(fileOf(bytes), MAPPING)).toThrow(message);
  });
});

test.each([
  [Buffer.alloc(LIMITS.dataFileBytes + 1), /limit of 100 MB/],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \(.xls\) or password-protected/],
  [','.repeat(2_000_000), /Line 1 is past the limit/],
  ['', /empty/],
])('file %# is refused', (content, message) => {
  expect(() => summarisePilotFile(fileOf(content), MAPPING)).toThrow(message);
});
