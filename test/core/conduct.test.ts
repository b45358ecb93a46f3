import { describe, expect, test } from 'vitest';
import { outcomesOf } from '../../src-core/trial/create-cohort.ts';
import { replayTrial, trialRows } from '../../src-core/index.ts';
import { keyFromSeed } from '../../src-core/numerics/random.ts';
import { planOf } from '../../src-core/setting/plan.ts';
import { Simulator } from '../../src-core/simulation/simulator.ts';
import { EVERY_METHOD, NORMAL, simulate, study, subgroups, SURVIVAL, value } from './studies.ts';

const fixed = { designs: [{ method: 'fixed' }], replicates: 20 };

test('accrual alone changes no decision', () => {
  const common = {
    subgroups: subgroups(3, (group) => ({ control: 0.4, prevalence: [0.5, 0.37, 0.13][group] })),
    designs: EVERY_METHOD,
    maxPatients: 701,
  };
  const [instant, timed] = [study(common), study({ ...common, conduct: { accrualPerMonth: 10 } })];
  for (let design = 0; design < EVERY_METHOD.length; design++) {
    expect(trialRows(timed, design, 0, 0, 60)).toMatchObject(trialRows(instant, design, 0, 0, 60));
  }
});

test.each([
  [[5, 0, 15], 2 + 495 / 15],
  [
    [
      { fromMonth: 0, rate: 5 },
      { fromMonth: 6, rate: 0 },
      { fromMonth: 9, rate: 15 },
    ],
    9 + 470 / 15,
  ],
  [
    [
      { fromMonth: 0, rate: 50 },
      { fromMonth: 10, rate: 0 },
      { fromMonth: 20, rate: 15 },
    ],
    10,
  ],
])('accrual with a pause, %j, takes the time it should', async (accrualPerMonth, months) => {
  const [cell] = await simulate({ ...fixed, maxPatients: 500, conduct: { accrualPerMonth, delayMonths: 3 } });
  expect(value(cell, 'durationMonths')).toBeCloseTo(months + 3, 9);
  expect(value(cell, 'patientsScreened')).toBe(500);
});

test('500 patients at 3:2 stay 500, of whom 300 are treated', async () => {
  const designs = [
    { method: 'fixed' },
    { method: 'adagcpi', futilityLevel: 0 },
    { method: 'adaggi', futilityLevel: 0 },
  ];
  for (const cell of await simulate({
    subgroups: subgroups(2),
    scenarios: [[-0.3, -0.3]],
    designs,
    maxPatients: 500,
    replicates: 20,
    conduct: { allocation: [3, 2] },
  })) {
    expect([value(cell, 'patients'), value(cell, 'treatedWithoutBenefit')]).toEqual([500, 300]);
  }
});

test('enriching to a rare subgroup screens more and takes longer', async () => {
  const [cell] = await simulate({
    ...NORMAL,
    subgroups: subgroups(2, (group) => ({ prevalence: [0.2, 0.8][group] })),
    scenarios: [[0, -5]],
    designs: [{ method: 'gsds', boundaries: { futility: [-10], efficacy: [20, 2] } }],
    maxPatients: 400,
    conduct: { accrualPerMonth: 20 },
    replicates: 20,
  });
  expect(value(cell, 'patientsScreened')).toBeCloseTo(200 + 200 / 0.2, 6);
  expect(value(cell, 'durationMonths')).toBeCloseTo(60, 6);
});

test('patients still waiting at an early stop count as enrolled', async () => {
  const [cell] = await simulate({
    scenarios: [[0.5, 0.5, 0.5]],
    designs: [{ method: 'group-sequential' }],
    maxPatients: 600,
    conduct: { accrualPerMonth: 25, delayMonths: 3 },
    replicates: 20,
  });
  expect(['patients', 'patientsPending', 'durationMonths'].map((measure) => value(cell, measure))).toEqual([
    375,
    75,
    expect.closeTo(15, 9),
  ]);
});

test('with a delay longer than all of accrual, everyone is enrolled before anything is decided', async () => {
  for (const cell of await simulate({
    scenarios: [[0.3, 0.3, 0.3]],
    designs: EVERY_METHOD,
    maxPatients: 600,
    conduct: { accrualPerMonth: 100, delayMonths: 24 },
    replicates: 100,
  })) {
    expect(cell.measures.patients).toEqual({ value: 600, se: 0 });
    expect(value(cell, 'durationMonths')).toSatisfy((months) => months > 24 && months <= 30 + 1e-9);
    expect(value(cell, 'success')).toBeGreaterThan(0.95);
  }
});

