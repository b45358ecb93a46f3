import { expect, test } from 'vitest';
import { studyWarnings } from '../../src-core/index.ts';
import { studyFromPilot } from '../../src-core/pilot/study.ts';
import { summariseLines } from './pilot/example.ts';
import { study, subgroups, SURVIVAL } from './studies.ts';

const limited = (limit) => [
  { method: 'group-sequential', maxPatients: 200, looks: [0.5, 1], futility: { effect: limit } },
  { method: 'combination', selection: 'threshold', threshold: limit },
  { method: 'guided', rules: [{ action: 'stop', when: [{ statistic: 'effect', shortOf: limit }] }] },
];
const limitsOf = ({ designs: [one, two, three] }) => [
  one.futility.effect,
  two.threshold,
  three.rules[0].when[0].shortOf,
];
const RATIOS = { endpoint: { type: 'binary', effectScale: 'odds-ratio' }, minEffect: 2, scenarios: [[1, 2, 2]] };

test('a ratio that is typed where a difference is read earns a warning', () => {
  const paths = (limit) =>
    studyWarnings(study({ ...RATIOS, designs: limited(limit).slice(1) }))
      .filter(({ message }) => message.includes('is read as a difference in rates'))
      .map(({ message }) => message.split(':')[0]);
  expect(paths(1.2)).toEqual(['Designs "combination 1" and "guided 2"']);
  expect(paths(0.05)).toEqual([]);
});

// In each subgroup, 8 of 20 controls respond and 12 of 20 treated patients: an odds ratio of 2.25.
const LINES = [
  'g,arm,y',
  ...['G1', 'G2', 'G3'].flatMap((g) =>
    Array.from({ length: 20 }, (_, at) => [`${g},C,${Number(at < 8)}`, `${g},T,${Number(at < 12)}`]).flat(),
  ),
];

test('a pilot of another endpoint carries the limits over to its scale', () => {
  const ranks = summariseLines(LINES, { categories: ['1', '0'] });
  const made = studyFromPilot(ranks, { better: 'higher', minEffect: 4 }, study({ designs: limited(0.1) }));
  expect(limitsOf(made.study)).toEqual([2, 2, 2]);
  expect(made.notes).toContainEqual(expect.stringContaining('Limits on the estimate'));

  const timed = study({ ...SURVIVAL, scenarios: [[1, 1, 0.7]], designs: limited(1) });
  const rates = summariseLines(LINES);
  expect(limitsOf(studyFromPilot(rates, { better: 'higher' }, timed).study)).toEqual([0, 0, 0]);
  const base = study({ designs: limited(0.1) });
  expect(limitsOf(studyFromPilot(rates, { better: 'lower', minEffect: 0.2 }, base).study)).toEqual([-0.1, -0.1, -0.1]);
  expect(limitsOf(studyFromPilot(rates, { better: 'higher', minEffect: 0.3 }, base).study)).toEqual([0.1, 0.1, 0.1]);
});

test('a study of ratios keeps them, and its scenarios, when a pilot updates it', () => {
  const base = study({ ...RATIOS, subgroups: subgroups(3, () => ({ control: 0.3 })) });
  const made = studyFromPilot(summariseLines(LINES), { better: 'higher' }, base).study;
  expect(made).toMatchObject({ endpoint: base.endpoint, minEffect: 2 });
  expect(made.scenarios.slice(0, 3).map(({ effects }) => effects)).toEqual([
    [1, 1, 1],
    [1, 2, 2],
    [2.25, 2.25, 2.25],
  ]);
});

test.each([
  [0.1, {}, ['in "G1" the relevant risk ratio of 1.5 gives only 0.05']],
  [0.1, { futilityLevel: 0 }, []],
  [0.45, {}, []],
])('futility against one difference is warned of at a rate of %s beside 0.5, with %j', (rate, options, expected) => {
  const parsed = study({
    endpoint: { type: 'binary', effectScale: 'risk-ratio' },
    subgroups: subgroups(2, (group) => ({ control: [rate, 0.5][group] })),
    minEffect: 1.5,
    scenarios: [[1.5, 1.5]],
    designs: [{ method: 'adaggi', ...options }],
  });
  expect(studyWarnings(parsed).map(({ message }) => message)).toEqual(
    expected.map((text) => expect.stringContaining(text)),
  );
});
