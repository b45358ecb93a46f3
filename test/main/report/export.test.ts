import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { cellsOf, searchWorstCase, simulateStudy } from '../../../src-core/index.ts';
import { toFailure } from '../../../src-main/failure.ts';
import { exportReport } from '../../../src-main/report/export.ts';
import { replaceFiles } from '../../../src-main/report/folder.ts';
import { sha256 } from '../../../src-main/files.ts';
import { verifyExport } from '../../../src-main/report/verify.ts';
import { Workers } from '../../../src-main/workers/pool.ts';
import { scratchFolder } from '../harness.ts';
import { reportStudy, sourceOf } from './sources.ts';
import { alter, contentsOf, json, lastField, lines, withoutLastColumn, withoutRows } from './tampering.ts';

const machine = { workers: new Workers(1), progress() {} };
const original = join(scratchFolder(), 'export');
let source;

beforeAll(async () => {
  const subgroups = ['=A, "x"', 'Б'].map((name) => ({ name, control: 0.4 }));
  const study = reportStudy({ replicates: 50, subgroups });
  const result = await searchWorstCase(study, { design: 'Fixed', replicates: 5 }, simulateStudy);
  source = await sourceOf(study, {}, { sizing: [], worstCase: [{ study, result }] });
  await exportReport(original, async () => source, { trials: true }, machine);
});
afterAll(() => machine.workers.close());

function copy() {
  const folder = scratchFolder();
  cpSync(original, folder, { recursive: true });
  return folder;
}

describe('verify', () => {
  test('passes an export, also after its line endings and numbers have been converted', async () => {
    const folder = copy();
    const record = JSON.parse(readFileSync(join(folder, 'run.json'), 'utf8'));
    expect(record.studySha256).toBe(sha256(readFileSync(join(folder, 'study.json'))));
    expect(record.runtime).toContain(`Node ${process.versions.node}`);
    expect(record.files.toSorted()).toEqual(readdirSync(folder).sort());
    const convert = (name, from, to) =>
      writeFileSync(join(folder, name), readFileSync(join(folder, name), 'utf8').replaceAll(from, to));
    convert('study.json', '\n', '\r\n');
    convert('results.csv', '\r\n', '\n');
    convert('results.csv', ',50\n', ',50.0\n');
    expect(await verifyExport(folder, machine)).toMatchObject({ identical: true, differences: [] });
  });

  test.each([
    [
      'results.csv',
      lines((all) => all.with(3, all[3].replace(/(patients,[\d.]+)/, '$11'))),
      /"Composite", scenario "No effect", measure "patients": value is [\d.]+1, but/,
    ],
    ['results.csv', lines((all) => all.toSpliced(1, 1)), /a row is missing: .* measure "success"/],
    ['results.csv', lines((all) => all.toSpliced(2, 0, all[1])), /a row has been added: .* measure "success"/],
    ['results.csv', (text) => `${text}New,No effect,success,1,0,,,50\r\n`, /a row has been added: design "New"/],
    ['results.csv', lines((all) => all.with(1, `${all[1]},9`)), /column 9 is 9, but the rerun gives nothing/],
    ['results.csv', () => '', /the header is nothing/],
    ['subgroups.csv', lastField(8), /subgroup "Б", measure "claimed": replicates is 12345/],
    ['distributions.csv', lastField(2), /"stopReason", level "futility": replicates is 12345/],
    ['trials.csv', lastField(57), /design "Fixed", scenario "No effect", trial "7": patients2 is 12345/],
    [
      'run.json',
      json((run) => (run.results[3].measures.success.value += 1e-8)),
      /results\["Fixed", "Only B"\].measures.success.value is/,
    ],
    ['run.json', json((run) => run.results.pop()), /results\["Fixed", "Both"\] is nothing/],
    ['run.json', json((run) => (run.replicates = 100_000)), /replicates is 100000, but the rerun gives 50/],
    [
      'run.json',
      json((run) => (run.worstCase[0].result.worst.familywiseError.se = 7)),
      /worst.familywiseError.se is 7/,
    ],
    ['trials.csv', withoutLastColumn, /the header is/],
    ['run.json', json((run) => delete run.results[0].measures.bias), /measures.bias is nothing/],
    ['run.json', json((run) => (run.worstCase[0].result.summary = 'All is well.')), /checksum does not match/],
    ['run.json', json((run) => delete run.contents.tables['trials.csv']), /checksum does not match/],
    ['run.json', json((run) => (run.settings.sponsor = 'Other')), /sponsor .* checksum does not match/],
    ['run.json', json((run) => (run.settings.chosenDesign = 'Fixed')), /checksum does not match/],
    ['run.json', json((run) => (run.engineVersion = '0.9.0')), /checksum does not match/],
    ['run.json', json((run) => delete run.checksum), /checksum does not match/],
    ['run.json', json((run) => (run.results[0].replicates += 1e-10)), /replicates is 50.0000000001/],
    ['trials.csv', lines((all) => all.with(1, `${all[1]}.0000000001`)), /patients2 is \d+.0000000001/],
    ['run.json', json((run) => (run.format = 2)), /format is not 1/],
    ['run.json', (text) => text.slice(0, 500), /not valid JSON/],
    ['study.json', json((study) => (study.scenarios[0].rationale = 'Other')), /not the study that was exported/],
    ['report.pdf', (text) => `${text} `, /not the document that was exported/],
    ['subgroups.csv', null, /the file is missing/],
    ['trials.csv', null, /the file is missing/],
  ])('names the one change to %s (%#)', async (name, change, message) => {
    const folder = copy();
    alter(folder, name, change);
    const { identical, differences } = await verifyExport(folder, machine);
    expect(identical).toBe(false);
    expect(differences).toEqual([expect.stringMatching(message)]);
    expect(differences[0].startsWith(`${name}: `)).toBe(true);
  });

  test('passes an export of a release that computed less, and worded it otherwise', async () => {
    const [earlier, folder] = [structuredClone(source), scratchFolder()];
    for (const cell of cellsOf(earlier.result)) delete cell.measures.goodSubgroupsMissed;
    const { result } = earlier.planning.worstCase[0];
    delete result.alpha;
    result.summary = 'In other words.';
    await exportReport(folder, async () => earlier, {}, machine);
    expect(readFileSync(join(folder, 'results.csv'), 'utf8')).not.toContain('goodSubgroupsMissed');
    expect(await verifyExport(folder, machine)).toMatchObject({ identical: true, differences: [] });
    alter(folder, 'results.csv', withoutRows('coverage'));
    expect((await verifyExport(folder, machine)).differences[0]).toMatch(/a row is missing/);
  });

  test('passes figures whose last digits differ, and says so', async () => {
    const folder = copy();
    const nudged = (text) => text.replace(/(?<=[:,[])-?\d+\.\d{8,}(?=[,\]}])/g, (figure) => figure * (1 + 4e-14));
    for (const name of ['run.json', 'results.csv', 'subgroups.csv', 'trials.csv']) alter(folder, name, nudged);
    const { differences, summary } = await verifyExport(folder, machine);
    expect(differences).toEqual([]);
    expect(summary).toMatch(/^Verified: all .* Rounding alone .* of [\d,]{3,} figures\.$/);
  });

  test('does not take an export without its checksum for one of the first release', async () => {
    const folder = copy();
    const stripped = json((run) => Object.assign(run, { checksum: undefined, contents: undefined }));
    alter(folder, 'run.json', stripped);
    expect((await verifyExport(folder, machine)).identical).toBe(false);
  });

  test('refuses a folder that is no export', async () => {
    await expect(verifyExport(scratchFolder(), machine)).rejects.toThrow('holds no run.json');
  });
});

