import { describe, expect, test } from 'vitest';
import { sweepAxes } from '../../src-core/display/scenario-axes.ts';
import {
  canErr,
  checkStudy,
  describeDataGeneration,
  describeDesign,
  isNullScenario,
  METHODS,
  studyAssumptions,
} from '../../src-core/index.ts';
import { nullScenarios } from '../../src-core/planning/null-scenarios.ts';
import { isWorstCaseStale } from '../../src-core/planning/staleness.ts';
import { describeDepartures } from '../../src-core/study/describe-scenario.ts';
import { studyWarnings } from '../../src-core/study/warnings.ts';
import { NORMAL, simulate, study, studyFile, subgroups, SURVIVAL, value } from './studies.ts';

const all = (value) => [value, value, value];
const ASSAY = [
  [0.8, 0.1, 0.1],
  [0.1, 0.8, 0.1],
  [0.1, 0.1, 0.8],
];
const ENDING = [
  { fromMonth: 0, rate: 30 },
  { fromMonth: 10, rate: 0 },
];
const RANDOM = { conduct: { membership: 'random' } };
/** Half of the control arm's events come before month 12. */
const crossing = (early, late, fromMonth = 12) => ({
  effects: all(early),
  hazardPeriods: [{ fromMonth, effects: all(late) }],
});

test.each([
  [crossing(0.5, 2), false],
  [crossing(0.5, 1.99), true],
  [crossing(0.5, 2, 13), true],
  [crossing(2, 0.5, 13), false],
  [{ ...crossing(0.5, 2), cured: all(0.4) }, false],
  [{ ...crossing(0.5, 1.99), effectDelayMonths: 1 }, false],
])(
  "hazards that cross are a benefit if the log ratio's mean over the control events is below 0: %j",
  (scenario, benefits) => {
    const planned = study({ ...SURVIVAL, scenarios: [scenario] });
    expect(isNullScenario(planned, planned.scenarios[0])).toBe(!benefits);
  },
);

test('true prevalences decide whether a pooled claim is false', async () => {
  const scenarios = [{}, { prevalence: [0.5, 0.25, 0.25] }].map((own) => ({ effects: [0.4, -0.2, -0.2], ...own }));
  const [planned, richer] = await simulate({ scenarios, designs: [{ method: 'fixed' }] });
  expect(value(planned, 'familywiseError')).toBe(value(planned, 'success'));
  expect([value(richer, 'familywiseError'), value(richer, 'success') > 0.9]).toEqual([0, true]);
});

test('every method follows up the patients it has when accrual ends', async () => {
  const designs = Object.keys(METHODS).map((method) => ({ method }));
  const setting = {
    scenarios: [all(0.05)],
    designs,
    replicates: 10,
    conduct: { accrualPerMonth: ENDING, delayMonths: 11 },
  };
  for (const cell of await simulate(setting)) {
    // AdaGGI asks for one subgroup at a time, so it turns some away.
    expect(value(cell, 'patientsScreened'), cell.design).toSatisfy((screened) => screened > 297 && screened <= 300);
    expect(value(cell, 'durationMonths'), cell.design).toSatisfy((months) => months > 11 && months < 21.001);
  }
  expect(studyWarnings(study(setting)).map(({ message }) => message)).toContainEqual(
    expect.stringMatching(/^Accrual ends after about 300 patients/),
  );
});

test('a survival design with very many looks is said to be slow', () => {
  const warnings = (lookEveryEvents) =>
    studyWarnings(
      study({
        ...SURVIVAL,
        scenarios: [all(1)],
        designs: [{ method: 'adaggi', maxPatients: 20_000, lookEveryEvents }],
      }),
    );
  expect(warnings(400)).toEqual([]);
  expect(warnings(5)).toMatchObject([
    { path: ['designs', 0, 'lookEveryEvents'], message: expect.stringContaining('about 3,900 looks') },
  ]);
});

