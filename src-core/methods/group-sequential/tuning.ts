import { futilityPart, stagedFamily } from '../../design/staged/tuning.ts';
import type { Tuning } from '../../design/tuning.ts';

export const tuning: Tuning = {
  // With one look it is the fixed trial.
  fewestLooks: 2,
  mostLooks: 10,
  families: (plan, looks) => [stagedFamily(plan, looks, 'all comers', [futilityPart(plan, looks)])],
};
