import { posteriorCandidates } from '../../design/staged/posterior.ts';
import { isSubset, type SubgroupSet } from '../../numerics/sets.ts';
import { sizeByPrevalence, type Plan } from '../../setting/plan.ts';
/** Which candidate populations lie within which. A population is its place among the candidates. */
export class Nesting {
  readonly sets: SubgroupSet[];
  readonly full: number;
  /** For each population, those within it and itself: as listed, and from the largest down. */
  readonly within: number[][];
  readonly largestFirst: number[][];
  private readonly smallestFirst: number[][];

  constructor(plan: Plan) {
    const sets = posteriorCandidates(plan);
    const shares = sets.map((set) => sizeByPrevalence(plan, set));
    this.sets = sets;
    this.full = sets.length - 1;
    this.within = sets.map((outer) => [...sets.keys()].filter((inner) => isSubset(sets[inner]!, outer)));
    this.largestFirst = this.within.map((inner) => inner.toSorted((a, b) => shares[b]! - shares[a]!));
    this.smallestFirst = this.within.map((inner) => inner.toSorted((a, b) => shares[a]! - shares[b]!));
  }

  /** The smallest population within `outer` that holds these subgroups of it. */
  smallestHolding(subgroups: SubgroupSet, outer: number): number {
    return this.smallestFirst[outer]!.find((inner) => isSubset(subgroups, this.sets[inner]!))!;
  }
}