test.each(
  [
    ['gsds', {}, { prevalence: all(1 / 3) }, 'asymptotic'],
    ['gsds', {}, { prevalence: [0.6, 0.2, 0.2] }, 'simulated'],
    ['gsds', {}, { assay: ASSAY }, 'simulated'],
    ['combination', {}, { prevalence: [0.6, 0.2, 0.2], assay: ASSAY }, 'asymptotic'],
    ['adagcpi', {}, { ...RANDOM, assay: ASSAY }, 'proved'],
    ['adagcpi', {}, { ...RANDOM, effects: [0.1, 0.3, -0.1] }, 'simulated'],
    ['adaggi', {}, { ...RANDOM, effects: [0.1, 0.3, -0.1] }, 'proved'],
    ['fixed', {}, { ...RANDOM, effects: [0.1, 0.3, -0.1] }, 'asymptotic'],
    ['fixed', {}, { ...RANDOM, effects: [0.1, 0, -0.1] }, 'simulated'],
    ['fixed', NORMAL, { treatedSd: all(2) }, 'asymptotic'],
    ['fixed', NORMAL, { treatedSd: all(2), conduct: { treatedDropout: 0.2 } }, 'simulated'],
    ['adaggi', NORMAL, { treatedSd: all(2), conduct: { treatedDropout: 0.2 } }, 'proved'],
    ['adaggi', NORMAL, { assay: ASSAY }, 'asymptotic'],
    [{ method: 'adaggi', bound: 'mixture' }, NORMAL, { sd: all(0.7), treatedSd: all(1.2) }, 'proved'],
    [{ method: 'adaggi', bound: 'mixture' }, NORMAL, { treatedSd: all(1.2) }, 'simulated'],
    [{ method: 'adagcpi', bound: 'exact', lookEvery: 400 }, NORMAL, RANDOM, 'simulated'],
    ['fixed', SURVIVAL, { effects: all(0.7), effectDelayMonths: 3, cured: all(0.2) }, 'asymptotic'],
    ['fixed', SURVIVAL, crossing(0.6, 1.2), 'simulated'],
  ].map((row) => [row[0], row[2], row[3], row[1]]),
)('the error control of %j under %j is %s', (design, scenario, status, setting) => {
  const planned = study({
    ...setting,
    scenarios: [{ effects: [0, 0.1, 0.3], ...scenario }],
    designs: [design.method ? design : { method: design }],
  });
  expect(describeDesign(planned, 0).errorControl.status).toBe(status);
});

describe('the search for the worst error', () => {
  const shared = {
    prevalence: [0.5, 0.3, 0.2],
    assay: ASSAY,
    conduct: { treatedDropout: 0.1, membership: 'random', arrivals: 'random' },
  };
  const timed = { conduct: { accrualPerMonth: 25 } };
  const later = { hazardPeriods: [{ fromMonth: 3, effects: all(1), control: all(5) }], cured: all(0.1) };
  const unequal = { ...SURVIVAL, subgroups: subgroups(3, (group) => ({ control: 7 + 5 * group })) };

  test.each([
    [
      'normal',
      { ...NORMAL, ...timed },
      { effects: all(0) },
      { treatedSd: all(2) },
      /SD × 2 under treatment, 40% dropout/,
    ],
    ['survival', unequal, { effects: all(1) }, later, /Benefit, then harm/],
  ])('adds valid nulls for the departures that a study uses, and only then: %s', (_, setting, scenario, own, name) => {
    const [plain, departing] = [{}, { ...shared, ...own }].map((changes) =>
      study({ ...setting, scenarios: [{ ...scenario, ...changes }] }),
    );
    const [before, after] = [plain, departing].map(nullScenarios);
    expect(after.slice(0, before.length)).toEqual(before);
    const added = after.slice(before.length);
    const names = added.map((each) => each.name).join();
    for (const words of [name, /planned odds/, /30% misclassified/, /random membership/, /random arrivals/])
      expect(names).toMatch(words);
    expect(checkStudy({ ...departing, scenarios: after }).problems).toEqual([]);
    expect(added.filter((each) => !(each.conduct?.membership ? canErr : isNullScenario)(departing, each))).toEqual([]);
    const found = { study: plain, result: { design: plain.designs[0].name } };
    expect([plain, departing].map((now) => isWorstCaseStale(found, now))).toEqual([false, true]);
  });
});

