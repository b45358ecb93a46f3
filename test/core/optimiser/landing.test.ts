import { expect, test } from 'vitest';
import { optimise, parseStudy } from '../../../src-core/index.ts';
import { keyFromSeed, RandomStream } from '../../../src-core/numerics/random.ts';
import { firstBriefs } from '../../../src-core/planning/optimiser/briefs.ts';
import { budgetFor } from '../../../src-core/planning/optimiser/effort.ts';
import { bestFirst } from '../../../src-core/planning/optimiser/ranking.ts';
import { bestMoves } from '../../../src-core/planning/optimiser/rounding.ts';
import { screen } from '../../../src-core/planning/optimiser/screen.ts';
import { Space } from '../../../src-core/planning/optimiser/space.ts';
import { FILE } from './deadline-study.ts';

test.each([
  ['at a steady rate', {}, 8 * 33],
  [
    'with a pause',
    {
      conduct: {
        ...FILE.conduct,
        accrualPerMonth: [
          { fromMonth: 0, rate: 10 },
          { fromMonth: 10, rate: 0 },
          { fromMonth: 23, rate: 20 },
        ],
      },
    },
    300,
  ],
  [
    'where a scenario is quicker',
    { scenarios: FILE.scenarios.with(0, { ...FILE.scenarios[0], conduct: { accrualPerMonth: 12 } }) },
    12 * 33,
  ],
])('no design has many more places than can be filled by the deadline: %s', (_, changes, entered) => {
  const study = parseStudy({ ...FILE, ...changes });
  const space = new Space(study, firstBriefs(study, study.goal)[0]);
  const { maxPatients } = space.designAt(space.dials.map(({ max }) => max));
  expect(maxPatients / entered).toSatisfy((ratio) => ratio >= 1 && ratio <= 1.05);
});

test('of designs that tie, the first is by events, has fewer looks, and was confirmed in full', () => {
  const goal = { minimise: 'patients', require: [] };
  const one = (value, { looks = 2, replicates = 20_000, timing } = {}) => {
    return {
      design: { method: 'guided', looks: [0.5, 1], timing },
      met: true,
      objective: { value },
      looks,
      replicates,
    };
  };
  const first = (rival, limits) => bestFirst({ ...goal, ...limits }, [rival, one(1000)], 20_000)[0].objective.value;
  for (const burden of [{ looks: 3 }, { replicates: 2000 }, { timing: [null, { month: 30 }] }])
    expect([first(one(998, burden)), first(one(985, burden))]).toEqual([1000, 985]);
  expect(first(one(998, { timing: [null, { month: 30 }] }), { maxMonths: 30 })).toBe(998);
});

test('the moves between round designs are nearly always the best of all their combinations', () => {
  const random = new RandomStream(keyFromSeed('moves'), 0);
  random.start(0);
  const from = { cost: 0, gaps: [0.02, -0.02] };
  const loss = ({ cost, gaps }) => cost + 3 * Math.max(0, ...gaps);
  const lossWith = (taken) => {
    const sum = (at) => taken.reduce((all, { rises }) => all + rises[at], 0);
    return loss({ cost: sum(0), gaps: from.gaps.map((gap, at) => gap + sum(at + 1)) });
  };
  const regrets = Array.from({ length: 40 }, () => {
    const moves = [0, 1, 2, 3].flatMap((dial) => {
      const rises = [0, 1, 2].map(() => 0.015 * random.normal());
      return [-1, 1].map((side) => ({ dial, value: side, rises: rises.map((rise) => side * rise) }));
    });
    const all = Array.from({ length: 81 }, (_, code) =>
      [0, 1, 2, 3].flatMap((dial) => [moves[2 * dial], moves[2 * dial + 1], []][Math.floor(code / 3 ** dial) % 3]),
    );
    const taken = bestMoves(from, moves, loss);
    expect(new Set(taken.map(({ dial }) => dial)).size).toBe(taken.length);
    return lossWith(taken) - Math.min(...all.map(lossWith));
  });
  expect(regrets.filter((regret) => regret < 0.002).length).toBeGreaterThan(35);
});

// A fixed trial beats every design of the method asked for, and the study's own is just short of the power.
test.each(['a', 'b', 'c'])(
  "one of the study's own designs cannot win on a short confirmation: seed %s",
  async (seed) => {
    const study = parseStudy({
      endpoint: { type: 'binary' },
      subgroups: [{ name: 'All', control: 0.3 }],
      minEffect: 0.3,
      scenarios: [{ name: 'Works', effects: [0.3] }],
      designs: [{ name: 'Own', method: 'group-sequential', maxPatients: 86, looks: [0.2, 1], spending: 'pocock' }],
      goal: {
        minimise: 'maxPatients',
        require: [{ scenario: 'Works', measure: 'success', atLeast: 0.8 }],
        ...{ maxLooks: 3, methods: ['group-sequential'], spending: 'pocock' },
      },
      seed,
    });
    const [{ met, replicates }] = (await optimise(study, { effort: 'quick' })).designs;
    expect([met, replicates]).toEqual([true, budgetFor('quick', study).leader.confirming]);
  },
);

test('a design that overtakes the leader is confirmed in full, on numbers that did not choose it', async () => {
  const scenarios = FILE.scenarios.with(1, { name: 'A', effects: [0.4, 0.85], target: ['A'] });
  const goal = { ...FILE.goal, maxLooks: 1, maxMonths: 70, methods: ['graphical', 'fixed'] };
  const study = parseStudy({ ...FILE, scenarios, goal });
  // The sketch makes the fixed trial look the smaller, so the graph is at first confirmed as a runner-up.
  const misleading = async (screening) => {
    const reading = screen(screening);
    const { method } = screening.study.designs[0];
    return method === 'graphical' && reading.figures ? { ...reading, patients: 3 * reading.patients } : reading;
  };
  const { designs } = await optimise(study, { effort: 'quick' }, { screen: misleading });
  const { confirming } = budgetFor('quick', study).leader;
  expect(designs.map(({ design, met, replicates }) => [design.method, met, replicates])).toEqual([
    ['graphical', true, confirming],
    ['fixed', true, confirming],
  ]);
  expect(designs[0].attempt).toBeGreaterThan(1);
});
