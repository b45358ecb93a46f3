import { describe, expect, test } from 'vitest';
import { Hazards } from '../../src-core/endpoints/hazards.ts';
import { trialRows } from '../../src-core/index.ts';
import { normalTail } from '../../src-core/numerics/normal.ts';
import { NORMAL, simulate, study, subgroups, SURVIVAL } from '../core/studies.ts';
import { mean, range, sum } from './plain/lists.ts';
import { expectWithin, STANDARD_ERRORS } from './studies.ts';

const FIXED = { designs: [{ method: 'fixed' }] };
const Z = 1.959964;

/** `trials` is the number behind a reference that is itself simulated. */
function expectNear({ value, se }, reference, replicates = 0, trials = Infinity) {
  expectWithin(value, reference, STANDARD_ERRORS * se * Math.sqrt(1 + replicates / trials) + 1e-9, 'The figure');
}

function expectMoments(values, expectedMean, variance) {
  const se = Math.sqrt(variance / values.length);
  expectNear({ value: mean(values), se }, expectedMean);
  const spread = mean(values.map((value) => (value - expectedMean) ** 2));
  expectNear({ value: spread, se: variance * Math.sqrt(2 / values.length) }, variance);
}

describe('survival agrees with rpact 3.3.4 (truth.R, 40,000 trials)', () => {
  const one = (control) => ({ ...SURVIVAL, subgroups: subgroups(1, () => ({ control })), replicates: 8000 });

  test('with an effect that starts late', async () => {
    const [{ measures }] = await simulate({
      ...one(9),
      scenarios: [{ effects: [0.64], effectDelayMonths: 3 }],
      designs: [{ method: 'fixed', maxPatients: 400, maxEvents: 260 }],
      conduct: { accrualPerMonth: 30, followUpMonths: 100 },
    });
    expectNear(measures.success, 0.6829, 8000, 40_000);
    expectNear(measures.durationMonths, 23.35, 8000, 40_000);
  });

  test('with piecewise hazards, dropout by arm and accrual that ends', async () => {
    const hazardPeriods = [
      { fromMonth: 4, control: [12], effects: [0.6] },
      { fromMonth: 10, control: [20], effects: [0.5] },
    ];
    const accrualPerMonth = [
      [0, 10],
      [6, 30],
      [18, 0],
    ].map(([fromMonth, rate]) => ({ fromMonth, rate }));
    const [{ measures }] = await simulate({
      ...one(8),
      scenarios: [{ effects: [0.9], hazardPeriods }],
      designs: [{ method: 'group-sequential', maxPatients: 1000, maxEvents: 220 }],
      conduct: { accrualPerMonth, followUpMonths: 200, dropout: 0.05, treatedDropout: 0.2 },
    });
    expectNear(measures.success, 0.6581, 8000, 40_000);
    expectNear(measures.durationMonths, 28.9, 8000, 40_000);
    expectNear(measures.patients, 418.2, 8000, 40_000);
  });
});

test('event times have the hazards that are asked for, as integration finds them', () => {
  const hazardPeriods = [
    { fromMonth: 2, effects: [0.5] },
    { fromMonth: 5, control: [20] },
    { fromMonth: 9, effects: [1.6] },
  ];
  const hazards = new Hazards({ effects: [0.8], effectDelayMonths: 3, hazardPeriods, cured: [0.25] }, 0, 6, 1.5);
  const step = 0.001;
  let [uncured, control, treated, weighted] = [1, 0, 0, 0];
  for (let tick = 1; tick <= 150_000; tick++) {
    const month = (tick - 0.5) * step;
    const hazard = (1.5 * Math.LN2 * month ** 0.5) / (month < 5 ? 6 : 20) ** 1.5;
    const ratio = month < 3 ? 1 : month < 9 ? 0.5 : 1.6;
    const events = uncured * -Math.expm1(-hazard * step);
    const added = -Math.log1p((-0.75 * events) / (0.25 + 0.75 * uncured));
    [uncured, control, treated, weighted] = [
      uncured - events,
      control + added,
      treated + ratio * added,
      weighted - events * Math.log(ratio),
    ];
    if (tick % 1300 === 0 && tick < 40_000)
      expect([hazards.monthOf(0, control), hazards.monthOf(1, treated)]).toEqual(
        range(2).map(() => expect.closeTo(tick * step, 4)),
      );
  }
  expect([hazards.monthOf(0, control + 0.001), hazards.monthOf(1, treated + 0.001)]).toEqual([Infinity, Infinity]);
  expect(sum(hazards.gains, ({ gain, share }) => gain * share)).toBeCloseTo(weighted, 5);
});

test('a cured fraction π leaves π to the power of the hazard ratio without an event', async () => {
  const [{ measures }] = await simulate({
    ...SURVIVAL,
    ...FIXED,
    scenarios: [{ effects: [0.5, 0.5, 0.5], cured: [0.36, 0.36, 0] }],
    maxPatients: 300,
    conduct: { accrualPerMonth: 25, followUpMonths: 1200 },
  });
  expectNear(measures.events, 100 + 100 * (1 - 0.36) + 100 * (1 - 0.6));
});

