import { expect, test } from 'vitest';
import { describeDesign, exceedsAlpha, replayTrial, studyWarnings } from '../../src-core/index.ts';
import { Posterior } from '../../src-core/design/staged/posterior.ts';
import { planOf } from '../../src-core/setting/plan.ts';
import { Strata } from '../../src-core/trial/strata.ts';
import { NORMAL, simulate, study, subgroups, sum, SURVIVAL, value } from './studies.ts';

const GUIDED = [{ method: 'guided' }];

test("the posterior is Bayes's rule for normal differences, at the variance that the data show", () => {
  // 20 patients an arm with an SD of 2, where 1 was planned.
  const [differences, variance] = [[0.9, -0.3, 0.4], (2 * 4) / 20];
  const strata = new Strata(3);
  differences.forEach((difference, group) => strata.set(group, 10 * difference, 10, 40, 40, 38));
  const [populations, prior] = [
    [0b001, 0b011, 0b111],
    [0.25, 0.25, 0.5],
  ];
  const posterior = new Posterior(planOf(study({ ...NORMAL, minEffect: 0.5, ordered: 'best-first' })), prior.at(-1));
  posterior.update({ all: strata });

  const likelihood = (set) =>
    Math.exp(
      -sum(differences.map((difference, group) => (difference - 0.5 * ((set >> group) & 1)) ** 2)) / (2 * variance),
    );
  const joint = populations.map((set, at) => prior[at] * likelihood(set));
  expect(posterior.logOdds).toBeCloseTo(Math.log(sum(joint) / likelihood(0)), 12);
  joint.forEach((own, at) => expect(posterior.chance[at]).toBeCloseTo(own / sum(joint), 12));
  expect(posterior.chanceOfBenefit(0b10)).toBeCloseTo((joint[1] + joint[2]) / sum(joint), 12);
});

test('with one population and no futility stop it is a group sequential trial', async () => {
  const shared = { looks: [0.3, 0.6, 1], spending: 'pocock' };
  const [guided, sequential] = await simulate({
    ...NORMAL,
    subgroups: subgroups(1, () => ({})),
    scenarios: [[0.15]],
    designs: [
      { method: 'guided', futilityLogOdds: null, ...shared },
      { method: 'group-sequential', ...shared },
    ],
    replicates: 2000,
  });
  // They differ only in estimating the variance stage by stage.
  expect(Math.abs(value(guided, 'success') - value(sequential, 'success'))).toBeLessThan(0.005);
  expect(value(guided, 'patients') / value(sequential, 'patients')).toBeCloseTo(1, 2);
});

test.each([
  [
    'a prior that is wrong, without futility',
    { ...NORMAL, designs: [{ method: 'guided', fullPrior: 0.01, focus: 5, futilityLogOdds: null }] },
  ],
  ['a benefit elsewhere', { ordered: 'best-first', scenarios: [[0, 0, 0.1]], designs: GUIDED }],
  ['survival', { ...SURVIVAL, ordered: 'best-first', scenarios: [[1, 1, 1]], designs: GUIDED, replicates: 4000 }],
])('the familywise error stays at α with %s', async (_, changes) => {
  const [cell] = await simulate({ scenarios: [[0, 0, 0]], maxPatients: 400, replicates: 20_000, ...changes });
  expect(exceedsAlpha(cell.measures.familywiseError, 0.025)).toBe(false);
});

test.each([
  ['in order', { ordered: 'best-first' }, 16, 32],
  ['in no order', {}, 1, 33],
])('it finds who benefits among 32 subgroups %s', async (_, grouping, helped, candidates) => {
  const effects = (size) => Array.from({ length: 32 }, (_, group) => (group < helped ? size : 0));
  const changes = {
    ...NORMAL,
    ...grouping,
    subgroups: subgroups(32, () => ({})),
    minEffect: 0.5,
    scenarios: [effects(0.8), effects(0)],
    designs: [{ method: 'guided', looks: [0.5, 1] }],
    maxPatients: 6400,
    replicates: 300,
  };
  const [found, nothing] = await simulate(changes);
  expect(value(found, 'reach')).toBeGreaterThan(0.9);
  expect(value(found, 'rideAlong')).toBeLessThan(0.05);
  expect(exceedsAlpha(nothing.measures.familywiseError, 0.025)).toBe(false);
  expect(describeDesign(study(changes), 0).derived).toContainEqual({
    label: 'Candidate populations',
    value: String(candidates),
  });
});

test("a replay gives the posterior at each look, and uses the study's names", () => {
  const populations = [{ name: 'Marker high', subgroups: ['G3'] }];
  const { steps, conclusion } = replayTrial(study({ populations, scenarios: [[0, 0, 0.4]], designs: GUIDED }), 0, 0, 0);
  for (const { posterior } of steps) {
    expect(posterior.map(({ name }) => name)).toEqual(['Nobody', 'Marker high', 'Full population']);
    expect(sum(posterior.map(({ chance }) => chance))).toBeCloseTo(1, 12);
  }
  expect(steps.at(-1).posterior[1].chance).toBeGreaterThan(0.9);
  expect(conclusion).toContain('claiming a benefit in Marker high');
});

test('warns that unequal allocation can take a survival trial above α', () => {
  const warnings = (allocation) => {
    const conduct = { ...SURVIVAL.conduct, allocation };
    const given = study({ ...SURVIVAL, conduct, scenarios: [[1, 1, 1]], designs: GUIDED });
    return studyWarnings(given).filter(({ message }) => message.includes('skews the log-rank score'));
  };
  expect(warnings([2, 1])).toHaveLength(1);
  expect(warnings([1, 1])).toEqual([]);
});
