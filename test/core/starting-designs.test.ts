import { expect, test } from 'vitest';
import { blankStudy } from '../../src-core/index.ts';
import { startingDesigns } from '../../src-core/study/starting-designs.ts';
import { NORMAL, simulate, study, SURVIVAL, value } from './studies.ts';

test('a blank study offers a fixed, a graphical and a guided design', () => {
  expect(blankStudy().designs.map(({ method }) => method)).toEqual(['fixed', 'graphical', 'guided']);
});

test.each([
  ['binary', { minEffect: 0.15 }],
  ['normal', { ...NORMAL, minEffect: 0.3 }],
  ['survival', SURVIVAL],
])('the designs to start from have roughly the power aimed for when all benefit: %s', async (_, changes) => {
  const { minEffect } = changes;
  const setting = { ...changes, ordered: 'best-first', scenarios: [[minEffect, minEffect, minEffect]] };
  const { designs, calendar } = startingDesigns(study(setting));
  const cells = await simulate({ ...setting, designs, conduct: changes.conduct && calendar, replicates: 1000 });
  for (const cell of cells) expect(Math.abs(value(cell, 'success') - 0.9), cell.design).toBeLessThan(0.06);
});
