// The fixtures were written by release 1.1.0 (commit 88bc040). Every later one must open them: never make them again.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseSettings } from '../../src-core/display/report-settings.ts';
import { parseStudy } from '../../src-core/index.ts';
import { scratchFolder, startService } from './harness.ts';

const fixture = (name) => join(import.meta.dirname, 'fixtures', name);
const bytes = readFileSync(fixture('1.1.enrich'));
const written = JSON.parse(bytes.toString());

async function expectWholeProject(value, projectId) {
  expect(await value('projects.get', { id: projectId })).toMatchObject({ runCount: 4, draft: written.draft });
  const runs = (await value('runs.list', { projectId })).toReversed();
  expect(runs.map(({ label }) => label)).toEqual(['Search', 'Survival', 'Timed', 'First look last', 'Cut short']);
  for (const [index, { study, results, status }] of written.runs.entries()) {
    const run = await value('runs.get', runs[index]);
    expect(run).toMatchObject({ status, engineVersion: '1.0.0' });
    expect(JSON.stringify(parseStudy(run.study))).toBe(JSON.stringify(study));
    expect(run.result?.scenarios).toEqual(status === 'finished' ? results : undefined);
  }
  const { report, ...findings } = written.documents;
  expect(Object.keys(findings).sort()).toEqual(['optimum', 'sizing', 'worstCase']);
  expect(await value('planning.findings', { projectId })).toEqual(findings);
  const { value: settings } = await value('documents.get', { projectId, name: 'report' });
  expect(parseSettings(settings)).toMatchObject(report);
  const history = await value('projects.history', { id: projectId });
  expect(history.map(({ summary }) => summary)).toEqual(
    expect.arrayContaining(written.history.map(({ summary }) => summary)),
  );
  return runs;
}

test('a library of release 1.1.0 opens with all that it holds, and its runs can be reported on', async () => {
  const folder = scratchFolder();
  copyFileSync(fixture('1.1.sqlite'), join(folder, 'library.sqlite'));
  const { value, close } = await startService(folder);
  onTestFinished(close);
  expect((await value('app.start')).notices).toEqual([]);
  const [{ id }] = await value('projects.list', { search: 'A search' });
  const [search] = await expectWholeProject(value, id);
  const preview = await value('report.preview', { runId: search.id, settings: written.documents.report });
  expect(preview).toMatchObject({ sized: ['Graphical'], searched: ['Graphical'], optimised: true });
});

test('a project file of release 1.1.0 imports with all that it holds', async () => {
  const { value, close } = await startService();
  onTestFinished(close);
  const { id } = await value('projects.import', { name: 'a.enrich', bytes });
  await expectWholeProject(value, id);
});
