import type { MonitoredDesign } from '../../design/monitored/options.ts';
import { binomialCoefficient } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
export interface AdagcpiDesign extends MonitoredDesign {
  method: 'adagcpi';
  removal: 'guarded' | 'population' | 'subgroup';
  multiplicity: 'subsets' | 'bonferroni' | 'none';
  budgetRemoval: boolean;
}

/** The level at which AdaGCPI tests a population of `size` subgroups. Under `subsets` all levels add up to α. */
export function levelOfPopulation(
  { alpha, groups }: Plan,
  multiplicity: AdagcpiDesign['multiplicity'],
  size: number,
): number {
  return alpha / { subsets: groups * binomialCoefficient(groups, size), bonferroni: groups, none: 1 }[multiplicity];
}
