import { parseStudy } from '../../src-core/index.ts';
import { METHODS } from '../../src-core/methods/index.ts';
import { departing, oncologyStudy, randomStudy, realisticFile } from '../reference/random-study.ts';

/** Multiplies the studies, or the trials, of each test. */
export const EFFORT = Number(process.env.ENRICH_R_EFFORT ?? 1);

export const PLANNED = ['fixed', 'group-sequential', 'gsds', 'combination', 'guided', 'graphical'];

export const range = (length) => Array.from({ length }, (_, at) => at);

/** Small studies, those that depart from their plan, those with rules and two endpoints, and those of a real size. */
export function randomStudies(method, seeds) {
  const methods = Object.keys(METHODS);
  return ['ideal', 'delayed', 'survival'].flatMap((realism, kind) =>
    range(seeds).flatMap((seed) =>
      Object.entries({
        small: (seed + kind) % 2 ? randomStudy(seed, method, realism) : departing(randomStudy(seed, method, realism)),
        ...(method !== 'fixed' && { oncology: oncologyStudy(seed, method, realism) }),
        realistic: parseStudy(realisticFile((3 * seed + kind) * methods.length + methods.indexOf(method))),
      }).map(([name, study]) => ({ label: `${method} ${name} ${realism} ${seed}`, study })),
    ),
  );
}

export const ordinalStudies = (method) =>
  [undefined, [1, 0.7, 0.7, 0]].map((utilities) => ({
    label: `${method} by ${utilities ? 'utilities' : 'ranks'}`,
    study: parseStudy({
      endpoint: { type: 'ordinal', categories: ['Well', 'Mild', 'Severe', 'Dead'], utilities },
      subgroups: ['A', 'B'].map((name) => ({ name, control: [0.2, 0.3, 0.3, 0.2] })),
      ordered: 'best-first',
      minEffect: 1.8,
      scenarios: [{ name: 'A only', effects: [2.5, 0.8] }],
      conduct: { accrualPerMonth: 20, delayMonths: 3, dropout: 0.1, allocation: [2, 1] },
      designs: [{ name: 'D', method, maxPatients: 300 }],
    }),
  }));
