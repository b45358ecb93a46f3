import { spentAtEachLook, type SpendingPlan } from '../../bounds/spending.ts';
import { plannedInformation, type Information } from '../../design/staged/information.ts';
import { spendingPlan } from '../../design/staged/options.ts';
import { normalTail } from '../../numerics/normal.ts';
import { has, membersOf, only, type SubgroupSet } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationsOf } from '../../setting/populations.ts';
import { graphOf, type GraphicalDesign } from './design.ts';
import { graphsOf, type Graph, type Hypotheses } from './graph.ts';
import { atWeight, jointBoundaries, ownBoundaries } from './levels.ts';

/** Tests one of the hypotheses `left`, at a look with the statistics `z`. Boundaries are worked out when first needed. */
export abstract class GraphTest {
  readonly sets: SubgroupSet[];
  readonly graphFor: (left: Hypotheses) => Graph;
  readonly information: Information;
  protected readonly spending: SpendingPlan;

  constructor(plan: Plan, design: GraphicalDesign) {
    this.sets = populationsOf(plan).map(({ set }) => set);
    this.graphFor = graphsOf(graphOf(design, this.sets.length));
    this.information = plannedInformation(plan, design);
    this.spending = spendingPlan(plan, design);
  }

  /** By look: what a member's z must pass to reject the intersection of `family`. */
  abstract within(family: Hypotheses, member: number): number[];

  /** What a hypothesis's z must pass for a claim, given the others'. */
  abstract boundary(left: Hypotheses, hypothesis: number, look: number, z: Float64Array): number;

  rejects(left: Hypotheses, hypothesis: number, look: number, z: Float64Array): boolean {
    return z[hypothesis]! > this.boundary(left, hypothesis, look, z);
  }
}

const MOST_KEPT = 4096;

class BonferroniTest extends GraphTest {
  /** By weight and look: the α spent at the look, and by then. The nominal level lies between the two. */
  private readonly brackets = new Map<number, [number, number][]>();

  within(family: Hypotheses, member: number): number[] {
    const weight = this.graphFor(family).weights[member]!;
    return ownBoundaries(this.spending, this.information, { set: this.sets[member]!, weight });
  }

  boundary(left: Hypotheses, hypothesis: number, look: number): number {
    return this.within(left, hypothesis)[look]!;
  }

  /** A large graph has too many weights to integrate for each, and few p-values fall within the bracket. */
  override rejects(left: Hypotheses, hypothesis: number, look: number, z: Float64Array): boolean {
    const weight = this.graphFor(left).weights[hypothesis]!;
    if (weight === 0) return false;
    const [atLook, byThen] = this.bracketsAt(weight)[look]!;
    const p = normalTail(z[hypothesis]!);
    return p < atLook || (p < byThen && super.rejects(left, hypothesis, look, z));
  }

  private bracketsAt(weight: number): [number, number][] {
    if (!this.brackets.has(weight)) {
      if (this.brackets.size >= MOST_KEPT) this.brackets.clear();
      const spent = spentAtEachLook(atWeight(this.spending, weight));
      this.brackets.set(
        weight,
        spent.map((atLook, look) => [atLook, total(spent.slice(0, look + 1))]),
      );
    }
    return this.brackets.get(weight)!;
  }
}

class ParametricTest extends GraphTest {
  /** By family, hypothesis and look. */
  private readonly table: (number[][] | undefined)[] = [];

  within(family: Hypotheses, member: number): number[] {
    this.table[family] ??= jointBoundaries(
      this.spending,
      this.information,
      this.graphFor(family).weights.map((weight, hypothesis) => ({ set: this.sets[hypothesis]!, weight })),
    );
    return this.table[family][member]!;
  }

  /** The highest of its boundaries in the intersections that no other member rejects. */
  boundary(left: Hypotheses, hypothesis: number, look: number, z: Float64Array): number {
    let highest = -Infinity;
    for (let family = left; family !== 0; family = (family - 1) & left) {
      if (has(family, hypothesis) && !this.crossed(family, family ^ only(hypothesis), look, z))
        highest = Math.max(highest, this.within(family, hypothesis)[look]!);
    }
    return highest;
  }

  private crossed(family: Hypotheses, by: Hypotheses, look: number, z: Float64Array): boolean {
    for (const member of membersOf(by)) if (z[member]! > this.within(family, member)[look]!) return true;
    return false;
  }
}

export const testOf = (plan: Plan, design: GraphicalDesign): GraphTest =>
  design.test === 'parametric' ? new ParametricTest(plan, design) : new BonferroniTest(plan, design);
