import { describe, expect, test } from 'vitest';
import { cellsOf, checkStudy, describeDesign, parseStudy, replayTrial, simulateStudy } from '../../src-core/index.ts';
import { keyFromSeed } from '../../src-core/numerics/random.ts';
import { planOf } from '../../src-core/setting/plan.ts';
import { Simulator } from '../../src-core/simulation/simulator.ts';
import { outcomesOf } from '../../src-core/trial/create-cohort.ts';

const both = ['early', 'main'].map((endpoint) => ({ population: 'Full population', endpoint }));
const file = (early = {}, scenario = {}, design = {}) => ({
  endpoint: { type: 'survival' },
  earlyEndpoint: { type: 'survival', control: [5], minEffect: 0.72, tau: 0.4, ...early },
  subgroups: [{ name: 'All', control: 12 }],
  minEffect: 0.75,
  scenarios: [{ name: 'S', effects: [0.75], earlyEffects: [0.72], ...scenario }],
  conduct: { accrualPerMonth: 20, followUpMonths: 12 },
  designs: [
    {
      name: 'D',
      method: 'graphical',
      maxPatients: 400,
      looks: [1],
      timing: [{ month: 30 }],
      hypotheses: both,
      weights: [0.2, 0.8],
      ...design,
    },
  ],
  replicates: 4000,
});

function patients(given, arm, count = 20_000, withEarly = true) {
  const study = parseStudy(given);
  const [source] = outcomesOf(planOf(study), study.scenarios[0], keyFromSeed('1'), withEarly);
  source.start(0);
  return Array.from({ length: count }, () => ({ main: source.next(arm), early: source.early }));
}
const share = (all, holds) => all.filter(holds).length / all.length;
const expectShare = (seen, wanted, count = 20_000) =>
  expect(Math.abs(seen - wanted)).toBeLessThan(3.5 * Math.sqrt((wanted * (1 - wanted)) / count));

describe('the patients', () => {
  test.each([
    ['constant hazards', {}, (month) => 0.72 * month],
    ['a cure and a delayed effect', { cured: [0.3], effectDelayMonths: 2 }, (month) => 2 + 0.72 * (month - 2)],
  ])('have the progression-free survival that was typed, under %s', (_, scenario, exposure) => {
    const treated = patients(file({}, scenario), 1);
    for (const month of [3, 8, 20])
      expectShare(
        share(treated, ({ early }) => early > month),
        0.5 ** (exposure(month) / 5),
      );
    expect(treated.every(({ main, early }) => early <= main)).toBe(true);
  });

  test("follow Gumbel's copula", () => {
    const [theta, death, either] = [1 / 0.6, Math.LN2 / 12, Math.LN2 / 5];
    const progression = (either ** theta - death ** theta) ** (1 / theta);
    const joint = Math.exp(-(((death * 15) ** theta + (progression * 4) ** theta) ** (1 / theta)));
    expectShare(
      share(patients(file(), 0), ({ main, early }) => main > 15 && early > 4),
      joint,
    );
  });

  test('respond at the rate that was typed, and more often if they live long', () => {
    const treated = patients(file({ type: 'binary', control: [0.3], minEffect: 0.1 }, { earlyEffects: [0.15] }), 1);
    expectShare(
      share(treated, ({ early }) => early === 1),
      0.45,
    );
    const joint = Math.exp(-((Math.LN2 ** (1 / 0.6) + (-Math.log(0.45)) ** (1 / 0.6)) ** 0.6));
    expectShare(
      share(treated, ({ main, early }) => early === 1 && main > 16),
      joint,
    );
  });

  test('die as they do without an early endpoint', () => {
    const [withEarly, without] = [true, false].map((early) => patients(file(), 1, 100, early).map(({ main }) => main));
    expect(withEarly).toEqual(without);
  });
});

