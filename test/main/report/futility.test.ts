import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { parseSettings } from '../../../src-core/display/report-settings.ts';
import { cellsOf, searchWorstCase, simulateStudy } from '../../../src-core/index.ts';
import { exportReport } from '../../../src-main/report/export.ts';
import { verifyExport } from '../../../src-main/report/verify.ts';
import { Workers } from '../../../src-main/workers/pool.ts';
import { study as studyOf } from '../../core/studies.ts';
import { scratchFolder } from '../harness.ts';
import { readCsv, sourceOf } from './sources.ts';

const machine = { workers: new Workers(1), progress: () => undefined };
afterAll(() => machine.workers.close());

const stopping = { name: 'Stopping', method: 'group-sequential', futility: [1.5] };
const study = studyOf({
  ordered: 'best-first',
  designs: [stopping, { name: 'Binding', method: 'gsds' }, { name: 'Guided', method: 'guided' }],
  scenarios: [
    [0, 0, 0],
    [0.15, 0.15, 0.15],
  ],
  maxPatients: 600,
  replicates: 500,
});
const search = (design, request = {}, of = study) =>
  searchWorstCase(of, { design, replicates: 100, confirmReplicates: 2000, ...request }, simulateStudy);

test('with futility ignored, the search finds what it does for the design without the rule', async () => {
  const found = await search('Stopping');
  const bare = await search('Stopping', {}, { ...study, designs: [{ ...study.designs[0], futility: null }] });
  expect(found.futilityIgnored).toMatchObject({ searched: bare.searched, worst: bare.worst });
  expect(found.worst.familywiseError.value).toBeLessThan(bare.worst.familywiseError.value);
  expect(bare.futilityIgnored).toBeNull();
});

test('an export holds the errors with futility ignored and the rejections, and verify checks them', async () => {
  // The second is as a release stored it.
  const findings = [await search('Stopping'), await search('Guided', { asPlannedOnly: true }), await search('Binding')];
  const planning = { sizing: [], optimum: [], worstCase: findings.map((result) => ({ study, result })) };
  const source = await sourceOf(
    study,
    parseSettings({ omitSections: ['designs', 'characteristics', 'examples'] }),
    planning,
  );
  const { folder } = await exportReport(scratchFolder(), async () => source, {}, machine);
  expect(await verifyExport(folder, machine)).toMatchObject({ identical: true });

  const ofGuided = readCsv(join(folder, 'hypotheses.csv')).filter(
    (row) => row.design === 'Guided' && row.scenario === 'S2' && row.population === 'G1',
  );
  const { hypotheses, populations } = source.result.scenarios[1].cells[2];
  expect(ofGuided.map(({ endpoint, measure, value }) => [endpoint, measure, Number(value)])).toEqual([
    ['main', 'rejected', hypotheses.find(({ population }) => population === 'G1').rejected.value],
    ['main', 'claimed', populations[0].claimed.value],
  ]);
  expect(Number(ofGuided[0].value)).toBeGreaterThan(Number(ofGuided[1].value));

  const path = join(folder, 'run.json');
  const record = JSON.parse(readFileSync(path, 'utf8'));
  const [first, , third] = cellsOf(await simulateStudy(study, { ignoreFutility: true }));
  expect(record.futilityIgnored).toEqual(
    [first, third].map(({ design, scenario, measures: { familywiseError } }) => ({
      design,
      scenario,
      familywiseError,
    })),
  );
  record.futilityIgnored[0].familywiseError.value /= 2;
  record.worstCase[0].result.futilityIgnored.worst.familywiseError.value /= 2;
  writeFileSync(path, JSON.stringify(record));
  expect((await verifyExport(folder, machine)).differences).toEqual([
    expect.stringMatching(/worstCase.*futilityIgnored\.worst\.familywiseError\.value/),
    expect.stringMatching(/futilityIgnored\["Stopping", "S1"\]/),
  ]);
});
