import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SECTION_NAMES } from '../../src-core/display/report-settings.ts';
import { ENGINE_VERSION, parseStudy, simulateStudy } from '../../src-core/index.ts';
import { correctionsSince } from '../../src-core/study/corrections.ts';
import { scratchFolder, startService } from './harness.ts';

const fixture = (name) => readFileSync(join(import.meta.dirname, 'fixtures', name));
const settings = { omitSections: SECTION_NAMES };
let value, call, service;

beforeAll(async () => ({ value, call, service } = await startService()));
afterAll(() => service.close());

async function imported(bytes, number) {
  const { id: projectId } = await value('projects.import', { name: 'a.enrich', bytes });
  return value(
    'runs.get',
    (await value('runs.list', { projectId })).find((run) => run.number === number),
  );
}

async function verified({ id: runId }) {
  const { folder } = await value('report.export', { runId, settings, parent: scratchFolder() });
  return value('report.verify', { folder });
}

const halfRun = () => {
  const file = JSON.parse(fixture('half-run-1.0.enrich').toString());
  return { file, run: file.runs.find(({ number }) => number === 3) };
};

test.each([
  ['half-run-1.0.enrich', 3],
  ['1.1.enrich', 5],
])('a run that a release left half done (%s) is finished as if made at once', async (name, number) => {
  const half = await imported(fixture(name), number);
  const run = await value('runs.wait', await value('runs.resume', half));
  expect(run.engineVersion).toBe(ENGINE_VERSION);
  expect(run.result).toEqual(JSON.parse(JSON.stringify(await simulateStudy(run.study))));
  const history = await value('projects.history', { id: run.projectId });
  expect(history.map(({ summary }) => summary).join()).toContain(`Run ${number} was begun by engine 1.0.0`);
  expect(() => service.library.sql.run('DELETE FROM results')).toThrow('cannot be changed');
});

test("the engine does not build on finished scenarios that lack today's measures", async () => {
  const { run } = halfRun();
  const study = parseStudy(run.study);
  expect(await simulateStudy(study, { finished: run.results })).toEqual(await simulateStudy(study));
});

test('a run that 1.0.0 began and 1.1.0 finished has the same figures in every scenario, and its export verifies', async () => {
  const { file, run } = halfRun();
  const { scenarios } = await simulateStudy(parseStudy(run.study));
  Object.assign(run, { status: 'finished', results: [...run.results, ...scenarios.slice(run.results.length)] });
  const mixed = await imported(Buffer.from(JSON.stringify(file)), 3);
  const keys = mixed.result.scenarios.map(({ cells: [cell] }) => Object.keys({ ...cell, ...cell.measures }).sort());
  expect(keys.at(-1)).toEqual(keys[0]);
  expect(await verified(mixed)).toMatchObject({ identical: true, corrections: [] });
});

test("a release's run is reported on, unless a correction has changed its figures", async () => {
  const covered = await imported(fixture('1.1.enrich'), 3);
  expect(correctionsSince(covered.engineVersion, covered.study, ['course'])).not.toEqual([]);
  for (const run of [await imported(fixture('1.1.enrich'), 1), covered])
    expect(await verified(run)).toMatchObject({ identical: true, corrections: [] });
  const { id: runId } = await imported(fixture('1.1.enrich'), 4);
  const { error } = await call('report.preview', { runId, settings });
  expect(error.message).toMatch(/engine 1.0.0.*left out its first look.*Run the study again/);
});
