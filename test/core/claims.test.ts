import { expect, test } from 'vitest';
import { cellsOf, checkStudy, simulateStudy, studyWarnings, trialRows } from '../../src-core/index.ts';
import { normalCdf } from '../../src-core/numerics/normal.ts';
import { populationsOf } from '../../src-core/setting/populations.ts';
import { EVERY_METHOD, NORMAL, simulate, study, studyFile, subgroups, sum, SURVIVAL, value } from './studies.ts';

const SHARES = { G1: 0.5, G2: 0.3, G3: 0.2 };
const UNEQUAL = { ...NORMAL, subgroups: subgroups(3, (group) => ({ prevalence: Object.values(SHARES)[group] })) };
const names = (changes) => populationsOf(study(changes)).map(({ name }) => name);
const problems = (changes) => checkStudy(studyFile(changes)).problems.map(({ message }) => message);
const warnings = (changes) => studyWarnings(study(changes));

test('populations are those named, or follow from the order, and the full one comes last', () => {
  expect(names({})).toEqual(['Full population']);
  expect(names({ ordered: 'best-first' })).toEqual(['G1', 'G1 and G2', 'Full population']);
  expect(names({ ordered: 'best-last' })).toEqual(['G3', 'G2 and G3', 'Full population']);
  const populations = [
    { name: 'ITT', subgroups: ['G3', 'G1', 'G2'] },
    { name: 'High', subgroups: ['G2'] },
  ];
  expect(names({ populations, ordered: 'best-first' })).toEqual(['High', 'ITT']);
});

test('a study without the keys for populations parses without them', () => {
  expect(Object.keys(study({}))).not.toContain('populations');
  expect(Object.keys(study({}))).not.toContain('ordered');
});

test('a wrong population or target is refused by name', () => {
  const one = { name: 'High', subgroups: ['G1'] };
  expect(problems({ populations: [{ ...one, subgroups: ['g2'] }] })).toEqual([
    'populations[0].subgroups[0] (population "High") is "g2"; it must be the name of a subgroup, such as "G2".',
  ]);
  expect(problems({ populations: [one, { ...one, name: 'Top' }] })[0]).toContain('the same subgroups as "High"');
  expect(problems({ populations: [one, { ...one, subgroups: ['G2'] }] })[0]).toContain('populations[1].name');
  expect(problems({ scenarios: [{ effects: [0, 0, 0], target: ['G9'] }] })[0]).toContain('target[0]');
});

test('the measures of a fixed trial follow from its power, in closed form', async () => {
  const [cell, nothing] = await simulate({
    ...UNEQUAL,
    ordered: 'best-first',
    scenarios: [
      [0.2, 0.1, 0.09],
      [0, 0, 0],
    ],
    designs: [{ method: 'fixed' }],
    replicates: 5000,
  });
  const power = value(cell, 'success');
  expect(Math.abs(power - normalCdf(0.148 * Math.sqrt(1600 / 4) - 1.959964))).toBeLessThan(0.016);
  // Half of the smallest relevant effect, 0.1, is in the target, and 0.09 is not.
  expect(value(cell, 'trueClaim')).toBe(power);
  expect(value(cell, 'reach')).toBeCloseTo(power, 10);
  expect(value(cell, 'rideAlong')).toBeCloseTo(0.2 * power, 10);
  expect(cell.measures.rideAlong.se).toBeCloseTo(0.2 * cell.measures.success.se, 5);
  expect(value(cell, 'exactClaim')).toBe(0);
  expect(cell.populations.map(({ claimed }) => claimed.value)).toEqual([0, 0, power]);
  expect(['trueClaim', 'reach', 'exactClaim'].map((name) => value(nothing, name))).toEqual([0, null, null]);
  expect(value(nothing, 'rideAlong')).toBeCloseTo(value(nothing, 'familywiseError'), 10);
});

test('for every method, the measures are what the subgroups claimed in each trial give', async () => {
  const scenarios = [{ effects: [0.05, 0.3, 0.4], target: ['G3'] }];
  const given = study({ ...UNEQUAL, scenarios, designs: EVERY_METHOD, maxPatients: 900, replicates: 200 });
  for (const [design, cell] of cellsOf(await simulateStudy(given)).entries()) {
    const claims = trialRows(given, design, 0, 0, 200).map(({ claimed }) => claimed);
    const mean = (of) => sum(claims.map(of)) / 200;
    const outside = (claimed) => sum(claimed.filter((name) => name !== 'G3').map((name) => SHARES[name]));
    expect(value(cell, 'reach')).toBeCloseTo(
      mean((claimed) => Number(claimed.includes('G3'))),
      10,
    );
    expect(value(cell, 'exactClaim')).toBeCloseTo(
      mean((claimed) => Number(claimed.join() === 'G3')),
      10,
    );
    expect(value(cell, 'rideAlong')).toBeCloseTo(mean(outside), 10);
  }
});

