import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatValue, optimise, parseStudy } from '../../src-core/index.ts';
import { isOptimumStale } from '../../src-core/planning/staleness.ts';
import { optimiseOn } from '../../src-main/workers/optimising.ts';
import { Workers } from '../../src-main/workers/pool.ts';
import { enrich } from './command.ts';
import { scratchFolder, startService } from './harness.ts';
import { readPdf, tableText } from './report/pdf-text.ts';
import { alter, json } from './report/tampering.ts';

const FILE = {
  name: 'Small search',
  endpoint: { type: 'binary' },
  subgroups: ['A', 'B'].map((name) => ({ name, control: 0.3 })),
  ordered: 'best-first',
  minEffect: 0.35,
  scenarios: [
    { name: 'None', effects: [0, 0] },
    { name: 'Only A', effects: [0.35, 0] },
  ],
  designs: [{ name: 'Own', method: 'fixed', maxPatients: 100 }],
  goal: {
    require: [{ scenario: 'Only A', measure: 'reach', atLeast: 0.8 }],
    maxLooks: 2,
    methods: ['guided', 'fixed'],
  },
  replicates: 100,
};
const study = parseStudy(FILE);
const QUICK = { effort: 'quick' };

function fileOf(changes = {}) {
  const path = join(scratchFolder(), 'study.json');
  writeFileSync(path, JSON.stringify({ ...FILE, ...changes }));
  return path;
}

test('a finding is the same in any number of threads, and is kept, reported and verified', async ({
  onTestFinished,
}) => {
  const { value, close } = await startService();
  onTestFinished(close);
  const { id: projectId } = await value('projects.create', { draft: study });
  const found = await value('planning.optimise', { projectId, study, request: QUICK });
  expect(found).toEqual(await optimise(study, QUICK));
  const [winner, fixed] = found.designs;
  expect([winner.design.method, winner.met, fixed.design.method, fixed.met]).toEqual(['guided', true, 'fixed', true]);
  expect(found.candidates.map(({ design, met }) => [design.name, met])).toEqual([['Own', false]]);
  expect(found.byLooks.map(({ looks }) => looks)).toEqual([1, 2]);
  const most = found.bySize.map(({ design }) => design.maxPatients);
  expect(most[0]).toBeLessThan(0.95 * most.at(-1));
  const saved = Math.round(found.reference.objective.value - winner.objective.value);
  expect(found.summary).toContain(`saves ${saved} patients`);

  const [finding] = (await value('planning.findings', { projectId })).optimum;
  const adopted = parseStudy({ ...study, designs: [...study.designs, winner.design] });
  const changed = [
    adopted,
    { ...study, goal: { ...study.goal, maxLooks: 3 } },
    { ...study, scenarios: study.scenarios.with(1, { name: 'Only A', effects: [0.3, 0] }) },
  ];
  expect(changed.map((one) => isOptimumStale(finding, one))).toEqual([false, true, true]);

  const { id: runId } = await value('runs.start', { projectId, study: adopted });
  await value('runs.wait', { id: runId });
  const { folder } = await value('report.export', { runId, settings: {}, parent: scratchFolder() });
  const pdf = await readPdf(readFileSync(join(folder, 'report.pdf')));
  expect(pdf.text).toMatch(new RegExp(`Best design found[^]{0,200}saves\\s+${saved}\\s+patients`));
  expect(tableText(pdf, 'Each method’s best')).toContain(
    ` ${formatValue('patients', winner.objective.value)} ${winner.design.maxPatients} `,
  );
  expect(tableText(pdf, 'Mean against maximum size')).toContain(` ${most[0]} `);
  expect(await value('report.verify', { folder })).toMatchObject({ identical: true });
  alter(
    folder,
    'run.json',
    json((run) => (run.optimum[0].result.designs[0].design.maxPatients += 10)),
  );
  expect((await value('report.verify', { folder })).differences[0]).toMatch(/optimum.*but the rerun gives/);
  alter(
    folder,
    'run.json',
    json((run) => (run.optimum[0].result.designs[0].design = null)),
  );
  expect((await value('report.verify', { folder })).differences[0]).toMatch(/designs\[0\] is missing/);
});

test('a search names its best so far, and can be cancelled', async ({ onTestFinished }) => {
  const [workers, stop] = [new Workers(1), new AbortController()];
  onTestFinished(() => workers.close());
  const progress = (_, __, label) =>
    /best so far: Guided enrichment, with a mean of \d+ patients/.test(label) && stop.abort();
  await expect(optimiseOn({ workers, progress, signal: stop.signal }, study, QUICK)).rejects.toThrow(/cancelled/i);
});

test('a goal out of reach gives status 1, says what binds and what it would take, and writes the nearest design', async () => {
  const file = fileOf({ goal: { ...FILE.goal, maxPatients: 60, methods: ['guided'] } });
  const out = join(scratchFolder(), 'out.json');
  const { status, stdout } = await enrich(
    'optimise',
    file,
    '--effort',
    'quick',
    '--json',
    '--out',
    out,
    '--workers',
    '1',
  );
  const { designs, summary } = JSON.parse(stdout);
  expect([status, designs[0].met, designs[0].design.maxPatients]).toEqual([1, false, 60]);
  expect(summary).toMatch(/its reach in "Only A" is [\d.]+%, and must be at least 80%. With a limit of \d+ patients/);
  expect(parseStudy(JSON.parse(readFileSync(out, 'utf8'))).designs).toEqual([...study.designs, designs[0].design]);
});

test('the command offers a goal where there is none, and never writes over its input', async () => {
  expect((await enrich('optimise', fileOf({ goal: undefined }))).stderr).toMatch(
    /no goal.*--suggest.*the reach is at least 90%/,
  );
  const file = fileOf();
  expect((await enrich('optimise', file, '--out', file)).stderr).toMatch(/is the file being read/);
});

test('limits that leave no design are refused with the reasons', async () => {
  const cramped = parseStudy({ ...FILE, goal: { ...FILE.goal, maxPatients: 4, maxLooks: 1 } });
  await expect(optimise(cramped, QUICK)).rejects.toThrow(
    /at least 2 analyses.*Fixed is left out: maxPatients is 4; it must be at least 8/,
  );
});
