import { monitoredFamily } from '../../design/monitored/tuning.ts';
import type { Tuning } from '../../design/tuning.ts';
import { hasPopulations } from '../../setting/populations.ts';

export const tuning: Tuning = {
  fewestLooks: 2,
  mostLooks: Infinity,
  families: (plan, looks) =>
    (hasPopulations(plan) ? ['subsets', 'populations'] : ['subsets']).flatMap((multiplicity) =>
      [true, false].map((budgetRemoval) => monitoredFamily(plan, looks, { multiplicity, budgetRemoval })),
    ),
};
