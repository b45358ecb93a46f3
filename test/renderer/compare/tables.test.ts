import { describe, expect, test } from 'vitest';
import { formatValue, trialRows } from '../../../src-core/index.ts';
import { rateEstimate } from '../../../src-core/simulation/estimates.ts';
import { shortened } from '../../../src-renderer/charts/axes.ts';
import { cumulativeShares } from '../../../src-renderer/compare/charts/enrolment.ts';
import { roundedPercent } from '../../../src-renderer/compare/charts/heat-map.ts';
import { curveChart, tradeOffChart } from '../../../src-renderer/compare/charts/power.ts';
import { powerAxes } from '../../../src-core/display/scenario-axes.ts';
import { cellOf, comparisonOf, DEFAULT_CHOICES, tellingScenario } from '../../../src-renderer/compare/comparison.ts';
import {
  differenceCell,
  errorRateCell,
  figureCell,
  valuesInBrief,
} from '../../../src-renderer/compare/tables/figures.ts';
import { differencesTable, excessErrors, measuresTable } from '../../../src-renderer/compare/tables/measures.ts';
import {
  claimedSetsTable,
  estimationTables,
  milestonesTable,
} from '../../../src-renderer/compare/tables/one-scenario.ts';
import { populationsTable, populationWords, rejectionsTable } from '../../../src-renderer/compare/tables/claims.ts';
import { withErrors } from '../../../src-renderer/controls/table.ts';
import { runOf, studyOf, SURVIVAL, withEffects } from '../../core/views/studies.ts';

const THEME = { series: ['blue', 'red'] };
const run = await runOf();
const view = (choices = {}, of = run) => comparisonOf(of, { ...DEFAULT_CHOICES, ...choices }, []);
const textOf = (cell) => cell.text ?? cell;
const labels = ({ rows }) => rows.map(([first]) => textOf(first));

describe('a figure', () => {
  test('has its standard error, or its exact interval within ten trials of 0 or 1', () => {
    // R: binom.test(x, 1000)$conf.int gives 0.003682 for x = 0, and 0.000619 to 0.008742 for x = 3.
    const detail = (hits) => figureCell('rate', rateEstimate(hits, 1000)).detail;
    expect([0, 3, 500, 1000].map(detail)).toEqual(['[≤0.37]', '[0.06, 0.87]', '(1.6)', '[≥99.6]']);
  });

  test('follows the chosen style, and is a dash where it is undefined', () => {
    const mean = { value: 500, se: 10 };
    expect(figureCell('patients', mean, 'interval')).toMatchObject({ text: '500', detail: '[480, 520]' });
    expect(figureCell('patients', { value: null, se: null })).toEqual({ text: '–' });
  });

  test('of error is flagged only when significantly above α', () => {
    const flag = (hits) => errorRateCell(rateEstimate(hits, 1000), 0.025).flag;
    expect([flag(30), flag(40)]).toEqual([undefined, 'Significantly above α']);
  });

  test('of difference is signed, in points, and strong when clear of zero', () => {
    expect(differenceCell('rate', { value: 0.05, se: 0.01 }, 'se')).toMatchObject({
      text: '+5.00',
      detail: '(1.0)',
      strong: true,
    });
    expect(differenceCell('patients', { value: 0.2, se: 1 }, 'se')).toMatchObject({ text: '0', strong: false });
  });

  test('in the heat map never passes for 0 or 100', () => {
    expect([0, 0.001, 0.5, 0.999, 1].map(roundedPercent)).toEqual(['0', '<1', '50', '>99', '100']);
  });
});

describe('the choices', () => {
  test('start with the first design as the reference, and a scenario with a benefit', () => {
    expect(view()).toMatchObject({
      reference: 0,
      scenario: 1,
      measures: ['success', 'reach', 'rideAlong', 'familywiseError', 'patients'],
    });
  });

  test('prefer a scenario in which only some subgroups benefit', () => {
    const study = studyOf(withEffects([0, 0], [0.1, 0.1], [0.2, 0.2], [0, 0.2]));
    expect([tellingScenario(study), tellingScenario(study, [0, 1, 2])]).toEqual([3, 1]);
  });

  test('give way when what they name is hidden or gone', () => {
    const choices = {
      reference: 'Fixed',
      hiddenDesigns: ['Fixed', 'Gone'],
      scenario: 'Gone',
      hiddenScenarios: ['Scenario 2'],
    };
    expect(view(choices)).toMatchObject({ designs: [1], reference: 1, scenarios: [0, 2], scenario: 2 });
  });
});

