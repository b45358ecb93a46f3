import { monitoredFamily } from '../../design/monitored/tuning.ts';
import type { Tuning } from '../../design/tuning.ts';
import { hasPopulations } from '../../setting/populations.ts';

export const tuning: Tuning = {
  fewestLooks: 2,
  mostLooks: Infinity,
  families: (plan, looks) =>
    [true, false].map((budgetRemoval) =>
      monitoredFamily(plan, looks, { multiplicity: hasPopulations(plan) ? 'populations' : 'subsets', budgetRemoval }),
    ),
  fits: (plan, { multiplicity }) => multiplicity === 'populations' || plan.groups === 1,
};
