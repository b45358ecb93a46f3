import type { Endpoint } from '../model/types.ts';

/** +1 when a larger effect is better, −1 when a smaller difference or (log) hazard ratio is. */
export function direction(endpoint: Endpoint): number {
  return endpoint.type === 'survival' || endpoint.better === 'lower' ? -1 : 1;
}

/** An effect on the scale that the engine works in: positive for a benefit, and minus the log of a hazard ratio. */
export function benefit(endpoint: Endpoint, effect: number): number {
  return direction(endpoint) * (endpoint.type === 'survival' ? Math.log(effect) : effect) + 0;
}

/** The inverse of `benefit`. */
export function effectOf(endpoint: Endpoint, gain: number): number {
  return endpoint.type === 'survival' ? Math.exp(-gain) : direction(endpoint) * gain + 0;
}

export function minBenefit({ endpoint, minEffect }: { endpoint: Endpoint; minEffect: number }): number {
  return endpoint.type === 'survival' ? -Math.log(minEffect) : minEffect;
}
