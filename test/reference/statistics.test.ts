import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ENDPOINTS } from '../../src-core/endpoints/index.ts';
import { Arms } from '../../src-core/trial/arms.ts';
import { LogRankStratum } from '../../src-core/trial/log-rank.ts';
import { Strata } from '../../src-core/trial/strata.ts';
import { betaCdf, exactInterval, studentToNormal } from '../../src-core/numerics/beta.ts';
import { normalTail, normalUpperQuantile, quickUpperQuantile } from '../../src-core/numerics/normal.ts';
import { sum } from './plain/lists.ts';
import { expectWithin } from './studies.ts';

const r = JSON.parse(readFileSync(new URL('statistics.json', import.meta.url), 'utf8'));

describe('distributions agree with R', () => {
  test('the normal tail, to 12 digits out to z = 37', () => {
    for (const { z, p } of r.tails) expectWithin(normalTail(z) / p, 1, 1e-12, `The ratio at ${z}`);
  });

  test('the normal quantile', () => {
    for (const { p, z } of r.quantiles) expectWithin(normalUpperQuantile(p), z, 1e-12, `z for ${p}`);
  });

  test('the quick normal quantile, which also matches the other everywhere', () => {
    for (const { p, z } of r.quantiles) expectWithin(quickUpperQuantile(p), z, 1e-12, `z for ${p}`);
    for (let z = -5; z < 9; z += 0.01) {
      const p = normalTail(z);
      expectWithin(quickUpperQuantile(p), normalUpperQuantile(p), 1e-12, `z for ${p}`);
    }
    expect([0, 1].map(quickUpperQuantile)).toEqual([Infinity, -Infinity]);
  });

  test('the incomplete beta function', () => {
    for (const { x, a, b, p } of r.beta) expectWithin(betaCdf(x, a, b), p, 1e-7 * p, `I(${x}; ${a}, ${b})`);
  });

  test('the Clopper–Pearson interval, up to ten million trials', () => {
    for (const { hits, trials, lower, upper } of r.intervals) {
      const interval = exactInterval(hits, trials);
      expectWithin(interval[0], lower, 1e-9, `The lower limit for ${hits} of ${trials}`);
      expectWithin(interval[1], upper, 1e-9, `The upper limit for ${hits} of ${trials}`);
    }
  });

  test('the z with the tail probability of a t', () => {
    for (const { t, freedom, z } of r.student) {
      expectWithin(studentToNormal(t, freedom), z, 1e-5 * Math.abs(z), `z for t = ${t} on ${freedom}`);
    }
  });
});

test('the stratified log-rank score and variance agree with survdiff at each analysis of a running trial', () => {
  const strata = [0, 1, 2].map(() => new LogRankStratum());
  let entered = 0;
  let before = -1;
  for (const { month, score, variance } of r.logRank) {
    const isNew = (moment) => moment > before && moment <= month;
    for (const { group, arm, entry, time, event } of r.trial.filter(({ entry }) => isNew(entry))) {
      strata[group].enter(entry, arm, event ? time : -time, entry + time);
      entered++;
    }
    for (const stratum of strata) {
      stratum.learn(month);
      stratum.analyse(month);
    }
    expect(sum(strata, (stratum) => stratum.score)).toBeCloseTo(score, 10);
    expect(sum(strata, (stratum) => stratum.information)).toBeCloseTo(variance, 10);
    before = month;
  }
  expect(entered).toBe(r.trial.length);
});

test.each([
  ['mantelhaen.test', 'response', 0b111, r.pValues.mantelHaenszel],
  ['t.test in one stratum', 'value', 0b001, r.pValues.student],
  ['the weighted t.test of three strata', 'value', 0b111, r.pValues.stratifiedStudent],
])('the stratified z has the p-value of %s', (_, column, set, p) => {
  const arms = new Arms(3, ENDPOINTS[column === 'response' ? 'binary' : 'normal'].defaults.endpoint);
  for (const row of r.outcomes) arms.add(row.group, row.arm, 1, row[column], row[column] ** 2);
  const strata = new Strata(3);
  arms.analyse(strata, new Strata(3));
  expect(normalTail(strata.z(set)) / p).toBeCloseTo(1, 6);
});
