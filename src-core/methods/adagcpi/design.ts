import type { MonitoredDesign } from '../../design/monitored/options.ts';
import { binomialCoefficient, isSubset, type SubgroupSet } from '../../numerics/sets.ts';
import { sizeByPrevalence, type Plan } from '../../setting/plan.ts';
import { populationsOf } from '../../setting/populations.ts';

export interface AdagcpiDesign extends MonitoredDesign {
  method: 'adagcpi';
  removal: 'guarded' | 'population' | 'subgroup';
  /** With `populations`, the open subgroups always form one of the study's populations. */
  multiplicity: 'subsets' | 'populations' | 'bonferroni' | 'none';
  budgetRemoval: boolean;
}

/** The level at which a population of `size` subgroups is tested. Under the first two, all levels add up to α. */
export function levelOfPopulation(plan: Plan, multiplicity: AdagcpiDesign['multiplicity'], size: number): number {
  const { alpha, groups } = plan;
  const shares = {
    subsets: groups * binomialCoefficient(groups, size),
    populations: populationsOf(plan).length,
    bonferroni: groups,
    none: 1,
  };
  return alpha / shares[multiplicity];
}

/** The way of sharing α that an interval for a claimed population rests on: always one that adds up. */
export const sharingOfInterval = ({ multiplicity }: AdagcpiDesign): AdagcpiDesign['multiplicity'] =>
  multiplicity === 'populations' ? multiplicity : 'subsets';

/** What may go on of some subgroups: all of them, or else the largest of the study's populations among them, if any. */
export function narrowing(plan: Plan, { multiplicity }: AdagcpiDesign): (left: SubgroupSet) => SubgroupSet {
  if (multiplicity !== 'populations') return (left) => left;
  const sets = populationsOf(plan).map(({ set }) => set);
  const largestFirst = sets.toSorted((a, b) => sizeByPrevalence(plan, b) - sizeByPrevalence(plan, a));
  return (left) => largestFirst.find((set) => isSubset(set, left)) ?? 0;
}
