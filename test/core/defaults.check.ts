import { describe, expect, test } from 'vitest';
import { describeDesign, searchWorstCase, simulateStudy } from '../../src-core/index.ts';
import { rareEventRatios, savings, searchStudy } from './savings.ts';
import { NORMAL, simulate, study, subgroups, SURVIVAL, value } from './studies.ts';

describe.each([
  ['adagcpi', 0.55],
  ['adaggi', 0.6],
])('%s, naming only its method and budget', (method, target) => {
  test.each([
    ['binary', 3, 4000],
    ['normal', 3, 1000],
    ['binary', 2, 2000],
  ])('saves its share of patients and loses no power: %s, %i subgroups', async (type, groups, replicates) => {
    const { ratio, worstGain } = await savings(method, type, groups, replicates);
    expect(ratio).toBeLessThanOrEqual(target);
    expect(worstGain).toBeGreaterThanOrEqual(-0.01);
  });

  test('is not punished for rare events', async () => {
    expect(Math.max(...(await rareEventRatios(method, 300)))).toBeLessThanOrEqual(1.5);
  });

  test.each(
    [2, 3, 10, 20].flatMap((groups) => [
      [groups, true],
      [groups, false],
    ]),
  )('keeps its error below α in the worst case: %i subgroups, equal: %s', async (groups, equal) => {
    const request = { design: 'Searched', replicates: 200, confirmReplicates: 3000 };
    const { worst } = await searchWorstCase(searchStudy({ method }, groups, equal), request, simulateStudy);
    expect(worst.familywiseError.value).toBeLessThanOrEqual(0.025);
  });
});

describe('the search for the worst case catches', () => {
  const search = (searched) =>
    searchWorstCase(searched, { design: 'Searched', replicates: 300, confirmReplicates: 4000 }, simulateStudy);

  test('AdaGCPI with the mixture bound and α / K at 20 subgroups', async () => {
    const found = await search(
      searchStudy({ method: 'adagcpi', bound: 'mixture', multiplicity: 'bonferroni' }, 20, true),
    );
    expect(found.exceedsAlpha).toBe(true);
    expect(found.summary).toContain('significantly above');
  });

  test('a misjudged SD under an assumed variance, which the default withstands', async () => {
    const { endpoint } = NORMAL;
    const assumed = await search(searchStudy({ method: 'adaggi', bound: 'mixture' }, 3, true, { endpoint }));
    expect(assumed).toMatchObject({ exceedsAlpha: true, worst: { scenario: { name: 'Global null, SD × 2' } } });
    expect(
      (await search(searchStudy({ method: 'adaggi' }, 3, true, { endpoint }))).worst.familywiseError.value,
    ).toBeLessThan(0.025);
  });
});

describe('the exact bound', () => {
  const alone = { subgroups: subgroups(1), maxPatients: 400, minEffect: 0.3, replicates: 30_000 };
  const exact = (options) => ({ method: 'adaggi', bound: 'exact', futilityLevel: 0, ...options });

  test('spends all of α at its planned looks', async () => {
    const [cell] = await simulate({
      ...alone,
      endpoint: NORMAL.endpoint,
      scenarios: [[0]],
      designs: [exact({ lookEvery: 100 })],
    });
    expect(Math.abs(value(cell, 'success') - 0.025)).toBeLessThan(3 * cell.measures.success.se);
  });

  test('holds for binary outcomes at any control rate', async () => {
    const scenarios = [0.01, 0.1, 0.3, 0.5, 0.9].map((rate) => ({ effects: [0], control: [rate] }));
    const cells = await simulate({
      ...alone,
      scenarios,
      designs: [exact(), exact({ lookEvery: 200 })],
      replicates: 10_000,
    });
    for (const cell of cells) expect(cell.measures.success.interval[0]).toBeLessThan(0.025);
    expect(Math.max(...cells.map((cell) => value(cell, 'success')))).toBeGreaterThan(0.018);
  });
});

test("Holm's recycling claims at least what Bonferroni does, with fewer patients", async () => {
  const [holm, bonferroni] = await simulate({
    scenarios: [[0.2, 0.2, 0.2]],
    designs: [{ method: 'adaggi' }, { method: 'adaggi', multiplicity: 'bonferroni' }],
  });
  expect(value(holm, 'selectedSubgroups')).toBeGreaterThanOrEqual(value(bonferroni, 'selectedSubgroups'));
  expect(value(holm, 'patients')).toBeLessThan(0.95 * value(bonferroni, 'patients'));
});

test('dropping to save the budget raises the power of a trial that is short of patients', async () => {
  const [without, withRule] = await simulate({
    scenarios: [[0, 0, 0.25]],
    maxPatients: 360,
    replicates: 2000,
    designs: [{ method: 'adagcpi' }, { method: 'adagcpi', budgetRemoval: true }],
  });
  expect(value(withRule, 'success')).toBeGreaterThan(value(without, 'success') + 0.05);
});

const unequalSds = { ...NORMAL, subgroups: subgroups(3, (group) => ({ sd: group + 1 })) };
const twoToOne = { conduct: { allocation: [2, 1] } };

test.each([
  ['proved', { method: 'adagcpi' }, {}],
  [
    'proved',
    { method: 'adagcpi' },
    { ...NORMAL, conduct: { accrualPerMonth: 9, delayMonths: 2, dropout: 0.1, allocation: [2, 1] } },
  ],
  ['proved', { method: 'adaggi' }, twoToOne],
  ['proved', { method: 'adaggi', bound: 'exact' }, {}],
  ['proved', { method: 'adaggi' }, unequalSds],
  ['asymptotic', { method: 'adagcpi' }, unequalSds],
  ['asymptotic', { method: 'adagcpi' }, twoToOne],
  ['asymptotic', { method: 'adagcpi', bound: 'exact' }, {}],
  ['asymptotic', { method: 'adaggi', bound: 'exact' }, twoToOne],
  ['asymptotic', { method: 'adaggi' }, { ...SURVIVAL, scenarios: [[1, 1, 1]] }],
  ['asymptotic', { method: 'gsds' }, {}],
  ['simulated', { method: 'gsds', boundaries: { futility: [0.7962], efficacy: [2.7625, 2.5204] } }, {}],
  ['simulated', { method: 'adagcpi', multiplicity: 'bonferroni' }, {}],
  ['simulated', { method: 'adaggi', multiplicity: 'none' }, {}],
  [
    'simulated',
    { method: 'adaggi', bound: 'mixture' },
    { ...NORMAL, scenarios: [{ effects: [0, 0, 0], sd: [1, 1, 1.25] }] },
  ],
  ['asymptotic', { method: 'adagcpi' }, { ...NORMAL, scenarios: [{ effects: [0, 0, 0], sd: [1, 1, 1.25] }] }],
])('error control is labelled %s for %j', (status, design, changes) => {
  expect(describeDesign(study({ ...changes, designs: [design] }), 0).errorControl.status).toBe(status);
});

test('the published bound says when it lowers a level to 0.1', () => {
  const notes = (beta) =>
    describeDesign(study({ beta, designs: [{ method: 'adaggi', bound: 'lil' }] }), 0).notes.join();
  expect(notes(0.2)).toContain('replaced by 0.1');
  expect(notes(0.1)).not.toContain('replaced by 0.1');
});
