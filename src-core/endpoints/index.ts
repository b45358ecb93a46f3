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
  const { endpoint, subgroups } = study;
  if (!hasTwoScales(endpoint)) return minBenefit(study);
  const gains = subgroups.map(({ prevalence }, group) => prevalence * relevantGainIn(study, group));
  return Number((total(gains) / total(subgroups.map(({ prevalence }) => prevalence))).toPrecision(4));
}

/** The difference that the smallest relevant ratio stands for in one subgroup. */
export function relevantGainIn(study: PlanningValues, group: number): number {
  const scenario = { name: '', effects: study.subgroups.map(() => study.minEffect) };
  const origins = study.subgroups.map((_, origin) => Number(origin === group));
  return kindOf(study.endpoint).contrast!(study, scenario, origins).gain;
}
