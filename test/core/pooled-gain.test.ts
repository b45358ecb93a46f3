import { expect, test } from 'vitest';
import { planOf } from '../../src-core/setting/plan.ts';
import { Truth } from '../../src-core/setting/truth.ts';
import { study, SURVIVAL } from './studies.ts';

test('hazard ratios that an assay leaves alike but for rounding pool to one figure, whatever the events', () => {
  const assay = [
    [0.7, 0.2, 0.1],
    [0.13, 0.74, 0.13],
    [0.05, 0.34, 0.61],
  ];
  for (const ratio of [0.5, 0.6, 0.7, 0.8, 0.9]) {
    const parsed = study({ ...SURVIVAL, scenarios: [{ effects: [ratio, ratio, ratio], assay }] });
    const truth = new Truth(planOf(parsed), parsed.scenarios[0]);
    for (let events = 1; events < 20; events++) expect(truth.pooledGain(7, [events, 3.3, 7.1])).toBe(truth.gain(7));
  }
});
