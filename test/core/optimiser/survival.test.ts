import { describe, expect, test } from 'vitest';
import {
  checkStudy,
  describeDesign,
  judgeRun,
  optimise,
  parseStudy,
  simulateStudy,
  suggestGoal,
} from '../../../src-core/index.ts';
import { conventionalDesigns } from '../../../src-core/planning/conventional.ts';
import { withMisleadingScenarios } from '../../../src-core/planning/goal/suggest.ts';
import { firstBriefs, isOffered } from '../../../src-core/planning/optimiser/briefs.ts';
import { evolved } from '../../../src-core/planning/optimiser/evolution.ts';
import { objectiveOf } from '../../../src-core/planning/optimiser/scores.ts';
import { screen } from '../../../src-core/planning/optimiser/screen.ts';
import { Space } from '../../../src-core/planning/optimiser/space.ts';
import { summaryOf } from '../../../src-core/planning/optimiser/summary.ts';
import { keyFromSeed, RandomStream } from '../../../src-core/numerics/random.ts';

const POWER = { scenario: 'A', measure: 'reach', atLeast: 0.8 };
const FILE = {
  endpoint: { type: 'survival' },
  subgroups: ['A', 'B'].map((name) => ({ name, control: 8 })),
  ordered: 'best-first',
  minEffect: 0.55,
  scenarios: [{ name: 'A', effects: [0.55, 0.9] }],
  conduct: { accrualPerMonth: 12, followUpMonths: 3, allocation: [2, 1], dropout: 0.05 },
  designs: [{ name: 'Own', method: 'fixed', maxPatients: 90 }],
  goal: { require: [POWER], maxLooks: 3 },
  replicates: 100,
};
const EARLY = {
  earlyEndpoint: { type: 'survival', control: [4, 4], minEffect: 0.5, tau: 0.4 },
  scenarios: [{ name: 'A', effects: [0.55, 0.9], earlyEffects: [0.5, 0.9] }],
};
const studyOf = (changes = {}, goal = {}) => parseStudy({ ...FILE, ...changes, goal: { ...FILE.goal, ...goal } });

test.each([
  { method: 'fixed' },
  { method: 'guided' },
  { method: 'graphical', test: 'parametric', enrolment: [{ population: 'Full population', patients: 60 }] },
])("a design's own follow-up does what the study's would, and leaves the others alone: $method", async (options) => {
  const design = { name: 'One', maxPatients: 90, ...options };
  const cells = async (study) => (await simulateStudy(study)).scenarios[0].cells;
  const own = studyOf({ designs: [{ ...design, followUpMonths: 20 }, ...FILE.designs] });
  const shared = studyOf({ designs: [design], conduct: { ...FILE.conduct, followUpMonths: 20 } });
  expect(await cells(own)).toEqual([...(await cells(shared)), ...(await cells(studyOf()))]);
  expect({ ...describeDesign(own, 0), options: [] }).toEqual({ ...describeDesign(shared, 0), options: [] });
});

test.each([
  ['by month', {}, { maxMonths: 30 }, 1],
  ['with an early endpoint', EARLY, { maxMonths: 30 }, 1],
  // A known bias: 37.7 months against 36.3, in 20,000 trials. The sketch has no chance in the times of events, so all
  // its trials wait for the slow last ones, where in a fifth of the real ones follow-up ends first.
  ["by a population's events, where it runs 4% long", {}, {}, 1.04],
])('the sketch follows intakes and closing: %s', (_, changes, limits, longer) => {
  const base = studyOf(changes, {
    ...limits,
    require: [POWER, { scenario: 'A', population: 'Full population', atMost: 0.5 }],
  });
  const brief = firstBriefs(base, base.goal).find(({ method }) => method === 'graphical');
  const space = new Space(base, brief);
  const bold = { size: Math.log(210), 'close 1': -0.5, earlyWeight: 0.5 };
  const design = space.designAt(space.dials.map(({ start }, at) => bold[space.names[at]] ?? start));
  const study = { ...base, designs: [design], replicates: 2000 };
  const [real, sketch] = [false, true].map((rough) => screen({ study, goal: study.goal, vet: !rough, rough }));
  expect([design.enrolment.length, sketch.rough, real.patients < 205]).toEqual([1, true, true]);
  // Three standard errors of the difference.
  for (const at of [0, 1]) expect(Math.abs(sketch.figures[at] - real.figures[at])).toBeLessThan(0.047);
  expect(Math.abs(sketch.patients / real.patients - 1)).toBeLessThan(0.025);
  expect(Math.abs(sketch.months / real.months - longer)).toBeLessThan(0.025);
});

