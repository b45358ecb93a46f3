import { eventsPart } from '../../design/staged/tuning.ts';
import { familyOf, type Tuning } from '../../design/tuning.ts';

export const tuning: Tuning = {
  fewestLooks: 1,
  mostLooks: 1,
  families: (plan) => [familyOf('fixed', eventsPart(plan))],
};
