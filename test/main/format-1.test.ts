// The fixtures were written by version 1.0.0. Every later version must open them as they are: never make them again.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { checkStudy } from '../../src-core/index.ts';
import { parseSettings } from '../../src-core/display/report-settings.ts';
import { scratchFolder, startService } from './harness.ts';

const fixture = (name) => join(import.meta.dirname, 'fixtures', name);

async function expectWholeProject(value, projectId) {
  const project = await value('projects.get', { id: projectId });
  expect(project).toMatchObject({ name: 'Étude β', runCount: 1, draft: { alpha: '0.0x' } });

  const [interrupted, finished] = await value('runs.list', { projectId });
  expect(interrupted).toMatchObject({ number: 2, status: 'interrupted', label: 'Cut short' });
  const run = await value('runs.get', finished);
  expect(run).toMatchObject({ status: 'finished', seed: '7', engineVersion: '1.0.0', designs: 6 });
  expect(checkStudy(run.study).problems).toEqual([]);
  const { content } = await value('report.table', { runId: run.id, table: 'results' });
  expect(Buffer.from(content).toString()).toContain('Composite,Both,patients,198.39,');

  const report = await value('documents.get', { projectId, name: 'report' });
  expect(parseSettings(report.value).discussion).toBe('Power is ≥ 80%.');
  expect(await value('planning.findings', { projectId })).toMatchObject({
    sizing: [{ engineVersion: '1.0.0', result: { design: 'Fixed', maxPatients: 120 } }],
    worstCase: [{ result: { design: 'Fixed' } }],
  });
  const history = await value('projects.history', project);
  expect(history.map(({ summary }) => summary)).toContain('Changed alpha from 0.025 to "0.0x".');
  expect((await value('projects.save', { ...project, draft: run.study })).revision).toBe(project.revision + 1);
}

test('a library of format 1 opens with all that it holds', async () => {
  const folder = scratchFolder();
  copyFileSync(fixture('format-1.sqlite'), join(folder, 'library.sqlite'));
  const { value, close } = await startService(folder);
  onTestFinished(close);
  const { projectId, notices } = await value('app.start');
  expect(notices).toEqual([]);
  expect(await value('projects.list', { deleted: true })).toMatchObject([{ name: 'Deleted' }]);
  await expectWholeProject(value, projectId);
});

test('a project file of format 1 imports with all that it holds', async () => {
  const { value, close } = await startService();
  onTestFinished(close);
  const { id } = await value('projects.import', { name: 'a.enrich', bytes: readFileSync(fixture('format-1.enrich')) });
  await expectWholeProject(value, id);
});

test('once migrated, a digit that changes in a stored run is noticed, and nothing else is lost', async () => {
  const file = join(scratchFolder(), 'library.sqlite');
  copyFileSync(fixture('format-1.sqlite'), file);
  const before = await startService(join(file, '..'));
  const { projectId } = await before.value('app.start');
  const run = await before.value('runs.get', (await before.value('runs.list', { projectId }))[1]);
  await before.value('projects.create', { draft: { name: 'In no backup' } });
  writeFileSync(file, readFileSync(file, 'latin1').replaceAll('198.39', '193.39'), 'latin1');
  before.service.library.sql.database.pragma('shrink_memory');
  expect((await before.call('runs.get', run)).error.message).toContain('is damaged');
  await before.close();

  const { value, close, service } = await startService(before.folder);
  onTestFinished(close);
  const { notices } = await value('app.start');
  expect(notices).toEqual([{ level: 'warning', message: expect.stringContaining('Run 1 of "Étude β" was damaged') }]);
  expect(readFileSync(/kept as "(.*)"/.exec(notices[0].message)[1], 'latin1')).toContain('193.39');
  expect(await value('runs.get', run)).toMatchObject({ status: 'failed', result: null });
  expect(await value('projects.list', { search: 'In no backup' })).toHaveLength(1);
  expect((await value('runs.wait', await value('runs.resume', run))).result.scenarios).toMatchObject(
    run.result.scenarios,
  );
  expect(() => service.library.sql.run('DELETE FROM results')).toThrow('cannot be changed');
  expect(() => service.library.sql.run("UPDATE runs SET label = 'x'")).toThrow('cannot be changed');
  await value('backups.create');
});
