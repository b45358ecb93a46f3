import { enrichingFamilies, futilityPart } from '../../design/staged/tuning.ts';
import { given, type Tuning } from '../../design/tuning.ts';
import { setOf } from '../../numerics/sets.ts';
import { bestFirst, populationsOf } from '../../setting/populations.ts';

export const tuning: Tuning = {
  fewestLooks: 2,
  mostLooks: 5,
  families: (plan, looks, goal) =>
    (plan.groups > 1 ? ['each', 'ordered'] : ['each']).flatMap((selection) =>
      enrichingFamilies(plan, looks, goal, selection, [
        given({ selection, bindingFutility: false, ...(!plan.survival && { variance: 'estimated' }) }),
        futilityPart(plan, looks, (share) => 1.2 * share - 0.3),
      ]),
    ),
  fits(plan, { selection }) {
    const named = populationsOf(plan).map(({ set }) => set);
    if (selection === 'each') return named.length === 2 ** plan.groups - 1;
    return bestFirst(plan).every((_, last, order) => named.includes(setOf(order.slice(0, last + 1))));
  },
};