describe('the tables', () => {
  test('show no power where every claim is false, and no error where none can be', () => {
    expect(labels(measuresTable(view({ measures: ['success', 'familywiseError'] })))).toEqual([
      ...['Scenario 1', 'Type I error'],
      ...['Scenario 2', 'Power', 'Familywise error'],
      ...['Scenario 3', 'Power'],
    ]);
    expect(labels(measuresTable(view({ measures: ['success'] })))[1]).toBe('Type I error');
  });

  test('state the precision once, and keep the interval of a type I error', () => {
    const cells = [figureCell('patients', { value: 900, se: 0.0065 }), figureCell('patients', { value: 500, se: 3.2 })];
    const table = { rows: [[...cells, errorRateCell(rateEstimate(3, 1000), 0.025)]], errorNote: 'In parentheses.' };
    const read = ({ rows, note }) => [...rows[0].map(({ detail }) => detail), note];
    expect(read(withErrors(table, false))).toEqual([
      undefined,
      undefined,
      '[0.06, 0.87]',
      'Monte Carlo standard errors are at most 3.2 patients.',
    ]);
    expect(read(withErrors(table, true))).toEqual(['(0.0065)', '(3.2)', '[0.06, 0.87]', 'In parentheses.']);
  });

  test('show reach where there is a target, and ride-along where someone is outside it', () => {
    expect(labels(measuresTable(view({ measures: ['reach', 'rideAlong'] })))).toEqual([
      ...['Scenario 2', 'Reach', 'Ride-along'],
      ...['Scenario 3', 'Reach'],
    ]);
  });

  test("give a population's chance of a claim, which for all comers in a fixed trial is its power", () => {
    const { rows } = populationsTable(view());
    expect([rows[1][0].text, rows[3][0].text]).toEqual(['False claim: Full population', 'Claim: Full population']);
    expect(rows[3][1].text).toBe(formatValue('rate', cellOf(view(), 0, 1).measures.success.value));
  });

  test('give the rejections only where they say more than the claims, and name an early endpoint', () => {
    const changed = structuredClone(run);
    const cells = changed.result.scenarios.flatMap(({ cells }) => cells);
    for (const cell of cells) delete cell.hypotheses;
    expect(rejectionsTable(view({}, changed))).toBeNull();
    const main = ({ populations: [{ name, claimed }] }) => ({ population: name, endpoint: 'main', rejected: claimed });
    for (const cell of cells) cell.hypotheses = [main(cell)];
    expect(rejectionsTable(view({}, changed))).toBeNull();
    const { study } = changed;
    study.earlyEndpoint = { type: 'binary', control: study.subgroups.map(() => 0.3), minEffect: 0.1, tau: 0 };
    for (const scenario of study.scenarios) scenario.earlyEffects = study.subgroups.map(() => 0.1);
    cells[0].hypotheses.push({ ...main(cells[0]), endpoint: 'early', rejected: rateEstimate(150, 300) });
    expect(rejectionsTable(view({}, changed)).rows[2].map(textOf)).toEqual(['Full population: Response', '50.0%', '–']);
  });

  test('leave out what a run of format 1 lacks, and offer it to a project of that format', () => {
    const old = structuredClone(run);
    for (const cell of old.result.scenarios.flatMap(({ cells }) => cells)) {
      delete cell.populations;
      for (const measure of ['trueClaim', 'reach', 'exactClaim', 'rideAlong'])
        Reflect.deleteProperty(cell.measures, measure);
    }
    expect(view({}, old).measures).toEqual(['success', 'familywiseError', 'patients']);
    expect(populationsTable(view({}, old))).toBeNull();
    const measures = ['success', 'familywiseError', 'patients', 'durationMonths'];
    expect(view({ measures }).measures).toContain('reach');
    expect(view({ measures, measuresTicked: true }).measures).not.toContain('reach');
  });

  test('give the difference and the paired error that the single trials give', () => {
    const [fixed, adaptive] = [0, 1].map((design) => trialRows(run.study, design, 1, 0, 300));
    const gaps = fixed.map((trial, at) => trial.measures.success - adaptive[at].measures.success);
    const mean = gaps.reduce((a, b) => a + b) / 300;
    const se = Math.sqrt(gaps.reduce((sum, gap) => sum + (gap - mean) ** 2, 0) / 299 / 300);
    const { head, rows } = differencesTable(view({ reference: 'Adaptive', measures: ['success'] }));
    expect(head[0].map(textOf)).toEqual(['Design', 'Adaptive', 'Fixed']);
    expect(Number(rows[3][2].text)).toBeCloseTo(100 * mean, 1);
    expect(rows[3][2].detail).toBe(`(${(100 * se).toPrecision(2)})`);
  });

  test('of claims add up to all trials for each design', () => {
    const { rows } = claimedSetsTable(view());
    for (const column of [1, 2])
      expect(rows.reduce((sum, row) => sum + (parseFloat(row[column].text) || 0), 0)).toBeCloseTo(100, 0);
  });

  test('of discoveries have a place for each good subgroup, and are absent without one', () => {
    expect(milestonesTable(view({ scenario: 'Scenario 1' }), 'discoveries')).toBeNull();
    const comparison = view({ scenario: 'Scenario 3' });
    const { rows } = milestonesTable(comparison, 'discoveries');
    expect(rows).toHaveLength(6);
    expect(rows[5][2].text).toBe(formatValue('patients', cellOf(comparison, 1).discoveries[1].patients.value));
  });

  test('leave an excess of errors in sight when its design is hidden', async () => {
    const loose = {
      name: 'Loose',
      method: 'gsds',
      maxPatients: 400,
      boundaries: { futility: [-1, 0.5], efficacy: [1, 0.5] },
    };
    const reckless = await runOf({ ...withEffects([0, 0]), designs: [loose, run.study.designs[1]] });
    expect(excessErrors(view({ hiddenDesigns: ['Loose'] }, reckless))).toEqual([
      { design: 'Loose', scenarios: ['Scenario 1'] },
    ]);
  });

  test('keep long things short without making them alike', () => {
    const subgroups = [...'ABCDEF'].map((name) => ({ name }));
    const words = (members) => populationWords({ subgroups }, [...members]);
    expect(['AB', 'ABCDE', 'ABCDEF'].map(words)).toEqual(['A + B', 'All but F', 'Full population']);
    expect(populationWords({ subgroups, populations: [{ name: 'Young', subgroups: ['B', 'A'] }] }, ['A', 'B'])).toBe(
      'Young',
    );
    expect(valuesInBrief([0.5, 0.5, 0, 0, 0, 0])).toBe('0.5, 0.5, 0 ×4');
    expect(shortened('Candidate design 12', 12)).toBe('Candida…n 12');
  });
});

