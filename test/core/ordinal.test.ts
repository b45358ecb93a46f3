import { describe, expect, test } from 'vitest';
import { checkStudy, describeDesign, parseStudy } from '../../src-core/index.ts';
import { worthOfOutcome } from '../../src-core/design/staged/information.ts';
import { scoresOf } from '../../src-core/endpoints/ordinal.ts';
import { shifted } from '../../src-core/endpoints/shares.ts';
import { nullScenarios } from '../../src-core/planning/null-scenarios.ts';
import { planOf } from '../../src-core/setting/plan.ts';
import { Truth } from '../../src-core/setting/truth.ts';
import { Arms } from '../../src-core/trial/arms.ts';
import { yieldsOf } from '../../src-core/trial/sketch/yields.ts';
import { Strata } from '../../src-core/trial/strata.ts';
import { EVERY_METHOD, simulate, study, studyFile, subgroups, sum, value } from './studies.ts';

const RANKIN = [0.05, 0.1, 0.1, 0.15, 0.25, 0.15, 0.2];
const TIED = [0.01, 0.01, 0.02, 0.02, 0.02, 0.02, 0.9];
const UTILITIES = [1, 0.91, 0.76, 0.65, 0.33, 0, 0];
const categories = ['0', '1', '2', '3', '4', '5', '6'];

const ordinal = (controls, utilities?) => ({
  endpoint: { type: 'ordinal', categories, utilities },
  subgroups: subgroups(controls.length, (group) => ({ control: controls[group] })),
  minEffect: 1.7,
  scenarios: [controls.map(() => 1.7)],
  designs: [{ method: 'fixed' }],
  maxPatients: 300,
});

/** `tables` has, for each subgroup, the controls and the treated by category. */
function analysed(endpoint, tables) {
  const [arms, strata] = [new Arms(tables.length, endpoint), new Strata(tables.length)];
  for (const [group, table] of tables.entries())
    for (const arm of [0, 1])
      for (const [category, count] of table[arm].entries())
        for (let patient = 0; patient < count; patient++) arms.addOne(group, arm, scoresOf(endpoint)[category]);
  arms.analyse(strata, new Strata(tables.length));
  return strata;
}

/** The chance that a treated patient fares better than a control, less the chance of worse. */
const netWins = (control, ratio) =>
  sum(shifted(control, ratio).flatMap((share, one) => control.map((of, other) => share * of * Math.sign(other - one))));

describe('against R (test/reference/ordinal.R)', () => {
  // prettier-ignore
  const HOUSING = [
    [[100, 54, 65], [100, 47, 34]],
    [[111, 76, 130], [191, 116, 141]],
    [[31, 24, 27], [65, 55, 37]],
    [[31, 24, 40], [39, 50, 93]],
  ];
  const endpoint = { type: 'ordinal', categories: ['High', 'Medium', 'Low'] };

  test("z is Wilcoxon's and van Elteren's, and the estimate is close to that of proportional odds", () => {
    const strata = analysed(endpoint, HOUSING);
    expect(strata.z(15)).toBeCloseTo(2.6937510068, 9);
    for (const [group, [z, estimate, se]] of [
      [2.37376900343, 0.4526, 0.191],
      [2.69051284526, 0.3673, 0.1363],
      [1.11349816961, 0.2853, 0.2536],
      [-1.85413795081, -0.4437, 0.2378],
    ].entries()) {
      expect(strata.z(1 << group)).toBeCloseTo(z, 9);
      // It is another estimator than the maximum of the likelihood.
      expect(Math.abs(strata.estimate(1 << group) - estimate)).toBeLessThan(se / 20);
      expect(strata.standardError(1 << group) / se).toBeCloseTo(1, 1);
    }
  });

  test('utilities give the stratified test of mean scores', () => {
    expect(analysed({ ...endpoint, utilities: [1, 0.7, 0] }, HOUSING).z(15)).toBeCloseTo(2.94189964458, 9);
  });

  test('arms that are wholly apart have a finite estimate, and data that all tie have none', () => {
    // prettier-ignore
    const tables = [[[0, 0, 3], [3, 0, 0]], [[0, 7, 0], [0, 3, 0]], [[1, 1, 1], [0, 0, 0]]];
    const strata = analysed(endpoint, tables);
    expect(strata.estimate(1)).toBeCloseTo(Math.log(1 + (12 * 9) / 7), 12);
    expect([strata.z(6), strata.estimate(6)]).toEqual([0, NaN]);
    expect(analysed({ ...endpoint, utilities: [1, 0.7, 0] }, tables).z(6)).toBe(0);
  });
});