test('looks in batches fall on multiples of the batch, and AdaGGI spreads each batch', () => {
  const batched = study({
    designs: [
      { method: 'adaggi', lookEvery: 120 },
      { method: 'adagcpi', lookEvery: 120 },
    ],
    scenarios: [[0.1, 0.1, 0.1]],
  });
  for (const design of [0, 1]) {
    const { steps } = replayTrial(batched, design, 0, 0);
    expect(steps.map(({ patients }) => patients)).toEqual(steps.map((_, look) => Math.min(1600, 120 * (look + 1))));
    expect(steps[0].decisions).toEqual([]);
    steps[1].subgroups.forEach(({ enrolled }) => expect(enrolled).toBeGreaterThan(40));
  }
});

test('selecting no subgroup counts as a futility stop', async () => {
  const designs = [{ method: 'gsds' }, { method: 'combination', selection: 'threshold' }];
  for (const cell of await simulate({ scenarios: [[-0.3, -0.3, -0.3]], designs, replicates: 50 })) {
    expect([cell.stopReasons.futility.value, value(cell, 'patients')]).toEqual([1, 800]);
  }
});

describe('events', () => {
  test('a look planned at 10 events happens at 10', () => {
    for (const [maxEvents, looks, events] of [
      [100, [0.1, 0.29, 0.58, 1], [10, 29, 58, 100]],
      [30, [1 / 3, 1], [10, 30]],
      [30, [0.3333, 1], [10, 30]],
    ]) {
      const planned = study({
        ...SURVIVAL,
        scenarios: [[1.5, 1.5, 1.5]],
        designs: [{ method: 'group-sequential', looks, maxEvents }],
        maxPatients: 300,
      });
      expect(replayTrial(planned, 0, 0, 0).steps.map(({ observed }) => observed)).toEqual(events);
    }
  });

  test.each([
    [
      'survival',
      {
        ...SURVIVAL,
        scenarios: [{ effects: [1, 1, 1], control: [1e5, 1e5, 1e5] }],
        conduct: { accrualPerMonth: 1e5, followUpMonths: 0.001 },
        subgroups: subgroups(3, () => ({ control: 0.01 })),
      },
    ],
    ['binary', { scenarios: [{ effects: [0, 0, 0], control: [0, 0, 0] }] }],
  ])('none at all gives no claim and no broken figure: %s', async (_, changes) => {
    const cells = await simulate({ ...changes, designs: EVERY_METHOD, maxPatients: 300, replicates: 20 });
    for (const cell of cells) expect([value(cell, 'success'), cell.measures.events?.value ?? 0]).toEqual([0, 0]);
    expect(JSON.parse(JSON.stringify(cells))).toEqual(cells);
  });
});

