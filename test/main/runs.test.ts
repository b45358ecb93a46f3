import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ENGINE_VERSION, parseStudy, simulateStudy } from '../../src-core/index.ts';
import { paced } from '../../src-main/progress.ts';
import { holdingFor } from '../../src-main/report/findings.ts';
import { Workers } from '../../src-main/workers/pool.ts';
import { scratchFolder, smallStudy, startService } from './harness.ts';

const ENDLESS = smallStudy({ replicates: 10_000_000 });
const inThisThread = (study, options) => simulateStudy(parseStudy(study), options);

async function start(folder = scratchFolder(), workers = new Workers(2)) {
  const window = await startService(folder, workers);
  onTestFinished(window.close);
  const projectId = (await window.value('projects.create', { draft: smallStudy() })).id;
  const startRun = (study) => window.value('runs.start', { projectId, study });
  return { ...window, projectId, startRun };
}

test('a finished run has the figures of a single thread, and cannot be changed', async () => {
  const { value, startRun, events, service } = await start();
  const run = await value('runs.wait', await startRun(smallStudy()));
  expect(run).toMatchObject({ number: 1, status: 'finished', seed: '7', engineVersion: ENGINE_VERSION, designs: 2 });
  expect(run.study).toEqual(parseStudy(smallStudy()));
  expect(run.result).toEqual(await inThisThread(smallStudy()));
  expect(events.at(-2).payload.progress).toMatchObject({ done: 800, total: 800 });
  expect(events.at(-1).payload).toMatchObject({ status: 'finished', progress: null });
  expect((await value('runs.cancel', run)).status).toBe('finished');
  for (const statement of ["UPDATE runs SET label = 'x'", "UPDATE results SET result = '{}'", 'DELETE FROM results']) {
    expect(() => service.library.sql.run(statement)).toThrow('cannot be changed');
  }
});

test('while a long run goes on, previews, descriptions, replays and other runs are served', async () => {
  const { call, value, startRun } = await start();
  const long = await startRun(ENDLESS);
  const [superseded, preview] = await Promise.all([
    call('preview.run', { study: ENDLESS, replicates: 10_000_000 }),
    value('preview.run', { study: ENDLESS }),
  ]);
  expect(superseded.error.kind).toBe('cancelled');
  expect(preview.result).toEqual(await inThisThread(smallStudy({ replicates: 500 }), { lean: true }));
  const place = { study: ENDLESS, designIndex: 1, scenarioIndex: 0, replicate: 3 };
  expect((await value('designs.describe', place)).design).toBe('Fixed');
  expect(await value('trials.replay', place)).toMatchObject({ design: 'Fixed', scenario: 'No effect', replicate: 3 });
  expect((await call('trials.replay', { ...place, scenarioIndex: 2 })).error.kind).toBe('input');
  expect((await value('runs.wait', await startRun(smallStudy()))).status).toBe('finished');
  expect((await value('runs.get', long)).status).toBe('running');
  expect((await value('runs.cancel', long)).status).toBe('cancelled');
});

test('searches are stored with their study, and stop when cancelled', async () => {
  const { call, value, projectId } = await start();
  const request = { design: 'Fixed', scenarios: ['Both'], power: 0.8 };
  const sizing = await value('planning.size', { projectId, study: smallStudy(), request });
  const worst = await value('planning.worstCase', { projectId, study: smallStudy(), request: { design: 'Fixed' } });
  const stop = new AbortController();
  const options = { signal: stop.signal, onProgress: () => stop.abort() };
  expect((await call('planning.size', { projectId, study: ENDLESS, request }, options)).error.kind).toBe('cancelled');
  const study = parseStudy(smallStudy());
  expect(await value('planning.findings', { projectId })).toEqual({
    sizing: [{ study, result: sizing, engineVersion: ENGINE_VERSION, computedAt: expect.any(String) }],
    worstCase: [{ study, result: worst, engineVersion: ENGINE_VERSION, computedAt: expect.any(String) }],
  });
  const inReportIfFoundBy = (engineVersion) =>
    Object.values(
      holdingFor(study, {
        sizing: [{ study, result: sizing, engineVersion }],
        worstCase: [{ study, result: worst, engineVersion }],
      }),
    ).flat().length;
  expect([ENGINE_VERSION, '0.1'].map(inReportIfFoundBy)).toEqual([2, 0]);
});

