import { expect, test } from 'vitest';
import { checkStudy, describeDesign, designBoundaries, replayTrial } from '../../../src-core/index.ts';
import { normalCdf } from '../../../src-core/numerics/normal.ts';
import { lookTable } from '../../../src-core/simulation/look-table.ts';
import { NORMAL, simulate, study, studyFile, subgroups, value } from '../studies.ts';

const ONE = { ...NORMAL, subgroups: subgroups(1, () => ({})), scenarios: [[0]], maxPatients: 600 };
const sequential = (options) => ({
  ...ONE,
  designs: [{ method: 'group-sequential', looks: [1 / 3, 2 / 3, 1], ...options }],
});
const boundaries = (changes) => designBoundaries(study(changes), 0);
const refusal = (changes) => checkStudy(studyFile(changes)).problems[0]?.message;
const closeTo = (values, digits) => values.map((one) => (Number.isFinite(one) ? expect.closeTo(one, digits) : one));

test('a look with null has no futility rule', () => {
  const own = study({ ...sequential({ futility: [0, null] }), replicates: 4000 });
  expect(JSON.parse(JSON.stringify(designBoundaries(own, 0).futility)).slice(0, 2)).toEqual([0, null]);
  expect(lookTable(own, 0, 0).looks.map((look) => look.stopsForFutility)).toEqual([expect.closeTo(0.5, 1.3), 0, 0]);
});

test('β spending at the second look alone gives the boundary of a design without the first', () => {
  const rule = { betaSpending: 'pocock' };
  const [z] = boundaries(sequential({ looks: [2 / 3, 1], spending: 'none', futility: rule })).futility;
  const { futility } = boundaries(sequential({ spending: 'none', futility: { ...rule, looks: [2] } }));
  expect(futility.slice(0, 2)).toEqual(closeTo([-Infinity, z], 4));
});

test.each([false, true])('the conditional power on its boundary is that asked for (binding: %s)', (bindingFutility) => {
  for (const assuming of ['estimate', 'relevant-effect']) {
    const rule = { conditionalPower: [0.1, 0.3], assuming };
    const { futility, efficacy } = boundaries(sequential({ futility: rule, bindingFutility }));
    // In patients: each pair's difference has variance 2, and the last look needs their sum above c √(2 · 300).
    const powers = [100, 200].map((pairs, look) => {
      const sum = futility[look] * Math.sqrt(2 * pairs);
      const toCome = (300 - pairs) * (assuming === 'estimate' ? sum / pairs : 0.2);
      return normalCdf((sum + toCome - efficacy[2] * Math.sqrt(600)) / Math.sqrt(2 * (300 - pairs)));
    });
    expect(powers).toEqual(closeTo([0.1, 0.3], 5));
  }
});

test("a rule on the effect's own scale stops on the estimate, and the replay says so", () => {
  const own = study({ ...sequential({ futility: { effect: [0.1, null] } }), replicates: 4000 });
  const { looks, boundaries } = lookTable(own, 0, 0);
  const z = 0.1 / Math.sqrt(4 / 200);
  expect(looks[0].stopsForFutility).toBeCloseTo(normalCdf(z), 1.3);
  expect(boundaries[1].looks[0]).toMatchObject({ effect: 0.1, z: expect.closeTo(z, 2) });
  const said = [0, 1, 2].flatMap((replicate) => replayTrial(own, 0, 0, replicate).steps[0].decisions);
  expect(said[0]).toMatch(/stops for futility: the estimate, .*, has crossed the futility boundary, 0.100\./);
});

test('GSDS of one subgroup has the boundaries of a group sequential test, binding or not', () => {
  for (const bindingFutility of [true, false]) {
    const options = { spending: 'linear', futility: [0.2, 0.8], bindingFutility };
    const expected = boundaries(sequential(options)).efficacy;
    expect(boundaries(sequential({ ...options, method: 'gsds' })).efficacy).toEqual(closeTo(expected, 2.7));
  }
});

test('GSDS follows a study whose best subgroup comes last', async () => {
  const shares = [0.2, 0.3, 0.5];
  const of = (order, ordered) => ({
    ordered,
    subgroups: order.map((group) => ({ name: `G${group}`, prevalence: shares[group], control: 0.4 })),
    scenarios: [order.map((group) => [0.3, 0, 0][group])],
    designs: [{ method: 'gsds', selection: 'ordered' }],
  });
  const reversed = of([2, 1, 0], 'best-last');
  expect(boundaries(reversed).efficacy).toEqual(closeTo(boundaries(of([0, 1, 2])).efficacy, 6));
  expect(JSON.stringify(describeDesign(study(reversed), 0).protocol)).toContain('from the last listed to the first');
  expect(value((await simulate(reversed))[0], 'exactClaim')).toBeGreaterThan(0.5);
});

test.each([
  [{ futility: [0] }, /is \[0\]; it must be a list of 2: a value or null/],
  [{ futility: [null, 'x'] }, /futility\[1\] .* is "x"; it must be a z value/],
  [{ futility: [5, null] }, /is 5; it must be below the efficacy boundary/],
  [{ futility: {} }, /names no rule/],
  [{ futility: { betaSpending: 'pocock', effect: 0 } }, /has betaSpending and effect/],
  [{ futility: { betaspending: 'pocock' } }, /Did you mean "betaSpending"/],
  [{ futility: { conditionalPower: 20 } }, /is 20; it must be a probability above 0 and below 1/],
  [{ futility: { effect: 2 } }, /comes to z = .* at look 1/],
  [{ futility: { effect: 0, assuming: 'estimate' } }, /left out, unless the rule is conditionalPower/],
  [{ looks: [1], futility: { effect: 0 } }, /no interim look/],
  [{ method: 'gsds', futility: { effect: 0 } }, /need a threshold on z/],
  [
    { method: 'gsds', boundaries: { futility: [0, null], efficacy: [null, 3, null] } },
    /only an interim look may have null/,
  ],
])('%j is refused for its own cause', (options, message) => {
  expect(refusal(sequential(options))).toMatch(message);
});

test("the conditional power at the relevant effect counts each arm's own dropout", () => {
  const rule = { conditionalPower: 0.2, assuming: 'relevant-effect' };
  const conduct = { allocation: [2, 1], dropout: 0.1, treatedDropout: 0.5 };
  const { futility, efficacy } = boundaries({ ...sequential({ looks: [0.5, 1], futility: rule }), conduct });
  // Of 400 treated and 200 controls, 200 and 180 have an outcome.
  const drift = 0.2 / Math.sqrt(1 / 200 + 1 / 180);
  expect(normalCdf((futility[0] * Math.SQRT1_2 + drift / 2 - efficacy[1]) / Math.SQRT1_2)).toBeCloseTo(0.2, 5);
});
