import { futilityPart, stagedFamilies } from '../../design/staged/tuning.ts';
import type { Tuning } from '../../design/tuning.ts';

export const tuning: Tuning = {
  // With one look it is the fixed trial.
  fewestLooks: 2,
  mostLooks: 10,
  families: (plan, looks, goal) => stagedFamilies(plan, looks, goal, 'all comers', [futilityPart(plan, looks)]),
};
