import { deflateSync, gunzipSync, gzipSync } from 'node:zlib';
import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src-core/index.ts';
import { firstRows, UNREADABLE } from '../../../src-core/tables/cells.ts';
import { profilePilotFile, summarisePilotFile } from '../../../src-main/import/pilot-file.ts';
import { openTable } from '../../../src-main/import/table-file.ts';
import { fileOf, fixture, fromR, summariseJoined } from '../../core/pilot/example.ts';

const cellsOf = (file, options) => firstRows(openTable(file, options).table, Infinity).map(({ cells }) => cells);
const changed = (file, change) => ({ ...file, bytes: Buffer.from(change(Buffer.from(file.bytes))) });
const replaced = (file, from, to) =>
  changed(file, (bytes) => Buffer.from(bytes.toString('latin1').replace(from, to), 'latin1'));

/** The cells of a file, or the message that refuses it. */
function outcomeOf(file) {
  try {
    return cellsOf(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}

test.each(['adtte.xpt', 'adtte.json', 'adtte.ndjson'])("%s gives R's hazard ratio, and its label the unit", (name) => {
  const { overall, description } = summariseJoined({ subgroups: ['REGION'] }, name);
  expect(Math.exp(overall.contrast.value)).toBeCloseTo(fromR.byRegion, 7);
  expect(description).toContain('AVAL (Analysis Value (days)), in days');
  expect(cellsOf(fixture(name))[1]).toEqual(['S-41', 'OS', 5, 0, '2021-03-02']);
});

const SMALL = { subgroups: ['G'], arm: 'ARM', control: 'C', outcome: 'Y' };
const differences = (file, reading?) =>
  Object.fromEntries(
    summarisePilotFile(file, SMALL, reading).subgroups.map(({ name, contrast }) => [name, contrast.value]),
  );

test.each([
  ['sas-v8-positions.xpt', undefined, { A: 1, B: 2 }],
  ['empty-member.xpt', undefined, { A: 1, B: 2 }],
  ['small.dsjc', undefined, { A: 1, B: 2 }],
  ['cut-label.xpt', undefined, { 阳性: 1, 阴性: 2 }],
  ['gbk.xpt', 'euc-cn', { 阳性: 1, 阴性: 2 }],
  ['gbk.xpt', 'MS-936 Simplified Chinese (PCMS)', { 阳性: 1, 阴性: 2 }],
])('%s is read, in the encoding %s', (name, encoding, expected) => {
  expect(differences(fixture(name), { encoding })).toEqual(expected);
});

describe('a compressed file', () => {
  const { bytes } = fixture('small.dsjc');

  test.each([1, 2, 6, 9])('is read as zlib of level %i', (level) => {
    expect(differences(fileOf(deflateSync(gunzipSync(bytes), { level }), 'd.dsjc'))).toEqual({ A: 1, B: 2 });
  });

  test('may hold any format', () => {
    expect(cellsOf(fileOf(gzipSync(fixture('adsl.xpt').bytes), 'adsl.xpt.gz'))).toEqual(cellsOf(fixture('adsl.xpt')));
  });

  test('is refused if cut short, or too large once unpacked', () => {
    expect(outcomeOf(fileOf(bytes.subarray(0, -9), 'd.dsjc'))).toMatch(/compressed file is damaged/);
    const large = Buffer.concat(Array(101).fill(gzipSync(Buffer.alloc(2 ** 20))));
    expect(outcomeOf(fileOf(large))).toMatch(/Unpacked, the file is larger than the limit of 100 MB/);
  });
});

describe('a SAS transport file', () => {
  test('keeps the last byte of a label, and shows where a text was cut inside a character', () => {
    const labelOf = (file) => profilePilotFile(file).columns[3].label;
    expect(labelOf(replaced(fixture('empty-member.xpt'), 'Outcome', 'Voil\xc3\xa0 '))).toBe('Voilà');
    expect(labelOf(fixture('cut-label.xpt'))).toMatch(/^评分.*评…$/);
    const cut = replaced(fixture('cut-label.xpt'), /\xe9\x98\xb3\xe6\x80\xa7/g, 'x\xe9\x98\xb3\xe6\x80');
    expect(differences(cut)).toEqual({ 'x阳…': 1, 阴性: 2 });
  });

  test('drops a label in an unknown code page', () => {
    const file = replaced(fixture('empty-member.xpt'), 'Outcome', '\xc8\xf1\xf5\xee\xe4  ');
    expect(summarisePilotFile(file, SMALL).description).toMatch(/the outcome is Y\.$/);
    expect(summarisePilotFile(file, SMALL, { encoding: 'wcyrillic' }).description).toContain('Y (Исход)');
  });

  test.each([
    ['P03 ', 'P\x01\x02 ', /Row 4, column 1 \(USUBJID\): the cell holds a control character/],
    ['P03 ', '\xd1\xf4\xd0\xd4', /Row 4, column 1 \(USUBJID\): the file is not UTF-8/],
  ])('is refused for a bad value only in a column in use (%#)', (from, to, message) => {
    const file = replaced(fixture('empty-member.xpt'), from, to);
    expect(() => differences(file)).toThrow(message);
    const unused = summarisePilotFile(file, { ...SMALL, subject: null });
    expect(unused.rowsUsed).toBe(24);
    expect(unused.warnings[0]).toMatch(/row 4/i);
  });

  test('of version 8 keeps long names and labels, and every bit of its numbers', () => {
    const numbers = [0, 1, -1, 0.1, -1234.5678, Math.PI, 1e-30, 2 ** 53];
    expect(cellsOf(fixture('v8.xpt')).flat()).toEqual(['a_name_of_over_eight_letters', ...numbers, '._']);
    expect(profilePilotFile(fixture('v8.xpt')).columns[0].label).toBe('A long label. '.repeat(5).trim());
  });

  test('has special missing values, and columns that can be named by their label', () => {
    expect(
      cellsOf(fixture('adsl.xpt'))
        .slice(1, 4)
        .map((cells) => cells[3]),
    ).toEqual(['', '.A', '.Z']);
    const summary = summariseJoined({ subgroups: ['marker (µg/l)'], cuts: [{ column: 'MARKER', at: [20] }] });
    expect(summary.rowsLeftOut).toContainEqual({ reason: 'MARKER is missing', rows: 2 });
  });

  test('in a code page is read with a note, or by the encoding chosen', () => {
    const western = replaced(replaced(fixture('adsl.xpt'), /Z\xc3\xbcrich/g, 'Z\xfcrich '), '\xc2\xb5g/L)', 'ug/L) ');
    expect(cellsOf(western).flat()).toContain('Zürich');
    expect(openTable(western).notes[0]).toMatch(/^Row \d+, column 3 \(REGION\): the file is not UTF-8.*"Zürich"/);
    expect(cellsOf(western, { encoding: 'windows-1251' }).flat()).toContain('Zьrich');
  });

  test('may hold several data sets', () => {
    const library = changed(fixture('adsl.xpt'), (bytes) =>
      Buffer.concat([bytes, fixture('adtte.xpt').bytes.subarray(240)]),
    );
    expect(cellsOf(library)).toEqual(cellsOf(fixture('adsl.xpt')));
    expect(cellsOf(library, { sheet: 'ADTTE' })).toEqual(cellsOf(fixture('adtte.xpt')));
  });

  test('is held to the number of rows that version 8 can declare', () => {
    const declaring = (rows) =>
      replaced(fixture('v8.xpt'), /(?<=OBSV8 {3}HEADER RECORD!{7}).{15}/, String(rows).padStart(15));
    expect(cellsOf(declaring(9))).toHaveLength(10);
    expect(outcomeOf(declaring(29))).toMatch(/declares 29 rows and holds 9/);
  });

  test('that is cut short is refused, unless the cut ends both a row and a record, which leaves no trace', () => {
    const file = fixture('adtte.xpt');
    const [start, width] = [file.bytes.indexOf('S-41'), file.bytes.indexOf('S-40') - file.bytes.indexOf('S-41')];
    for (let length = 8; length < file.bytes.length; length += 8) {
      const outcome = outcomeOf({ ...file, bytes: file.bytes.subarray(0, length) });
      const traceless = length >= start && length % 80 === 0 && (length - start) % width === 0;
      if (traceless) expect(outcome).toHaveLength(1 + (length - start) / width);
      else expect(outcome, `${length} bytes`).toMatch(/transport file is damaged or incomplete/);
    }
  });
});

describe('Dataset-JSON', () => {
  const columns = [
    { name: 'x', dataType: 'decimal' },
    { name: 'b', dataType: 'boolean' },
  ];
  const rows = [
    ['1,234', true],
    [null, false],
  ];
  const expected = [
    ['x', 'b'],
    [1234, 'TRUE'],
    ['', 'FALSE'],
  ];

  test.each([
    { rows, columns, records: 2 },
    { clinicalData: { itemGroupData: { 'IG.A': { records: 2, items: columns, itemData: rows } } } },
  ])('is read in any order of keys, and in version 1.0 (%#)', (content) => {
    expect(cellsOf(fileOf(JSON.stringify(content, null, 2)))).toEqual(expected);
  });

  test.each([
    [{ columns, records: 3, rows }, /declares 3 rows and holds 2/],
    [{ columns, records: 1, rows: [['1']] }, /row 1 is not a list of 2 values/],
    [{ name: 'A study' }, /not CDISC Dataset-JSON: "columns" is missing/],
    [[{ g: 'A' }], /not CDISC Dataset-JSON/],
  ])('that is not whole says why (%#)', (content, message) => {
    expect(outcomeOf(fileOf(JSON.stringify(content)))).toMatch(message);
  });

  test.each(['"P\x0b\t03"', '{ "a": 1 }'])('may hold %j in a column that is not used', (odd) => {
    const file = replaced(fileOf(gunzipSync(fixture('small.dsjc').bytes)), '"P03"', odd);
    expect(summarisePilotFile(file, { ...SMALL, subject: null }).rowsUsed).toBe(24);
    const whole = replaced(file, '\n["P00"', ',"rows":[["P00"');
    const oneObject = changed(
      whole,
      (bytes) => `${String(bytes).replace('},"rows"', ',"rows"').trim().replaceAll('\n', ',')}]}`,
    );
    expect(cellsOf(oneObject)).toEqual(cellsOf(file));
    if (odd.startsWith('{')) expect(() => differences(file)).toThrow(/Row 4, column 1 \(USUBJID\).*no valid value/);
  });

  test.each(['adtte.json', 'adtte.ndjson'])('%s is refused wherever it is cut short', (name) => {
    const { bytes } = fixture(name);
    for (let length = bytes.length - 2; length > 0; length -= 7) {
      expect(outcomeOf(fileOf(bytes.subarray(0, length))), `${length} bytes`).toMatch(/damaged or incomplete/);
    }
  });
});

test.each(['adtte.xpt', 'v8.xpt', 'adtte.json', 'adtte.ndjson'])(
  'damage to %s never passes for other values',
  (name) => {
    const [file, random] = [fixture(name), seedrandom(name)];
    const sound = cellsOf(file);
    const below = (count) => Math.floor(random() * count);
    const damages = [
      (bytes, at) => bytes.fill(0, at, at + 128),
      (bytes, at) => bytes.fill(Buffer.from(Array.from({ length: 128 }, () => below(256))), at, at + 128),
      (bytes, at) => Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 128)]),
    ];
    let refused = 0;
    for (let round = 0; round < 150; round++) {
      // Numbers alone carry no check, so the damage starts before the rows of the file that has nothing else.
      const at = 64 + below(file.bytes.length - (name === 'v8.xpt' ? 272 : 192));
      const outcome = outcomeOf(changed(file, (bytes) => damages[round % 3](bytes, at)));
      if (typeof outcome === 'string' || outcome.flat().includes(UNREADABLE)) refused++;
      else expect(outcome.slice(1), `round ${round}`).toEqual(sound.slice(1));
    }
    expect(refused).toBeGreaterThan(120);
  },
);

test.each([
  ['adsl.sas7bdat', 'write.csv(haven::read_sas("adsl.sas7bdat"), "adsl.csv", row.names = FALSE)'],
  ['trial.DTA', 'haven::read_dta("trial.DTA")'],
  ['my "trial".rds', 'readRDS("my \\"trial\\".rds")'],
  ['trial.RData', 'load("trial.RData")'],
])('%s is answered with the line that converts it', (name, code) => {
  expect(() => summarisePilotFile(fileOf('\x1f\x8b', name), {})).toThrow(code);
});
