import { describe, expect, test } from 'vitest';
import {
  cellsOf,
  checkStudy,
  describeDesign,
  designBoundaries,
  parseStudy,
  replayTrial,
  simulateStudy,
  studyWarnings,
  trialRows,
} from '../../src-core/index.ts';
import { Simulator } from '../../src-core/simulation/simulator.ts';

const FULL = 'Full population';
const biomarker = (design, more = {}) =>
  parseStudy({
    endpoint: { type: 'survival' },
    subgroups: ['Pos', 'Neg'].map((name) => ({ name, control: 12 })),
    ordered: 'best-first',
    minEffect: 0.75,
    scenarios: [{ name: 'Benefit', effects: [0.6, 0.9] }],
    conduct: { accrualPerMonth: 25, followUpMonths: 40 },
    designs: [{ name: 'D', method: 'graphical', maxPatients: 500, ...design }],
    replicates: 2000,
    ...more,
  });
const cellOf = async (study, options = {}) => cellsOf(await simulateStudy(study, { lean: true, ...options }))[0];
const expectNear = ({ value, se }, wanted) => expect(Math.abs(value - wanted)).toBeLessThan(3.5 * se);
const close = (population, ...when) => ({ action: 'close', population, when });

test('α typed for each look gives the boundaries of rpact', () => {
  const design = { method: 'group-sequential', looks: [0.4, 0.7, 1], spending: [0.001, 0.01, 0.025] };
  expect(designBoundaries(biomarker(design), 0).efficacy).toEqual(
    [3.0902, 2.341, 2.0305].map((z) => expect.closeTo(z, 4)),
  );
  expect(parseStudy(biomarker(design))).toEqual(biomarker(design));
  expect(() => biomarker({ ...design, spending: [0.001, 0.01, 0.02] })).toThrow(
    /spending .* is \[0.001, 0.01, 0.02\].*end at 0.025/,
  );
});

test('closing a subgroup alone leaves the full population its power', async () => {
  const design = {
    maxEvents: 380,
    weights: [0, 1],
    transitions: [
      [0, 0],
      [1, 0],
    ],
    looks: [0.25, 1],
    spending: 'none',
  };
  const study = biomarker({ ...design, rules: [close('Pos', { statistic: 'z', shortOf: 0.5 })] });
  const [ruled, free] = [await cellOf(study), await cellOf(biomarker(design))];
  expect(ruled.hypotheses[1]).toEqual(free.hypotheses[1]);
  expectNear(ruled.hypotheses[1].rejected, 0.826);
  expect((await cellOf(study, { ignoreFutility: true })).hypotheses).toEqual(free.hypotheses);

  const simulator = new Simulator(study, 0, 0);
  const closed = Array.from({ length: 2000 }, (_, trial) => simulator.run(trial).closedIntakes).filter(Boolean);
  expectNear({ value: closed.length / 2000, se: 0.007 }, 0.113);
  expect(studyWarnings(study)).toEqual([]);
  expect(describeDesign(study, 0).errorControl.status).toBe('asymptotic');
});

