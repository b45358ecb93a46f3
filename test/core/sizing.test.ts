import { expect, test } from 'vitest';
import { InputError, parseStudy, simulateStudy, sizeDesign } from '../../src-core/index.ts';
import { isSizingStale } from '../../src-core/planning/staleness.ts';
import { NORMAL, study, SURVIVAL } from './studies.ts';

const size = (changes, design, power, scenarios = ['S1']) =>
  sizeDesign(
    study({ ...changes, designs: [{ name: 'Sized', ...design }] }),
    { design: 'Sized', scenarios, power },
    simulateStudy,
  );

test.each([40, 2000])(
  'a fixed trial gets the size of the textbook formula, starting from %i patients',
  async (maxPatients) => {
    const sized = await size(
      {
        ...NORMAL,
        scenarios: [
          [0.8, 0.8, 0.8],
          [0.5, 0.5, 0.5],
        ],
        maxPatients,
      },
      { method: 'fixed' },
      0.9,
      ['S1', 'S2'],
    );
    // R: power.t.test(delta = 0.5, power = 0.9, sig.level = 0.025, alternative = "one.sided") gives 85.03 an arm.
    expect(Math.abs(sized.maxPatients - 171)).toBeLessThanOrEqual(5);
    expect(sized.success).toEqual(sized.confirmed[1].success);
    expect(sized.success.value + 2 * sized.success.se).toBeGreaterThanOrEqual(0.9);
    // The confirmation used other random numbers than the curve.
    expect(sized.curve.map(({ success }) => success.value)).not.toContain(sized.success.value);
  },
);

test("planned events scale with the budget, to Schoenfeld's number", async () => {
  const sized = await size(
    {
      ...SURVIVAL,
      conduct: { accrualPerMonth: 25, followUpMonths: 200 },
      scenarios: [[0.5, 0.5, 0.5]],
      maxPatients: 100,
    },
    { method: 'fixed', maxEvents: 50 },
    0.8,
  );
  const schoenfeld = (4 * (1.959964 + 0.841621) ** 2) / Math.log(0.5) ** 2;
  expect(sized.maxEvents).toBe(sized.maxPatients / 2);
  expect(sized.summary).toContain(`${sized.maxPatients} patients and ${sized.maxEvents} events`);
  expect(sized.maxEvents / schoenfeld).toSatisfy((ratio) => ratio > 0.98 && ratio < 1.12);
});

test('when futility caps the power, the search stops and says so', async () => {
  const sized = await size({ scenarios: [[0, 0, 0.08]] }, { method: 'adaggi' }, 0.9);
  expect(sized).toMatchObject({
    outcome: 'capped',
    maxPatients: null,
    summary: expect.stringContaining('Futility stopping caps the power'),
  });
  expect(sized.curve.at(-1).maxPatients).toBeLessThan(20_000);
});

test.each([
  [90, ['S2'], /power is 90; it must be above 0 and below 1/],
  [0.9, ['S1'], /"S1", in which no subgroup benefits/],
  [0.9, ['S3'], /scenario is "S3"; it must be one of "S1", "S2"/],
])('a request for power %s in %s is refused', async (power, scenarios, message) => {
  const refusal = size(
    {
      scenarios: [
        [0, 0, 0],
        [0, 0, 0.2],
      ],
    },
    { method: 'fixed' },
    power,
    scenarios,
  );
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow(message);
});

const TWO = {
  endpoint: { type: 'normal', sd: 1 },
  subgroups: [{ name: 'A' }, { name: 'B' }],
  populations: [{ name: 'A only', subgroups: ['A'] }],
  minEffect: 0.8,
  scenarios: [
    { name: 'A helped', effects: [1.2, 0] },
    { name: 'B a little', effects: [0, 0.1] },
  ],
  designs: [
    { name: 'Fixed', method: 'fixed', maxPatients: 400 },
    { name: 'Selects', method: 'combination', maxPatients: 400, populations: [['A']] },
  ],
};
const sizeTwo = (design, request) =>
  sizeDesign(
    parseStudy({ format: 1, name: 'Two', ...TWO }),
    { design, scenarios: ['A helped'], ...request },
    simulateStudy,
  );

