import { enrichingFamilies } from '../../design/staged/tuning.ts';
import { roundTo, turned, type Part, type Tuning } from '../../design/tuning.ts';

const SELECTION = [
  turned('fullPrior', { start: 0.5, step: 0.12, min: 0.02, max: 0.98 }, 0.01),
  turned('keepAbove', { start: 0.4, step: 0.12, min: 0.02, max: 0.95 }, 0.01),
  turned('focus', { start: 1.5, step: 0.7, min: 0, max: 5 }, 0.1),
];

/** The line's height halfway and its rise, which act on the trial more separately than its two ends do. */
const FUTILITY: Part = {
  dials: {
    height: { start: -1.7, step: 0.4, min: -8, max: 3, cautious: -5 },
    rise: { start: 2.8, step: 1.6, min: -4, max: 12 },
  },
  options: (settings, _, round) => ({
    futilityLogOdds: [-0.5, 0.5].map((side) =>
      roundTo(settings('height') + side * settings('rise'), round === true ? 0.25 : 0.05),
    ),
  }),
  read({ futilityLogOdds }) {
    const [start = -8, end = -8] = (futilityLogOdds as number[] | null) ?? [];
    return { height: (start + end) / 2, rise: end - start };
  },
};

export const tuning: Tuning = {
  fewestLooks: 2,
  mostLooks: 10,
  families: (plan, looks, goal) =>
    enrichingFamilies(plan, looks, goal, 'guided', [FUTILITY, ...(plan.groups > 1 ? SELECTION : [])]),
};
