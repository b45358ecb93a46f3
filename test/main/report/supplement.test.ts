import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { formatValue, lookTable, parseStudy, replayTrial, simulateStudy } from '../../../src-core/index.ts';
import { normalTail } from '../../../src-core/numerics/normal.ts';
import { SUMMARY_TABLES } from '../../../src-main/report/csv/summaries.ts';
import { composeReport } from '../../../src-main/report/document.ts';
import { findingSheets } from '../../../src-main/report/excel/findings.ts';
import { exportReport } from '../../../src-main/report/export.ts';
import { plainText } from '../../../src-main/report/model/blocks.ts';
import { completed } from '../../../src-main/report/resimulate.ts';
import { withoutAdvice } from '../../../src-main/report/sections/words.ts';
import { verifyExport } from '../../../src-main/report/verify.ts';
import { scratchFolder } from '../harness.ts';
import { sourceOf } from './sources.ts';
import { releasedExport } from './tampering.ts';

/** In this thread, and without a PDF. */
const workers = {
  simulate: vi.fn(simulateStudy),
  stepwise: () => simulateStudy,
  call: vi.fn(async (name, input) => (name === 'lookTable' ? lookTable(...input) : { bytes: new Uint8Array(1) })),
};
const machine = { workers, progress() {} };
const rate = ({ value }) => formatValue('rate', value);

function composed(source) {
  const { blocks } = composeReport(source);
  const spans = blocks.flatMap((block) => block.items ?? [block.spans ?? block.caption ?? []]);
  return {
    text: spans.map(plainText).join('\n').replaceAll('\u00a0', ' '),
    table: (caption) => blocks.find((block) => block.table?.caption.startsWith(caption))?.table,
    headings: blocks.flatMap(({ level, title }) => (level === 2 ? title : [])),
    figures: blocks.flatMap(({ svg }) => svg ?? []),
  };
}

const SURVIVAL = {
  format: 1,
  name: 'Survival',
  endpoint: { type: 'survival' },
  subgroups: ['High', 'Low'].map((name) => ({ name, control: 12 })),
  ordered: 'best-first',
  alpha: 0.025,
  minEffect: 0.55,
  conduct: { accrualPerMonth: 10, followUpMonths: 18, allocation: [2, 1] },
  replicates: 60,
  seed: '3',
};

describe('a study whose only other design is small', () => {
  const study = parseStudy({
    ...SURVIVAL,
    scenarios: [
      { name: 'High only', effects: [0.45, 1] },
      { name: 'All', effects: [0.55, 0.55] },
    ],
    designs: [
      { name: 'Leftover', method: 'fixed', maxPatients: 60 },
      { name: 'Guided', method: 'guided', maxPatients: 200, looks: [0.3, 1] },
    ],
  });
  let bare, source, report;
  beforeAll(async () => {
    bare = await sourceOf(study, { chosenDesign: 'Guided', omitSections: ['examples', 'error'] });
    source = await completed(bare, machine);
    report = composed(source);
  });

  test('is compared with a design of its own size, as a run of the two would have it', async () => {
    const { design } = source.supplement.conventional;
    expect(design).toMatchObject({ method: 'graphical', maxPatients: 200, looks: [1] });
    const { scenarios } = await simulateStudy({ ...study, designs: [study.designs[1], design] }, { lean: true });
    const { head, rows } = report.table('Key figures');
    scenarios.forEach(({ cells: [own, other] }, at) => {
      const change = rows[at][head.indexOf('Power')].replace('−', '-').split(/\n| ± /)[1];
      expect(Number(change)).toBeCloseTo(100 * (own.measures.success.value - other.measures.success.value), 0.9);
    });
    const [own, other] = scenarios[1].cells.map(({ populations }) => rate(populations[1].claimed));
    expect(report.text).toContain(`all are claimed together in ${own} of trials (“Conventional”: ${other})`);
    expect(report.text).toContain(`“Low” is wrongly dropped in ${rate(scenarios[1].cells[0].subgroups[1].dropped)}`);
    expect(report.text).toContain('Allocation is 2:1, treated to control. Eligible patients come at 10 a month.');
    expect(report.headings.slice(0, 3)).toEqual([
      'Guided (chosen)',
      'Conventional (reference)',
      'The other candidates',
    ]);
  });

  test('gives that comparison beside one that is asked for', async () => {
    const { text } = composed(
      await completed({ ...bare, settings: { ...bare.settings, referenceDesign: 'Leftover' } }, machine),
    );
    expect(text).toMatch(
      /“Leftover”, with at most 60 patients, so a difference is partly one of size.*\nAt equal size/,
    );
  });

  test('draws the enriched path with the month and the events of its own trials', () => {
    const finals = Array.from({ length: study.replicates }, (_, trial) => replayTrial(study, 1, 0, trial).steps[1]);
    const enriched = finals.filter((step) => step && !step.subgroups[1].inPlay);
    const mean = (key) => Math.round(enriched.reduce((sum, step) => sum + step[key], 0) / enriched.length);
    const share = rate({ value: enriched.length / study.replicates });
    const words = report.figures[0].replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
    expect(words).toMatch(
      new RegExp(`${share} of trials 200 patients ${mean('observed')} events, \\d+ in it month ${mean('month')}`),
    );
  });

  test('has its looks in the workbook', () => {
    const [{ name, columns, rows }] = findingSheets(source);
    const { looks, boundaries } = lookTable(study, 1, 0);
    const column = (heading) => rows.slice(0, 2).map((row) => row[columns.indexOf(heading)]);
    expect(name).toBe('Looks');
    expect(column('Mean month')).toEqual(looks.map(({ month }) => month));
    expect(column('Efficacy: hazard ratio')).toEqual(boundaries[0].looks.map(({ effect }) => effect));
  });

  test('is not simulated again for a preview with other words', async () => {
    vi.clearAllMocks();
    const again = await completed({ ...bare, settings: { ...bare.settings, title: 'Other' } }, machine);
    expect(again.supplement).toEqual(source.supplement);
    expect([...workers.simulate.mock.calls, ...workers.call.mock.calls]).toEqual([]);
  });

  test('has all of that verified', async () => {
    const { folder } = await exportReport(scratchFolder(), async () => bare, {}, machine);
    const path = join(folder, 'run.json');
    const record = JSON.parse(readFileSync(path, 'utf8'));
    const { conventional, curves, looks } = record.supplement;
    conventional.cells[0].differences.success.value += 0.1;
    curves[0].points[2].success.value += 0.1;
    looks[0].paths[1].looks[1].month += 1;
    writeFileSync(path, JSON.stringify(record));
    expect((await verifyExport(folder, machine)).differences).toEqual([
      expect.stringMatching(/conventional.*differences\.success\.value/),
      expect.stringMatching(/curves.*success\.value/),
      expect.stringMatching(/paths.*month/),
    ]);
  });
});