describe('no decision reads an outcome before it arrives', () => {
  const CUT = 14;

  /** What a trial did up to month CUT, when `alter` may change the outcome of a patient, given the month of entry. */
  function history(planned, design, replicate, alter) {
    const seeded = outcomesOf(planOf(planned), planned.scenarios[0], keyFromSeed(planned.seed));
    const entries = seeded.map(() => []);
    const log = [];
    // A design with planned looks lines its patients up ahead; a monitored one admits them one by one.
    const entryOf = (group, place) =>
      cohort.line?.entry.find((_, at) => cohort.line.group[at] === group && cohort.line.place[at] === place) ??
      entries[group][place];
    const outcomes = seeded.map((source, group) => {
      let place = 0;
      return { start: (at) => source.start(at), next: (arm) => alter(source.next(arm), entryOf(group, place++), arm) };
    });
    const simulator = new Simulator(planned, design, 0, outcomes);
    const { cohort } = simulator.trial;
    const note =
      (what) =>
      (...details) =>
        void log.push({
          month: cohort.month,
          what,
          details,
          sums: [...(cohort.sum ?? cohort.enrolled), ...simulator.trial.strata.score],
        });
    const admit = cohort.admit?.bind(cohort);
    cohort.admit = (group, arm) => (entries[group].push(cohort.month), note('entry')(group), admit(group, arm));
    simulator.trial.recorder = Object.fromEntries(
      ['look', 'refresh', 'note', 'claim', 'drop'].map((what) => [what, note(what)]),
    );
    simulator.run(replicate);
    return { early: log.filter(({ month }) => month < CUT), all: log };
  }

  test.each([
    [
      'delayed',
      {
        ...NORMAL,
        minEffect: 0.5,
        scenarios: [[-0.3, 0.2, 0.6]],
        conduct: { accrualPerMonth: 30, delayMonths: 4, dropout: 0.1 },
      },
      (outcome, entry, arm) => (entry + 4 > CUT ? outcome + 9 * arm : outcome),
    ],
    [
      'survival',
      {
        ...SURVIVAL,
        subgroups: subgroups(3, () => ({ control: 3 })),
        scenarios: [[1.4, 0.8, 0.5]],
        conduct: { accrualPerMonth: 30, delayMonths: 1 },
      },
      (time, entry, arm) => (entry + time + 1 > CUT ? time + 9 * arm : time),
    ],
  ])('changing every outcome not yet due changes nothing so far: %s', (_, changes, poison) => {
    const designs = [...EVERY_METHOD, { method: 'adaggi', sampling: 'thompson', lookEvery: 30 }];
    const planned = study({ ...changes, designs, maxPatients: 500 });
    designs.forEach((_, design) => {
      const runs = Array.from({ length: 8 }, (_, replicate) =>
        [(outcome) => outcome, poison].map((alter) => history(planned, design, replicate, alter)),
      );
      for (const [honest, poisoned] of runs) expect(poisoned.early).toEqual(honest.early);
      // The change does show later, so the comparison could have failed.
      expect(runs.map(([, poisoned]) => poisoned.all)).not.toEqual(runs.map(([honest]) => honest.all));
    });
  });
});

test.each([
  ['delay', { conduct: { accrualPerMonth: 30, delayMonths: 6 } }],
  ['batches and dropout', { ...NORMAL, minEffect: 0.4, conduct: { dropout: 0.25 }, lookEvery: 100 }],
  [
    '2:1 allocation and rare events',
    { subgroups: subgroups(3, () => ({ control: 0.1 })), conduct: { allocation: [2, 1] } },
  ],
  [
    'survival',
    { ...SURVIVAL, conduct: { accrualPerMonth: 25, dropout: 0.1 }, scenarios: [[1, 1, 1]], replicates: 3000 },
  ],
])('the familywise error is not above α under %s', async (_, { lookEvery, ...changes }) => {
  const designs = EVERY_METHOD.map((design) => (design.method.startsWith('ada') ? { ...design, lookEvery } : design));
  for (const cell of await simulate({
    scenarios: [[0, 0, 0]],
    designs,
    maxPatients: 480,
    replicates: 8000,
    ...changes,
  })) {
    // Designs with planned looks aim at α itself, so they get Monte Carlo error; the others must be below it outright.
    const allowance = cell.design.startsWith('ada') ? 0 : 3 * Math.sqrt((0.025 * 0.975) / cell.replicates);
    expect(value(cell, 'familywiseError'), cell.design).toBeLessThanOrEqual(0.025 + allowance);
  }
});

test.each([
  [
    'binary',
    (sign) => ({
      endpoint: { type: 'binary', better: sign > 0 ? 'higher' : 'lower' },
      subgroups: subgroups(3, () => ({ control: 0.5 - 0.25 * sign })),
    }),
  ],
  [
    'normal',
    (sign) => ({
      endpoint: { type: 'normal', sd: 0.6, better: sign > 0 ? 'higher' : 'lower' },
      conduct: { accrualPerMonth: 20, delayMonths: 1 },
    }),
  ],
])('"lower is better" mirrors "higher is better" in every figure: %s', async (_, setting) => {
  const [higher, lower] = await Promise.all(
    [1, -1].map((sign) =>
      simulate({
        ...setting(sign),
        scenarios: [[-0.125 * sign, 0, 0.25 * sign]],
        designs: [...EVERY_METHOD, { method: 'combination', threshold: 0.05 * sign }],
        maxPatients: 600,
        replicates: 200,
      }),
    ),
  );
  const mirrored = JSON.parse(JSON.stringify(lower), (key, figure) =>
    ['bias', 'adjustedBias'].includes(key) && figure.value ? { ...figure, value: -figure.value } : figure,
  );
  expect(mirrored).toEqual(higher);
});
