import type { Setting } from '../model/option.ts';
import { parseStudy } from './parse.ts';
import { startingDesigns } from './starting-designs.ts';
import type { Study } from './types.ts';

/** A small valid study to start from. Its first design, the usual reference, is a fixed trial. */
export function blankStudy(): Study {
  const setting: Setting = {
    endpoint: { type: 'binary', better: 'higher' },
    subgroups: [
      { name: 'Subgroup 1', prevalence: 0.5, control: 0.4 },
      { name: 'Subgroup 2', prevalence: 0.5, control: 0.4 },
    ],
    ordered: 'best-first',
    alpha: 0.025,
    beta: 0.1,
    minEffect: 0.15,
  };
  return parseStudy({
    ...setting,
    scenarios: [
      { name: 'No effect', effects: [0, 0] },
      { name: 'One subgroup benefits', effects: [0.15, 0] },
      { name: 'All benefit', effects: [0.15, 0.15] },
    ],
    designs: startingDesigns(setting).designs,
  });
}
