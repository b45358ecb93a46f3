import { describe, expect, test } from 'vitest';
import { describeDesign, optimise, studyWarnings } from '../../src-core/index.ts';
import { screen } from '../../src-core/planning/optimiser/screen.ts';
import { isOptimumStale, isSizingStale, isWorstCaseStale } from '../../src-core/planning/staleness.ts';
import { Simulator } from '../../src-core/simulation/simulator.ts';
import { NORMAL, simulate, study, subgroups, SURVIVAL, value } from './studies.ts';

const NONE = [0, 0, 0];
const RANDOM = { ...NORMAL, conduct: { membership: 'random' } };
const PROGNOSTIC = {
  ...SURVIVAL,
  subgroups: subgroups(2, (group) => ({ control: [6, 36][group] })),
  conduct: { accrualPerMonth: 40, followUpMonths: 6 },
  maxPatients: 900,
};
const NAMED = { ...PROGNOSTIC, populations: [{ name: 'First', subgroups: ['G1'] }] };
const CANCEL = [0.7, 1 / 0.7];
const TIMED = { looks: [0.3, 1], timing: [{ month: 12 }, null] };
const PARAMETRIC = { method: 'graphical', test: 'parametric' };
const GSDS = { method: 'gsds' };
const ESTIMATED = { method: 'gsds', variance: 'estimated' };

test.each([
  [GSDS, { effects: NONE, sd: [1.5, 1.5, 1.5] }, /larger than planned/, NORMAL],
  [GSDS, { effects: NONE, sd: [0.5, 0.5, 0.5] }, null, NORMAL],
  [ESTIMATED, { effects: NONE, sd: [1.5, 1.5, 1.5] }, null, NORMAL],
  [ESTIMATED, { effects: NONE, sd: [1, 1, 3] }, /share the information/, NORMAL],
  [ESTIMATED, { effects: NONE, control: [0.05, 0.4, 0.4] }, /share the information/, {}],
  [GSDS, { effects: NONE, control: [0.05, 0.4, 0.4] }, null, {}],
  [GSDS, { effects: [1, 1], control: [36, 6] }, /share the information/, PROGNOSTIC],
  [GSDS, { effects: [0.2, 0, -0.2] }, /no subgroup being harmed/, {}],
  [{ method: 'combination', populations: [['G1', 'G2']] }, { effects: [1, -1, 3] }, /cancel out/, RANDOM],
  [{ method: 'combination', populations: [['G1', 'G3']] }, { effects: [1, -1, 3] }, null, RANDOM],
  [{ method: 'guided' }, { effects: [1, -1, 3] }, /cancel out/, RANDOM],
  [{ method: 'fixed' }, { effects: [1, -1, 3] }, null, RANDOM],
  [{ ...PARAMETRIC, ...TIMED }, { effects: [1, 1] }, /timed look/, NAMED],
  [{ ...GSDS, ...TIMED }, { effects: [1, 1] }, /timed look/, NAMED],
  [{ ...PARAMETRIC, ...TIMED }, { effects: [1, 1, 1] }, null, { ...SURVIVAL, ordered: 'best-first' }],
  [PARAMETRIC, { effects: [1, 1] }, null, NAMED],
  [{ method: 'graphical', ...TIMED }, { effects: [1, 1] }, null, NAMED],
  [{ method: 'fixed' }, { effects: CANCEL }, /whose events have come/, PROGNOSTIC],
  [{ method: 'adagcpi' }, { effects: CANCEL }, /whose events have come/, PROGNOSTIC],
  [{ method: 'guided' }, { effects: [1.2, 0.6] }, /whose events have come/, PROGNOSTIC],
  [{ method: 'guided' }, { effects: [0.6, 1.2] }, null, PROGNOSTIC],
  [{ method: 'adaggi' }, { effects: CANCEL }, null, PROGNOSTIC],
])('the label of %j under %j names what is broken: %s', (design, scenario, why, setting) => {
  const given = study({ ...setting, designs: [design], scenarios: [scenario] });
  const { status, basis } = describeDesign(given, 0).errorControl;
  expect(status).toBe(why ? 'simulated' : 'asymptotic');
  expect(/^In the scenario "S1"/.test(basis)).toBe(why !== null);
  if (why) expect(basis).toMatch(why);
});