test('the reference power is met, and planned information foretells it', async () => {
  const [cell] = await simulate({ ...ordinal([RANKIN]), replicates: 20_000 });
  expect(Math.abs(value(cell, 'success') - 0.74)).toBeLessThan(0.01);
  const { information, spread } = worthOfOutcome(planOf(study(ordinal([RANKIN]))));
  // 0.643 is the 74% point of the normal distribution.
  expect((Math.log(1.7) * Math.sqrt(300 * information) - 1.96) / spread).toBeCloseTo(0.643, 1);
});

test.each([
  ['ranks', undefined],
  ['utilities', UTILITIES],
])('estimates by %s are unbiased and covered, with large effects in subgroups that differ', async (_, utilities) => {
  const [cell] = await simulate({
    ...ordinal([RANKIN, TIED], utilities),
    scenarios: [[4, 1.3]],
    maxPatients: 900,
    conduct: { allocation: [2, 1], dropout: 0.1 },
    replicates: 2000,
  });
  expect(value(cell, 'success')).toBe(1);
  expect(Math.abs(value(cell, 'bias'))).toBeLessThan(0.12 * value(cell, 'rmse'));
  expect(Math.abs(value(cell, 'coverage') - 0.95)).toBeLessThan(0.015);
});

test('a population benefits if its treated patients win more often than they lose', () => {
  const parsed = study({ ...ordinal([RANKIN, TIED]), scenarios: [[1.5, 0.3]] });
  const plan = planOf(parsed);
  // The mean of the log odds ratios is below 0, but the harm is where nearly all tie.
  expect(netWins(RANKIN, 1.5) + netWins(TIED, 0.3)).toBeGreaterThan(0);
  expect(new Truth(plan, parsed.scenarios[0]).isNull(3)).toBe(false);
  const cancelling = nullScenarios(parsed).filter(({ name }) => name.includes('cancelled'));
  expect(cancelling).toHaveLength(6);
  for (const scenario of cancelling) {
    expect(netWins(RANKIN, scenario.effects[0]) + netWins(TIED, scenario.effects[1])).toBeCloseTo(0, 10);
    expect(new Truth(plan, scenario).isNull(3)).toBe(true);
  }
  expect(checkStudy({ ...parsed, scenarios: nullScenarios(parsed) }).problems).toEqual([]);
});

test.each([[undefined], [UTILITIES]])('the sketch expects what the plan does, with utilities %j', (utilities) => {
  const parsed = study({ ...ordinal([RANKIN], utilities), conduct: { allocation: [2, 1] } });
  const plan = planOf(parsed);
  const [{ score, weight, nullVariance, variance }] = yieldsOf(plan, parsed.scenarios[0], 'main');
  const { information, spread } = worthOfOutcome(plan);
  expect(score(1) / weight(1) / plan.minBenefit).toBeCloseTo(1, 1);
  expect(weight(1) / nullVariance / information).toBeCloseTo(1, 1);
  expect(Math.sqrt(variance / nullVariance)).toBeCloseTo(spread, 2);
});

test('every method holds its level on utilities, and all with planned looks on ranks', async () => {
  for (const [utilities, designs] of [
    [UTILITIES, EVERY_METHOD],
    [undefined, EVERY_METHOD.slice(2)],
  ]) {
    const changes = { ...ordinal([RANKIN, shifted(RANKIN, 0.3)], utilities), designs, ordered: 'best-first' };
    const scenarios = [
      [1, 1],
      [3.5, 3.5],
    ];
    for (const cell of await simulate({ ...changes, scenarios, maxPatients: 600, replicates: 600 })) {
      if (cell.scenario === 'S1') expect(value(cell, 'familywiseError')).toBeLessThan(0.045);
      else expect(value(cell, 'success')).toBeGreaterThan(0.9);
    }
    const parsed = study(changes);
    for (const design of parsed.designs.keys())
      expect(JSON.stringify(describeDesign(parsed, design))).not.toMatch(/undefined|NaN/);
  }
});

test('a limit is an odds ratio for ranks, and a difference for utilities', async () => {
  const gain = sum(shifted(RANKIN, 1.7).map((share, at) => (share - RANKIN[at]) * UTILITIES[at]));
  for (const [utilities, effect] of [
    [undefined, 1.7],
    [UTILITIES, gain],
  ]) {
    const designs = [{ method: 'group-sequential', looks: [0.5, 1], spending: 'none', futility: { effect } }];
    const [cell] = await simulate({ ...ordinal([RANKIN], utilities), designs, replicates: 2000 });
    // Half of the estimates fall short of the truth.
    expect(Math.abs(value(cell, 'patients') - 225)).toBeLessThan(6);
  }
});