test('wherever its dials stand, a family keeps to the spacing, the spending and the deadline of the goal', () => {
  const study = studyOf({}, { maxLooks: 6, earliestLook: 0.33, leastGap: 0.22, spending: 'pocock', maxMonths: 30.5 });
  const random = new RandomStream(keyFromSeed('dials'), 0);
  random.start(0);
  for (const brief of firstBriefs(study, study.goal).filter(({ method }) => !method.startsWith('ada'))) {
    const space = new Space(study, brief);
    for (const round of [false, true, false, true]) {
      const point = space.within(space.dials.map(({ start, step }) => start + 3 * step * random.normal()));
      const { looks = [1], spending, timing } = space.designAt(point, round);
      expect(looks.length).toBeOneOf([1, 4]);
      looks.forEach((look, at) => expect(look + 1e-9).toBeGreaterThan(at ? looks[at - 1] + 0.22 : 0.33));
      expect([looks.length === 1 || spending === 'pocock', timing.at(-1).month <= 30.5]).toEqual([true, true]);
    }
  }
});

describe('a search', () => {
  const ONE = {
    subgroups: [{ name: 'All', control: 6 }],
    ordered: undefined,
    minEffect: 0.4,
    scenarios: [{ name: 'A', effects: [0.4] }],
  };
  const search = (goal, changes = {}) =>
    optimise(studyOf({ ...ONE, ...changes }, { maxLooks: 1, methods: ['fixed'], ...goal }), { effort: 'quick' });

  // Schoenfeld's formula asks for 42 events at 2:1. With three months of follow-up, they would take over 110 patients.
  test("goes beyond the study's follow-up, and says so", async () => {
    const { designs, summary } = await search({});
    expect([designs[0].met, designs[0].design.maxPatients < 75]).toEqual([true, true]);
    expect(summary).toMatch(/follow-up would limit it, so it has its own, of up to \d+ months.*no limit on months/);
  });

  test("is no worse than one of the study's own designs", async () => {
    const patient = { name: 'Patient', method: 'fixed', maxPatients: 60, logRank: 'corrected', followUpMonths: 200 };
    const { designs, candidates } = await search({}, { designs: [patient] });
    expect(candidates[0].met).toBe(true);
    expect(designs[0].objective.value).toBeLessThanOrEqual(60);
  });

  test('lets a design win that is too far down the list to be shown', async () => {
    const small = Array.from({ length: 12 }, (_, at) => ({ name: `Small ${at}`, method: 'fixed', maxPatients: 9 }));
    // The search itself follows nobody for so long.
    const last = { name: 'Last', method: 'fixed', maxPatients: 128, followUpMonths: 200 };
    const conduct = { ...FILE.conduct, allocation: [1, 1], dropout: 0 };
    const weaker = { minEffect: 0.6, scenarios: [{ name: 'A', effects: [0.6] }] };
    const { designs, candidates } = await search({}, { ...weaker, conduct, designs: [...small, last] });
    expect([candidates.length, designs[0].met]).toEqual([12, true]);
    expect(designs[0].design).toMatchObject({ maxPatients: 128, followUpMonths: 200 });
  });

  test('trades patients for months by their prices, and spends a given size on power', async () => {
    const [[dearPatients], [dearMonths], [strongest]] = (
      await Promise.all([
        search({ minimise: 'cost', prices: { patient: 100, month: 1 } }),
        search({ minimise: 'cost', prices: { patient: 1, month: 100 } }),
        search({ minimise: 'missedPower', maxPatients: 90 }),
      ])
    ).map(({ designs }) => designs);
    expect(dearMonths.meanPatients.value).toBeGreaterThan(1.3 * dearPatients.meanPatients.value);
    expect(dearMonths.meanMonths.value).toBeLessThan(0.7 * dearPatients.meanMonths.value);
    expect([strongest.design.maxPatients, strongest.objective.value < 0.1]).toEqual([90, true]);
  });
});

test('a run and a screening agree on cost and on power, and a look that comes too soon misses the goal', async () => {
  const designs = [{ name: 'Guided', method: 'guided', maxPatients: 120 }];
  const study = studyOf(
    { designs },
    { prices: { patient: 10, screening: 2, month: 50 }, maxPatients: 120, maxLooks: 4 },
  );
  const run = await simulateStudy(study);
  const { patients, patientsScreened, durationMonths, reach } = run.scenarios[0].cells[0].measures;
  const expected = {
    cost: 10 * patients.value + 2 * patientsScreened.value + 50 * durationMonths.value,
    missedPower: 1 - reach.value,
  };
  for (const [minimise, value] of Object.entries(expected)) {
    const goal = { ...study.goal, minimise };
    expect(judgeRun(goal, study, run)[0].objective.value).toBeCloseTo(value, 6);
    expect(objectiveOf(goal, screen({ study, goal, vet: false, rough: false }), 120)).toBeCloseTo(value, 6);
  }
  const [{ checks }] = judgeRun({ ...study.goal, earliestLook: 0.3, leastGap: 0.25 }, study, run);
  expect(checks.slice(-2).map(({ status }) => status)).toEqual(['missed', 'met']);
});

