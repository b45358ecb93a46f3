import { describe, expect, test } from 'vitest';
import { powerTarget } from '../../src-core/display/power-target.ts';
import { checkStudy, parseStudy, SCENARIO_GENERATORS } from '../../src-core/index.ts';
import { addNewScenarios, addScenario, setDelay } from '../../src-renderer/study/scenarios/scenario-edits.ts';

const study = (changes = {}) =>
  parseStudy({
    endpoint: { type: 'survival' },
    subgroups: ['A', 'B', 'C'].map((name) => ({ name, control: 12 })),
    minEffect: 0.64,
    scenarios: [
      { name: 'Null', effects: [1, 1, 1] },
      { name: 'Some', effects: [0.7, 0.9, 1] },
    ],
    conduct: { accrualPerMonth: 20 },
    designs: [{ name: 'Fixed', method: 'fixed', maxPatients: 300 }],
    ...changes,
  });
const delays = ({ scenarios }) => scenarios.map(({ effectDelayMonths }) => effectDelayMonths);
const generate = (draft, name) => addNewScenarios(draft, SCENARIO_GENERATORS[name].generate(draft));

test('a gradient follows the declared order of benefit', () => {
  const gradient = (ordered) => SCENARIO_GENERATORS.gradient.generate(study({ ordered }))[0].effects;
  expect(gradient('best-first')).toEqual([0.512, 0.7155, 1]);
  expect(gradient('best-last')).toEqual([1, 0.7155, 0.512]);
  expect(gradient(undefined)).toEqual([1, 0.7155, 0.512]);
});

describe('a delay of effect', () => {
  test('is set once, and new and generated scenarios take it', () => {
    const draft = study();
    setDelay(draft, 3);
    addScenario(draft);
    generate(draft, 'allBenefit');
    expect(delays(draft)).toEqual([3, 3, 3, 3]);
    expect(checkStudy(draft).problems).toEqual([]);
    setDelay(draft, null);
    expect(JSON.stringify(draft)).not.toContain('effectDelayMonths');
  });

  test('need not be in a null scenario, and is not guessed where the others differ', () => {
    const draft = study();
    draft.scenarios[1].effectDelayMonths = 4;
    generate(draft, 'globalNull');
    generate(draft, 'allBenefit');
    expect(delays(draft)).toEqual([undefined, 4, 4]);
    draft.scenarios[2].effectDelayMonths = 6;
    generate(draft, 'gradient');
    expect(delays(draft)).toEqual([undefined, 4, 6, undefined]);
  });
});

test('the power target is the goal’s one level, and otherwise 1 − β', () => {
  const target = (...require) => powerTarget({ beta: 0.1, goal: { require } });
  const reach = { measure: 'reach', atLeast: 0.8 };
  expect(powerTarget({ beta: 0.1 })).toBe(0.9);
  expect(target(reach, { population: 'A', atLeast: 0.8 }, { measure: 'rideAlong', atMost: 0.2 })).toBe(0.8);
  expect(target(reach, { measure: 'success', atLeast: 0.95 })).toBe(0.9);
});
