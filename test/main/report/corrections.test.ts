import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { describeDesign, ENGINE_VERSION, parseStudy } from '../../../src-core/index.ts';
import { correctionsSince, findingStands } from '../../../src-core/study/corrections.ts';
import { sha256 } from '../../../src-main/files.ts';
import { VERSION } from '../../../src-main/installation.ts';
import { checksumOf } from '../../../src-main/report/record.ts';
import { verifyExport } from '../../../src-main/report/verify.ts';
import { Workers } from '../../../src-main/workers/pool.ts';
import { alter, json, lines, releasedExport } from './tampering.ts';

const machine = { workers: new Workers(1), progress() {} };
afterAll(() => machine.workers.close());

const studyOf = (name) => parseStudy(JSON.parse(readFileSync(join(releasedExport(name), 'study.json'), 'utf8')));

test('the engine has the number of the release, so that a run is never finished by another', () => {
  expect(ENGINE_VERSION).toBe(VERSION);
});

test.each([
  ['binding-survival', 'success', /binding futility/, ['GS binding CP30']],
  ['timed-events-denominator', 'boundaries', /last look was timed/, ['Timed 115/230']],
  ['gsds-first-look-last', 'success', /left out its first look/, ['GSDS none', 'GSDS OBF']],
  ['binary-cp-allocation', 'boundaries', /conditional power/, ['CP50', 'Effect 0.05']],
  ['survival-estimand', 'coverage', /weighted by prevalence/, ['Fixed', 'GS', 'Guided']],
  ['survival-estimand', 'patients', /./, []],
  ['survival-estimand', 'label', /labelled asymptotic/, ['Fixed', 'GS', 'Guided']],
])('in the study "%s", a correction covers %s of just the designs that were wrong', (name, item, sentence, designs) => {
  const study = studyOf(`1.1-corrected-${name}`);
  const covered = (design) =>
    correctionsSince('1.0.0', study, [item], [design]).some((correction) => sentence.test(correction.sentence));
  expect(study.designs.filter(covered).map((design) => design.name)).toEqual(designs);
  expect(correctionsSince(ENGINE_VERSION, study, [item])).toEqual([]);
});

test('a correction covers the label that a parametric graph of one hypothesis has gained', () => {
  const study = parseStudy({
    endpoint: { type: 'binary' },
    subgroups: ['A', 'B'].map((name) => ({ name, control: 0.4 })),
    minEffect: 0.2,
    scenarios: [{ name: 'Other mix', effects: [0, 0], prevalence: [0.3, 0.7] }],
    designs: ['parametric', 'bonferroni'].map((test) => ({ name: test, method: 'graphical', maxPatients: 200, test })),
  });
  expect(describeDesign(study, 0).errorControl.status).toBe('asymptotic');
  expect(study.designs.map((design) => correctionsSince('1.0.0', study, ['label'], [design]).length)).toEqual([1, 0]);
});

test('a stored finding stands unless a correction covers one of its designs', () => {
  const study = studyOf('1.1-corrected-gsds-first-look-last');
  const stands = (kind, result) => findingStands(kind, { study, result, engineVersion: '1.0.0' });
  expect(study.designs.map(({ name }) => stands('sizing', { design: name }))).toEqual([false, false, true]);
  expect(study.designs.map((design) => stands('optimum', { designs: [{ design }] }))).toEqual([false, false, true]);
});

