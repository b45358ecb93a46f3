import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseStudy, SCENARIO_GENERATORS } from '../../../src-core/index.ts';
import { averageEffectAxis, goodSubgroupsAxis, powerAxes, sweepAxes } from '../../../src-core/display/scenario-axes.ts';
import { isSizingStale, isWorstCaseStale } from '../../../src-core/planning/staleness.ts';
import { SURVIVAL, studyOf, withEffects } from './studies.ts';

const all = (study) => [...study.scenarios.keys()];
const xs = ({ points }) => points.map(({ x }) => x);
const order = ({ points }) => points.map(({ scenario }) => scenario);

describe('laying scenarios along an axis', () => {
  test('a sweep is found among other scenarios, in order and from no effect', () => {
    const study = studyOf(withEffects([0, 0.3], [0.2, 0.2], [0, 0], [0, 0.1], [-0.1, 0.1], [0, 0.2]));
    const [best] = powerAxes(study, all(study));
    expect(best).toMatchObject({ title: 'Difference in rates in B', joined: true });
    expect(order(best)).toEqual([2, 3, 5, 0]);
    expect(xs(best)).toEqual([0, 0.1, 0.2, 0.3]);
  });

  test('a scenario with other control values is no part of a sweep, and three points make none', () => {
    const { scenarios } = withEffects([0, 0], [0.1, 0.1], [0.2, 0.2], [0.3, 0.3]);
    const study = studyOf({ scenarios: scenarios.with(3, { ...scenarios[3], control: [0.1, 0.1] }) });
    expect(sweepAxes(study, all(study))).toEqual([]);
    expect(averageEffectAxis(study, all(study)).joined).toBe(false);
  });

  test('the generated sweep of hazard ratios runs from 1 downwards', () => {
    const base = studyOf(SURVIVAL);
    const study = parseStudy({ ...base, scenarios: [...base.scenarios, ...SCENARIO_GENERATORS.sweep.generate(base)] });
    const [best] = powerAxes(study, all(study));
    expect(best.title).toBe('Hazard ratio in every subgroup');
    [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5].forEach((power, place) => expect(xs(best)[place]).toBeCloseTo(0.6 ** power, 3));
  });

  test('the average is weighted by prevalence, and geometric for hazard ratios', () => {
    const binary = studyOf(withEffects([0.4, 0]));
    expect(xs(averageEffectAxis(binary, [0]))).toEqual([0.1]);
    const survival = studyOf({ ...SURVIVAL, ...withEffects([0.5, 1]) });
    expect(xs(averageEffectAxis(survival, [0]))[0]).toBeCloseTo(0.5 ** 0.25, 10);
  });

  test('counts of good subgroups are joined only where the scenarios are nested', () => {
    const subgroups = ['A', 'B', 'C'].map((name) => ({ name, control: 0.4 }));
    const axisOf = (second) => {
      const study = studyOf({ subgroups, ...withEffects([0.2, 0.2, 0.2], [0, 0, 0], [0.2, 0, 0], second) });
      return goodSubgroupsAxis(study, all(study));
    };
    expect(xs(axisOf([0.2, 0.2, 0]))).toEqual([0, 1, 2, 3]);
    expect(axisOf([0.2, 0.2, 0]).joined).toBe(true);
    expect(axisOf([0, 0.2, 0.2]).joined).toBe(false);
  });

  test('"lower is better" mirrors "higher is better" on every axis', () => {
    const effect = fc.integer({ min: -1, max: 4 }).map((tenths) => tenths / 10);
    const patterns = fc.array(
      fc.oneof(
        fc.tuple(effect, effect),
        effect.map((both) => [both, both]),
      ),
      { minLength: 1, maxLength: 12, size: 'max' },
    );
    const mirrors = (effects) => {
      const higher = studyOf(withEffects(...effects));
      const flipped = effects.map((each) => each.map((value) => 0 - value));
      const lower = studyOf({ endpoint: { type: 'binary', better: 'lower' }, ...withEffects(...flipped) });
      const expected = powerAxes(higher, all(higher)).map((axis) => ({
        ...axis,
        points: axis.points.map((point) => (axis.scale === 'effect' ? { ...point, x: 0 - point.x } : point)),
      }));
      expect(powerAxes(lower, all(lower))).toEqual(expected);
    };
    fc.assert(fc.property(patterns, mirrors), { seed: 3, numRuns: 60 });
  });
});

describe('whether a finding still holds', () => {
  const study = studyOf();
  const sizing = { study, result: { design: 'Adaptive', scenarios: ['Scenario 2'] } };
  const worst = { study, result: { design: 'Adaptive' } };
  const changed = (change, from = study) => {
    const copy = structuredClone(from);
    change(copy);
    return copy;
  };

  test.each([
    ['its name', (each) => (each.name = 'Other'), false, false],
    ['its replicates', (each) => (each.replicates = 7), false, false],
    ['another design', (each) => (each.designs[0].maxPatients = 100), false, false],
    ['the order of designs', (each) => each.designs.reverse(), false, false],
    ['a scenario that was not sized', (each) => (each.scenarios[0].effects[0] = -0.1), false, false],
    ['a rationale', (each) => (each.scenarios[1].rationale = 'Why'), false, false],
    ["the design's budget", (each) => (each.designs[1].maxPatients = 100), false, true],
    ['the sized scenario', (each) => (each.scenarios[1].effects[0] = 0.1), true, false],
    ['the presence of the sized scenario', (each) => each.scenarios.splice(1, 1), true, false],
    ["the design's options", (each) => (each.designs[1].bound = 'lil'), true, true],
    ['the presence of the design', (each) => each.designs.pop(), true, true],
    ['α', (each) => (each.alpha = 0.05), true, true],
    ['a control rate', (each) => (each.subgroups[0].control = 0.3), true, true],
  ])('after a change of %s', (_, change, sizingStale, worstStale) => {
    expect([isSizingStale(sizing, changed(change)), isWorstCaseStale(worst, changed(change))]).toEqual([
      sizingStale,
      worstStale,
    ]);
  });

  test('planned events may change only in step with the budget', () => {
    const survival = studyOf(SURVIVAL);
    const finding = { study: survival, result: { design: 'Fixed', scenarios: ['Scenario 2'] } };
    const stale = (changes) =>
      isSizingStale(
        finding,
        changed((each) => Object.assign(each.designs[0], changes), survival),
      );
    expect(stale({ maxPatients: 250, maxEvents: 188 })).toBe(false);
    expect(stale({ maxPatients: 250 })).toBe(true);
    expect(stale({ maxEvents: null })).toBe(true);
  });
});
