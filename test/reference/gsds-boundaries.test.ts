// The engine finds GSDS boundaries by numerical integration. Here normal statistics are simulated against them.

import { describe, test } from 'vitest';
import { designBoundaries } from '../../src-core/index.ts';
import { normalCdf, normalUpperQuantile } from '../../src-core/numerics/normal.ts';
import { normalDraws } from './normal-draws.ts';
import { sum } from './plain/lists.ts';
import { derivedNumbers, expectWithin, STANDARD_ERRORS, studyOf } from './studies.ts';

const TRIALS = 500_000;

const SPENT = {
  linear: (alpha, t) => alpha * t,
  pocock: (alpha, t) => alpha * Math.log(1 + (Math.E - 1) * t),
  'obrien-fleming': (alpha, t) => 2 - 2 * normalCdf(normalUpperQuantile(alpha / 2) / Math.sqrt(t)),
  'hwang-shih-decani': (alpha, t) => (alpha * (1 - Math.exp(4 * t))) / (1 - Math.exp(4)),
};

/** The share of trials that stop each way at each look, and of those that claim the full population. */
function simulate(study, { effect, patients, trials, overruled = false }) {
  const { looks, selection } = study.designs[0];
  const { efficacy, futility } = designBoundaries(study, 0);
  const normal = normalDraws('gsds');
  const stops = { efficacy: looks.map(() => 0), futility: looks.map(() => 0), full: 0 };
  const groups = study.subgroups.map(({ prevalence, sd = 1 }) => ({ prevalence, sd, score: 0, passes: false }));
  const weightOf = (fraction) => (fraction * patients) / 4;

  for (let trial = 0; trial < trials; trial++) {
    for (const group of groups) {
      const weight = weightOf(looks[0] * group.prevalence);
      const z = (effect * Math.sqrt(weight)) / group.sd + normal();
      group.score = z * group.sd * Math.sqrt(weight);
      group.passes = z > futility[0];
    }
    const last = groups.findLastIndex(({ passes }) => passes);
    const selected = selection === 'each' ? groups.filter(({ passes }) => passes) : groups.slice(0, last + 1);
    const kept = overruled && selected.length === 0 ? groups : selected;
    if (kept.length === 0) {
      stops.futility[0] += 1 / trials;
      continue;
    }
    const share = sum(kept, ({ prevalence }) => prevalence);
    const variance = sum(kept, ({ prevalence, sd }) => prevalence * sd * sd) / share;
    let weight = weightOf(looks[0] * share);
    let score = sum(kept, (group) => group.score);
    for (let look = 0; look < looks.length; look++) {
      if (look > 0) {
        const added = weightOf(looks[look] - looks[look - 1]);
        weight += added;
        score += effect * added + Math.sqrt(added * variance) * normal();
      }
      const z = score / Math.sqrt(weight * variance);
      const ending =
        z > efficacy[look] ? 'efficacy' : !overruled && look > 0 && z <= futility[look] ? 'futility' : null;
      if (ending === null) continue;
      stops[ending][look] += 1 / trials;
      if (ending === 'efficacy' && kept.length === groups.length) stops.full += 1 / trials;
      break;
    }
  }
  return stops;
}

const expectRate = (rate, expected, trials, what) =>
  expectWithin(rate, expected, STANDARD_ERRORS * Math.sqrt((expected * (1 - expected)) / trials), what);

describe.each([
  { selection: 'each', spending: 'linear', looks: [0.5, 1], prevalences: [0.6, 0.2, 0.2] },
  { selection: 'ordered', spending: 'linear', looks: [0.4, 1], prevalences: [0.1, 0.3, 0.6], sds: [2, 1, 0.5] },
  { selection: 'each', spending: 'pocock', looks: [0.2, 0.7, 1], prevalences: [0.05, 0.95], sds: [0.5, 3] },
  {
    selection: 'ordered',
    spending: 'obrien-fleming',
    looks: [0.4, 0.6, 0.8, 1],
    prevalences: [0.25, 0.25, 0.25, 0.25],
  },
  {
    selection: 'each',
    spending: 'hwang-shih-decani',
    looks: [0.25, 0.3, 0.6, 0.9, 1],
    prevalences: [0.3, 0.1, 0.15, 0.05, 0.4],
    sds: [1, 1.5, 0.7, 2, 1],
  },
  { selection: 'ordered', spending: 'linear', looks: [0.2, 0.4, 0.6, 0.8, 1], prevalences: [0.5, 0.3, 0.2] },
])('GSDS, $selection, $spending, looks $looks', ({ prevalences, sds, ...options }) => {
  const study = studyOf({ prevalences, sds, design: { method: 'gsds', ...options } });
  const { alpha, beta, minEffect } = study;

  test('spends α and 1 − α as planned at each look', () => {
    const stops = simulate(study, { effect: 0, patients: 1000, trials: TRIALS });
    const spent = (t) => (t === 0 ? 0 : SPENT[options.spending](alpha, t));
    for (const [look, t] of options.looks.entries()) {
      const before = options.looks[look - 1] ?? 0;
      expectRate(stops.efficacy[look], spent(t) - spent(before), TRIALS, `Efficacy at look ${look + 1}`);
      expectRate(stops.futility[look], (1 - alpha) * (t - before), TRIALS, `Futility at look ${look + 1}`);
    }
    expectRate(sum(stops.efficacy), alpha, TRIALS, 'The type I error');
  });

  test('has the planned power in the full population at its maximum information', () => {
    const [, patients] = derivedNumbers(study, 'Maximum information');
    const trials = TRIALS / 5;
    expectRate(simulate(study, { effect: minEffect, patients, trials }).full, 1 - beta, trials, 'The power');
  });
});

test.each([
  { selection: 'each', spending: 'linear', looks: [0.3, 0.6, 1] },
  { selection: 'ordered', spending: 'none', looks: [0.3, 1], futility: [0.5] },
])('GSDS without binding futility spends α when every stop is overruled: $selection, $spending', (options) => {
  const study = studyOf({
    prevalences: [0.2, 0.3, 0.5],
    design: { method: 'gsds', bindingFutility: false, ...options },
  });
  const { efficacy } = simulate(study, { effect: 0, patients: 1000, trials: TRIALS, overruled: true });
  expectRate(sum(efficacy), study.alpha, TRIALS, 'The type I error');
});
