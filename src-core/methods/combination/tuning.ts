import { enrichingFamilies, futilityPart } from '../../design/staged/tuning.ts';
import { given, roundTo, turned, type Part, type Tuning } from '../../design/tuning.ts';
import { estimateScale } from '../../endpoints/scale.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationsOf } from '../../setting/populations.ts';
import { candidatesOf, type CombinationDesign } from './design.ts';

/** A power of ten that gives the smallest relevant effect two or three digits. */
const unitOf = ({ minBenefit }: Plan): number => 10 ** Math.floor(Math.log10(minBenefit / 20));

function nearTheBest(plan: Plan): Part[] {
  const size = plan.minBenefit;
  const epsilon = { start: 0.4 * size, step: 0.2 * size, min: 0, max: 3 * size };
  return [given({ selection: 'epsilon' }), turned('epsilon', epsilon, unitOf(plan))];
}

/** The dial is in smallest relevant effects. */
const pastAThreshold = (plan: Plan): Part => ({
  dials: { threshold: { start: 0.2, step: 0.15, min: -2, max: 1.5 } },
  options: (settings) => ({
    selection: 'threshold',
    threshold: roundTo(estimateScale(plan.endpoint).effect(settings('threshold') * plan.minBenefit), unitOf(plan)),
  }),
});

export const tuning: Tuning = {
  fewestLooks: 2,
  mostLooks: 5,
  families: (plan, looks, goal) => [
    ...enrichingFamilies(plan, looks, goal, 'near the best', [...nearTheBest(plan), futilityPart(plan, looks)]),
    ...enrichingFamilies(plan, looks, goal, 'threshold', [pastAThreshold(plan), futilityPart(plan, looks)]),
  ],
  fits(plan, design) {
    const named = populationsOf(plan).map(({ set }) => set);
    return candidatesOf(plan, design as unknown as CombinationDesign).every((set) => named.includes(set));
  },
};
