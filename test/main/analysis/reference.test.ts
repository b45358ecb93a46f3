// The values are rpact 3.3.4's, and gsDesign2's worked example.
import { expect, test } from 'vitest';
import { fixture, looksOf, onePopulation, twoSubgroups } from './looks.ts';

const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const cuts = (...dates) => dates.map((cutoff) => ({ cutoff }));
const ONE = fixture('one-population');
const INTERIMS = cuts('2025-05-13', '2026-03-01');

test('a group sequential trial with tied days spends α at the events observed', () => {
  const looks = looksOf(onePopulation(), ONE, ...INTERIMS, ...cuts('2027-03-12'));
  const tests = looks.map(({ hypotheses }) => hypotheses[0]);
  expect(looks.map(({ patients, events, decision }) => [patients, events, decision])).toEqual([
    [306, 112, 'continue'],
    [440, 213, 'continue'],
    [440, 311, 'claim'],
  ]);
  expect(tests.map(({ z }) => z)).toEqual(near([1.41122, 1.986667, 2.178405]));
  expect(tests.map(({ boundary }) => boundary)).toEqual(near([3.487132, 2.421459, 2.007362]));
  expect(tests[1].conditionalPower.atRelevantEffect).toBeCloseTo(0.767756, 5);
  expect(looks[2].final.p).toBeCloseTo(0.0181744, 6);

  // rpact takes a quarter of the events as the information. On that scale, the limits are its own.
  const asRpact = (look, ratio) => ratio ** Math.sqrt(looks[look].subgroups[0].variance / (looks[look].events / 4));
  expect(tests.flatMap(({ interval }, look) => interval.map((limit) => asRpact(look, limit)))).toEqual(
    near([0.39625, 1.4804, 0.54658, 1.06139, 0.62207, 0.98079], 4),
  );
  expect(asRpact(2, looks[2].final.estimate)).toBeCloseTo(0.785027, 5);
});

test('a last look that comes early spends what is left', () => {
  const { events, hypotheses, final } = looksOf(onePopulation(), ONE, ...INTERIMS, ...cuts('2026-12-05'))[2];
  expect([events, hypotheses[0].z, hypotheses[0].boundary, final.p]).toEqual(near([288, 2.103485, 1.996914, 0.020311]));
});

test('a Bonferroni graph of one hypothesis has the same boundaries', () => {
  const looks = looksOf(
    onePopulation({ method: 'graphical', spending: 'obrien-fleming' }),
    ONE,
    ...INTERIMS,
    ...cuts('2027-03-12'),
  );
  expect(looks.map(({ hypotheses }) => hypotheses[0].boundary)).toEqual(near([3.487132, 2.421459, 2.007362]));
});

test('240 and 352 of 349 events, at α = 0.0125', () => {
  const rows = (events) =>
    Array.from({ length: 440 }, (_, at) => `${at},${at % 2 ? 'Active' : 'Control'},${at + 1},${Number(at >= events)}`);
  const file = [
    'id,arm,days,CNSR,look',
    ...[240, 352].flatMap((events) => rows(events).map((row) => `${row},${events}`)),
  ].join('\n');
  const requests = ['240', '352'].map((value) => ({ mapping: { where: [{ column: 'look', value }] } }));
  const looks = looksOf({ ...onePopulation({ maxEvents: 349, looks: [0.7, 1] }), alpha: 0.0125 }, file, ...requests);
  expect(looks.map(({ hypotheses }) => hypotheses[0].boundary)).toEqual(near([2.7949, 2.268], 3));
});

test.each([
  [
    'binary',
    [{ mapping: { where: [{ column: 'STAGE', value: '1' }] } }, {}],
    [2.341477, 0.016999, 2.797638, 3.44222, 3.633902],
  ],
  ['survival', cuts('2025-07-25', '2027-06-01'), [1.362001, -0.853764, 2.982465, 2.774736, 3.072002]],
])('a combination test of a %s endpoint goes on with S, and claims it', (type, requests, wanted) => {
  const [first, second] = looksOf(twoSubgroups(type), fixture(`enrich-${type}`), ...requests);
  const [alone] = second.hypotheses;
  expect([
    ...first.hypotheses.map(({ stageZ }) => stageZ),
    alone.stageZ,
    second.intersections.at(-1).z,
    alone.z,
  ]).toEqual(near(wanted));
  expect([first.hypotheses[0].boundary, alone.boundary]).toEqual(near([2.962588, 1.968596]));
  expect([first.decision, first.open, second.decision]).toEqual(['enrich', ['S'], 'claim']);
  expect(second.hypotheses.map(({ rejected }) => rejected)).toEqual([true, false]);
  expect(second.changes).toEqual([]);
});