// Computed apart from the engine, from 20,000 trials.
test.each([
  [0, 0.772, 0.61, 0.803, 0.5],
  [0.4, 0.755, 0.603, 0.777, 0.62],
])('a graph over two endpoints has the reference powers at τ = %s', async (tau, early, main, either, correlation) => {
  const study = parseStudy(file({ tau }));
  const [{ hypotheses, measures }] = cellsOf(await simulateStudy(study, { lean: true }));
  [...hypotheses.map(({ rejected }) => rejected), measures.success].forEach(({ value }, at) =>
    expectShare(value, [early, main, either][at], 3333),
  );
  const simulator = new Simulator(study, 0, 0);
  const pairs = Array.from({ length: 1500 }, (_, trial) => simulator.run(trial).look.data.map(({ all }) => all.z(1)));
  const mean = (of) => pairs.reduce((sum, pair) => sum + of(pair), 0) / pairs.length;
  const covariance = (a, b) => mean((z) => z[a] * z[b]) - mean((z) => z[a]) * mean((z) => z[b]);
  expect(covariance(0, 1) / Math.sqrt(covariance(0, 0) * covariance(1, 1))).toBeCloseTo(correlation, 1);
});

test('a false claim on either endpoint is an error', async () => {
  const [{ measures }] = cellsOf(
    await simulateStudy({ ...parseStudy(file({}, { effects: [0.6], earlyEffects: [1] })), replicates: 2000 }),
  );
  expectShare(measures.familywiseError.value, 0.025, 2000);
  expect(measures.familywiseError.value).toBe(measures.earlyClaim.value);
});

test('a hypothesis with looks of its own spends at the events that it has, and is rejected later if α reaches it', () => {
  const design = {
    looks: [0.5, 1],
    timing: [{ events: 200, endpoint: 'early' }, { events: 250 }],
    hypotheses: [{ ...both[0], looks: [1] }, both[1]],
  };
  const study = parseStudy(file({}, {}, design));
  const simulator = new Simulator(study, 0, 0);
  let lookedBack = 0;
  for (let replicate = 0; replicate < 300; replicate++) {
    const { look, earlyClaims, claims } = simulator.run(replicate);
    const first = look.history[0].data[1];
    expect(first.outcomes[0]).toBe(200);
    const needed = claims.length > 0 ? 1.959964 : 2.575829;
    expect(earlyClaims.length).toBe(Number(first.all.z(1) > needed));
    if (earlyClaims.length > 0 && first.all.z(1) < 2.575829) lookedBack++;
  }
  expect(lookedBack).toBeGreaterThan(10);
  expect(JSON.stringify(describeDesign(study, 0).protocol)).toContain('H1 is tested at look 1, planned at 200 events');
  expect(replayTrial(study, 0, 0, 0).steps[0].early.observed).toBe(200);
});

test.each([
  [file({ control: [13] }), /earlyEndpoint.control\[0\] is 13; it must be below 12.*cannot die before/],
  [
    file({}, { effects: [1.5], earlyEffects: [0.5] }),
    /earlyEffects\[0\].* is 0.5; it must be at least 0.625.*die faster/,
  ],
  [file({}, { earlyEffects: undefined }), /earlyEffects.* is missing/],
  [file({}, {}, { test: 'parametric' }), /"bonferroni" for two endpoints/],
  [
    {
      ...file(),
      designs: [
        {
          name: 'G',
          method: 'guided',
          maxPatients: 400,
          rules: [{ action: 'stop', when: [{ statistic: 'z', endpoint: 'early', shortOf: 0 }] }],
        },
      ],
    },
    /foretells the events/,
  ],
  [
    {
      ...file(),
      designs: [
        { name: 'C', method: 'combination', maxPatients: 400, timing: [{ events: 99, endpoint: 'early' }, null] },
      ],
    },
    /foretells the events/,
  ],
])('what cannot be is refused: %#', (given, message) => {
  expect(checkStudy(given).problems.map((problem) => problem.message)).toEqual([expect.stringMatching(message)]);
});