test('a power curve joins no scenarios that depart in different ways', () => {
  const sweep = (last) =>
    study({ ...SURVIVAL, scenarios: [all(1), all(0.9), all(0.8), { effects: all(0.7), ...last }] });
  expect([{}, { effectDelayMonths: 3 }].map((last) => sweepAxes(sweep(last), [0, 1, 2, 3]).length)).toEqual([1, 0]);
});

test('the report states each departure, and no assumption that the study has left', () => {
  const planned = study({
    ...SURVIVAL,
    scenarios: [{ effects: [1, 1, 0.5], effectDelayMonths: 12, assay: ASSAY, cured: all(0.2) }],
    conduct: { accrualPerMonth: ENDING, arrivals: 'random', membership: 'random', treatedDropout: 0.1 },
  });
  expect(describeDepartures(planned, planned.scenarios[0])).toContain(
    'Hazard ratio, averaged over time and as classified: 0.966; 0.966; 0.758.',
  );
  const text = describeDataGeneration(planned).join(' ');
  for (const words of [
    'Poisson',
    'drawn by prevalence',
    'end of accrual',
    '0% under control and 10% under treatment',
    'cured',
    'hazards cross',
    'patients with those results',
  ])
    expect(text).toContain(words);
  expect(studyAssumptions(planned).join(' ')).not.toMatch(
    /without error|Hazards are proportional|exactly, so|same in both arms|No patient drops|fixed schedule/,
  );
});

test.each(
  [
    [
      { conduct: { accrualPerMonth: Array(241).fill(5) } },
      {},
      /accrualPerMonth is a list of 241; it must be a list of 1 to 240 periods/,
    ],
    [{ conduct: { accrualPerMonth: [0, 0] } }, {}, /it must be above 0 in some period/],
    [{}, { prevalence: [0.5, 0.5, 0.5] }, /prevalence\[2\].* add up to 1.5/],
    [{}, { prevalence: [0.5, 0.5] }, /a list of 3 numbers/],
    [{}, { assay: ASSAY.slice(1) }, /a list of 3 rows/],
    [{}, { assay: ASSAY.with(1, [0.9, 0.2, 0]) }, /assay\[1\]\[2\].* add up to 1.1/],
    [{}, { assay: all([0.5, 0.5, 0]) }, /classified as "G3"/],
    [{}, { effectDelayMonths: 3 }, /left out, unless the endpoint is survival/],
    [{}, { treatedSd: all(1) }, /left out, unless the endpoint is normal/],
    [SURVIVAL, crossing(1, 2, 0), /fromMonth .* is 0; it must be later than 0/],
    [SURVIVAL, crossing(1, 0), /hazardPeriods\[0\].effects\[0\].* a hazard ratio from/],
    [SURVIVAL, { effects: all(1), hazardPeriods: [{ fromMonth: 3 }] }, /effects .* is missing/],
    [SURVIVAL, { effects: all(1), cured: all(1) }, /a share from 0 to 0.99/],
    [
      RANDOM,
      { prevalence: [0.0001, 0.5, 0.4999] },
      /membership is "random"; it must be "scheduled".* 16,000,000 patients/,
    ],
  ].map(([setting, scenario, message]) => [message, setting, scenario]),
)('a departure is refused with %s', (message, setting, scenario) => {
  const { problems } = checkStudy(studyFile({ ...setting, scenarios: [{ effects: all(0), ...scenario }] }));
  expect(problems[0].message).toMatch(message);
});
