import { monitoredFamily } from '../../design/monitored/tuning.ts';
import type { Tuning } from '../../design/tuning.ts';

export const tuning: Tuning = {
  fewestLooks: 2,
  mostLooks: Infinity,
  families: (plan, looks) => ['lcb', 'uniform'].map((sampling) => monitoredFamily(plan, looks, { sampling })),
};