describe('a failed export', () => {
  async function* fillingTheDisk() {
    yield 'half a file';
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC', syscall: 'write' });
  }
  const failing = (folder) =>
    replaceFiles(folder, ['report.pdf', 'results.csv'], async (write) => {
      await write('report.pdf', ['new']);
      await write('results.csv', fillingTheDisk());
    }).catch(toFailure);

  test('on a full disk says so, and leaves no new folder and no changed file', async () => {
    const [fresh, earlier] = [join(scratchFolder(), 'new'), copy()];
    expect((await failing(fresh)).message).toContain(`"${join(fresh, 'results.csv')}". The disk is full.`);
    expect(existsSync(fresh)).toBe(false);
    await failing(earlier);
    expect(contentsOf(earlier)).toEqual(contentsOf(original));
  });

  test('that is cancelled between two files changes nothing', async () => {
    const [folder, stop] = [copy(), new AbortController()];
    const fill = (write) => write('report.pdf', ['new']).then(() => (stop.abort(), write('results.csv', ['new'])));
    const failure = await replaceFiles(folder, ['report.pdf', 'results.csv'], fill, stop.signal).catch(toFailure);
    expect(failure.kind).toBe('cancelled');
    expect(contentsOf(folder)).toEqual(contentsOf(original));
  });

  test('into a folder that cannot be made fails before anything is computed', async () => {
    const parent = scratchFolder();
    const attempt = exportReport(join(parent, 'no', 'such'), () => expect.unreachable(), { trials: false }, machine);
    await expect(attempt).rejects.toThrow('the folder above it does not exist');
    expect(readdirSync(parent)).toEqual([]);
  });

  test('puts the earlier files back if one cannot be replaced', async () => {
    const folder = copy();
    rmSync(join(folder, 'subgroups.csv'));
    mkdirSync(join(folder, 'subgroups.csv'));
    const before = contentsOf(folder);
    const changed = async () => ({ ...source, settings: { ...source.settings, sponsor: 'Other' } });
    await expect(exportReport(folder, changed, { trials: false }, machine)).rejects.toThrow('in the way');
    expect(contentsOf(folder)).toEqual(before);
  });

  test('of a run by another engine asks for a new run', async () => {
    const old = async () => ({ ...source, result: { ...source.result, engineVersion: '0.1.0' } });
    await expect(exportReport(scratchFolder(), old, { trials: false }, machine)).rejects.toThrow('Run the study again');
  });
});

test("a second export replaces the first one's files, and only those", async () => {
  const folder = copy();
  writeFileSync(join(folder, 'notes.txt'), 'mine');
  const { files } = await exportReport(folder, async () => source, { trials: false }, machine);
  expect(files).not.toContain('trials.csv');
  expect(readdirSync(folder).sort()).toEqual([...files, 'notes.txt'].sort());
});

test('every page is compressed, which rests on a part of pdfmake that it does not promise to keep', async () => {
  const { bytes, pages } = await machine.workers.call('renderReport', [source]);
  const text = Buffer.from(bytes).toString('latin1');
  const contents = [...text.matchAll(/\/Contents (\d+) 0 R/g)].map(([, object]) => object);
  expect(contents).toHaveLength(pages);
  for (const object of contents) expect(text).toMatch(new RegExp(`\\n${object} 0 obj\\n<<[^>]*/FlateDecode`));
});
