import type { MonitoredDesign } from '../../design/monitored/options.ts';
import type { Plan } from '../../setting/plan.ts';
export interface AdaggiDesign extends MonitoredDesign {
  method: 'adaggi';
  sampling: 'lcb' | 'ucb' | 'lucb' | 'uniform' | 'apt' | 'thompson';
  multiplicity: 'holm' | 'bonferroni' | 'none';
}

/** The level at which AdaGGI tests a subgroup once `claims` others have been claimed. */
export function levelOfSubgroup({ alpha, groups }: Plan, { multiplicity }: AdaggiDesign, claims: number): number {
  return alpha / { holm: groups - claims, bonferroni: groups, none: 1 }[multiplicity];
}
