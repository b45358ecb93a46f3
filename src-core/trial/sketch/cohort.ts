import type { Scenario } from '../../model/types.ts';
import { PURPOSE, RandomStream } from '../../numerics/random.ts';
import { sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Cut } from '../cut.ts';
import type { Look } from '../look.ts';
import { StagedCohort } from '../staged/cohort.ts';
import { Flow, type Stop } from './flow.ts';

/** A look, and the later ones that trials have gone on to from it. */
interface Node {
  stop: Stop;
  total: number;
  /** By subgroup, of the stage that ends here: the score's mean and standard deviation, and the weight. */
  drift: number[];
  spread: number[];
  gained: number[];
  /** By the open subgroups. */
  onward: Map<SubgroupSet, { count: number; node: Node }>;
}

/** Beyond so many, the looks that trials reach are no longer remembered. */
const MOST_NODES = 5000;

/**
 * A quick stand-in for the patients, for a search and never for a figure that is shown. Everything is as expected but
 * each subgroup's score, which is drawn once a stage from its normal approximation. So the course depends only on the
 * decisions, and is worked out once for each path through them. A trial costs the same at any size.
 */
export class SketchCohort extends StagedCohort {
  private readonly flow: Flow;
  private readonly random: RandomStream;
  private readonly root: Node;
  private readonly score: Float64Array;
  private node: Node;
  private nodes = 0;

  constructor(plan: Plan, scenario: Scenario, key: Int32Array, budget: number) {
    super(plan, []);
    this.flow = new Flow(plan, scenario, budget);
    this.random = new RandomStream(key, PURPOSE.outcome(0));
    this.score = new Float64Array(plan.groups);
    this.node = this.root = this.nodeAt(this.flow.opening, this.flow.opening);
  }

  private nodeAt(stop: Stop, before: Stop): Node {
    const gained = stop.weight.map((weight, group) => Math.max(0, weight - before.weight[group]!));
    return {
      stop,
      total: total(stop.enrolled),
      drift: stop.score.map((score, group) => score - before.score[group]!),
      spread: gained.map((weight, group) => Math.sqrt(weight * this.flow.yields[group]!.variance)),
      gained,
      onward: new Map(),
    };
  }

  override start(replicate: number): void {
    this.random.start(replicate);
    this.node = this.root;
    this.total = 0;
    for (let group = 0; group < this.score.length; group++) this.score[group] = this.enrolled[group] = 0;
  }

  private nodeAfter(cut: Cut, open: SubgroupSet): Node {
    const { stop, onward } = this.node;
    const count = cut.kind === 'newOutcomes' ? cut.count : NaN;
    const known = onward.get(open);
    if (known?.count === count) return known.node;
    const node = this.nodeAt(this.flow.next(stop, cut, open), stop);
    if (this.nodes++ < MOST_NODES) onward.set(open, { count, node });
    return node;
  }

  reach(cut: Cut, open: SubgroupSet): boolean {
    const { stop, total } = (this.node = this.nodeAfter(cut, open));
    this.total = total;
    for (let group = 0; group < this.score.length; group++) this.enrolled[group] = stop.enrolled[group]! + 0.5;
    return stop.reached;
  }

  momentOf(cut: Cut, open: SubgroupSet): number {
    const { reached, month } = this.nodeAfter(cut, open).stop;
    return reached ? month : Infinity;
  }

  analyse({ all, stage, data }: Look): void {
    const { stop, drift, spread, gained } = this.node;
    for (let group = 0; group < this.score.length; group++) {
      const { variance, nullVariance } = this.flow.yields[group]!;
      const score = drift[group]! + spread[group]! * this.random.normal();
      data[0]!.outcomes[group] = stop.counted[group]!;
      const more = gained[group]!;
      const weight = stop.weight[group]!;
      stage.set(group, score, more, more * nullVariance, more * variance, Infinity);
      all.set(group, (this.score[group]! += score), weight, weight * nullVariance, weight * variance, Infinity);
    }
  }

  outcomesIn(set: SubgroupSet): number {
    return sumOver(set, this.node.stop.counted);
  }

  override pending(set: SubgroupSet): number {
    return sumOver(set, this.node.stop.enrolled) - this.outcomesIn(set);
  }

  override get month(): number {
    return this.flow.conduct.accrualPerMonth === null ? NaN : this.node.stop.month;
  }

  override get screened(): number {
    return this.flow.screenedBy(Math.max(...this.node.stop.until));
  }
}
