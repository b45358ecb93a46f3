import { expect, test } from 'vitest';
import {
  canErr,
  checkStudy,
  isNullScenario,
  parseStudy,
  searchWorstCase,
  simulateStudy,
  sizeDesign,
} from '../../src-core/index.ts';
import { nullScenarios } from '../../src-core/planning/null-scenarios.ts';
import { whyPointless } from '../../src-core/setting/aims.ts';
import { subgroups } from './studies.ts';

const PROGRESSION = { name: 'PFS', type: 'survival', control: [5, 11], minEffect: 0.65, tau: 0.4 };
const RESPONSE = { name: 'Response', type: 'binary', control: [0.05, 0.9], minEffect: 0.2, tau: 0.4 };
const hypotheses = ['early', 'main'].map((endpoint) => ({ population: 'Full population', endpoint }));
const studyWith = (earlyEndpoint, departures = {}) =>
  parseStudy({
    endpoint: { type: 'survival', name: 'OS', shape: 1.3 },
    earlyEndpoint,
    subgroups: subgroups(2, () => ({ control: 12 })),
    minEffect: 0.7,
    conduct: { accrualPerMonth: 20 },
    scenarios: [
      { name: 'S', effects: [1, 1], earlyEffects: earlyEndpoint === RESPONSE ? [0.2, 0] : [0.7, 0.9], ...departures },
    ],
    designs: [
      { name: 'Both', method: 'graphical', maxPatients: 100, looks: [1], hypotheses },
      { name: 'Main', method: 'fixed', maxPatients: 100 },
    ],
  });

test.each([PROGRESSION, RESPONSE])('the nulls beside $name are valid, and the endpoints part in them', (early) => {
  const study = studyWith(early, {
    cured: [0.1, 0.1],
    hazardPeriods: [{ fromMonth: 6, control: [14, 14], effects: [1, 1] }],
  });
  const nulls = nullScenarios(study);
  expect(nulls.flatMap((one) => checkStudy({ ...study, scenarios: [one] }).problems ?? [])).toEqual([]);
  expect(nulls.filter((one) => !canErr(study, one) && !one.hazardPeriods)).toEqual([]);
  const none = early === RESPONSE ? 0 : 1;
  const taus = (holds) => new Set(nulls.filter(holds).map(({ tau = early.tau }) => tau));
  const idle = (effects, value) => effects.every((effect) => effect === value);
  for (const [onMain, onEarly] of [
    [true, true],
    [true, false],
    [false, true],
  ])
    expect(taus((one) => idle(one.effects, 1) === onMain && idle(one.earlyEffects, none) === onEarly)).toEqual(
      new Set([0, 0.4, 0.9]),
    );
});

test('the worst error of a graph over two endpoints is near α, and not above', async () => {
  const request = { design: 'Both', replicates: 300, confirmReplicates: 4000 };
  const { worst, exceedsAlpha } = await searchWorstCase(studyWith(PROGRESSION), request, simulateStudy);
  expect(exceedsAlpha).toBe(false);
  expect(worst.familywiseError.value).toBeGreaterThan(0.015);
});

test('a benefit on the early endpoint alone gives power, but only to a design that tests it', async () => {
  const study = studyWith(PROGRESSION);
  const [scenario] = study.scenarios;
  expect(isNullScenario(study, scenario)).toBe(false);
  expect(canErr(study, { ...scenario, effects: [0.7, 0.7], earlyEffects: [1, 0.9] })).toBe(true);
  expect(canErr(study, { ...scenario, effects: [0.7, 0.7] })).toBe(false);
  expect(whyPointless(study, scenario, { measure: 'success' })).toBeUndefined();
  expect(whyPointless(study, scenario, { measure: 'reach' }).fault).toBe('in which no subgroup benefits on OS');
  await expect(sizeDesign(study, { design: 'Main', scenarios: ['S'], power: 0.8 }, simulateStudy)).rejects.toThrow(
    /no subgroup benefits on OS/,
  );
});
