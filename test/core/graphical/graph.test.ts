import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { graphLayout } from '../../../src-core/display/graph-layout.ts';
import { checkStudy, describeDesign } from '../../../src-core/index.ts';
import { graphOf } from '../../../src-core/methods/graphical/design.ts';
import { afterRejecting, graphsOf, unreachable } from '../../../src-core/methods/graphical/graph.ts';
import { testOf } from '../../../src-core/methods/graphical/observed-test.ts';
import { membersOf } from '../../../src-core/numerics/sets.ts';
import { planOf } from '../../../src-core/setting/plan.ts';
import { studyWarnings } from '../../../src-core/study/warnings.ts';
import { NORMAL, study, studyFile, subgroups, sum, SURVIVAL } from '../studies.ts';

const SEEDED = { seed: 13, numRuns: 200 };
const closeTo = (values) => values.map((value) => expect.closeTo(value, 9));
const preset = (graph, size, weights = null) => graphOf({ graph, weights, transitions: null }, size);
const ordered = (design, changes) => ({
  ordered: 'best-first',
  designs: [{ method: 'graphical', ...design }],
  ...changes,
});

const shares = fc.array(fc.constantFrom(0, 0, 1e-6, 1, 2, 5), { minLength: 4, maxLength: 4 });
const scaled = (parts) => parts.map((part) => part / (sum(parts) || 1));
const graphs = fc.record({
  weights: shares.filter((parts) => sum(parts) > 0).map(scaled),
  transitions: fc
    .array(shares, { minLength: 4, maxLength: 4 })
    .map((rows) => rows.map((row, from) => scaled(row.with(from, 0)))),
});

describe('a graph', () => {
  test("Holm's leaves 1 / m to each of m hypotheses, and keeps given weights in proportion", () => {
    expect(graphsOf(preset('holm', 32))(0b10110).weights.slice(0, 5)).toEqual(closeTo([0, 1 / 3, 1 / 3, 0, 1 / 3]));
    expect(graphsOf(preset('holm', 3, [0.5, 0.3, 0.2]))(0b110).weights).toEqual(closeTo([0, 0.6, 0.4]));
  });

  test('a fixed sequence gives all to the first that is left', () => {
    expect(graphsOf(preset('sequence', 4))(0b1010).weights).toEqual([0, 1, 0, 0]);
  });

  test('no order of rejection matters, no weight falls, and no α is made', () => {
    const property = fc.property(graphs, fc.shuffledSubarray([0, 1, 2, 3]), (graph, order) => {
      const { weights, transitions } = order.reduce(afterRejecting, graph);
      const left = 15 - sum(order.map((hypothesis) => 2 ** hypothesis));
      graphsOf(graph)(left).weights.forEach((weight, at) => expect(weight).toBeCloseTo(weights[at], 3));
      for (const at of membersOf(left)) expect(weights[at]).toBeGreaterThanOrEqual(graph.weights[at]);
      for (const list of [weights, ...transitions]) expect(sum(list)).toBeLessThanOrEqual(1 + 1e-12);
    });
    fc.assert(property, SEEDED);
  });

  test('a hypothesis is out of reach just if it has no weight once all others are rejected', () => {
    const property = fc.property(graphs, (graph) => {
      const never = [0, 1, 2, 3].filter((at) => graphsOf(graph)(2 ** at).weights[at] === 0);
      expect(membersOf(unreachable(graph))).toEqual(never);
    });
    fc.assert(property, SEEDED);
  });

  test.each([2, 3, 8, 9, 32])("the picture of Holm's on %i has every arrow, inside its frame", (size) => {
    const names = Array.from({ length: size }, String);
    const { arrows, width, height } = graphLayout({ names, ...preset('holm', size) }, 420);
    expect(arrows).toHaveLength(size * (size - 1));
    const points = arrows.flatMap(({ line, head }) => [...line, ...head]);
    expect(points.every(([x, y]) => x >= 0 && x <= width && y >= 0 && y <= height)).toBe(true);
  });
});

test('the Bonferroni shortcut rejects what the whole closed test does', () => {
  const zs = fc.array(fc.integer({ min: 1800, max: 3200 }), { minLength: 4, maxLength: 4 });
  const base = study(ordered({ looks: [0.6, 1] }, { subgroups: subgroups(4), scenarios: [[0, 0, 0, 0]] }));
  const spendings = fc.constantFrom('obrien-fleming', 'pocock', 'hwang-shih-decani');
  const property = fc.property(graphs, zs, fc.nat(1), spendings, (graph, thousandths, look, spending) => {
    const z = Float64Array.from(thousandths, (value) => value / 1000);
    const tested = testOf(planOf(base), { ...base.designs[0], ...graph, spending });
    tested.read({ number: look }, 0);
    tested.z.set(z);
    let left = 15;
    for (let round = 0; round < 4; round++)
      for (const at of membersOf(left)) if (tested.rejects(left, at, left)) left -= 2 ** at;
    let kept = 0;
    for (let family = 1; family < 16; family++)
      if (!membersOf(family).some((at) => z[at] > tested.within(family, at)[look])) kept |= family;
    expect(left).toBe(kept);
  });
  fc.assert(property, { ...SEEDED, numRuns: 100 });
});

