import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { powerTarget } from '../../src-core/display/power-target.ts';
import { endpointAnswers, studyFromAnswers, USUAL_ANSWERS } from '../../src-core/planning/first-study.ts';

const from = (changes) => studyFromAnswers({ ...USUAL_ANSWERS, ...changes });
const truths = ({ scenarios }) => Object.fromEntries(scenarios.map(({ name, effects }) => [name, effects]));
const TRIAL = { prevalences: [0.3, 0.35, 0.35], allocation: [2, 1], maxMonths: 36, dropout: 0.05, power: 0.85 };

describe('a study from a few answers', () => {
  test('has a scenario for each population, and a goal at the power and deadline asked for', () => {
    const { study } = from(TRIAL);
    expect(truths(study)).toEqual({
      'No effect': [1, 1, 1],
      'High only': [0.6, 1, 1],
      'High and Middle only': [0.6, 0.7, 1],
      'All benefit': [0.7, 0.7, 0.7],
    });
    expect(study.conduct).toMatchObject({ allocation: [2, 1], accrualPerMonth: 30, dropout: 0.05, followUpMonths: 36 });
    expect(study.goal).toMatchObject({ minimise: 'patients', maxMonths: 36 });
    expect(study.goal).not.toHaveProperty('maxPatients');
    const reached = study.goal.require.filter(({ measure, atLeast }) => measure === 'reach' && atLeast === 0.85);
    expect(reached.map(({ scenario }) => scenario)).toEqual(Object.keys(truths(study)).slice(1));
    expect([study.beta, powerTarget(study)]).toEqual([0.15, 0.85]);
  });

  test('keeps its goal and its targets under a delay that dilutes the effects', () => {
    const { study } = from({ ...TRIAL, effectDelayMonths: 12 });
    expect(study.goal).toEqual(from(TRIAL).study.goal);
    expect(study.scenarios.map(({ effectDelayMonths, target }) => [effectDelayMonths, target.length])).toEqual(
      [0, 1, 2, 3].map((size) => [12, size]),
    );
  });

  test('turns an improvement the right way where lower is better, and ignores what does not apply', () => {
    const idle = { effectDelayMonths: 3, maxMonths: 20, delayMonths: 2, sd: 'x' };
    const { study } = from({ ...endpointAnswers('binary'), better: 'lower', accrualPerMonth: null, ...idle });
    expect(truths(study)).toEqual({ 'No effect': [0, 0], 'Positive only': [-0.25, 0], 'All benefit': [-0.2, -0.2] });
    expect(JSON.stringify(study)).not.toMatch(/effectDelayMonths|maxMonths/);
  });

  test.each([
    ['prevalences', { prevalences: [0.3, 0.3] }, /add up/],
    ['names', { names: ['A'] }, /2 names/],
    ['names', { names: ['A', 'A'] }, /"A"/],
    ['bestEffect', { bestEffect: 0.8 }, /is 0.8; it must be at least as strong/],
    ['commonEffect', { commonEffect: 1.2 }, /is 1.2/],
    ['bestEffect', { ...endpointAnswers('binary'), control: 0.78 }, /is 0.25/],
    ['control', { control: -1 }, /is -1/],
    ['power', { power: 80 }, /is 80; it must be a probability/],
    ['allocation', { allocation: [2.5, 1] }, /is 2.5/],
    ['accrualPerMonth', { accrualPerMonth: null }, /calendar time/],
    ['maxMonths', { maxMonths: -3 }, /is -3/],
  ])('lays a fault at its answer: %s', (key, changes, message) => {
    expect(from(changes).problems[0]).toEqual({ path: [key], message: expect.stringMatching(message) });
  });

  test('is valid or refused at an answer, whatever is typed into one field', () => {
    const keys = Object.keys(USUAL_ANSWERS).filter((key) => !['name', 'names', 'endpoint', 'better'].includes(key));
    const typed = fc.constantFrom('', 'x', -1, 0, 0.001, 0.5, 0.99, 1, 7, 1e7);
    const endpoint = fc.constantFrom('survival', 'binary', 'normal');
    fc.assert(
      fc.property(endpoint, fc.constantFrom(...keys), typed, (type, key, value) => {
        const { study, problems } = from({ ...endpointAnswers(type), [key]: value });
        expect(study?.goal ?? problems[0]).toBeDefined();
        for (const { path } of problems) expect(keys).toContain(path[0]);
      }),
      { seed: 26, numRuns: 400 },
    );
  });
});
