import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { parseStudy } from '../../src-core/index.ts';
import { smallStudy, startService } from './harness.ts';

const { call, value, close, connect, service } = await startService();
afterAll(close);

const create = (draft = smallStudy()) => value('projects.create', { draft });
const failureOf = async (name, input) => (await call(name, input)).error;
const asFile = (name, content) => ({ name, bytes: Buffer.from(content) });

test('any JSON draft comes back as it was saved', async () => {
  const { id } = await create();
  const draft = fc.dictionary(fc.string({ unit: 'binary' }), fc.jsonValue()).map((value) => JSON.stringify(value));
  const property = fc.asyncProperty(
    draft.filter((text) => !text.includes('__proto__')),
    async (text) => {
      const { revision } = await value('projects.get', { id });
      await value('projects.save', { id, revision, draft: JSON.parse(text) });
      expect((await value('projects.get', { id })).draft).toEqual(JSON.parse(text));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('search takes words in any order, ignores case and accents, and treats SQL as text', async () => {
  const name = `Étude Ω'); DROP TABLE projects; -- 100%`;
  await create({ name, description: 'Second line' });
  const found = async (search) => (await value('projects.list', { search })).map((project) => project.name);
  expect(await found('second etude ω')).toEqual([name]);
  expect(await found('%')).toEqual([name]);
  expect(await found('etude absent')).toEqual([]);
});

test('rename, duplicate, delete and undelete are all in the history, which cannot be rewritten', async () => {
  const { id, draft } = await create();
  await value('projects.save', { id, revision: 1, draft: { ...draft, alpha: 0.05, designs: draft.designs.slice(1) } });
  await value('projects.rename', { id, name: 'Renamed' });
  await value('documents.save', { projectId: id, name: 'report', value: { author: 'A' }, revision: 0 });
  const copy = await value('projects.duplicate', { id });
  expect([copy.name, copy.draft.alpha]).toEqual(['Renamed (copy)', 0.05]);
  expect((await value('documents.get', { projectId: copy.id, name: 'report' })).value).toEqual({ author: 'A' });
  await value('projects.delete', { id });
  expect((await value('projects.list', { search: 'Renamed' })).map((project) => project.id)).toEqual([copy.id]);
  expect((await value('projects.list', { deleted: true })).map((project) => project.id)).toEqual([id]);
  await value('projects.undelete', { id });

  expect((await value('projects.history', { id })).map(({ summary }) => summary).reverse()).toEqual([
    'Created.',
    'Changed alpha from 0.025 to 0.05. Removed design 1: "Composite".',
    'Changed name from "Small study" to "Renamed".',
    'Edited the report.',
    'Deleted.',
    'Brought back.',
  ]);
  for (const statement of ['DELETE FROM history', "UPDATE history SET summary = ''"]) {
    expect(() => service.library.sql.run(statement)).toThrow('append-only');
  }
});

test('two windows never overwrite each other, and each hears of the other', async () => {
  const other = connect();
  const { id, revision } = await create();
  await value('projects.save', { id, revision, draft: { name: 'First' } });
  expect(other.events.at(-1)).toEqual({ event: 'project', payload: { id, revision: 2, change: 'saved' } });
  expect((await other.call('projects.save', { id, revision, draft: { name: 'Second' } })).error.kind).toBe('conflict');
  expect((await other.value('projects.get', { id })).name).toBe('First');

  const document = { projectId: id, name: 'report', revision: 0 };
  await value('documents.save', { ...document, value: 'First' });
  expect((await other.call('documents.save', { ...document, value: 'Second' })).error.kind).toBe('conflict');
  expect(await other.value('documents.get', document)).toEqual({ value: 'First', revision: 1 });
});

test('a request that makes no sense is answered with what is wrong', async () => {
  expect(await failureOf('constructor', {})).toMatchObject({ kind: 'missing' });
  expect(await failureOf('projects.get', { id: 'unknown' })).toMatchObject({ kind: 'missing' });
  expect(await failureOf('projects.get', { id: 1 })).toMatchObject({ kind: 'input', problems: [{ path: ['id'] }] });
  expect((await failureOf('projects.create', { example: '../package' })).message).toContain('ispy-binary');
  expect((await failureOf('projects.create', { draft: { name: 'x'.repeat(6e6) } })).message).toContain('5 MB');
  expect(await failureOf('help.page', { id: '../README' })).toMatchObject({ kind: 'missing' });
  expect(await failureOf('shell.saveFile', { name: 'a', content: '' })).toMatchObject({ kind: 'missing' });
  expect((await failureOf('folders.resolve', { typed: 'reports' })).message).toContain('not a full path');
  const { problems } = await failureOf('preview.run', { study: smallStudy({ alpha: 2 }) });
  expect(problems.map(({ path }) => path)).toEqual([['alpha']]);
});

describe('the project file', () => {
  async function exported() {
    const { id } = await create(smallStudy({ name: 'Phase 2/3: "A"', alpha: 'unfinished' }));
    const run = await value('runs.wait', await value('runs.start', { projectId: id, study: smallStudy() }));
    await value('documents.save', { projectId: id, name: 'report', value: { run: run.id }, revision: 0 });
    return { id, run, ...(await value('projects.export', { id })) };
  }

  test('carries the draft, runs, documents and history to another library', async () => {
    const { id, run, name, content } = await exported();
    expect(name).toBe('Phase 2 3 A.enrich');
    const elsewhere = await startService();
    onTestFinished(elsewhere.close);
    const project = await elsewhere.value('projects.import', asFile(name, content));
    expect(project.draft).toEqual((await value('projects.get', { id })).draft);
    const [{ id: runId }] = await elsewhere.value('runs.list', { projectId: project.id });
    expect(await elsewhere.value('runs.get', { id: runId })).toEqual({ ...run, id: runId, projectId: project.id });
    const report = await elsewhere.value('documents.get', { projectId: project.id, name: 'report' });
    expect(report.value).toEqual({ run: runId });
    expect((await elsewhere.value('projects.history', project)).slice(1)).toEqual(
      await value('projects.history', { id }),
    );
  });

  test('is refused whole when cut short, altered or from a newer version', async () => {
    const { content } = await exported();
    const altered = (change) => {
      const file = JSON.parse(content);
      change(file);
      return JSON.stringify(file);
    };
    const count = (await value('projects.list')).length;
    const messageFor = async (text) => (await failureOf('projects.import', asFile('a.enrich', text))).message;
    expect(await messageFor(content.slice(0, -100))).toContain('cut short');
    expect(await messageFor(altered((file) => file.runs[0].results.pop()))).toContain('runs[0]');
    expect(await messageFor(altered((file) => (file.runs[0].study.alpha = 7)))).toContain('runs[0].study.alpha');
    const oneDigit = (file) => (file.runs[0].results[0].cells[0].measures.patients.value += 1);
    expect(await messageFor(altered(oneDigit))).toContain('Run 1 in "a.enrich" has changed');
    expect(await messageFor(altered((file) => (file.documents.sizing = [])))).toContain('A sizing or search in');
    expect(await messageFor(altered((file) => (file.documents.optimum = [])))).toContain('A sizing or search in');
    expect(await messageFor(altered((file) => (file.format = 2)))).toContain('newer version');
    expect(await value('projects.list')).toHaveLength(count);
  });

  test('is compressed when large, and refused when it unpacks past the limit', async () => {
    const { id } = await create();
    const notes = 'Long notes. '.repeat(2_000_000);
    await value('documents.save', { projectId: id, name: 'notes', value: notes });
    const { name, content } = await value('projects.export', { id });
    expect(content.length).toBeLessThan(notes.length / 10);
    const copy = await value('projects.import', asFile(name, content));
    expect((await value('documents.get', { projectId: copy.id, name: 'notes' })).value === notes).toBe(true);
    expect((await failureOf('projects.import', asFile(name, content.subarray(0, -20)))).message).toContain('damaged');
    const endless = Buffer.concat(Array(2000).fill(gzipSync(Buffer.alloc(2 ** 20))));
    expect((await failureOf('projects.import', asFile(name, endless))).message).toContain('400 MB');
  });

  test('may be a plain study file', async () => {
    const project = await value('projects.import', asFile('study.json', `\ufeff${JSON.stringify(smallStudy())}`));
    expect(project.draft).toEqual(parseStudy(smallStudy()));
  });
});
