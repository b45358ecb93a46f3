import { tmpdir } from 'node:os';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseStudy } from '../../../src-core/index.ts';
import { parseJson } from '../../../src-main/import/json.ts';
import { readStudyBytes, readStudyFile } from '../../../src-main/import/study-file.ts';

const CLEAN = `{
  "name": "40%", "seed": "007", "endpoint": { "type": "binary", "better": "lower" }, "minEffect": 0.2,
  "subgroups": [{ "name": "Yes", "control": 0.4 }, { "name": "1", "control": 0.5 }],
  "scenarios": [{ "name": "Bénéfice", "effects": [-0.2, 0] }],
  "designs": [{ "name": "G", "method": "group-sequential", "maxPatients": 1600, "bindingFutility": false }]
}`;
const read = (content, options) => readStudyBytes(Buffer.from(content), 'study.json', options);

test.each([
  CLEAN,
  `\ufeff${CLEAN}`,
  Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
  CLEAN.replace('0.4', '"40%"').replace('-0.2', '"−0,2"').replace('1600', '"1,600"'),
  CLEAN.replace('binary', ' Binary ')
    .replace('group-s', 'GROUP–S')
    .replace('false', '"No"')
    .replace('"Yes"', '" Yes "'),
  `// A comment\n${CLEAN.replace('0] }]', '0,] },]')}`,
])('form %# gives the same study, and names stay text', (content) => {
  expect(read(content)).toEqual(parseStudy(JSON.parse(CLEAN)));
});

test('a guessed code page is reported, or refused if nobody would hear of it', () => {
  const [bytes, notes] = [Buffer.from(CLEAN, 'latin1'), []];
  expect(read(bytes, { onNote: (note) => notes.push(note) }).scenarios[0].name).toBe('Bénéfice');
  expect(notes).toEqual([expect.stringMatching(/Line 4, column 29/)]);
  expect(() => read(bytes)).toThrow(/not UTF-8/);
});

test.each([
  [CLEAN.replace('"seed"', '"minEffect"'), /study.json: Line 2, column \d+: the key "minEffect" is given twice/],
  [CLEAN.replace('0.4', '0,4'), /Line 3, column 47: at "4".*decimal comma/],
  [CLEAN.replace('0.4', '"1,400"'), /subgroups\[0\].control: "1,400" could mean/],
  [CLEAN.slice(0, -1), /the end of the file/],
  ['['.repeat(100_000), /nesting is past the limit/],
  [' '.repeat(5 * 2 ** 20 + 1), /limit of 5 MB/],
  ['', /empty/],
])('refuses file %#', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a path that is no file is bad input', async () => {
  await expect(readStudyFile('absent.json')).rejects.toThrow('absent.json cannot be read: there is no such file.');
  await expect(readStudyFile(tmpdir())).rejects.toThrow(/it is a folder/);
});

test('valid JSON is read as JSON.parse reads it', () => {
  fc.assert(
    fc.property(fc.json({ maxDepth: 5 }), (text) => {
      expect(JSON.stringify(parseJson(text))).toBe(JSON.stringify(JSON.parse(text)));
    }),
    { seed: 2, numRuns: 500 },
  );
});

test('a name keeps its spelling wherever it stands, even if it looks like a number or a switch', () => {
  const names = ['High', '2', 'Yes'];
  const file = {
    endpoint: { type: 'Normal', sd: 1 },
    subgroups: names.map((name) => ({ name })),
    populations: [{ name: 'Top', subgroups: names.slice(0, 2) }],
    ordered: 'Best-First',
    minEffect: 0.3,
    scenarios: [{ name: 'S', effects: [1, 1, 1], target: names }],
    designs: [{ name: 'D', method: 'graphical', maxPatients: 100, weights: ['0.3', '70%'] }],
    goal: { weights: { S: '2' }, require: [{ scenario: 'S', measure: 'exactclaim', atLeast: 0.8 }] },
  };
  const study = readStudyBytes(Buffer.from(JSON.stringify(file)), 'study.json');
  expect(study.designs[0].weights).toEqual([0.3, 0.7]);
  expect(study.goal).toMatchObject({ weights: { S: 2 }, require: [{ scenario: 'S', measure: 'exactClaim' }] });
  expect(study).toMatchObject({ populations: file.populations, ordered: 'best-first', scenarios: file.scenarios });
});
