import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { shrunkenEstimate } from '../../src-core/design/estimation/shrinkage.ts';
import { ClosedTest } from '../../src-core/design/staged/closed-test.ts';
import { cellsOf, designBoundaries, searchWorstCase, simulateStudy, sizeDesign } from '../../src-core/index.ts';
import { normalDensity, normalTail, normalUpperQuantile } from '../../src-core/numerics/normal.ts';
import { Simulator } from '../../src-core/simulation/simulator.ts';
import { Arms } from '../../src-core/trial/arms.ts';
import { Look } from '../../src-core/trial/look.ts';
import { Strata } from '../../src-core/trial/strata.ts';
import { ENDPOINT_TYPES, SELECTING, setting } from './adjusted-studies.ts';
import { NORMAL, simulate, study, subgroups, sum, value } from './studies.ts';

const { cases } = JSON.parse(readFileSync(new URL('../reference/rpact-intervals.json', import.meta.url), 'utf8'));

test.each(cases)(
  "repeated intervals are rpact's, with looks at $looks",
  ({ looks, boundaries, stages, open, limits }) => {
    const arms = new Arms(1, { type: 'normal', better: 'higher', sd: 1 });
    const closed = new ClosedTest(2, looks.length, 'simes');
    let made = null;
    stages.forEach((row, look) => {
      for (const [arm, [mean, sd, n]] of [row.slice(3), row.slice(0, 3)].entries())
        arms.add(0, arm, n, n * mean, (n - 1) * sd ** 2 + n * mean ** 2);
      made = made?.next ?? new Look(1);
      arms.analyse(made.all, made.stage);
      const weight = looks[look] - (looks[look - 1] ?? 0);
      closed.addStage(look < open ? [0, 1] : [0], new Float64Array(2), null, weight, boundaries[look]);
      expect(closed.intervalOf(0, 1, made).limits()).toEqual(limits[look].map((limit) => expect.closeTo(limit, 4)));
    });
  },
);

/** Each trial with a claim among the first so many, and the simulator that holds it. */
function* claimsOf(planned, design, replicates) {
  const simulator = new Simulator(planned, design, 0);
  for (let replicate = 0; replicate < replicates; replicate++) {
    const trial = simulator.run(replicate);
    const set = simulator.procedure.pools ? trial.claims.set[0] : trial.claimed;
    if (trial.claimed !== 0) yield { trial, set, interval: simulator.procedure.claimInterval(trial, set) };
  }
}

describe('on log-rank scores, whose z is linear in the effect', () => {
  const planned = (design) => study(setting('survival', [[0.7, 1.3, 2]], { designs: [design] }));
  // Under `guided`, the full population has the weight 0.5^1.5, and each other 0.25^1.5.
  const other = 0.5 ** 1.5;

  test.each([
    [{ method: 'graphical', looks: [1], graph: 'sequence' }, () => 0.025 / 3],
    [{ method: 'gsds' }, () => 0.0125 / 7],
    [{ method: 'gsds', selection: 'ordered' }, () => 0.0125 / 3],
    [{ method: 'combination', spending: 'linear' }, () => 0.0125 / 3],
    [{ method: 'guided', looks: [0.5, 1] }, (set) => (0.0125 * (set === 7 ? 1 : other)) / (1 + 2 * other)],
  ])("a claim at the first look gets Bonferroni's interval: %j", (design, levelOf) => {
    expect.hasAssertions();
    for (const { trial, set, interval } of claimsOf(planned(design), 0, 20)) {
      if (trial.look.previous) continue;
      const estimate = trial.strata.estimate(set);
      const margin = normalUpperQuantile(levelOf(set)) * trial.strata.standardError(set);
      expect(interval.limits()).toEqual([expect.closeTo(estimate - margin, 6), expect.closeTo(estimate + margin, 6)]);
    }
  });

  test("GSDS's limits at a later look are where the protocol's sum meets the boundary", () => {
    const looks = [0.2, 0.7, 1];
    const { efficacy } = designBoundaries(planned({ method: 'group-sequential', looks, spending: 'linear' }), 0);
    const later = claimsOf(planned({ method: 'gsds', looks }), 0, 30).filter(({ trial }) => trial.look.number === 1);
    expect.hasAssertions();
    for (const { trial, set, interval } of later) {
      interval.limits().forEach((limit, upper) => {
        const [first, second] = trial.look.history.map(
          ({ stage: data }) => ((upper ? -1 : 1) * (data.estimate(set) - limit)) / data.standardError(set),
        );
        const combined = Math.sqrt(0.2) * normalUpperQuantile(7 * normalTail(first)) + Math.sqrt(0.5) * second;
        expect(combined / Math.sqrt(0.7)).toBeCloseTo(efficacy[1], 4);
      });
    }
  });
});