describe('an export of release 1.1.0', () => {
  const EXPORT = '1.1-corrected-gsds-first-look-last';
  const [GSDS, OTHER] = [0, 2];
  const designOf = ['GSDS none', 'GSDS OBF', 'Combination none'];

  const inRecord = (folder, design) =>
    alter(
      folder,
      'run.json',
      json((run) => (run.results[design].measures.patients.value = 123)),
    );
  const inTable = (folder, design) =>
    alter(folder, 'results.csv', (text) =>
      text.replace(new RegExp(`(${designOf[design]},.*,patients,)[^,]*`), '$1123'),
    );
  const inTrials = (folder, design) =>
    alter(folder, 'trials.csv', (text) => text.replace(new RegExp(`(${designOf[design]},.*,)\\d+\r`), '$1777\r'));

  /** Makes the hashes those of the files, as if the release had written them so. */
  function sealed(folder, changes = {}) {
    const seal = (run) => {
      for (const name in run.contents.sha256) run.contents.sha256[name] = sha256(readFileSync(join(folder, name)));
      Object.assign(run, changes).checksum = checksumOf(run, run.contents.figures);
    };
    alter(folder, 'run.json', json(seal));
    return folder;
  }

  function withOtherFigures(...designs) {
    const folder = releasedExport(EXPORT);
    for (const design of designs) for (const change of [inRecord, inTable, inTrials]) change(folder, design);
    return sealed(folder);
  }

  test('verifies but for its corrected figures, which are named with the correction', async () => {
    const { identical, summary, differences, corrections } = await verifyExport(withOtherFigures(GSDS), machine);
    expect({ identical, differences }).toEqual({ identical: true, differences: [] });
    expect(summary).toMatch(/^Verified, but for [\d,]+ figures of release 1.1.0 that a later one has corrected/);
    const { figures } = corrections.find(({ summary }) => /^Corrected in 1.2.0: A GSDS trial/.test(summary));
    expect(figures).toContainEqual(expect.stringMatching(/^run.json: .*"GSDS none".*patients.value is 123, but/));
    expect(figures).toContainEqual(expect.stringMatching(/^trials.csv: design "GSDS none"/));
  });

  test('has any other difference listed apart', async () => {
    const { identical, summary, differences } = await verifyExport(withOtherFigures(GSDS, OTHER), machine);
    expect(identical).toBe(false);
    expect(summary).toMatch(/^Not verified: 2 differences, besides/);
    expect(differences).toEqual(
      ['run.json', 'trials.csv'].map((file) => expect.stringMatching(`^${file}.*Combination`)),
    );
  });

  test.each([
    ['run.json', (folder) => inRecord(folder, GSDS), /^results.csv: .* but run.json gives 123/],
    ['a table', (folder) => inTable(folder, GSDS), /^results.csv: .*value is 123/],
    ['trials.csv', (folder) => inTrials(folder, GSDS), /^trials.csv: it is not the table that was exported/],
    [
      'its trials',
      (folder) =>
        alter(
          folder,
          'trials.csv',
          lines((all) => all.toSpliced(1, 1)),
        ),
      /a row is missing/,
    ],
    [
      'its names',
      (folder) =>
        alter(
          folder,
          'run.json',
          json((run) => run.results[GSDS].replicates++),
        ),
      /replicates is 41/,
    ],
    [
      'its shape',
      (folder) =>
        alter(
          folder,
          'run.json',
          json((run) => (run.results[GSDS].removals = 1)),
        ),
      /do not have the form/,
    ],
  ])('fails if a design that was corrected is edited in %s', async (_, change, message) => {
    const folder = releasedExport(EXPORT);
    change(folder);
    const { identical, differences } = await verifyExport(folder, machine);
    expect(identical).toBe(false);
    expect(differences[0]).toMatch(message);
  });

  test('is excused nothing that its own release had corrected', async () => {
    const outcome = await verifyExport(sealed(withOtherFigures(GSDS), { version: VERSION }), machine);
    expect(outcome).toMatchObject({ identical: false, corrections: [] });
  });

  test.each([{}, { format: 2 }])('were it of a later version, would say so and no more (%j)', async (changes) => {
    expect(await verifyExport(sealed(withOtherFigures(OTHER), { version: '1.10.0', ...changes }), machine)).toEqual({
      identical: false,
      summary: `Not verified: the export is of version 1.10.0, and this is ${VERSION}, so verify it with 1.10.0 or later.`,
      differences: [],
      corrections: [],
    });
  });
});