describe('faults', () => {
  test('a run cut off by closing, or by a restore, is marked as interrupted', async () => {
    const first = await start();
    const run = await first.startRun(ENDLESS);
    await first.close();
    const { value, events } = await start(first.folder);
    expect((await value('runs.get', run)).status).toBe('interrupted');
    expect((await value('runs.resume', run)).status).toBe('running');
    await value('backups.restore', await value('backups.create'));
    expect(events.at(-1).event).toBe('library');
    expect((await value('runs.get', run)).status).toBe('interrupted');
  });

  test('a run of another engine version is not resumed', async () => {
    const { call, service, projectId } = await start();
    const id = service.library.runs.start({
      projectId,
      study: parseStudy(smallStudy()),
      label: '',
      engineVersion: '0.1',
    });
    expect((await call('runs.resume', { id })).error.message).toContain('engine 0.1');
  });

  test('a crashed worker fails the run with a message, and the run resumes to the same figures', async () => {
    process.env.CRASH_MARKER = join(scratchFolder(), 'crashed');
    const { value, startRun } = await start(undefined, new Workers(1, join(import.meta.dirname, 'faulty-worker.ts')));
    const failed = await value('runs.wait', await startRun(smallStudy()));
    expect(failed).toMatchObject({
      status: 'failed',
      result: null,
      error: expect.stringContaining('worker thread stopped'),
    });
    expect((await value('runs.wait', await value('runs.resume', failed))).result).toEqual(
      await inThisThread(smallStudy()),
    );
  });

  test('a worker that ignores cancellation is replaced', async () => {
    const workers = new Workers(1, join(import.meta.dirname, 'faulty-worker.ts'));
    onTestFinished(() => workers.close());
    const describeOne = () => workers.call('describeDesign', [parseStudy(smallStudy()), 1]);
    await describeOne();
    await expect(workers.call('spin', [], { signal: AbortSignal.timeout(50) })).rejects.toThrow('Cancelled');
    expect((await describeOne()).design).toBe('Fixed');
  });

  test('workers close even while they are loading a library', async () => {
    for (const delay of [100, 200, 400]) {
      const workers = new Workers(1);
      await workers.call('describeDesign', [parseStudy(smallStudy()), 1]);
      const loading = workers.call('renderReport', [{}]).catch(() => 'ended');
      await sleep(delay);
      await workers.close();
      expect(await loading).toBe('ended');
    }
  });

  test('a full disk fails a save and a run with the reason, and both succeed once there is room', async () => {
    const { call, value, startRun, service, projectId: id } = await start();
    const study = smallStudy({ scenarios: [1, 2, 3, 4, 5, 6].map((n) => ({ name: `S${n}`, effects: [0.1, n / 20] })) });
    const { database } = service.library.sql;
    const run = await startRun(study);
    // SQLite answers a write past this limit as it answers one that the disk cannot hold.
    database.pragma(`max_page_count = ${database.pragma('page_count', { simple: true })}`);
    const save = { id, revision: 1, draft: { name: 'Large', notes: 'x'.repeat(100_000) } };
    const full = expect.stringContaining('disk is full');
    expect((await call('projects.save', save)).error).toMatchObject({ kind: 'storage', message: full });
    expect(await value('runs.wait', run)).toMatchObject({ status: 'failed', error: full });
    expect((await value('projects.get', { id })).draft).toEqual(smallStudy());

    database.pragma('max_page_count = 1000000');
    expect((await value('projects.save', save)).revision).toBe(2);
    expect((await value('runs.wait', await value('runs.resume', run))).result).toEqual(await inThisThread(study));
  });
});

test('time left follows the pace since the work was taken up, and reports are spaced', () => {
  const reports = [];
  let time = 0;
  const report = paced(
    (progress) => reports.push([progress.done, progress.secondsLeft]),
    () => time,
  );
  for (const [at, done] of [
    [0, 500],
    [10, 501],
    [2000, 600],
    [2001, 1000],
  ]) {
    time = at;
    report(done, 1000);
  }
  expect(reports).toEqual([
    [500, null],
    [600, 8],
    [1000, 0],
  ]);
});