test('a false claim reaches nobody', async () => {
  const scenarios = [[0.2, -0.2, -0.2]];
  const [cell] = await simulate({ ...UNEQUAL, alpha: 0.3, scenarios, designs: [{ method: 'fixed' }] });
  expect(value(cell, 'success')).toBeGreaterThan(0.2);
  expect([value(cell, 'trueClaim'), value(cell, 'reach')]).toEqual([0, 0]);
});

test('an order that runs against the effects earns a warning', () => {
  const scenarios = [[0, 0.1, 0.3]];
  expect(warnings({ scenarios, ordered: 'best-last', designs: [{ method: 'fixed' }] })).toEqual([]);
  expect(warnings({ scenarios, ordered: 'best-first', designs: [{ method: 'fixed' }] })).toEqual([
    {
      path: ['ordered'],
      message: expect.stringContaining('from G1 to G3, but the effects run against that order in "S1"'),
    },
  ]);
  const [ofDesign] = warnings({ scenarios, designs: [{ method: 'gsds', selection: 'ordered' }] });
  expect(ofDesign.path).toEqual(['designs', 0, 'selection']);
});

test('events that lie beyond the follow-up earn a warning that says how long they take', () => {
  const setting = { ...SURVIVAL, subgroups: [{ name: 'All', control: 18 }], scenarios: [[0.7]], maxPatients: 500 };
  expect(warnings({ ...setting, designs: [{ method: 'fixed', maxEvents: 240 }] })).toEqual([]);
  const [{ path, message }] = warnings({ ...setting, designs: [{ method: 'fixed', maxEvents: 380 }] });
  expect(path).toEqual(['designs', 0, 'maxEvents']);
  // Exponential times under even accrual over 20 months, in closed form.
  const eventsBy = (month) =>
    sum(
      [1, 0.7]
        .map((ratio) => (ratio * Math.LN2) / 18)
        .map((hazard) => 250 - (12.5 * Math.exp(-hazard * month) * Math.expm1(20 * hazard)) / hazard),
    );
  expect(message).toContain(`month 32, when about ${Math.round(eventsBy(32))} are`);
  const months = Number(/take about (\d+) months/.exec(message)[1]);
  expect(eventsBy(months - 0.6)).toBeLessThan(380);
  expect(eventsBy(months + 0.6)).toBeGreaterThan(380);
});

test("AdaGCPI confined to the study's populations claims no other, and needs fewer patients", async () => {
  const [free, confined] = await simulate({
    subgroups: subgroups(6),
    populations: [{ name: 'First half', subgroups: ['G1', 'G2', 'G3'] }],
    scenarios: [[0.2, 0.2, 0.2, 0, 0, 0]],
    designs: [{ method: 'adagcpi' }, { method: 'adagcpi', multiplicity: 'populations' }],
    maxPatients: 3000,
  });
  expect(confined.claimedSets.map((set) => set.subgroups.length).sort()).toEqual([3, 6]);
  expect(free.claimedSets.length).toBeGreaterThan(2);
  expect(value(confined, 'patients')).toBeLessThan(0.9 * value(free, 'patients'));
});

test('AdaGCPI warns of a budget at which it falls well short of a fixed trial, and not of an ample one', async () => {
  const changes = { ...NORMAL, scenarios: [[0.2, 0.2, 0.2]], designs: [{ method: 'adagcpi' }, { method: 'fixed' }] };
  expect(warnings({ ...changes, maxPatients: 3000 })).toEqual([]);
  const [{ path, message }] = warnings({ ...changes, maxPatients: 1050 });
  expect(path).toEqual(['designs', 0, 'maxPatients']);
  const [own, fixed] = /about (\d+)% .* and (\d+)%/
    .exec(message)
    .slice(1)
    .map((percent) => percent / 100);
  const cells = await simulate({ ...changes, maxPatients: 1050, replicates: 2000 });
  expect(fixed).toBe(0.9);
  // It can also cross earlier, so its power is a little above the chance of being past the boundary at the end.
  expect(value(cells[0], 'success') - own).toBeGreaterThan(0);
  expect(value(cells[0], 'success') - own).toBeLessThan(0.15);
});
