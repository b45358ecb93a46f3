import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { jsonText, partialIn } from '../../../src-main/files.ts';
import { exportReport } from '../../../src-main/report/export.ts';
import { verifyExport } from '../../../src-main/report/verify.ts';
import { sweep } from '../../../src-main/store/database-file.ts';
import { simulateStudy } from '../../../src-core/index.ts';
import { Workers } from '../../../src-main/workers/pool.ts';
import { scratchFolder } from '../harness.ts';
import { reportStudy, sourceOf } from './sources.ts';
import { abandonedIn, alter, contentsOf, json, releasedExport } from './tampering.ts';

const workers = new Workers(1);
afterAll(() => workers.close());

/** What is in the PDF does not matter here, and laying it out is slow. */
const call = (name, parameters) =>
  name === 'renderReport' ? { bytes: Buffer.from('A report'), pages: 1 } : workers.call(name, parameters);
const machine = { workers: { size: 1, call, simulate: simulateStudy }, progress() {} };

const source = await sourceOf(reportStudy({ replicates: 10 }));
const exportTo = (folder, extras = {}, from = source) => exportReport(folder, async () => from, extras, machine);

const earlier = scratchFolder();
beforeAll(() => exportTo(earlier, { trials: true }));

function copy() {
  const folder = scratchFolder();
  cpSync(earlier, folder, { recursive: true });
  return folder;
}

async function expectRefusal(folder, name, from = source) {
  const before = contentsOf(folder);
  await expect(exportTo(folder, { trials: true }, from)).rejects.toThrow(new RegExp(`would replace .*${name}`));
  expect(contentsOf(folder)).toEqual(before);
}

test.each(['report.pdf', 'results.csv', 'trials.csv', 'study.json', 'run.json'])(
  "an export does not replace the user's own %s, nor an exported one that they changed",
  async (name) => {
    const [own, edited] = [scratchFolder(), copy()];
    writeFileSync(join(own, name), '{}');
    await expectRefusal(own, name);
    alter(edited, name, name === 'run.json' ? json((run) => (run.settings.author = 'Me')) : (text) => `${text}// Mine`);
    await expectRefusal(edited, name);
  },
);

test.skipIf(process.platform === 'win32')('nor a link, even one that leads nowhere', async () => {
  const folder = scratchFolder();
  symlinkSync(join(folder, 'elsewhere'), join(folder, 'report.pdf'));
  await expectRefusal(folder, 'report.pdf');
});

test("the user's trials.csv stays beside exports without one, and is no part of them", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'trials.csv'), 'mine');
  await exportTo(folder);
  expect((await exportTo(folder)).warnings).toContainEqual(expect.stringContaining('trials.csv is no part'));
  expect(readFileSync(join(folder, 'trials.csv'), 'utf8')).toBe('mine');
  expect(await verifyExport(folder, { workers, progress() {} })).toMatchObject({
    identical: true,
    summary: expect.stringContaining('not checked: trials.csv'),
  });
});

test("a study.json that is just what would be written serves the export, and stays the user's", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'study.json'), jsonText(source.study));
  await exportTo(folder);
  await exportTo(folder);
  await expectRefusal(folder, 'study.json', await sourceOf({ ...source.study, seed: 'other' }));
});

test('a released export is replaced whole, unless its PDF has been signed', async () => {
  const [folder, signed] = [releasedExport('survival'), releasedExport('survival')];
  const { files } = await exportTo(folder);
  expect(readdirSync(folder).sort()).toEqual(files.toSorted());
  alter(signed, 'report.pdf', (text) => `${text}Signed`);
  await expectRefusal(signed, 'report.pdf');
});

test("an export clears away what a killed one left, but not a running one's work or the user's", async () => {
  const folder = scratchFolder();
  const running = partialIn(folder);
  for (const path of [running, abandonedIn(folder), join(folder, '.mine.partial')]) mkdirSync(path);
  await exportTo(folder);
  const partials = () => readdirSync(folder).filter((name) => name.endsWith('.partial'));
  expect(partials().map((name) => join(folder, name))).toEqual([running, join(folder, '.mine.partial')]);
  sweep(folder);
  expect(partials()).toContain('.mine.partial');
});