test('a power curve follows the closed form, where lower is better', async () => {
  const study = parseStudy({
    ...{
      format: 1,
      name: 'Normal',
      endpoint: { type: 'normal', sd: 1, better: 'lower' },
      minEffect: 0.4,
      alpha: 0.025,
    },
    subgroups: [{ name: 'All', control: 0 }],
    scenarios: [{ name: 'Works', effects: [-0.4] }],
    designs: [{ name: 'Fixed', method: 'fixed', maxPatients: 200 }],
    replicates: 1000,
  });
  const { conventional, curves } = (await completed(await sourceOf(study), machine)).supplement;
  expect(conventional).toBeUndefined();
  expect(curves[0].points).toHaveLength(6);
  for (const { factor, success } of curves[0].points) {
    const power = normalTail(1.96 - 0.4 * factor * Math.sqrt(50));
    expect(Math.abs(success.value - power)).toBeLessThan(3.5 * Math.sqrt((power * (1 - power)) / 1000));
  }
});

test('two endpoints are in the assumptions, the results and the example, under coded names too', async () => {
  const long = `Marker high ${'by the central assay '.repeat(3)}`.trim();
  const study = parseStudy({
    ...SURVIVAL,
    ordered: undefined,
    populations: [{ name: long, subgroups: ['High'] }],
    earlyEndpoint: { type: 'binary', name: 'Response', control: [0.2, 0.3], minEffect: 0.2, tau: 0.4, delayMonths: 2 },
    scenarios: [
      { name: 'Both', effects: [0.5, 0.5], earlyEffects: [0.35, 0.25] },
      { name: 'Response only', effects: [1, 1], earlyEffects: [0.3, 0.3], earlyControl: [0.1, 0.1], tau: 0.2 },
    ],
    designs: [
      {
        ...{ name: 'Graph', method: 'graphical', maxPatients: 160, looks: [0.5, 1] },
        hypotheses: [{ population: long, endpoint: 'early' }, { population: long }, { population: 'Full population' }],
      },
    ],
    replicates: 30,
  });
  const source = await completed(await sourceOf(study), machine);
  const { text, table } = composed(source);
  const [early, main] = source.result.scenarios[1].cells[0].hypotheses;
  expect(table('The assumptions').rows).toContainEqual(['Both', '0.5 / 0.35', '0.5 / 0.25']);
  expect(table('Rationale').rows[0][1]).toBe(
    'Control rate, on the early endpoint: 0.1 in every subgroup. Kendall’s τ: 0.2.',
  );
  expect(table('The power for each hypothesis').head.slice(1, 3)).toEqual(['P1: Response', 'P1: Main endpoint']);
  expect(table('The power for each hypothesis').rows[1][1].split('\n')[0]).toBe(rate(early.rejected));
  expect(table('Chance that the test rejects').rows.at(-2).at(-1)).toBe(rate(main.suggestsHarm));
  expect(table('Looks of').rows.map(([label]) => label)).toContain('P1: Response: difference');
  expect(text).toMatch(/Gumbel’s copula.*The same trial, on “Response”/s);
  expect(text).not.toContain('There is one endpoint');
  const rows = [...SUMMARY_TABLES.hypotheses(source.result).batches].flat();
  expect(rows.map((row) => row.slice(1, 6))).toContainEqual([
    'Response only',
    long,
    'main',
    'suggestsHarm',
    main.suggestsHarm.value,
  ]);
});

test('the workbook has each design that a search found, with its figures as numbers', () => {
  const { optimum } = JSON.parse(readFileSync(join(releasedExport('1.1-search'), 'run.json'), 'utf8'));
  const [{ name, columns, rows }] = findingSheets({ planning: { optimum } });
  const [{ design, meanPatients }] = optimum[0].result.designs;
  expect(name).toBe('Search');
  expect(Object.fromEntries(columns.map((heading, at) => [heading, rows[0][at]]))).toMatchObject({
    Design: design.name,
    'Mean patients': meanPatients.value,
    Maximum: design.maxPatients,
  });
});

test('advice goes, and the facts stay', () => {
  expect(withoutAdvice('Look 1 is at 0.35. Give it 0.24 as its fraction. It can save time.')).toBe(
    'Look 1 is at 0.35. It can save time.',
  );
});