test('random arrivals give a gamma duration, and random membership binomial sizes, the same in every design', () => {
  const planned = study({
    designs: [{ method: 'fixed' }, { method: 'adagcpi', futilityLevel: 0 }],
    scenarios: [{ effects: [-0.3, -0.3, -0.3], prevalence: [0.2, 0.3, 0.5] }],
    maxPatients: 200,
    conduct: { accrualPerMonth: 8, arrivals: 'random', membership: 'random' },
  });
  const [fixed, monitored] = [2000, 50].map((trials, design) =>
    trialRows(planned, design, 0, 0, trials).map(({ measures, patientsBySubgroup }) => [
      measures.durationMonths,
      ...patientsBySubgroup,
    ]),
  );
  expectMoments(
    fixed.map(([months]) => months),
    200 / 8,
    200 / 8 ** 2,
  );
  expectMoments(
    fixed.map(([, first]) => first),
    200 * 0.2,
    200 * 0.2 * 0.8,
  );
  expect(monitored).toEqual(fixed.slice(0, 50));
});

test('with random membership, effects that cancel raise the error as their spread says', async () => {
  const [scheduled, random] = await simulate({
    ...NORMAL,
    ...FIXED,
    scenarios: ['scheduled', 'random'].map((membership) => ({ effects: [1.5, 0, -1.5], conduct: { membership } })),
    maxPatients: 300,
    replicates: 8000,
  });
  expectNear(scheduled.measures.familywiseError, 0.025);
  expectNear(random.measures.familywiseError, normalTail(Z / Math.sqrt(1 + 1.5 / 4)));
});

test('SDs that differ by arm move the level of a test at 2:1 as Behrens and Fisher would have it', async () => {
  const [{ measures }] = await simulate({
    ...NORMAL,
    ...FIXED,
    scenarios: [{ effects: [0, 0, 0], treatedSd: [0.5, 0.5, 0.5] }],
    maxPatients: 900,
    conduct: { allocation: [2, 1] },
    replicates: 4000,
  });
  const [pooled, actual] = [((2 * 0.25 + 1) / 3) * (1 / 2 + 1), 0.25 / 2 + 1];
  expectNear(measures.familywiseError, normalTail(Z * Math.sqrt(pooled / actual)));
});

describe('an assay', () => {
  // Of all patients, 0.27 are true positives, 0.14 false positives, 0.03 false negatives and 0.56 true negatives.
  const misclassifying = {
    prevalence: [0.3, 0.7],
    assay: [
      [0.9, 0.1],
      [0.2, 0.8],
    ],
  };

  test('gives subgroups whose sizes, effects and variances are those of the mixtures', async () => {
    const [cell] = await simulate({
      ...NORMAL,
      ...FIXED,
      subgroups: subgroups(2, (group) => ({ control: 2 * group })),
      scenarios: [{ effects: [1, 0], ...misclassifying }],
      maxPatients: 400,
      replicates: 3000,
    });
    [
      [164, 0.27 / 0.41],
      [236, 0.03 / 0.59],
    ].forEach(([size, truly], group) => {
      const { patients, bias, rmse } = cell.subgroups[group];
      // The true subgroups' means are 2 apart under control, and 1 apart under treatment.
      const variances = sum([2, 1], (distance) => 1 + truly * (1 - truly) * distance ** 2);
      expect(patients.value).toBe(size);
      expectNear(bias, 0);
      expectNear(rmse, Math.sqrt(variances / (size / 2)));
    });
  });

  test('dilutes the effect that a claim is about', async () => {
    const [{ measures }] = await simulate({
      ...NORMAL,
      subgroups: subgroups(2, () => ({})),
      scenarios: [{ effects: [3, 0], ...misclassifying }],
      designs: [{ method: 'adaggi', futilityLevel: 0 }],
      replicates: 100,
    });
    // Test-negative patients gain 3 × 0.03 / 0.59 on average, so a claim for them is true.
    expect(measures.selectedSubgroups.value).toBeGreaterThan(1.1);
    expect(measures.familywiseError.value).toBe(0);
  });
});

test.each([
  ['binary', { scenarios: [[0, 0.1, 0.3]] }],
  ['normal', { ...NORMAL, scenarios: [[0, 0.1, 0.3]] }],
  ['survival', { ...SURVIVAL, scenarios: [[1, 0.8, 0.6]] }],
])('a perfect assay leaves every trial as it is: %s', (_, { scenarios: [effects], ...setting }) => {
  const assay = range(3).map((truly) => range(3).map((result) => Number(result === truly)));
  const planned = study({
    ...setting,
    scenarios: [{ effects }, { effects, assay }],
    designs: [{ method: 'adaggi' }, { method: 'gsds' }],
    maxPatients: 600,
  });
  for (const design of [0, 1])
    expect(trialRows(planned, design, 1, 0, 10)).toEqual(trialRows(planned, design, 0, 0, 10));
});
