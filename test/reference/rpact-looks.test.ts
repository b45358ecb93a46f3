import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ObservedSpending } from '../../src-core/bounds/observed-spending.ts';
import { designBoundaries } from '../../src-core/index.ts';
import { lookTable } from '../../src-core/simulation/look-table.ts';
import { expectWithin, STANDARD_ERRORS, studyOf } from './studies.ts';

const rpact = JSON.parse(readFileSync(new URL('rpact-looks.json', import.meta.url), 'utf8'));

function expectEachWithin(actual, expected, tolerance, what) {
  for (const [look, value] of expected.entries()) expectWithin(actual[look], value, tolerance, `${what} ${look + 1}`);
}

test(`β-spending boundaries are within 0.0001 of rpact ${rpact.version}, binding or not`, () => {
  for (const { beta, options, futility, lastEfficacy } of rpact.betaSpending) {
    const own = designBoundaries(studyOf({ beta, design: { method: 'group-sequential', ...options } }), 0);
    expectEachWithin(own.futility, [...futility, lastEfficacy], 1e-4, JSON.stringify(options));
  }
});

test('boundaries at the information observed spend all of α, whether the last look falls short or runs over', () => {
  const spending = new ObservedSpending(
    { alpha: 0.025, looks: [0.3, 0.6, 1], spending: 'obrien-fleming', gamma: 0 },
    [],
  );
  for (const { fractions, efficacy } of rpact.observed) {
    spending.start();
    const own = fractions.map((fraction, look) => spending.boundary(look, fraction));
    expectEachWithin(own, efficacy, 1e-4, 'Look');
  }
});

test("the table of looks agrees with rpact's analytic one", () => {
  const study = studyOf({
    endpoint: { type: 'survival' },
    control: 12,
    effects: [0.75],
    conduct: { accrualPerMonth: 20, followUpMonths: 60 },
    design: { method: 'group-sequential', maxPatients: 500, maxEvents: 300, looks: [0.4, 0.7, 1], futility: [0, 0.5] },
    replicates: 5000,
  });
  const { looks, boundaries } = lookTable(study, 0, 0);
  const column = (key, rows = looks) => rows.map((row) => row?.[key]);
  const [efficacy, futility] = boundaries.map((series) => series.looks);
  const { table } = rpact;
  expect(column('outcomes')).toEqual([120, 210, 300]);
  expectEachWithin(column('month'), table.month, 0.15, 'Month');
  // rpact gives the patients at the expected month; the mean is lower where accrual may have ended.
  expectEachWithin(column('patients'), table.patients, 4, 'Patients');
  expectEachWithin(column('p', efficacy), table.p, 2e-6, 'p');
  expectEachWithin(column('effect', efficacy), table.efficacy, 0.003, 'Hazard ratio');
  expectEachWithin(column('effect', futility), table.futility, 0.003, 'Hazard ratio');
  const error = (STANDARD_ERRORS * 0.47) / Math.sqrt(study.replicates);
  expectEachWithin(column('stopsWithClaim'), table.claims, error, 'Claims');
  expectEachWithin(column('stopsForFutility'), table.futile, error / 2, 'Futility');
});