describe('a study file', () => {
  const problems = (changes) =>
    checkStudy(studyFile({ ...ordinal([RANKIN]), ...changes })).problems.map(({ message }) => message);

  test('has its shares spelled out, and reads the same again', () => {
    const parsed = study({ ...ordinal([RANKIN]), scenarios: [{ effects: [1], control: [TIED] }] });
    expect(parsed.subgroups[0]).toMatchObject({ control: 3.7, shares: RANKIN });
    expect(parsed.scenarios[0]).toEqual({ name: 'S1', effects: [1], shares: [TIED] });
    expect(parseStudy(JSON.parse(JSON.stringify(parsed)))).toEqual(parsed);
  });

  test.each([
    [ordinal([0.4]), 'subgroups[0].control (subgroup "G1") is 0.4; it must be a list of 7 shares'],
    [ordinal([[0.5, 0.5]]), 'control (subgroup "G1") is [0.5, 0.5]; it must be a list of 7 shares'],
    [ordinal([RANKIN.with(0, 0.15)]), 'control[6] (subgroup "G1") is 0.2, and the shares add up to 1.1'],
    [ordinal([RANKIN.with(0, -1)]), 'control[0] (subgroup "G1") is -1; it must be a share from 0 to 1'],
    [ordinal([[0, 0, 0, 0, 0, 0.5, 0.5]], UTILITIES), 'two categories of different utility'],
    [ordinal([RANKIN], UTILITIES.with(2, 0.95)), 'utilities[2] is 0.95; it must be at most 0.91'],
    [ordinal([RANKIN], [1, 0]), 'a list of 7 numbers'],
    [{ endpoint: { type: 'ordinal', categories: categories.with(1, '0') } }, 'different from the names'],
    [{ minEffect: 0.7 }, 'an odds ratio above 1'],
    [{ scenarios: [{ effects: [1], control: [0.3] }] }, 'a list of shares for each subgroup'],
    [{ scenarios: [{ effects: [1], control: [[0.3, 0.7]] }] }, 'control[0] (scenario "S1") is [0.3, 0.7]'],
    [{ designs: [{ method: 'adaggi' }] }, 'unless the endpoint has utilities'],
    [{ designs: [{ method: 'adagcpi' }] }, 'unless the endpoint has utilities'],
    [{ designs: [{ method: 'group-sequential', futility: { effect: 0 } }] }, 'odds ratios above 0'],
    [{ endpoint: { type: 'binary' }, minEffect: 0.1, scenarios: [[0]] }, 'unless the endpoint is ordinal'],
  ])('is refused if it is wrong: %#', (changes, message) => {
    expect(problems(changes)).toEqual([expect.stringContaining(message)]);
  });
});

describe('binary effects as ratios', () => {
  const binary = (effectScale, better, minEffect, effects, control = [0.25, 0.25]) => ({
    endpoint: { type: 'binary', better, effectScale },
    subgroups: subgroups(2, (group) => ({ control: control[group] })),
    ordered: 'best-first',
    minEffect,
    scenarios: [effects],
    designs: EVERY_METHOD,
    maxPatients: 300,
    replicates: 50,
  });

  test.each([
    [binary('odds-ratio', 'higher', 3, [3, 1]), binary(undefined, 'higher', 0.25, [0.25, 0])],
    [binary('risk-ratio', 'lower', 0.5, [0.25, 1.5]), binary(undefined, 'lower', 0.125, [-0.1875, 0.125])],
  ])('give the figures of the differences that they stand for: %#', async (ratios, differences) => {
    expect(await simulate(ratios)).toEqual(await simulate(differences));
  });

  test('put in the target a rare subgroup that has the relevant ratio, and cancel as differences', () => {
    const parsed = study(binary('risk-ratio', 'higher', 1.5, [1.5, 1.5], [0.5, 0.05]));
    expect(planOf(parsed).minBenefit).toBe(0.1375);
    expect(new Truth(planOf(parsed), parsed.scenarios[0]).target).toBe(3);
    const cancelling = nullScenarios(parsed).filter(({ name }) => name.includes('cancelled'));
    expect(cancelling).toHaveLength(6);
    for (const { effects } of cancelling) expect(0.5 * effects[0] + 0.05 * effects[1]).toBeCloseTo(0.55, 10);
  });

  test.each([
    [binary('risk-ratio', 'higher', 1.5, [5, 1]), 'keeps the treated rate within 1'],
    [binary('odds-ratio', 'lower', 1.5, [1, 1]), 'a ratio below 1, since lower is better'],
    [binary('odds-ratio', 'higher', 1.5, [1, 1], [0, 1]), 'a ratio that changes the outcomes'],
  ])('are refused if they cannot be: %#', (changes, message) => {
    expect(checkStudy(studyFile(changes)).problems).toMatchObject([{ message: expect.stringContaining(message) }]);
  });
});
