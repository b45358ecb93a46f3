import type { Endpoint } from '../model/types.ts';

/** +1 when a larger effect is better, −1 when a smaller difference or ratio is. */
export function direction(endpoint: Endpoint): number {
  return endpoint.type === 'survival' || ('better' in endpoint && endpoint.better === 'lower') ? -1 : 1;
}

/** How effects are written for the user. The engine works in benefits: positive is good, and a ratio is its logarithm. */
export interface Scale {
  /** Within a sentence. */
  name: string;
  /** Of an axis or a field. */
  label: string;
  ratio: boolean;
  noEffect: number;
  benefit(effect: number): number;
  effect(gain: number): number;
}

const differences = (sign: number, of: string, name = 'difference'): Scale => ({
  name,
  label: `Difference in ${of}`,
  ratio: false,
  noEffect: 0,
  benefit: (effect) => sign * effect + 0,
  effect: (gain) => sign * gain + 0,
});

const ratios = (sign: number, name: string): Scale => ({
  name,
  label: name[0]!.toUpperCase() + name.slice(1),
  ratio: true,
  noEffect: 1,
  benefit: (effect) => sign * Math.log(effect) + 0,
  effect: (gain) => Math.exp(sign * gain),
});

/** That of estimates and intervals, and of the limits that a design holds them against. */
export function estimateScale(endpoint: Endpoint): Scale {
  if (endpoint.type === 'survival') return ratios(-1, 'hazard ratio');
  if (endpoint.type !== 'ordinal')
    return differences(direction(endpoint), endpoint.type === 'binary' ? 'rates' : 'means');
  return endpoint.utilities ? differences(1, 'mean utility', 'difference in mean utility') : ratios(1, 'odds ratio');
}

/** That of a scenario's effects and of the smallest relevant one. They may be ratios though a difference is estimated. */
export function typedScale(endpoint: Endpoint): Scale {
  if (endpoint.type === 'ordinal') return ratios(1, 'odds ratio');
  if (endpoint.type !== 'binary' || (endpoint.effectScale ?? 'difference') === 'difference')
    return estimateScale(endpoint);
  return ratios(direction(endpoint), endpoint.effectScale!.replace('-', ' '));
}

/** Whether effects are typed as ratios, and estimated as differences. */
export const hasTwoScales = (endpoint: Endpoint): boolean =>
  typedScale(endpoint).ratio && !estimateScale(endpoint).ratio;

/** A scenario's effect as a benefit: positive if it is one, and for a ratio on the log scale. */
export const benefit = (endpoint: Endpoint, effect: number): number => typedScale(endpoint).benefit(effect);

/** The inverse of `benefit`. */
export const effectOf = (endpoint: Endpoint, gain: number): number => typedScale(endpoint).effect(gain);

/** On the scale of `benefit`. A smallest relevant difference is a size, without a sign. */
export function minBenefit({ endpoint, minEffect }: { endpoint: Endpoint; minEffect: number }): number {
  return typedScale(endpoint).ratio ? benefit(endpoint, minEffect) : minEffect;
}

/** Of an endpoint that estimates one, with its article. */
export const aRatio = (endpoint: Endpoint): string =>
  endpoint.type === 'survival' ? 'a hazard ratio' : 'an odds ratio';
