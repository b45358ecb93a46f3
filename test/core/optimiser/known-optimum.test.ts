import { expect, test } from 'vitest';
import { designBoundaries, optimise, parseStudy } from '../../../src-core/index.ts';
import { normalDensity, normalTail } from '../../../src-core/numerics/normal.ts';
import { findRoot } from '../../../src-core/numerics/root.ts';

const [ALPHA, POWER, EFFECT] = [0.025, 0.8, 0.25];

/** Of a claim at either of two looks, by Simpson's rule over the first z. `drift` is the mean of the last z. */
function chanceOfClaim({ fraction, futility, early }, late, drift) {
  const first = drift * Math.sqrt(fraction);
  const width = (early - futility) / 60;
  let chance = normalTail(early - first);
  for (let node = 0; node <= 60; node++) {
    const z = futility + node * width;
    const needed = (late - z * Math.sqrt(fraction) - drift * (1 - fraction)) / Math.sqrt(1 - fraction);
    chance += (width / 3) * (node % 60 === 0 ? 1 : node % 2 ? 4 : 2) * normalDensity(z - first) * normalTail(needed);
  }
  return chance;
}

/** Over no effect and the relevant one, with equal weights. */
function meanPatients({ fraction, futility, early }, drift) {
  const goesOn = (mean) => normalTail(futility - mean) - normalTail(early - mean);
  const share = fraction + ((1 - fraction) * (goesOn(0) + goesOn(drift * Math.sqrt(fraction)))) / 2;
  return 4 * (drift / EFFECT) ** 2 * share;
}

/** With the last boundary that spends α, counting on no futility stop, and the size that gives the power. */
function costOf(rule) {
  const late = findRoot((z) => chanceOfClaim({ ...rule, futility: -5 }, z, 0) - ALPHA, 1.9, 4, 1e-6);
  const drift = findRoot((mean) => chanceOfClaim(rule, late, mean) - POWER, 2, 6, 1e-6);
  return meanPatients(rule, drift);
}

/** By compass search over all three numbers that such a design is free to choose. */
function leastCost() {
  let best = { fraction: 0.5, futility: 0.5, early: 2.5 };
  for (let step = 0.08; step > 0.002;) {
    const near = Object.keys(best).flatMap((key) => [-step, step].map((by) => ({ ...best, [key]: best[key] + by })));
    const least = costOf(best);
    const better = near.find((rule) => costOf(rule) < least);
    if (better) best = better;
    else step /= 2;
  }
  return costOf(best);
}

test('with one population and two looks, the design found is within 2% of the best there is', async () => {
  const study = parseStudy({
    endpoint: { type: 'normal', sd: 1 },
    subgroups: [{ name: 'All' }],
    minEffect: EFFECT,
    scenarios: [
      { name: 'None', effects: [0] },
      { name: 'Relevant', effects: [EFFECT] },
    ],
    designs: [{ name: 'Fixed', method: 'fixed', maxPatients: 100 }],
    goal: {
      require: [{ scenario: 'Relevant', measure: 'success', atLeast: POWER }],
      maxLooks: 2,
      methods: ['group-sequential'],
    },
  });
  const { designs, reference } = await optimise(study);
  const [{ design, objective, met }] = designs;
  const { futility, efficacy } = designBoundaries({ ...study, designs: [design] }, 0);
  const rule = { fraction: design.looks[0], futility: futility[0], early: efficacy[0] };
  const drift = (EFFECT * Math.sqrt(design.maxPatients)) / 2;

  expect(met).toBe(true);
  expect(chanceOfClaim(rule, efficacy[1], drift)).toBeGreaterThan(POWER - 0.002);
  expect(Math.abs(meanPatients(rule, drift) / leastCost() - 1)).toBeLessThan(0.02);
  expect(Math.abs(objective.value - meanPatients(rule, drift))).toBeLessThan(3 * objective.se);
  // R's power.t.test gives 252.1 an arm.
  expect(Math.abs(reference.design.maxPatients / 504 - 1)).toBeLessThan(0.025);
});
