import { monitoredFamily } from '../../design/monitored/tuning.ts';
import type { Tuning } from '../../design/tuning.ts';
import { only } from '../../numerics/sets.ts';
import { populationsOf } from '../../setting/populations.ts';

export const tuning: Tuning = {
  fewestLooks: 2,
  mostLooks: Infinity,
  families: (plan, looks) => ['lcb', 'uniform'].map((sampling) => monitoredFamily(plan, looks, { sampling })),
  fits: (plan) => plan.subgroups.every((_, group) => populationsOf(plan).some(({ set }) => set === only(group))),
};
