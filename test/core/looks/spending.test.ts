import { expect, test } from 'vitest';
import { checkStudy, describeDesign, designBoundaries } from '../../../src-core/index.ts';
import { study, studyFile, SURVIVAL } from '../studies.ts';

const efficacy = (design) => designBoundaries(study({ designs: [design] }), 0).efficacy;
const refusal = (changes) => checkStudy(studyFile(changes)).problems[0].message;

test('without spending, the last look is that of a fixed trial and the others have no boundary', () => {
  for (const method of ['group-sequential', 'combination']) {
    const design = { method, looks: [0.3, 0.6, 1], spending: 'none' };
    expect(efficacy(design)).toEqual([Infinity, Infinity, expect.closeTo(1.959964, 6)]);
  }
  const { boundaries } = describeDesign(study({ designs: [{ method: 'gsds', spending: 'none' }] }), 0);
  expect(boundaries.series[0].z).toEqual([null, expect.any(Number)]);
});

test('a look without a claim leaves the boundaries of a design that lacks it', () => {
  const design = { method: 'group-sequential', spending: 'pocock' };
  const [first, last] = efficacy({ ...design, looks: [0.3, 1] });
  expect(efficacy({ ...design, looks: [0.1, 0.3, 0.6, 1], futilityOnly: [1, 3] })).toEqual([
    Infinity,
    expect.closeTo(first, 6),
    Infinity,
    expect.closeTo(last, 6),
  ]);
  expect(refusal({ designs: [{ ...design, futilityOnly: [2] }] })).toMatch(/is 2; it must be an interim look/);
});

test('too few events are named as the cause of a refusal', () => {
  const rare = { ...SURVIVAL, subgroups: [{ name: 'All', control: 100_000 }], scenarios: [[1]], maxPatients: 20 };
  expect(refusal({ ...rare, designs: [{ method: 'group-sequential' }] })).toMatch(/too few events are expected/);
  expect(refusal({ ...rare, designs: [{ method: 'gsds', maxEvents: 1 }] })).toMatch(/maxEvents .* at least 2/);
});
