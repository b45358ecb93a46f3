import { expect, test } from 'vitest';
import { gsdsBoundaries } from '../../../src-core/bounds/gsds-boundaries.ts';
import { spendingBoundaries } from '../../../src-core/bounds/spending.ts';
import { designBoundaries, parseStudy } from '../../../src-core/index.ts';
import { LatticeNormals } from '../../../src-core/numerics/lattice-normals.ts';
import { normalTail } from '../../../src-core/numerics/normal.ts';
import { keyFromSeed } from '../../../src-core/numerics/random.ts';
import { AT_START, chanceToCross } from '../../../src-core/numerics/recursion.ts';
import { screen } from '../../../src-core/planning/optimiser/screen.ts';
import { Simulator } from '../../../src-core/simulation/simulator.ts';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

test('the lattice gives a normal chance without bias, and with under a quarter of the variance of independent trials', () => {
  const [trials, chance] = [256, normalTail(0.84)];
  const errors = Array.from({ length: 200 }, (_, seed) => {
    const normals = new LatticeNormals(keyFromSeed(`lattice ${seed}`));
    const above = Array.from({ length: trials }, (_, trial) => {
      normals.start(trial);
      return Number(normals.at(0) + normals.at(1) + normals.at(2) > 0.84 * Math.sqrt(3));
    });
    return mean(above) - chance;
  });
  const variance = mean(errors.map((error) => error ** 2));
  expect(Math.abs(mean(errors))).toBeLessThan(3 * Math.sqrt(variance / errors.length));
  expect(variance).toBeLessThan((chance * (1 - chance)) / trials / 4);
});

test.each([0, 0.25])('a sketch crosses the boundaries as often as integration says, at an effect of %f', (effect) => {
  const [looks, futility] = [
    [0.2, 0.45, 0.7, 1],
    [-0.5, 0.3, 0.9],
  ];
  const study = parseStudy({
    endpoint: { type: 'normal', sd: 1 },
    subgroups: [{ name: 'A' }, { name: 'B' }],
    minEffect: 0.25,
    scenarios: [{ name: 'Only', effects: [effect, effect] }],
    designs: [{ name: 'Own', method: 'group-sequential', maxPatients: 400, looks, spending: 'pocock', futility }],
    replicates: 2 ** 14,
  });
  const goal = { minimise: 'patients', require: [{ scenario: 'Only', measure: 'success', atLeast: 0.8 }] };
  const exact = chanceToCross(AT_START, looks, designBoundaries(study, 0).efficacy, futility, 10 * effect);
  const [figure] = screen({ study, goal, vet: false, rough: true }).figures;
  // Two standard errors of independent trials.
  expect(Math.abs(figure - exact)).toBeLessThan(2 * Math.sqrt((exact * (1 - exact)) / study.replicates));
});

// The bridge aims at where a trial that keeps everyone would end, so the paths that leave that course are the test.
test.each([
  { method: 'guided', keepAbove: 0.25 },
  {
    method: 'graphical',
    enrolment: [{ population: 'Full population', patients: 200 }],
    rules: [{ action: 'close', population: 'Full population', when: [{ statistic: 'z', shortOf: 0 }] }],
  },
])("each stage's z is standard normal and free of the past, whatever was decided: $method", (options) => {
  const timing = [8, 16, 40].map((month) => ({ month }));
  const design = { name: 'Own', maxPatients: 300, looks: [0.2, 0.5, 1], timing, spending: 'none', ...options };
  const study = parseStudy({
    endpoint: { type: 'survival' },
    subgroups: ['A', 'B'].map((name) => ({ name, control: 8 })),
    ordered: 'best-first',
    minEffect: 0.6,
    scenarios: [{ name: 'None', effects: [1, 1] }],
    conduct: { accrualPerMonth: 14, followUpMonths: 40, allocation: [2, 1], dropout: 0.05 },
    designs: [design.method === 'guided' ? { ...design, futilityLogOdds: null } : design],
  });
  const simulator = new Simulator(study, 0, 0, 'sketch');
  const trials = Array.from({ length: 4096 }, (_, replicate) => {
    simulator.conduct(replicate);
    const { look, dropped } = simulator.trial;
    return { dropped, z: look.history.map(({ stage }) => stage.score[0] / Math.sqrt(stage.variance[0])) };
  });
  for (const enriched of [false, true]) {
    const path = trials.filter(({ dropped }) => (dropped !== 0) === enriched).map(({ z }) => z);
    const within = 3 / Math.sqrt(path.length);
    expect(path.length).toBeGreaterThan(1000);
    expect(Math.abs(mean(path.map((z) => z[2])))).toBeLessThan(within);
    expect(Math.abs(mean(path.map((z) => z[2] ** 2)) - 1)).toBeLessThan(Math.SQRT2 * within);
    for (const earlier of [0, 1]) expect(Math.abs(mean(path.map((z) => z[2] * z[earlier])))).toBeLessThan(within);
  }
});

test.each([
  ['obrien-fleming', [0.2, 0.3, 0.5, 1]],
  ['pocock', [0.1, 0.5, 0.9, 0.95, 1]],
  ['linear', [0.45, 1]],
])('rough boundaries are within 0.005 of the exact ones: %s', (spending, looks) => {
  const plan = { alpha: 0.025, looks, spending, gamma: 0 };
  const selection = { order: [0, 1, 2], prevalences: [0.3, 0.3, 0.4], shares: [0.3, 0.3, 0.4] };
  const given = looks.slice(1).map(() => 0);
  const both = (rough) => [
    ...spendingBoundaries({ ...plan, rough }, []),
    ...gsdsBoundaries({ ...plan, ...selection, rough }, given, false).efficacy,
  ];
  expect(both(true)).not.toEqual(both(false));
  expect(both(true)).toEqual(both(false).map((z) => expect.closeTo(z, 2)));
});