describe('a pooled claim on survival', () => {
  const fixed = { ...PROGNOSTIC, designs: [{ method: 'fixed' }] };

  test("is scored against the protocol's effect, weighted by events", async () => {
    const [poorOnly, cancel] = await simulate({ ...fixed, scenarios: [[0.6, 1], CANCEL], replicates: 2000 });
    // It misses by α on each side, but the lowest estimates make no claim. Against the mean by prevalence it is a quarter.
    const expected = 0.05 - (1 - value(poorOnly, 'success'));
    expect(Math.abs(value(poorOnly, 'naiveMiss') - expected)).toBeLessThan(0.012);
    expect(value(cancel, 'success')).toBeGreaterThan(0.3);
    expect(value(cancel, 'familywiseError')).toBe(0);
  });

  test('is false where the events show harm, though the patients gain on average', () => {
    const simulator = new Simulator(study({ ...fixed, scenarios: [[1.3, 0.6]] }), 0, 0);
    const { strata } = simulator.run(0);
    const [poor, good] = strata.weight;
    expect(simulator.estimand(3)).toBeCloseTo(-(poor * Math.log(1.3) + good * Math.log(0.6)) / (poor + good), 12);
    expect([simulator.truth.isNull(3), simulator.truth.isFalseClaim(3, strata.weight)]).toEqual([false, true]);
  });

  test('keeps its truth to the last bit where the effects are equal', () => {
    const simulator = new Simulator(study({ ...fixed, scenarios: [[0.775, 0.775]] }), 0, 0);
    for (let replicate = 0; replicate < 20; replicate++) {
      simulator.run(replicate);
      expect(simulator.estimand(3)).toBe(simulator.truth.gain(3));
    }
  });
});

test('the optimiser leaves out a method that a scenario would have labelled simulated, and says why', async () => {
  const given = study({
    ...NORMAL,
    ordered: 'best-first',
    minEffect: 0.5,
    scenarios: [NONE, { effects: [0.5, 0.5, 0], prevalence: [0.2, 0.2, 0.6] }],
    goal: { require: [{ scenario: 'S2', measure: 'reach', atLeast: 0.8 }], maxLooks: 2, methods: ['gsds'] },
  });
  const reading = { patients: 100, months: NaN, figures: [0.8], rough: false };
  const engines = { screen: async (one) => (one.vet ? screen(one) : reading) };
  await expect(optimise(given, { effort: 'quick' }, engines)).rejects.toThrow(
    /GSDS is left out: its error control would rest on simulation alone. In the scenario "S2"/,
  );
});

test("an earlier engine's finding is stale only if a correction bears on it", () => {
  const stale = (setting) => {
    const given = study({ ...setting, designs: [{ method: 'fixed' }] });
    const [design] = given.designs;
    const found = (result) => ({ study: given, result, engineVersion: '1.0.0' });
    return [
      isSizingStale(found({ design: design.name, scenarios: ['S1'] }), given),
      isWorstCaseStale(found({ design: design.name }), given),
      isOptimumStale(found({ designs: [{ design }] }), given),
    ];
  };
  expect(stale({})).toEqual([false, false, false]);
  expect(stale({ ...PROGNOSTIC, scenarios: [[0.6, 1]] })).toEqual([false, true, false]);
  expect(stale({ ...PROGNOSTIC, scenarios: [CANCEL] })).toEqual([true, true, true]);
});

test.each(['a\nb', 'a\u00a0b', 'a \u200bb', 'a  b'])(
  'the name %j earns a warning beside "a b", in every list',
  (name) => {
    const names = ['a b', name];
    const given = study({
      subgroups: names.map((name) => ({ name, control: 0.4 })),
      populations: names.map((name) => ({ name, subgroups: [name] })),
      scenarios: names.map((name) => ({ name, effects: [0, 0] })),
      designs: names.map((name) => ({ name, method: 'fixed' })),
    });
    const alike = studyWarnings(given).filter(({ message }) => message.includes('look alike'));
    expect(alike.map(({ path }) => path.join('.'))).toEqual(
      ['subgroups', 'populations', 'scenarios', 'designs'].map((list) => `${list}.1.name`),
    );
  },
);