test.each(ENDPOINT_TYPES)('an interval is finite, and holds just what lies between its limits: %s', (type) => {
  const timing = [{ patients: 150 }, { patients: 450 }, null];
  const looks = [0.3, 0.6, 1];
  const designs = [
    ...[...SELECTING, 'fixed', 'group-sequential'].map((method) => ({ method })),
    ...['guided', 'combination', 'gsds', 'graphical'].map((method) => ({ method, looks, timing, futilityOnly: [2] })),
    { method: 'gsds', boundaries: { futility: [0], efficacy: [2, 2] } },
  ];
  const conduct = { accrualPerMonth: 25, delayMonths: 2, allocation: [2, 1], dropout: 0.1 };
  const planned = study(setting(type, [[0.5, 1, 2]], { designs, conduct }));
  for (const design of designs.keys()) {
    let seen = 0;
    for (const { interval } of claimsOf(planned, design, 15)) {
      const [lower, upper] = interval.limits();
      const step = 1e-4 * (upper - lower);
      const points = [lower - step, lower + step, upper - step, upper + step];
      expect(points.map((effect) => interval.holds(effect))).toEqual([false, true, true, false]);
      seen++;
    }
    expect(seen, planned.designs[design].name).toBeGreaterThan(3);
  }
});

test('the shrunken estimate is unbiased for a score that is followed up to a fixed height', () => {
  const [height, effect, step] = [30, 0.3, 0.05];
  const strata = new Strata(1);
  const means = [0, 0];
  // The information at which Brownian motion first reaches the height is inverse Gaussian.
  for (let time = step / 2; time < height ** 2; time += step) {
    const chance = (step * height * normalDensity((height - effect * time) / Math.sqrt(time))) / time ** 1.5;
    strata.set(0, height, time, time, time, Infinity);
    means[0] += chance * strata.estimate(1);
    means[1] += chance * shrunkenEstimate(strata, 1);
  }
  expect(means).toEqual([expect.closeTo(effect + 1 / height, 6), expect.closeTo(effect, 6)]);
});

test('in a fixed trial the adjusted interval is the t interval', async () => {
  const [cell] = await simulate({
    ...NORMAL,
    subgroups: subgroups(1),
    scenarios: [[4]],
    designs: [{ method: 'fixed' }],
    maxPatients: 12,
    replicates: 8000,
  });
  const { adjustedWidth, naiveWidth, adjustedMiss } = cell.measures;
  // With 10 degrees of freedom t is 2.2281, and the sample SD has the mean 0.97535.
  expect(Math.abs(adjustedWidth.value - 2 * 2.2281 * 0.97535 * Math.sqrt(1 / 3))).toBeLessThan(3 * adjustedWidth.se);
  expect(naiveWidth.value).toBeCloseTo(adjustedWidth.value, 8);
  expect(Math.abs(adjustedMiss.value - 0.05)).toBeLessThan(3 * adjustedMiss.se);
});

test.each(ENDPOINT_TYPES)(
  'the interval keeps its level, and the estimate has less bias and error: %s',
  async (type) => {
    const cells = await simulate(setting(type, [[0, 0.5, 1]], { replicates: type === 'survival' ? 600 : 2000 }));
    for (const cell of cells) {
      expect(cell.measures.adjustedMiss.interval[1], cell.design).toBeLessThan(0.05);
      expect(Math.abs(value(cell, 'adjustedBias')), cell.design).toBeLessThan(0.9 * Math.abs(value(cell, 'bias')));
      expect(value(cell, 'adjustedRmse'), cell.design).toBeLessThan(value(cell, 'rmse'));
      expect(value(cell, 'adjustedWidth'), cell.design).toBeGreaterThan(value(cell, 'naiveWidth'));
    }
    expect(Math.max(...cells.map(({ measures }) => measures.naiveMiss.interval[0]))).toBeGreaterThan(0.05);
    // The always-valid designs have one interval, under two names.
    for (const cell of cells.slice(-2)) expect(cell.measures.adjustedCoverage).toEqual(cell.measures.coverage);
  },
);

test('searches ask for lean runs, which leave out the adjusted measures and change no other', async () => {
  const planned = study(setting('normal', [[1, 1, 1]], { designs: [{ method: 'guided' }], replicates: 50 }));
  const [[full], [lean]] = [
    cellsOf(await simulateStudy(planned)),
    cellsOf(await simulateStudy(planned, { lean: true })),
  ];
  expect(full).toMatchObject(lean);
  expect(sum(Object.keys(full.measures).map((name) => !(name in lean.measures)))).toBe(7);
  const asked = (_, options) => Promise.reject(new Error(JSON.stringify(options)));
  const design = planned.designs[0].name;
  await expect(searchWorstCase(planned, { design }, asked)).rejects.toThrow('{"lean":true,"ignoreFutility":false}');
  await expect(sizeDesign(planned, { design, scenarios: ['S1'], power: 0.8 }, asked)).rejects.toThrow('{"lean":true}');
});
