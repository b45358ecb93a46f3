import { spentAtEachLook, type SpendingPlan } from '../../bounds/spending.ts';
import { RepeatedInterval } from '../../design/estimation/repeated-interval.ts';
import { spendingPlan } from '../../design/staged/options.ts';
import { isTimed } from '../../design/staged/timing.ts';
import { normalTail } from '../../numerics/normal.ts';
import { firstSubgroups, has, membersOf, only, without } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Look } from '../../trial/look.ts';
import { graphOf, isCumulative, type GraphicalDesign } from './design.ts';
import { graphsOf, type Graph, type Hypotheses } from './graph.ts';
import { atWeight, jointBoundaries, ownBoundaries } from './levels.ts';
import { membersOfGraph, type Member } from './members.ts';

/** Tests one of the hypotheses `left`, at the look last read. Boundaries are worked out when first needed. */
export abstract class GraphTest {
  readonly members: Member[];
  readonly graphFor: (left: Hypotheses) => Graph;
  /** By hypothesis: its statistic, and the look at which that was taken. */
  readonly z: Float64Array;
  readonly takenAt: Look[] = [];
  protected readonly spending: SpendingPlan;
  protected look = 0;
  private readonly staged: boolean;
  private readonly scores: Float64Array;
  private readonly planned: number[][];
  private readonly unshared: number[][] = [];

  constructor(plan: Plan, design: GraphicalDesign) {
    this.members = membersOfGraph(plan, design);
    this.graphFor = graphsOf(graphOf(design, this.members.length));
    this.spending = spendingPlan(plan, design);
    this.staged = isTimed(design) && !isCumulative(design);
    this.z = new Float64Array(this.members.length);
    this.scores = new Float64Array(this.members.length);
    this.planned = this.members.map(({ information }) => information.map(total));
  }

  /**
   * Takes the z of these hypotheses, on all their data so far. Where timed looks must keep to the planned fractions,
   * the stages are combined with their planned information as weights, which gives z the correlation between looks on
   * which the levels count.
   */
  read(look: Look, hypotheses: Hypotheses): void {
    const { z, scores, planned } = this;
    this.look = look.number;
    for (const at of membersOf(hypotheses)) {
      const { set, view } = this.members[at]!;
      this.takenAt[at] = look;
      if (this.staged) {
        scores[at] = (look.previous ? scores[at]! : 0) + Math.sqrt(look.growthOf(planned[at]!)) * look.stage.z(set);
        z[at] = scores[at] / Math.sqrt(planned[at]![look.number]!);
      } else z[at] = look.data[view]!.all.z(set);
    }
  }

  /** Those that have a look still to come. */
  toCome(): Hypotheses {
    return firstSubgroups(this.members.length);
  }

  /** By look, as planned: what a member's z must pass to reject the intersection of `family`. */
  abstract within(family: Hypotheses, member: number): number[];

  /** What a hypothesis's z must pass for a claim, given the z of the others that are `open`. */
  abstract boundary(left: Hypotheses, hypothesis: number, open: Hypotheses): number;

  rejects(left: Hypotheses, hypothesis: number, open: Hypotheses): boolean {
    return this.z[hypothesis]! > this.boundary(left, hypothesis, open);
  }

  /** The intervals on the main endpoint share α equally, since a hypothesis that starts without a weight would have no limits. */
  get intervalWeight(): number {
    return 1 / this.members.filter(({ endpoint }) => endpoint === 'main').length;
  }

  /** By look: the boundaries of a hypothesis's interval. A trial with a claim can end at a look that only judges futility. */
  ofInterval(hypothesis: number): number[] {
    const { information } = this.members[hypothesis]!;
    const spending = { ...this.spending, futilityOnly: null };
    return (this.unshared[hypothesis] ??= ownBoundaries(spending, { information, weight: this.intervalWeight }));
  }

  /** It takes the data as the test does: all at once, or stage by stage. */
  intervalOf(hypothesis: number, last: Look, boundary = this.ofInterval(hypothesis)[last.number]!): RepeatedInterval {
    const { set, view } = this.members[hypothesis]!;
    const stages = this.staged
      ? last.history.map((look) => ({ data: look.stage, weight: look.growthOf(this.planned[hypothesis]!), share: 1 }))
      : [{ data: last.data[view]!.all, weight: 1, share: 1 }];
    return new RepeatedInterval(set, stages, boundary);
  }
}

const MOST_KEPT = 4096;

export class BonferroniTest extends GraphTest {
  /** By weight and look: the α spent at the look, and by then. The nominal level lies between the two. */
  private readonly brackets = new Map<number, [number, number][]>();

  within(family: Hypotheses, member: number): number[] {
    const weight = this.graphFor(family).weights[member]!;
    return ownBoundaries(this.spending, { information: this.members[member]!.information, weight });
  }

  boundary(left: Hypotheses, hypothesis: number): number {
    return this.within(left, hypothesis)[this.look]!;
  }

  /** A large graph has too many weights to integrate for each, and few p-values fall within the bracket. */
  override rejects(left: Hypotheses, hypothesis: number, open: Hypotheses): boolean {
    const weight = this.graphFor(left).weights[hypothesis]!;
    if (weight === 0) return false;
    const [atLook, byThen] = this.bracketsAt(weight)[this.look]!;
    const p = normalTail(this.z[hypothesis]!);
    return p < atLook || (p < byThen && super.rejects(left, hypothesis, open));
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

export class ParametricTest extends GraphTest {
  /** By family, hypothesis and look. */
  private readonly table: (number[][] | undefined)[] = [];

  within(family: Hypotheses, member: number): number[] {
    this.table[family] ??= jointBoundaries(
      this.spending,
      this.graphFor(family).weights.map((weight, hypothesis) => ({
        information: this.members[hypothesis]!.information,
        weight,
      })),
    );
    return this.table[family][member]!;
  }

  /** The highest of its boundaries in the intersections that no other open member rejects. */
  boundary(left: Hypotheses, hypothesis: number, open: Hypotheses): number {
    let highest = -Infinity;
    for (let family = left; family !== 0; family = (family - 1) & left) {
      if (has(family, hypothesis) && !this.crossed(family, without(family & open, only(hypothesis))))
        highest = Math.max(highest, this.within(family, hypothesis)[this.look]!);
    }
    return highest;
  }

  /** Whether its z passes that. Most are settled by the hypothesis alone. */
  override rejects(left: Hypotheses, hypothesis: number, open: Hypotheses): boolean {
    const alone = only(hypothesis);
    if (!this.crossed(alone, alone)) return false;
    for (let family = left; family !== alone; family = (family - 1) & left)
      if (has(family, hypothesis) && !this.crossed(family, (family & open) | alone)) return false;
    return true;
  }

  private crossed(family: Hypotheses, by: Hypotheses): boolean {
    for (const member of membersOf(by)) if (this.z[member]! > this.within(family, member)[this.look]!) return true;
    return false;
  }
}
