import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { verifyExport } from '../../../src-main/report/verify.ts';
import { Workers } from '../../../src-main/workers/pool.ts';
import { alter, json, lastField, RELEASED, releasedExport, withoutLastColumn, withoutRows } from './tampering.ts';

const machine = { workers: new Workers(1), progress() {} };
afterAll(() => machine.workers.close());

const names = readdirSync(RELEASED).map((file) => basename(file, '.zip'));

test.each(names)('the released export "%s" verifies', async (name) => {
  expect(await verifyExport(releasedExport(name), machine)).toMatchObject({ identical: true, differences: [] });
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
