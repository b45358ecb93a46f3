import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cellsOf, describeDesign, parseStudy, simulateStudy } from '../../src-core/index.ts';
import { testOf } from '../../src-core/methods/graphical/observed-test.ts';
import { chanceOfFirstCrossing } from '../../src-core/numerics/multivariate-normal.ts';
import { normalCdf, normalTail, normalUpperQuantile } from '../../src-core/numerics/normal.ts';
import { quickCdf, quickQuantile } from '../../src-core/numerics/tabulated-normal.ts';
import { planOf } from '../../src-core/setting/plan.ts';
import { expectWithin, STANDARD_ERRORS } from './studies.ts';
import { comparedPowers, wpgsdStudy } from './wpgsd.ts';

const r = JSON.parse(readFileSync(new URL('mvtnorm.json', import.meta.url), 'utf8'));

const levelsOf = (study, design, family, member) =>
  testOf(planOf(study), study.designs[design]).within(family, member).map(normalTail);

describe("R's mvtnorm", () => {
  test.each(r.chances)('the chance of a first crossing: $name', ({ correlation, from, limits, chance }) => {
    expectWithin(chanceOfFirstCrossing(correlation, from)(limits) / chance, 1, limits.length > 12 ? 5e-3 : 2e-4);
  });

  test.each(r.designs)('nominal levels of nested populations, at the looks $looks', (given) => {
    const { shares, sds, weights, looks, spending, levels } = given;
    const study = parseStudy({
      endpoint: { type: 'normal' },
      subgroups: shares.map((prevalence, at) => ({ name: `G${at}`, prevalence, sd: sds[at] })),
      ordered: 'best-first',
      minEffect: 0.3,
      scenarios: [{ name: 'Null', effects: shares.map(() => 0) }],
      designs: [{ name: 'D', method: 'graphical', maxPatients: 900, test: 'parametric', weights, looks, spending }],
    });
    for (const member of shares.keys()) {
      for (const [look, level] of levelsOf(study, 0, 2 ** shares.length - 1, member).entries())
        expectWithin(level / levels[member][look], 1, 5e-4, `The ratio for H${member + 1} at look ${look + 1}`);
    }
  });
});

test('closed forms: independent variables, identical ones, and the orthant', () => {
  const pair = (correlation) =>
    chanceOfFirstCrossing([
      [1, correlation],
      [correlation, 1],
    ]);
  expectWithin(pair(0)([2, 2.5]), 1 - normalCdf(2) * normalCdf(2.5), 1e-7);
  expectWithin(pair(1)([2.5, 2]), normalTail(2), 1e-12);
  expectWithin(pair(1)([2, 2.5]), normalTail(2), 1e-12);
  expectWithin(pair(0.6)([0, 0]), 0.75 - Math.asin(0.6) / (2 * Math.PI), 1e-5);
});

test('the tabulated normal distribution is as close as it says', () => {
  for (let z = -9; z < 9; z += 0.0137) expectWithin(quickCdf(z), normalCdf(z), 1e-6);
  for (let z = -36; z < 5; z += 0.0137) expectWithin(quickQuantile(normalCdf(z)), z, 1e-5);
  expectWithin(quickQuantile(0.975), normalUpperQuantile(0.025), 1e-5);
});

describe("Merck's wpgsd", () => {
  const byEvents = wpgsdStudy([40, 60, 160, 190].map((events) => events / 450));

  test.each([
    ['all three, Bonferroni', 0, [0, 1, 2], [0.000894, 0.000894, 0.001192], [0.007025, 0.007025, 0.0094]],
    ['all three, parametric', 1, [0, 1, 2], [0.001052, 0.001052, 0.001403], [0.009229, 0.009229, 0.012305]],
    ['H1 and all comers, parametric', 1, [0, 2], [0.000957, 0.002233], [0.008004, 0.018677]],
  ])('nominal levels: %s', (_, design, members, interim, final) => {
    const family = members.reduce((set, member) => set + 2 ** member, 0);
    for (const [at, member] of members.entries()) {
      const levels = levelsOf(byEvents, design, family, member);
      expectWithin(levels[0], interim[at], 1e-6);
      expectWithin(levels[1], final[at], 3e-5);
    }
  });

  test('the protocol prints those levels', () => {
    const printed = (design) =>
      describeDesign(byEvents, design)
        .protocol.find(({ table }) => table)
        .table.rows.map((row) => row.join(' | '));
    expect(printed(0)[0]).toBe('H1 | 0.3 | 0.000894 (3.1234) | 0.007025 (2.4560)');
    expect(printed(1)).toContainEqual(
      expect.stringMatching(/^H1, H3 \| H1 \| 0.3 \| 0.000957\d \(3.103\d\) \| 0.00800\d/),
    );
  });

  test('simulated powers', async () => {
    const cells = cellsOf(await simulateStudy(wpgsdStudy(undefined, 2500)));
    const compared = cells.flatMap(comparedPowers);
    expect(compared).toHaveLength(18);
    for (const { what, ours, theirs, se } of compared) expectWithin(ours, theirs, STANDARD_ERRORS * se, what);
  });
});
