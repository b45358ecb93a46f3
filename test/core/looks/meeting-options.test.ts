// Where two options meet: each figure is held against a closed form, or against α.
import { describe, expect, test } from 'vitest';
import {
  cellsOf,
  describeDesign,
  designBoundaries,
  lookTable,
  METHODS,
  parseStudy,
  simulateStudy,
} from '../../../src-core/index.ts';
import { normalUpperQuantile } from '../../../src-core/numerics/normal.ts';

const survival = (design, more = {}) =>
  parseStudy({
    endpoint: { type: 'survival' },
    subgroups: [{ name: 'All', control: 12 }],
    minEffect: 0.7,
    scenarios: [{ name: 'Null', effects: [1] }],
    conduct: { accrualPerMonth: 20, followUpMonths: 12 },
    designs: [{ name: 'D', method: 'group-sequential', maxPatients: 400, ...design }],
    ...more,
  });
const two = ['A', 'B'].map((name) => ({ name, control: 12 }));
const cellOf = async (study, options = {}) => cellsOf(await simulateStudy(study, { lean: true, ...options }))[0];
const errorOf = async (study, options) => (await cellOf(study, options)).measures.familywiseError;
const expectNear = ({ value, se }, wanted) => expect(Math.abs(value - wanted)).toBeLessThan(3 * se);

describe('binding futility in a trial that is cut short', () => {
  const binding = { maxPatients: 200, futility: [1.2], bindingFutility: true };
  test.each([
    ['before its interim look', 0.6],
    ['just after it', 0.4],
  ])('keeps α %s', async (_, cured) => {
    const scenarios = [{ name: 'Null', effects: [1], cured: [cured] }];
    expectNear(await errorOf(survival(binding, { scenarios, replicates: 20_000 })), 0.025);
  });

  test('is labelled simulated where a timed look comes with next to no events', () => {
    const status = (month) =>
      describeDesign(survival({ ...binding, timing: [{ month }, null] }), 0).errorControl.status;
    expect([1, 12].map(status)).toEqual(['simulated', 'asymptotic']);
  });

  test('keeps α in GSDS, whose second look is left out', async () => {
    const design = { method: 'gsds', maxPatients: 200, looks: [0.2, 0.8, 1], futility: [-1, 1.8], spending: 'none' };
    const scenarios = [{ name: 'Null', effects: [1, 1], control: [30, 30] }];
    expectNear(await errorOf(survival(design, { subgroups: two, scenarios, replicates: 20_000 })), 0.025);
  });
});

describe('GSDS whose first look is its last', () => {
  const design = { method: 'gsds', looks: [0.6, 1], spending: 'none' };
  const slow = (effect, replicates) =>
    survival(design, {
      subgroups: two,
      replicates,
      scenarios: [{ name: 'S', effects: [effect, effect], control: [30, 30] }],
    });

  test('has the power of a final analysis, as its table of looks says', async () => {
    const study = slow(0.5, 2000);
    const { value } = (await cellOf(study)).measures.success;
    const { looks, boundaries } = lookTable(study, 0, 0);
    expect(value).toBeGreaterThan(0.92);
    expect(looks[1].stopsWithClaim).toBe(value);
    // One z, chosen from three sets: between the level of one test and Bonferroni's.
    expect(boundaries[0].looks[1].z).toBeGreaterThan(normalUpperQuantile(0.025));
    expect(boundaries[0].looks[1].z).toBeLessThan(normalUpperQuantile(0.025 / 3));
  });

  test('spends α', async () => expectNear(await errorOf(slow(1, 15_000)), 0.025));
});

describe('a last look that is timed', () => {
  const futility = { conditionalPower: 0.5, assuming: 'relevant-effect' };
  const more = { minEffect: 0.65, conduct: { accrualPerMonth: 15, followUpMonths: 36 }, replicates: 200 };

  test('by events is the total of which the looks are fractions', () => {
    const study = survival({ futility, timing: [{ events: 115 }, { events: 230 }] }, more);
    const [efficacy, stop] = lookTable(study, 0, 0).boundaries.map(({ looks }) => looks[0].z);
    expect(efficacy).toBeCloseTo(2.962588, 4);
    expect(stop).toBeCloseTo((1.968596 + (Math.log(0.65) * Math.sqrt(230 / 4)) / 2) * Math.SQRT2, 4);
  });

  test('by a month has the events expected by then', () => {
    const scenarios = [{ name: 'Relevant', effects: [0.65] }];
    const { looks } = lookTable(survival({ timing: [null, { month: 30 }] }, { ...more, scenarios }), 0, 0);
    expect(looks[0].outcomes / looks[1].outcomes).toBeCloseTo(0.5, 1);
  });
});

