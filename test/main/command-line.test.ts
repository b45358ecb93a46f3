import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { cellsOf, designBoundaries, formatEstimate, parseStudy, simulateStudy } from '../../src-core/index.ts';
import { buildApp } from '../../src-main/launch/build.ts';
import { enrich, run } from './command.ts';
import { scratchFolder, smallStudy } from './harness.ts';
import { BUILT_COMMAND, serve } from './served.ts';

const folder = scratchFolder();

function studyFile(name, content) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return join(folder, name);
}

const file = studyFile('a study.json', smallStudy());
const endless = studyFile(
  'endless.json',
  smallStudy({ replicates: 10_000_000, designs: [{ name: 'Long', method: 'adaggi', maxPatients: 200_000 }] }),
);
const cells = cellsOf(await simulateStudy(parseStudy(smallStudy())));
await buildApp();

test.each(['1', '3'])(
  'simulate --json on %s workers prints the figures of the engine and nothing else',
  async (workers) => {
    const { status, stdout } = await enrich('simulate', file, '--json', '--workers', workers);
    expect([status, JSON.parse(stdout)]).toEqual([0, { results: cells }]);
  },
);

test('simulate prints a table and writes a CSV file, without loading SQLite or the PDF library', async () => {
  const hook = `import { registerHooks } from 'node:module';
    registerHooks({ resolve(name, context, next) {
      if (/sqlite|pdfmake/.test(name)) throw new Error('Loaded ' + name);
      return next(name, context);
    } });`;
  const [node, cli] = BUILT_COMMAND;
  const out = join(folder, 'results.csv');
  const guarded = [node, '--import', `data:text/javascript,${encodeURIComponent(hook)}`, cli];
  const { status, stdout } = await run([...guarded, 'simulate', file, '--out', out]);
  expect(status).toBe(0);
  for (const { measures } of cells) expect(stdout).toContain(formatEstimate('rate', measures.success));
  expect(readFileSync(out, 'utf8')).toContain(`,${cells[2].measures.patients.value},`);
  expect((await run([...guarded, 'serve', '--no-open', '--data-dir', folder])).stderr).toContain(
    'Loaded better-sqlite3',
  );
});

test('boundaries gives those of the engine for each design', async () => {
  const { designs } = JSON.parse((await enrich('boundaries', file, '--json')).stdout);
  expect(designs[0]).toEqual({ design: 'Composite', ...designBoundaries(parseStudy(smallStudy()), 0) });
  expect(designs[1].efficacy[0]).toBeCloseTo(1.96, 3);
  const { stdout } = await enrich('boundaries', file, '--scenario', 'Both');
  expect(stdout).toMatch(/Looks in "Both"[^]*Efficacy: p +0\.025\n/);
});

test('size finds the textbook budget of a fixed design, and exits 1 when no budget will do', async () => {
  const size = (path, design, scenario) =>
    enrich('size', path, '--design', design, '--scenario', scenario, '--power', '80,0 %', '--json');
  const reached = await size(file, 'Fixed', 'Both');
  // R's power.prop.test(p1 = 0.4, p2 = 0.65, power = 0.8) gives 61.4 patients an arm.
  expect(Math.abs(JSON.parse(reached.stdout).maxPatients / 123 - 1)).toBeLessThan(0.15);
  expect(reached.status).toBe(0);
  const faint = studyFile('faint.json', smallStudy({ scenarios: [{ name: 'Faint', effects: [0.01, 0.01] }] }));
  const missed = await size(faint, 'Composite', 'Faint');
  expect([missed.status, JSON.parse(missed.stdout).maxPatients]).toEqual([1, null]);
});