test('a design that lists a population which the study does not name is not offered', () => {
  const refusalOf = (populations) => {
    const study = studyOf({ designs: [{ name: 'Own', method: 'combination', maxPatients: 200, populations }] });
    return screen({ study, goal: study.goal, vet: false, rough: true }).refusal;
  };
  expect([null, [['A']], [['A'], ['B']]].map(refusalOf)).toEqual([
    undefined,
    undefined,
    'it can claim a population that the study does not name',
  ]);
});

test.each([
  [{ method: 'graphical' }, true],
  [{ method: 'graphical', hypotheses: [{ population: 'A' }, { population: 'Full population' }] }, true],
  [{ method: 'graphical', hypotheses: [{ population: 'A', spending: 'pocock' }] }, false],
  [{ method: 'graphical', alphaSpent: [0.01, 0.025] }, false],
  [{ method: 'gsds', boundaries: { futility: [0], efficacy: [2.3, 2.3] } }, false],
])("a design that sets the goal's spending aside is not offered: %j", (options, offered) => {
  const design = { name: 'Own', maxPatients: 200, looks: [0.5, 1], spending: 'obrien-fleming', ...options };
  const { goal, designs } = studyOf({ designs: [design] }, { spending: 'obrien-fleming' });
  expect(isOffered(goal, designs[0])).toBe(offered);
});

test("the summary blames the study's follow-up only where the winner's is longer", () => {
  const winner = { design: { name: 'Own', followUpMonths: 6 }, looks: 1, met: true, objective: { value: 90 } };
  const blames = (usual) =>
    summaryOf({ minimise: 'patients' }, { designs: [winner], candidates: [] }, usual).includes('would limit it');
  expect([3, 6, 12].map(blames)).toEqual([true, false, false]);
});

test("a report's yardstick follows its patients as long as the design does, and waits for its most events", () => {
  const rules = [{ action: 'reassess', when: [], patients: 200, events: 150 }];
  const design = { method: 'guided', maxPatients: 200, plannedPatients: 140, maxEvents: 100, followUpMonths: 30 };
  const study = studyOf({ designs: [{ name: 'Own', ...design, rules }] });
  const rivals = conventionalDesigns(study, study.designs[0], []);
  expect(rivals).toMatchObject(Array(5).fill({ maxPatients: 200, maxEvents: 150, followUpMonths: 30 }));
});

test.each([
  [{ minimise: 'cost' }, /goal.prices.*a price above 0/],
  [{ minimise: 'missedPower' }, /goal.maxPatients.*the size for which/],
])('an objective without what it needs is refused: %o', (goal, message) => {
  expect(checkStudy({ ...FILE, goal: { ...FILE.goal, ...goal } }).problems[0].message).toMatch(message);
});

test('the suggested goal has the early endpoint mislead each way, once', () => {
  const study = parseStudy(withMisleadingScenarios(studyOf({ ...EARLY, beta: 0.2 })));
  expect(study.scenarios.slice(1)).toEqual([
    { name: 'Progression-free survival only', effects: [1, 1], earlyEffects: [0.5, 0.5] },
    { name: 'Main endpoint only', effects: [0.55, 0.55], earlyEffects: [1, 1] },
  ]);
  expect(withMisleadingScenarios(study)).toEqual(study);
  const powers = suggestGoal(study).require.filter(({ atLeast }) => atLeast);
  expect(powers.map(({ scenario, atLeast }) => [scenario, atLeast])).toEqual([
    ['A', 0.8],
    ['Main endpoint only', 0.7],
  ]);
});

test('evolution goes down a staircase, which has no slopes', async () => {
  const space = { dials: Array(4).fill({ step: 1 }), within: (point) => point };
  const loss = (point) => point.reduce((sum, value) => sum + Math.abs(Math.round(value / 2)), 0);
  const random = new RandomStream(keyFromSeed('stairs'), 0);
  random.start(0);
  expect(loss(await evolved(space, [4, -4, 4, 0], 12, random, async (points) => points.map(loss)))).toBe(0);
});