test.each([
  ['higher', 0.1],
  ['lower', 0.9],
])("binary conditional power at 2:1 goes by the test's own variance, where %s is better", (better, control) => {
  const boundary = (conditionalPower) =>
    designBoundaries(
      parseStudy({
        endpoint: { type: 'binary', better },
        subgroups: [{ name: 'All', control }],
        minEffect: 0.15,
        scenarios: [{ name: 'Null', effects: [0] }],
        conduct: { allocation: [2, 1] },
        designs: [
          {
            name: 'D',
            method: 'group-sequential',
            maxPatients: 300,
            futility: { conditionalPower, assuming: 'relevant-effect' },
          },
        ],
      }),
      0,
    ).futility[0];
  // The second stage has 100 and 50 patients. Its z divides by the pooled rate, 0.2, and varies as the arms do.
  const pooled = Math.sqrt(0.2 * 0.8 * (1 / 100 + 1 / 50));
  const actual = Math.sqrt((0.25 * 0.75) / 100 + (0.1 * 0.9) / 50);
  for (const power of [0.2, 0.5])
    expect(boundary(power)).toBeCloseTo(
      1.968596 * Math.SQRT2 - (0.15 + actual * normalUpperQuantile(power)) / pooled,
      4,
    );
});

test('the corrected log-rank test keeps its level at 3:1, where the plain one does not', async () => {
  const error = (logRank) =>
    errorOf(
      survival(
        { method: 'fixed', maxPatients: 60, maxEvents: 40, logRank },
        { alpha: 0.01, conduct: { accrualPerMonth: 20, followUpMonths: 99, allocation: [3, 1] }, replicates: 50_000 },
      ),
    );
  expect((await error('plain')).value).toBeGreaterThan(0.014);
  expectNear(await error('corrected'), 0.01);
});

test("guided gives the closed test's rejections beside its one claim", async () => {
  const study = survival(
    {
      method: 'guided',
      maxPatients: 450,
      maxEvents: 240,
      looks: [0.25, 0.6, 1],
      timing: [{ patients: 220 }, null, null],
    },
    {
      subgroups: [
        { name: 'A', prevalence: 0.4, control: 8 },
        { name: 'B', prevalence: 0.6, control: 14 },
      ],
      populations: [{ name: 'A', subgroups: ['A'] }],
      minEffect: 0.65,
      scenarios: [{ name: 'Both', effects: [0.5, 0.5], cured: [0.1, 0.1], effectDelayMonths: 2 }],
      conduct: {
        accrualPerMonth: 22,
        followUpMonths: 14,
        delayMonths: 1.5,
        dropout: 0.05,
        treatedDropout: 0.2,
        allocation: [2, 1],
      },
      replicates: 2000,
    },
  );
  const { populations, hypotheses } = await cellOf(study);
  expect(hypotheses.map(({ population }) => population)).toEqual(['A', 'Full population']);
  expectNear(populations[0].claimed, 0.232);
  expectNear(hypotheses[0].rejected, 0.564);
});

describe('with futility ignored', () => {
  const study = (design) =>
    parseStudy({
      endpoint: { type: 'normal', sd: 1 },
      subgroups: [{ name: 'A' }, { name: 'B' }],
      ordered: 'best-first',
      minEffect: 0.5,
      scenarios: [{ name: 'Null', effects: [0, 0] }],
      designs: [{ name: 'D', maxPatients: 400, ...design }],
      replicates: 300,
    });
  const stops = async (design, ignoreFutility) =>
    (await cellOf(study(design), { ignoreFutility })).stopReasons.futility.value;
  const OPTIONS = {
    'group-sequential': { futility: [0] },
    graphical: { futility: [0] },
    combination: { futility: [0], threshold: 0.1 },
    gsds: { bindingFutility: false },
  };

  test.each(Object.keys(METHODS).filter((method) => method !== 'fixed'))('%s never stops for it', async (method) => {
    expect(await stops({ method, ...OPTIONS[method] }, false)).toBeGreaterThan(0.2);
    expect(await stops({ method, ...OPTIONS[method] }, true)).toBe(0);
  });

  test.each([{ method: 'gsds' }, { method: 'group-sequential', futility: [0], bindingFutility: true }])(
    'a stop that binds in $method stands',
    async (design) => expect(await stops(design, true)).toBe(await stops(design, false)),
  );
});