describe('bad input exits 2 with a message and no stack trace', () => {
  test.each([
    [['simulate'], /study file or --example/],
    [['simulate', file, '--example', 'ispy-binary'], /either/],
    [['simulate', '--example', 'ispy'], /"ispy".*ispy-binary/],
    [['simulate', join(folder, 'absent.json')], /absent\.json.*no such file/],
    [['simulate', studyFile('broken.json', '{ "alpha": }')], /broken\.json.*line 1/i],
    [['simulate', studyFile('misspelt.json', smallStudy({ replicats: 5 }))], /replicats.*replicates/],
    [['simulate', file, '--workers', '0'], /--workers.*'0'.*from 1/],
    [['simulate', file, '--out', join(folder, 'absent', 'results.csv')], /absent.*no such/],
    [['simulate', endless, '--out', folder], /a folder, where a file is needed/],
    [['simulate', endless, '--out', join(file, 'results.csv')], /a file, where a folder is needed/],
    [['selfcheck', '--out', file], /a file, where a folder is needed/],
    [['size', file, '--design', 'Other', '--scenario', 'Both', '--power', '0.8'], /Other.*Composite/],
    [['size', file, '--design', 'Fixed', '--scenario', 'Both', '--power', '80'], /--power.*'80'.*below 1/],
    [['simulat'], /Did you mean simulate/],
  ])('%j', async (parameters, message) => {
    const { status, stdout, stderr } = await enrich(...parameters);
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

test('simulate does not write its figures over the study, however its name is spelt', async () => {
  const path = studyFile('only copy.json', smallStudy());
  const { status, stderr } = await run([...BUILT_COMMAND, 'simulate', path, '--out', 'only copy.json'], {
    cwd: folder,
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining('would be lost')]);
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(smallStudy());
});

function start(parameters, stdout) {
  const [node, cli] = BUILT_COMMAND;
  const child = spawn(node, [cli, ...parameters], { stdio: ['ignore', stdout, 'pipe'] });
  return { child, ended: Promise.all([once(child, 'close'), text(child.stderr)]).then((outcome) => outcome.flat()) };
}

test('a reader that stops listening is no fault, but output that cannot be written is', async () => {
  const unread = start(['schema'], 'pipe');
  unread.child.stdout.destroy();
  expect(await unread.ended).toEqual([0, null, '']);

  const readOnly = openSync(file, 'r');
  const [status, , stderr] = await start(['schema'], readOnly).ended;
  closeSync(readOnly);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^Cannot use "standard output"\..*\n$/)]);
});

// Windows has no way to send Ctrl+C to one process.
test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGHUP'])(
  'an export stopped by %s leaves nothing behind',
  async (signal) => {
    const out = scratchFolder();
    const long = studyFile('long.json', smallStudy({ replicates: 30_000 }));
    const { child, ended } = start(['report', long, '--out', out, '--trials'], 'ignore');
    const isWritten = (name) => name.endsWith('trials.csv');
    await expect.poll(() => readdirSync(out, { recursive: true }).some(isWritten), { timeout: 100_000 }).toBe(true);
    child.kill(signal);
    expect((await ended)[1]).toBe(signal);
    expect(readdirSync(out)).toEqual([]);
  },
);

test('serve makes its folder, refuses a second instance, and frees the library when killed', async () => {
  const data = join(folder, 'new', 'data');
  const server = await serve(data);
  const second = await enrich('serve', '--no-open', '--data-dir', data);
  await server.stop('SIGKILL');
  expect([second.status, second.stderr]).toEqual([2, expect.stringContaining('already using it')]);
  expect(existsSync(join(data, 'library.sqlite'))).toBe(true);
  await (await serve(data)).stop();
});

test('worst-case gives both errors, and --ignore-futility says which sets the exit status', async () => {
  // The arms differ in size and SD, which inflates the error; the futility rule hides that by stopping nearly every trial.
  const hidden = smallStudy({
    endpoint: { type: 'normal', sd: 1 },
    subgroups: [{ name: 'All' }],
    conduct: { allocation: [3, 1] },
    scenarios: [{ name: 'Null', effects: [0], treatedSd: [0.5] }],
    designs: [{ name: 'Stopping', method: 'group-sequential', maxPatients: 400, looks: [0.2, 1], futility: [3.5] }],
  });
  const search = ['worst-case', studyFile('hidden.json', hidden), '--design', 'Stopping', '--workers', '1'];
  const [planned, ignoring] = [await enrich(...search), await enrich(...search, '--ignore-futility')];
  expect([planned.status, ignoring.status]).toEqual([0, 1]);
  expect(planned.stdout).toMatch(/below α[^]*With futility ignored.*significantly above α/);
});