describe('the charts', () => {
  test('keep a design in its own colour when another is hidden', () => {
    const comparison = view({ hiddenDesigns: ['Fixed'] });
    const { success, patients } = cellOf(comparison, 1).measures;
    expect(tradeOffChart(comparison, 'patients', THEME).data.datasets).toMatchObject([
      { borderColor: 'red', data: [{ x: patients.value, y: success.value, yInterval: success.interval }] },
    ]);
  });

  test('draw hazard ratios on a logarithmic axis with benefit to the right', async () => {
    const sweep = withEffects([1, 1], [0.8, 0.8], [0.6, 0.6], [0.5, 0.5]);
    const comparison = view({}, await runOf({ ...SURVIVAL, ...sweep, replicates: 20 }));
    const chart = curveChart(comparison, powerAxes(comparison.study, comparison.scenarios)[0], 'success', THEME);
    expect(chart.options.scales.x).toMatchObject({ type: 'logarithmic', reverse: true, min: 0.5, max: 1 });
    expect(chart.data.datasets[0].data.map(({ x }) => x)).toEqual([1, 0.8, 0.6, 0.5]);
  });

  test('of trials ended agree with the single trials', () => {
    const { enrolment } = cellOf(view(), 1);
    const sizes = trialRows(run.study, 1, 1, 0, 300).map(({ measures }) => measures.patients);
    cumulativeShares(enrolment).forEach((share, bin) =>
      expect(share).toBeCloseTo(sizes.filter((size) => size <= enrolment.upTo[bin]).length / 300, 10),
    );
  });
});

test('a run without the adjusted measures shows the naive ones alone', () => {
  const older = structuredClone(run);
  const isNaive = ([name]) => !/^adjusted|Miss$|Width$/.test(name);
  for (const cell of older.result.scenarios.flatMap(({ cells }) => cells))
    cell.measures = Object.fromEntries(Object.entries(cell.measures).filter(isNaive));
  expect(labels(estimationTables(view())[0])).toContain('Adjusted bias');
  expect(estimationTables(view({}, older)).slice(0, -1).map(labels)).toEqual([
    ['Trials with a claim', 'Bias', 'Root mean squared error', 'Coverage', 'Naive coverage'],
  ]);
});