describe.each([
  ['even arrivals', {}],
  ['chance, 2:1 and dropout', { arrivals: 'random', membership: 'random', allocation: [2, 1], dropout: 0.1 }],
])('enrolment by population, with %s', (_, chance) => {
  const more = { conduct: { accrualPerMonth: 25, followUpMonths: 40, ...chance } };
  const design = {
    looks: [0.2, 1],
    spending: 'none',
    timing: [{ month: 8 }, { month: 36 }],
    enrolment: [
      { population: FULL, month: 12 },
      { population: 'Pos', patients: 260 },
    ],
  };
  const lastLooks = (study) => {
    const simulator = new Simulator(study, 0, 0);
    return Array.from({ length: 40 }, (_, replicate) => {
      const { look, cohort, closedIntakes } = simulator.run(replicate);
      const z = simulator.procedure.hypotheses.map(({ set, view }) => look.data[view].all.z(set));
      return { z, closedIntakes, last: look.last, enrolled: [...cohort.enrolled] };
    });
  };

  test('gives each test the patients of a trial that stops enrolling at its limit', () => {
    const untilMonth12 = [
      { fromMonth: 0, rate: 25 },
      { fromMonth: 12, rate: 0 },
    ];
    const plain = biomarker(
      { ...design, enrolment: undefined },
      { conduct: { ...more.conduct, accrualPerMonth: untilMonth12 } },
    );
    const allComers = lastLooks(plain);
    lastLooks(biomarker(design, more)).forEach(({ z, enrolled }, trial) => {
      expect(enrolled).toEqual([260, allComers[trial].enrolled[1]]);
      expect(z[1]).toBeCloseTo(allComers[trial].z[1], 10);
    });
  });

  test.each([
    [0, 'Pos'],
    [1, FULL],
  ])('closing one (%i) changes nothing for the other', (at, population) => {
    const free = lastLooks(biomarker(design, more));
    const study = biomarker({ ...design, rules: [close(population, { statistic: 'effect', shortOf: 0.7 })] }, more);
    const closed = lastLooks(study).filter(({ z, closedIntakes, enrolled }, trial) => {
      expect(z[1 - at]).toBeCloseTo(free[trial].z[1 - at], 10);
      expect(enrolled[at] < free[trial].enrolled[at]).toBe(closedIntakes !== 0);
      return closedIntakes !== 0;
    });
    expect(closed.length).toBeGreaterThan(5);
    expect(describeDesign(study, 0).errorControl.status).toBe('asymptotic');
  });
});

test('a look that a closing can move leaves the control only simulated', () => {
  const status = (last) =>
    describeDesign(biomarker({ timing: [{ month: 8 }, last], rules: [close(FULL, { statistic: 'z', shortOf: 0 })] }), 0)
      .errorControl.status;
  expect([null, { events: 300 }, { events: 150, in: 'Pos' }, { month: 30 }].map(status)).toEqual([
    'simulated',
    'simulated',
    'asymptotic',
    'asymptotic',
  ]);
});

test('a claim that is held back still counts as rejected, and is made only with support in the rest', async () => {
  const withhold = {
    action: 'withhold',
    population: FULL,
    when: [{ statistic: 'effect', without: 'Pos', shortOf: 0.9 }],
  };
  const study = biomarker({ looks: [1], rules: [withhold] }, { replicates: 200 });
  const [ruled, free] = [await cellOf(study), await cellOf(biomarker({ looks: [1] }, { replicates: 200 }))];
  expect(ruled.hypotheses).toEqual(free.hypotheses);
  const simulator = new Simulator(study, 0, 0);
  for (let replicate = 0; replicate < 200; replicate++) {
    const { claims, strata } = simulator.run(replicate);
    expect(claims.holds(3)).toBe(simulator.rejected(1) && Math.exp(-strata.estimate(2)) <= 0.9);
  }
  const told = [0, 1, 2, 3, 4, 5].flatMap((trial) => replayTrial(study, 0, 0, trial).steps[0].decisions);
  expect(told.join(' ')).toMatch(
    /hold back a claim in the full population: the estimated hazard ratio in the patients outside Pos is worse than 0.9/,
  );
});

test.each([
  [{ conditionalPower: 0.2 }, { statistic: 'conditionalPower', shortOf: 0.2 }],
  [
    { conditionalPower: 0.6, assuming: 'relevant-effect' },
    { statistic: 'conditionalPower', assuming: 'relevant-effect', shortOf: 0.6 },
  ],
  [{ effect: 0.8 }, { statistic: 'effect', shortOf: 0.8 }],
  // By the closed form, a predictive probability of 30% halfway is at z = (1.9686 − 0.5244) / √2.
  [[1.0212], { statistic: 'predictiveProbability', shortOf: 0.3 }],
])('a rule stops the same trials as the futility option %j', (futility, condition) => {
  const reasons = (more) =>
    trialRows(biomarker({ method: 'group-sequential', maxEvents: 200, ...more }), 0, 0, 0, 150).map(
      ({ reason }) => reason,
    );
  const stopped = reasons({ futility });
  expect(stopped).toContain('futility');
  expect(reasons({ rules: [{ action: 'stop', when: [condition] }] })).toEqual(stopped);
});

