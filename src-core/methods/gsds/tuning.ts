import { enrichingFamilies, futilityPart } from '../../design/staged/tuning.ts';
import { given, type Tuning } from '../../design/tuning.ts';

export const tuning: Tuning = {
  fewestLooks: 2,
  mostLooks: 5,
  families: (plan, looks) =>
    (plan.groups > 1 ? ['each', 'ordered'] : ['each']).flatMap((selection) =>
      enrichingFamilies(plan, looks, selection, [
        given({ selection, bindingFutility: false, ...(!plan.survival && { variance: 'estimated' }) }),
        futilityPart(plan, looks, (share) => 1.2 * share - 0.3),
      ]),
    ),
};