describe('the design', () => {
  const complaint = (design, changes) => checkStudy(studyFile(ordered(design, changes))).problems[0]?.message;
  const rows = (first) => [first, [0, 0, 1], [1, 0, 0]];

  test.each([
    [
      { weights: [0.5, 0.5] },
      /weights.* is \[0.5, 0.5\]; it must be a list of 3, .*\(G1; G1 and G2; Full population\)/,
    ],
    [{ weights: [0.5, 0.5, 0.1] }, /weights.* adds up to 1.1; it must be .* at most 1/],
    [{ weights: [0, 0, 0] }, /weights.* adds up to 0; it must be .* more than 0/],
    [{ weights: [-0.1, 0.5, 0.5] }, /weights\[0\].* is -0.1; it must be a share from 0 to 1/],
    [{ transitions: [[0]] }, /transitions.* it must be a list of 3 rows/],
    [{ transitions: rows([0, 1]) }, /transitions\[0\].* it must be a list of 3/],
    [{ transitions: rows([0.5, 0.5, 0]) }, /transitions\[0\]\[0\].* is 0.5; it must be 0, as G1 passes nothing/],
    [{ transitions: rows([0, 0.7, 0.7]) }, /transitions\[0\].* adds up to 1.4/],
    [{ futility: [0, 0] }, /futility.* for each look but the last/],
    [{ test: 'parametric', looks: [0.1, 0.2, 0.4, 0.6, 0.8, 1] }, /test.* with 3 populations and 6 looks/],
  ])('refuses %j', (design, message) => expect(complaint(design)).toMatch(message));

  test('takes 32 populations, and 6 for the parametric test', () => {
    const many = (count) => ({ subgroups: subgroups(count), scenarios: [Array(count).fill(0)] });
    expect(complaint({}, many(32))).toBeUndefined();
    expect(complaint({ test: 'parametric' }, many(6))).toBeUndefined();
    expect(complaint({ test: 'parametric' }, many(7))).toMatch(/"bonferroni" beyond 6 populations/);
  });

  const warnings = (design, changes) =>
    studyWarnings(study(ordered(design, { scenarios: [[0.3, 0.1, 0]], ...changes })))
      .filter(({ path }) => path[0] === 'designs')
      .map(({ message }) => message)
      .join(' ');

  test('warns of what cannot be meant, and of nothing else', () => {
    expect(warnings({})).toBe('');
    expect(warnings({ graph: 'sequence' })).toBe('');
    expect(warnings({}, { ordered: 'best-last' })).toBe('');
    expect(warnings({ graph: 'sequence' }, { ordered: 'best-last' })).toMatch(
      /Full population is tested only once G3 is rejected.*"S1"/,
    );
    // Testing the full population first says nothing of who benefits most.
    expect(warnings({ weights: [0, 0, 1], transitions: rows([0, 1, 0]) })).toBe('');
    expect(warnings({ graph: 'sequence', weights: [0, 1, 0] })).toMatch(/No α can ever reach G1,/);
    expect(warnings({ weights: [0.2, 0.2, 0.2] })).toMatch(/add up to 0.6/);
    expect(warnings({}, { ordered: undefined })).toMatch(/names no populations/);
    const unequal = { ...SURVIVAL, scenarios: [[1, 1, 1]], conduct: { ...SURVIVAL.conduct, allocation: [2, 1] } };
    expect(warnings({}, unequal)).toMatch(/skews the log-rank score/);
  });

  test("says that the parametric test's control is only simulated where true nulls are correlated otherwise", () => {
    const status = (test, setting, scenario) =>
      describeDesign(study(ordered({ test }, { ...setting, scenarios: [scenario] })), 0).errorControl.status;
    const none = [0, 0, 0];
    expect(status('parametric', NORMAL, { effects: none, sd: [2, 2, 2] })).toBe('asymptotic');
    expect(status('parametric', NORMAL, { effects: none, sd: [1, 1, 3] })).toBe('simulated');
    expect(status('parametric', NORMAL, { effects: [0, 0, 1], sd: [1, 1, 3] })).toBe('asymptotic');
    expect(status('bonferroni', NORMAL, { effects: none, sd: [1, 1, 3] })).toBe('asymptotic');
    expect(status('parametric', {}, { effects: none, control: [0.05, 0.4, 0.4] })).toBe('simulated');
    expect(status('parametric', SURVIVAL, { effects: [1, 1, 0.6] })).toBe('asymptotic');
    expect(status('parametric', SURVIVAL, { effects: [1, 1, 1], control: [40, 12, 12] })).toBe('simulated');
  });

  test('plans the information of a survival trial by its events', () => {
    const medians = { ...SURVIVAL, subgroups: subgroups(2, (at) => ({ control: [6, 24][at] })), scenarios: [[1, 1]] };
    const conduct = { accrualPerMonth: 1e6, followUpMonths: 100 };
    // With everyone in at once, 400 · (1 − 2^(−t / median)) events: 375 and 200 by month 24, and 300 and 117 by month 12.
    const given = study(ordered({ maxPatients: 800, maxEvents: 575, looks: [417 / 575, 1] }, { ...medians, conduct }));
    const events = testOf(planOf(given), given.designs[0])
      .members.at(-1)
      .information.flatMap((row) => row.map((share) => 575 * share));
    expect(events.map(Math.round)).toEqual([300, 117, 375, 200]);
  });
});