test("a forecast in a graph of its own hypotheses goes by the events expected, and not by the look's fraction", () => {
  const study = biomarker({
    hypotheses: [{ population: FULL }],
    looks: [0.5, 1],
    timing: [{ events: 60 }, { events: 300 }],
    rules: [{ action: 'stop', when: [{ statistic: 'conditionalPower', shortOf: 0.5 }] }],
  });
  // At 50%, z is c √t.
  expect(JSON.stringify(describeDesign(study, 0).protocol)).toMatch(/z = 0\.8804 at look 1 \(t = 0\.2\)/);
});

test('a study warns of a limit of enrolment that leaves a test next to no events', () => {
  const warned = (month) => JSON.stringify(studyWarnings(biomarker({ enrolment: [{ population: FULL, month }] })));
  expect(warned(0.2)).toMatch(/The test of .*population.* is expected to have under 8 events at its last look/);
  expect(warned(10)).not.toMatch(/The test of/);
});

test('an early claim is true or false by the patients of its own test', () => {
  const study = biomarker(
    {
      hypotheses: [{ population: FULL, endpoint: 'early' }, { population: 'Pos' }],
      enrolment: [{ population: FULL, patients: 100 }],
    },
    {
      earlyEndpoint: { type: 'survival', control: [4, 4], minEffect: 0.7, tau: 0.3 },
      scenarios: [{ name: 'Mixed', effects: [1, 1], earlyEffects: [0.6, 2.5] }],
    },
  );
  const simulator = new Simulator(study, 0, 0);
  // Harm outweighs benefit in the first 100 patients, but not once 400 more positives have come.
  simulator.run(0).earlyClaims.add(simulator.plan.everyone, 0);
  expect(simulator.trial.claimed).toBe(0);
  expect(simulator.madeFalseClaim()).toBe(true);
});

test("guided's line is a rule on its posterior, which can then be kept to some looks", () => {
  const more = { scenarios: [{ name: 'Null', effects: [1, 1] }] };
  const rows = (design) =>
    trialRows(biomarker({ method: 'guided', looks: [0.3, 0.6, 1], ...design }, more), 0, 0, 0, 60);
  const rule = (looks) => ({
    futilityLogOdds: null,
    rules: [{ action: 'stop', looks, when: [{ statistic: 'posteriorAny', shortOf: 1 / (1 + Math.E) }] }],
  });
  expect(rows(rule([1, 2]))).toEqual(rows({ futilityLogOdds: [-1, -1] }));
  expect(rows(rule([2]))).not.toEqual(rows(rule([1, 2])));
});

test.each([
  [
    close('Neg', { statistic: 'z', shortOf: 0 }),
    /rules\[0\].population .* is "Neg"; it must be one that the design tests: "Pos", "Full population"/,
  ],
  [close('Pos', { statistic: 'z' }), /has no limit/],
  [close('Pos', { statistic: 'conditionalPower', shortOf: 20 }), /is 20; it must be a probability/],
  [close('Pos', { statistic: 'z', of: 'Pos', without: 'Pos', shortOf: 0 }), /leaves some subgroup/],
  [close('Pos', { statistic: 'z', endpoint: 'early', shortOf: 0 }), /unless the study has an earlyEndpoint/],
  [{ ...close('Pos', { statistic: 'z', shortOf: 0 }), looks: [2] }, /an interim look/],
])('a rule that makes no sense is refused: %#', (rule, message) => {
  const study = biomarker({});
  const { problems } = checkStudy({ ...study, designs: [{ ...study.designs[0], rules: [rule] }] });
  expect(problems.map((problem) => problem.message)).toEqual([expect.stringMatching(message)]);
});
