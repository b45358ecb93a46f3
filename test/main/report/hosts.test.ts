import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { formatValue } from '../../../src-core/index.ts';
import { formatErrorRate } from '../../../src-core/text/format.ts';
import { sha256 } from '../../../src-main/files.ts';
import { enrich } from '../command.ts';
import { scratchFolder, startService } from '../harness.ts';
import { reportStudy } from './sources.ts';
import { abandonedIn } from './tampering.ts';
import { readPdf, tableText } from './pdf-text.ts';

const hashes = (folder) => readdirSync(folder).map((name) => [name, sha256(readFileSync(join(folder, name)))]);

function studyFile(study = reportStudy()) {
  const path = join(scratchFolder(), 'study.json');
  writeFileSync(path, JSON.stringify(study));
  return path;
}

test('the window and the command write the same bytes, with the findings that hold for the run', async ({
  onTestFinished,
}) => {
  const { value, close } = await startService();
  onTestFinished(close);
  const study = reportStudy();
  const { id: projectId } = await value('projects.create', { draft: study });
  const search = (study, design) =>
    value('planning.worstCase', { projectId, study, request: { design, replicates: 10 } });
  await search(study, 'Fixed');
  await search({ ...study, alpha: 0.05 }, 'Composite');
  const { id: runId } = await value('runs.start', { projectId, study });
  await value('runs.wait', { id: runId });

  const input = { runId, settings: { protocol: 'P/1', date: '2030-03-04', discussion: 'Обсуждение' } };
  const parent = scratchFolder();
  mkdirSync(abandonedIn(join(parent, 'Report P 1 2030-03-04')), { recursive: true });
  const { folder } = await value('report.export', { ...input, parent, trials: false });
  const again = await value('report.export', { ...input, parent, trials: false });
  expect([folder, again.folder].map((path) => basename(path))).toEqual([
    'Report P 1 2030-03-04',
    'Report P 1 2030-03-04 (2)',
  ]);
  const preview = await value('report.preview', input);
  const table = await value('report.table', { runId, table: 'results' });
  expect(preview.searched).toEqual(['Fixed']);
  expect(hashes(folder)).toContainEqual(['report.pdf', sha256(preview.bytes)]);
  expect(hashes(folder)).toContainEqual([table.name, sha256(table.content)]);

  const [file, record, repeated] = [join(folder, 'study.json'), join(folder, 'run.json'), join(parent, 'repeated')];
  expect((await enrich('report', file, '--settings', record, '--out', repeated, '--workers', '1')).status).toBe(0);
  expect(hashes(repeated)).toEqual(hashes(folder));
  expect((await enrich('simulate', file, '--out', join(parent, 'alone.csv'))).status).toBe(0);
  expect(sha256(readFileSync(join(parent, 'alone.csv')))).toBe(sha256(table.content));
});

test('report sizes and searches on request, and verify exits 1 once the export is changed', async () => {
  const out = join(scratchFolder(), 'out');
  const file = studyFile(
    reportStudy({
      replicates: 20,
      scenarios: [{ name: 'Huge', effects: [0.5, 0.5] }],
      designs: [{ name: 'Fixed', method: 'fixed', maxPatients: 40 }],
    }),
  );
  const made = await enrich(
    'report',
    file,
    '--out',
    out,
    '--size',
    '80%',
    '--worst-case',
    '--sponsor',
    'Acme',
    '--paper',
    'letter',
  );
  expect(made.status).toBe(0);
  expect(made.stderr).toMatch(/Warning: No scenario in the report is the global null.*--with-nulls/s);
  const { sizing, worstCase } = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8'));
  const pdf = await readPdf(readFileSync(join(out, 'report.pdf')));
  const { maxPatients, success } = sizing[0].result;
  expect(tableText(pdf, 'The maximum sample sizes found')).toContain(
    `Huge 80% ${maxPatients} 40 20,000 ${formatValue('rate', success.value)}`,
  );
  expect(tableText(pdf, 'The highest familywise')).toContain(
    formatErrorRate(worstCase[0].result.worst.familywiseError),
  );

  expect(await enrich('verify', out)).toMatchObject({ status: 0, stdout: expect.stringContaining('Verified: all') });
  appendFileSync(join(out, 'results.csv'), 'Fixed,Huge,success,1,0,,,20\r\n');
  expect(await enrich('verify', out)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('measure "success"'),
  });
});

test.each([
  [['--chosen', 'Nope'], 'The chosen design is "Nope"; it must be one of "Composite", "Fixed".'],
  [['--date', '4/3/2030'], `The report's date is "4/3/2030"; it must be a date written as YYYY-MM-DD.`],
  [['--omit', 'intro'], 'is "intro"; it must be one of "summary"'],
])('report refuses %j and writes nothing', async (options, message) => {
  const out = join(scratchFolder(), 'out');
  const outcome = await enrich('report', studyFile(), '--out', out, ...options);
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(out)).toBe(false);
});

test("report into the user's own folder changes nothing there", async () => {
  const folder = scratchFolder();
  const own = { 'study.json': `// Mine\n${JSON.stringify(reportStudy())}`, 'report.pdf': 'mine', 'trials.csv': 'mine' };
  for (const [name, text] of Object.entries(own)) writeFileSync(join(folder, name), text);
  const before = hashes(folder);
  const outcome = await enrich('report', join(folder, 'study.json'), '--out', folder);
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining('would replace report.pdf, study.json') });
  expect(hashes(folder)).toEqual(before);
});
