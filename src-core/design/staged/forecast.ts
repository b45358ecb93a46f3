import { normalUpperQuantile } from '../../numerics/normal.ts';
import type { SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { worthOfOutcome } from './information.ts';

/** A single test that is on its way to its last boundary. */
export interface Forecast {
  /** Its fraction of the information so far, and the boundary. */
  time: number;
  boundary: number;
  /** The mean and SD of its last z at the smallest relevant effect, if that is assumed in place of the estimate. */
  assumed?: { drift: number; spread: number };
}

/** For a test of these subgroups that ends with so many events, or outcomes due. */
export function atRelevantEffect(plan: Plan, set: SubgroupSet, outcomes: number): Forecast['assumed'] {
  const { information, spread } = worthOfOutcome(plan, set);
  return { drift: plan.minBenefit * Math.sqrt(information * outcomes), spread };
}

/** The z that has this conditional power. */
export function zAtPower({ time: t, boundary, assumed }: Forecast, power: number): number {
  const margin = Math.sqrt(1 - t) * normalUpperQuantile(power);
  if (!assumed) return (boundary - margin) * Math.sqrt(t);
  return (boundary - assumed.spread * margin - assumed.drift * (1 - t)) / Math.sqrt(t);
}

/** The z that has this predictive probability, from a flat prior. */
export const zAtPrediction = ({ time: t, boundary }: Forecast, chance: number): number =>
  boundary * Math.sqrt(t) - Math.sqrt(1 - t) * normalUpperQuantile(chance);
