import { describe, expect, test } from 'vitest';
import { checkStudy, goalSentences, judgeRun, parseStudy, simulateStudy, suggestGoal } from '../../src-core/index.ts';

const FILE = {
  endpoint: { type: 'normal', sd: 1 },
  subgroups: [{ name: 'A' }, { name: 'B' }],
  populations: [{ name: 'A only', subgroups: ['A'] }],
  minEffect: 0.5,
  scenarios: [
    { name: 'None', effects: [0, 0] },
    { name: 'A', effects: [0.5, 0] },
    { name: 'Both', effects: [0.5, 0.5] },
    { name: 'Both, strongly', effects: [1, 1] },
    { name: 'Faint', effects: [0.1, 0.1] },
  ],
  designs: [{ name: 'Fixed', method: 'fixed', maxPatients: 200 }],
  replicates: 2000,
};
const POWER = { scenario: 'Both', measure: 'success', atLeast: 0.8 };
const goalOf = (goal, changes = {}) => parseStudy({ ...FILE, ...changes, goal: { require: [POWER], ...goal } }).goal;

test('a study without a goal has no such key, and a goal makes patients small unless it says otherwise', () => {
  expect(parseStudy(FILE)).not.toHaveProperty('goal');
  expect(goalOf({})).toStrictEqual({ minimise: 'patients', require: [POWER] });
});

test.each([
  [{ require: [{ ...POWER, scenario: 'both' }] }, /goal.require\[0\].scenario is "both"; .* such as "Both"/],
  [{ require: [{ ...POWER, scenario: 'None' }] }, /"None", in which no subgroup benefits/],
  [{ require: [{ ...POWER, scenario: 'Faint', measure: 'reach' }] }, /no subgroup ought to be claimed/],
  [{ require: [{ ...POWER, atLeast: 80 }] }, /atLeast is 80; it must be a share above 0 and below 1/],
  [{ require: [{ ...POWER, atMost: 0.9 }] }, /has two levels/],
  [{ require: [{ ...POWER, population: 'A only' }] }, /names two figures/],
  [{ require: [{ scenario: 'A', population: 'A', atLeast: 0.8 }] }, /such as "A only"/],
  [{ require: [{ ...POWER, measure: 'rideAlong' }] }, /more rideAlong is worse/],
  [{ require: [{ scenario: 'A', measure: 'rideAlong', atMost: 0.1 }] }, /has only upper limits/],
  [{ weights: { Nothing: 2 } }, /goal.weights.Nothing names no scenario/],
  [{ weights: Object.fromEntries(FILE.scenarios.map(({ name }) => [name, 0])) }, /are all 0/],
  [{ minimise: 'durationMonths' }, /accrual rate/],
  [{ maxMonths: 24 }, /accrual rate/],
  [{ methods: ['best'] }, /goal.methods\[0\] is "best"; it must be one of/],
])('a goal that makes no sense is refused (%#)', (goal, message) => {
  expect(checkStudy({ ...FILE, goal: { require: [POWER], ...goal } }).problems[0].message).toMatch(message);
});

test('the goal on offer is valid, powers the weakest relevant scenario of each target, and reads as sentences', () => {
  const study = parseStudy(FILE);
  const goal = goalOf({ ...suggestGoal(study), weights: { None: 2 } });
  expect(goalSentences(goal, study)).toEqual([
    'Make the mean number of patients as small as possible, over the scenarios, with a weight of 2 for "None" and 1 for each other.',
    'In "A", the reach is at least 90%.',
    'In "A", the ride-along is at most 15%.',
    'In "Both", the reach is at least 90%.',
    'The trial has at most 200 patients and at most 3 analyses, the final one included.',
    'No analysis comes before 20% of the planned data, or less than 10% of the planned data after another.',
  ]);
  expect(suggestGoal({ ...study, scenarios: [study.scenarios[0], study.scenarios[4]] })).toBeNull();
});

describe('the candidates of a run', async () => {
  const study = parseStudy({
    ...FILE,
    scenarios: FILE.scenarios.slice(0, 3),
    conduct: { accrualPerMonth: 10, delayMonths: 2 },
    designs: [
      { name: 'Small', method: 'fixed', maxPatients: 60 },
      { name: 'Enough', method: 'fixed', maxPatients: 200 },
      { name: 'Watched', method: 'adagcpi', maxPatients: 200, bound: 'lil', futilityLevel: 0, lookEvery: 200 },
    ],
  });
  const run = await simulateStudy(study);
  const judge = (goal, result = run) => judgeRun({ minimise: 'patients', require: [POWER], ...goal }, study, result);

  test('meet the goal or not, and one is beaten on every count', () => {
    // 200 patients have 94% power, and 60 have 48%: more than the cautious bound gets from 200, though it can stop early.
    expect(judge({}).map(({ met, beatenBy }) => [met, beatenBy])).toEqual([
      [false, []],
      [true, []],
      [false, [0]],
    ]);
  });

  test('are held to the limits', () => {
    const statuses = (goal) => judge(goal).map(({ checks }) => checks[1].status);
    expect(statuses({ maxPatients: 100 })).toEqual(['met', 'missed', 'missed']);
    // The monitored design looks when its last patient enters, and again when the outcomes are in.
    expect(statuses({ maxLooks: 1 })).toEqual(['met', 'met', 'missed']);
    // 200 patients take 20 months, and their outcomes 2 more.
    expect(judge({ maxMonths: 22 })[1].checks[1]).toMatchObject({ status: 'met', figure: { value: 22 } });
    expect(statuses({ maxMonths: 21.9 })).toEqual(['met', 'missed', 'missed']);
  });

  test('have an overall chance of success by the weights, to which a false claim adds nothing', () => {
    const { overallSuccess, objective } = judge({ weights: { None: 3, A: 0 } })[1];
    expect(overallSuccess.value).toBeCloseTo(0.94 / 4, 2);
    expect(objective).toEqual({ value: 200, se: 0 });
  });

  test('are not said to meet a requirement whose figure the run lacks', () => {
    const stored = structuredClone(run);
    for (const cell of stored.scenarios.flatMap(({ cells }) => cells)) delete cell.measures.reach;
    const standing = judge({ require: [{ ...POWER, measure: 'reach' }] }, stored)[1];
    expect([standing.met, standing.checks[0].status]).toEqual([false, 'unknown']);
  });
});
