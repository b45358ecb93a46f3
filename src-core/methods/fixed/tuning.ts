import { stagedFamilies } from '../../design/staged/tuning.ts';
import type { Tuning } from '../../design/tuning.ts';

export const tuning: Tuning = {
  fewestLooks: 1,
  mostLooks: 1,
  families: (plan, looks, goal) => stagedFamilies(plan, looks, goal, 'fixed', []),
};
