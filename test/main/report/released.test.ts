import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { verifyExport } from '../../../src-main/report/verify.ts';
import { Workers } from '../../../src-main/workers/pool.ts';
import { alter, json, lastField, RELEASED, releasedExport, withoutLastColumn, withoutRows } from './tampering.ts';

const machine = { workers: new Workers(1), progress() {} };
afterAll(() => machine.workers.close());

const names = readdirSync(RELEASED).map((file) => basename(file, '.zip'));

/** How many figures the corrections change. A correction excuses all that it covers, so a slip there shows only here. */
const CORRECTED = {
  '1.1-corrected-binding-survival': 55,
  '1.1-corrected-gsds-first-look-last': 1762,
  '1.1-corrected-survival-estimand': 1005,
  '1.1-corrected-timed-events-denominator': 101,
  '1.1-methods-binary': 52,
  '1.1-methods-survival': 474,
  '1.1-timed-survival': 56,
  survival: 417,
  'survival-conduct': 495,
};

test.each(names)('the released export "%s" verifies', async (name) => {
  const { corrections, ...outcome } = await verifyExport(releasedExport(name), machine);
  expect(outcome).toMatchObject({ identical: true, differences: [] });
  expect(corrections.reduce((sum, { count }) => sum + count, 0)).toBe(CORRECTED[name] ?? 0);
});

test.each([
  ['results.csv', withoutRows('coverage'), /a row is missing: .* measure "coverage"/],
  ['results.csv', withoutLastColumn, /the header is/],
  ['trials.csv', withoutLastColumn, /the header is/],
  ['trials.csv', lastField(3), /trial "3": patients2 is 12345/],
  ['trials.csv', null, /the file is missing/],
  ['distributions.csv', null, /the file is missing/],
  ['run.json', json((run) => run.results.forEach((cell) => delete cell.measures.bias)), /measures.bias is nothing/],
  ['run.json', json((run) => delete run.worstCase), /worstCase is nothing/],
  ['run.json', json((run) => (run.results[0].measures.luck = { value: 1 })), /luck is .* gives nothing/],
])('a change to %s of a released export is named (%#)', async (name, change, message) => {
  const folder = releasedExport('normal-conduct');
  alter(folder, name, change);
  const { differences } = await verifyExport(folder, machine);
  expect(differences[0]).toMatch(message);
  expect(differences.filter((difference) => !difference.startsWith(`${name}: `))).toEqual([]);
});

test.each([
  ['binary', { title: 'Choice', sponsor: 'Example', protocol: 'EP-302', version: '1.1', author: '' }],
  ['binary', { date: '2026-12-02', chosenDesign: 'AdaGGI', paper: 'Letter', omitSections: ['summary'] }],
  ['binary', { objective: 'To win.', chosenDesign: '', omitDesigns: ['Fixed'], omitScenarios: ['None'] }],
  ['binary-conduct', { sponsor: 'Ферма & Söhne (EU)', chosenDesign: 'Fixed' }],
])('settings of the released export "%s" that its PDF contradicts are named (%#)', async (name, changes) => {
  const folder = releasedExport(name);
  alter(
    folder,
    'run.json',
    json((run) => Object.assign(run.settings, changes)),
  );
  expect((await verifyExport(folder, machine)).differences).toEqual(
    Object.keys(changes).map((key) => `run.json: settings.${key} is not what report.pdf shows.`),
  );
});

test('so are its engine version, and sentences that its figures contradict', async () => {
  const folder = releasedExport('planning-survival');
  alter(folder, 'run.json', (text) =>
    text
      .replace('"engineVersion": "1.0.0"', '"engineVersion": "1.0.1"')
      .replace('a budget of ', 'a budget of 1')
      .replace(/\), [a-z ]+ α/, '), far below α'),
  );
  expect((await verifyExport(folder, machine)).differences).toEqual([
    expect.stringContaining('engineVersion is not as exported'),
    expect.stringContaining('the summary of the sizing'),
    expect.stringContaining('the summary of the worst case'),
  ]);
});

test('and findings that have been taken out', async () => {
  const folder = releasedExport('planning-survival');
  alter(
    folder,
    'run.json',
    json((run) => Object.assign(run, { sizing: [], worstCase: [] })),
  );
  expect((await verifyExport(folder, machine)).differences).toEqual([
    expect.stringContaining('sizing is empty'),
    expect.stringContaining('worstCase is empty'),
  ]);
});
