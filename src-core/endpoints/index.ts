import type { Endpoint } from '../model/types.ts';
import { total } from '../numerics/total.ts';
import { binary, BINARY_SCALES } from './binary.ts';
import { normal } from './normal.ts';
import { ordinal, ordinalByUtilities } from './ordinal.ts';
import { hasTwoScales, minBenefit } from './scale.ts';
import { survival } from './survival.ts';
import type { EndpointKind, PlanningValues } from './types.ts';

/** Each type, without its options. */
export const ENDPOINTS: Record<Endpoint['type'], EndpointKind> = { binary, normal, survival, ordinal };

/** The same, with the endpoint's own way of typing effects or of analysing them. */
export function kindOf(endpoint: { type: Endpoint['type']; effectScale?: string; utilities?: unknown }): EndpointKind {
  if (endpoint.type === 'binary') return BINARY_SCALES[endpoint.effectScale as keyof typeof BINARY_SCALES] ?? binary;
  return endpoint.type === 'ordinal' && endpoint.utilities ? ordinalByUtilities : ENDPOINTS[endpoint.type];
}

/**
 * The smallest relevant effect as a benefit, on the scale of the estimates. Where a ratio stands for a difference, that
 * is its mean by prevalence, to four digits so that a protocol can state it.
 */
export function relevantGain(study: PlanningValues): number {
  const { endpoint, subgroups, minEffect } = study;
  if (!hasTwoScales(endpoint)) return minBenefit(study);
  const scenario = { name: '', effects: subgroups.map(() => minEffect) };
  const gains = subgroups.map(({ prevalence }, group) => {
    const origins = subgroups.map((_, origin) => Number(origin === group));
    return prevalence * kindOf(endpoint).contrast!(study, scenario, origins).gain;
  });
  return Number((total(gains) / total(subgroups.map(({ prevalence }) => prevalence))).toPrecision(4));
}