test('a fixed trial claims everybody: its reach is its power, and its claim is never exact', async () => {
  const reach = await sizeTwo('Fixed', { measure: 'reach', power: 0.8 });
  // The mean effect is 0.6: R's power.t.test gives 44.6 an arm.
  expect(Math.abs(reach.maxPatients - 90)).toBeLessThanOrEqual(4);
  expect(reach.summary).toContain('for 80% reach');
  const exact = await sizeTwo('Fixed', { measure: 'exactClaim', power: 0.8 });
  expect(exact).toMatchObject({ outcome: 'capped', maxPatients: null, success: { value: 0 } });
  expect(exact.curve.at(-1).maxPatients).toBeLessThan(2000);
});

test('a limit on ride-along is not met by a trial too small to claim anything', async () => {
  const fixed = await sizeTwo('Fixed', { measure: 'rideAlong', power: 0.1 });
  expect(fixed).toMatchObject({ outcome: 'capped', leastPower: 0.9 });
  expect(fixed.success.value).toBeCloseTo(0.5, 2);
  const lax = await sizeTwo('Fixed', { measure: 'rideAlong', power: 0.6 });
  // 59.4 an arm give 90% power.
  expect(Math.abs(lax.maxPatients - 120)).toBeLessThanOrEqual(4);
});

test("sizing can aim at a population's own hypothesis", async () => {
  const { maxPatients, success, population } = await sizeTwo('Selects', { population: 'A only', power: 0.8 });
  const designs = [{ ...TWO.designs[1], maxPatients }];
  const { scenarios } = await simulateStudy(parseStudy({ format: 1, name: 'Two', ...TWO, designs, replicates: 4000 }));
  expect(population).toBe('A only');
  expect(success.value).toBeCloseTo(0.81, 1);
  expect(scenarios[0].cells[0].populations[0].claimed.value).toSatisfy((share) => share > 0.77 && share < 0.85);
});

test.each([
  [{ measure: 'luck' }, /The measure is "luck"; it must be one of "success"/],
  [{ population: 'B only' }, /The population is "B only"; it must be one of "A only"/],
  [{ measure: 'reach', population: 'A only' }, /one or the other/],
  [{ measure: 'reach', scenarios: ['B a little'] }, /no subgroup ought to be claimed/],
  [{ population: 'A only', scenarios: ['B a little'] }, /"A only" does not benefit/],
])('an aim that makes no sense is refused (%#)', async (request, message) => {
  await expect(sizeTwo('Fixed', { power: 0.8, ...request })).rejects.toThrow(message);
});

test('sizing scales a look that is timed by patients, says so, and stays fresh once it is applied', async () => {
  const changes = { ...NORMAL, scenarios: [[0.8, 0.8, 0.8]], maxPatients: 200 };
  const design = (patients) => ({ name: 'Sized', method: 'group-sequential', timing: [{ patients }, null] });
  const result = await size(changes, design(100), 0.9);
  const { maxPatients } = result;
  expect(result.summary).toContain(`look 1 at ${maxPatients / 2} patients enrolled`);
  const found = { study: study({ ...changes, designs: [design(100)] }), result };
  const stale = (patients) => isSizingStale(found, study({ ...changes, maxPatients, designs: [design(patients)] }));
  expect([stale(maxPatients / 2), stale(maxPatients / 2 + 5)]).toEqual([false, true]);
});

test('where accrual ends before the power is reached, sizing says so', async () => {
  const accrualPerMonth = [
    { fromMonth: 0, rate: 10 },
    { fromMonth: 12, rate: 0 },
  ];
  const given = study({
    scenarios: [[0.1, 0.1, 0.1]],
    designs: [{ method: 'fixed' }],
    maxPatients: 100,
    conduct: { accrualPerMonth },
  });
  const sizing = await sizeDesign(given, { design: 'fixed 1', scenarios: ['S1'], power: 0.9 }, simulateStudy);
  expect(sizing).toMatchObject({ outcome: 'capped', maxPatients: null });
  expect(sizing.summary).toContain('accrual ends after about 120 patients');
});
