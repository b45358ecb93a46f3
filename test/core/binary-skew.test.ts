import { expect, test } from 'vitest';
import { skewedError } from '../../src-core/design/staged/binary-skew.ts';
import { cellsOf, describeDesign, parseStudy, simulateStudy, studyWarnings } from '../../src-core/index.ts';
import { planOf } from '../../src-core/setting/plan.ts';
import { studyFile, subgroups } from './studies.ts';

const studyOf = (design, { control = 0.9, allocation = [3, 1], better = 'higher' } = {}) =>
  parseStudy(
    studyFile({
      endpoint: { type: 'binary', better },
      subgroups: subgroups(3, () => ({ control })),
      minEffect: 0.05,
      conduct: { allocation },
      scenarios: [[0, 0, 0]],
      designs: [{ maxPatients: 600, ...design }],
    }),
  );
const skew = expect.stringContaining('skew the binary score');
const GSDS = { method: 'gsds', variance: 'estimated' };

test.each([GSDS, ...['fixed', 'combination', 'guided', 'graphical'].map((method) => ({ method }))])(
  '$method says that its test is skewed',
  (design) => {
    const study = studyOf(design);
    expect(studyWarnings(study).map(({ message }) => message)).toContainEqual(skew);
    expect(describeDesign(study, 0).errorControl.assumptions).toContainEqual(skew);
  },
);

test.each([
  [GSDS, { allocation: [1, 1] }, 0],
  [GSDS, { control: 0.5 }, 0],
  [GSDS, { control: 0.1 }, 0],
  [GSDS, { better: 'lower' }, 0],
  [{ ...GSDS, variance: 'assumed' }, {}, 0],
  [GSDS, { control: 0.1, allocation: [1, 3] }, 1],
  [GSDS, { control: 0.1, better: 'lower' }, 1],
])('only a skew towards a claim is warned of: %j, %j', (design, setting, warnings) => {
  expect(studyWarnings(studyOf(design, setting))).toHaveLength(warnings);
});

test('the error that is quoted is that simulated', async () => {
  const study = { ...studyOf({ method: 'fixed', maxPatients: 300 }), replicates: 40_000 };
  const [{ measures }] = cellsOf(await simulateStudy(study, { lean: true }));
  expect(Math.abs(measures.familywiseError.value - skewedError(planOf(study), 7, 300))).toBeLessThan(0.0025);
});

const ordinalOf = (design, shares, utilities, allocation) =>
  parseStudy(
    studyFile({
      endpoint: { type: 'ordinal', categories: shares.map((_, at) => `Grade ${at}`), utilities },
      subgroups: subgroups(1, () => ({ shares })),
      minEffect: 1.7,
      conduct: { allocation },
      scenarios: [[1]],
      designs: [{ maxPatients: 200, ...design }],
      replicates: 20_000,
    }),
  );
const RARE_DEATHS = [
  [0.3, 0.3, 0.37, 0.03],
  [1, 0.95, 0.9, 0],
];

test.each([[[0.9, 0.05, 0.05], undefined], RARE_DEATHS])(
  'an ordinal test of %j errs about as much as it warns',
  async (shares, utilities) => {
    const study = ordinalOf({ method: 'fixed' }, shares, utilities, [3, 1]);
    const { value, se } = cellsOf(await simulateStudy(study))[0].measures.familywiseError;
    expect(value - 2 * se).toBeGreaterThan(0.025);
    expect(Math.abs(skewedError(planOf(study), 1, 200) - value)).toBeLessThan(3 * se);
    expect(studyWarnings(study)[0].message).toContain('skew the ordinal score');
    expect(studyWarnings(ordinalOf({ method: 'fixed' }, shares, utilities, [1, 3]))).toEqual([]);
  },
);

test.each([
  ['adaptive', [1, 3], true],
  ['adaptive', [3, 1], false],
  ['adaptive', [1, 1], false],
  ['mixture', [1, 3], false],
])('the %s bound on skewed utilities at %j warns: %s', (bound, allocation, warns) => {
  const study = ordinalOf({ method: 'adaggi', bound, maxPatients: 800 }, ...RARE_DEATHS, allocation);
  expect(studyWarnings(study).some(({ message }) => message.includes('skew the differences'))).toBe(warns);
});
