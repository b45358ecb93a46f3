import type { Scenario } from '../../model/types.ts';
import { PURPOSE, RandomStream } from '../../numerics/random.ts';
import { has, membersOf, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Cut } from '../cut.ts';
import { endpointOf, intakeOf, readsEarly, type Layout, type View } from '../layout.ts';
import type { Look } from '../look.ts';
import { StagedCohort } from '../staged/cohort.ts';
import { Flow, type Stop } from './flow.ts';
import { linksOf } from './yields.ts';

/** One subgroup in one view. */
interface Cell {
  view: View;
  group: number;
  /** Whether the cell before it has some of its patients, and no others. */
  extends: boolean;
  /** With the score of the subgroup's main endpoint; 0 for that itself. */
  link: number;
}

/** A look, and the later ones that trials have gone on to from it. */
interface Node {
  stop: Stop;
  total: number;
  /** By cell, of the stage that ends here: the score's mean, the weight, the SD of what the cell before lacks, and the skew. */
  drift: number[];
  gained: number[];
  spread: number[];
  skewed: number[];
  /** By the open subgroups. */
  onward: Map<SubgroupSet, { cut: Cut; count: number; closed: number; node: Node }[]>;
}

/** The only part of a look's cut that changes from trial to trial. */
function newOutcomesIn(cut: Cut): number {
  if ('of' in cut) return cut.of.reduce((sum, part) => sum + newOutcomesIn(part), 0);
  return cut.kind === 'newOutcomes' ? cut.count : 0;
}

/** Beyond so many, the looks that trials reach are no longer remembered. */
const MOST_NODES = 5000;

/**
 * A quick stand-in for the patients, for a search and never for a figure that is shown. Everything is as expected but
 * each subgroup's score in each view, which is drawn once a stage from its normal approximation. So the course depends only on the
 * decisions, and is worked out once for each path through them. A trial costs the same at any size.
 */
export class SketchCohort extends StagedCohort {
  private readonly flow: Flow;
  private readonly random: RandomStream;
  private readonly root: Node;
  private readonly cells: Cell[];
  private readonly score: Float64Array;
  private node: Node;
  private nodes = 0;
  private closed = 0;

  constructor(plan: Plan, scenario: Scenario, key: Int32Array, budget: number, layout: Layout) {
    super(plan, []);
    const flow = (this.flow = new Flow(plan, scenario, budget, layout));
    const links = readsEarly(layout) ? linksOf(plan, scenario) : [];
    const fewestFirst = layout.views.toSorted((a, b) => flow.endOf(a) - flow.endOf(b) || 0);
    this.cells = membersOf(plan.everyone).flatMap((group) =>
      (['main', 'early'] as const).flatMap((role) =>
        fewestFirst
          .filter(
            (view) => endpointOf(view) === role && has(layout.intakes?.[intakeOf(view)]?.set ?? plan.everyone, group),
          )
          .map((view, at) => ({ view, group, extends: at > 0, link: role === 'early' ? links[group]! : 0 })),
      ),
    );
    this.random = new RandomStream(key, PURPOSE.outcome(0));
    this.score = new Float64Array(this.cells.length);
    this.node = this.root = this.nodeAt(flow.opening, flow.opening);
  }

  private nodeAt(stop: Stop, before: Stop): Node {
    const growth = (what: 'score' | 'weight' | 'skew'): number[] =>
      this.cells.map(({ view, group }) => stop.data[view]![what][group]! - before.data[view]![what][group]!);
    const gained = growth('weight').map((weight) => Math.max(0, weight));
    const spread = this.cells.map((cell, at) =>
      Math.sqrt(Math.max(0, gained[at]! - (cell.extends ? gained[at - 1]! : 0))),
    );
    return {
      stop,
      total: total(stop.enrolled),
      drift: growth('score'),
      gained,
      spread,
      skewed: growth('skew'),
      onward: new Map(),
    };
  }

  override start(replicate: number): void {
    this.random.start(replicate);
    this.node = this.root;
    this.total = this.closed = 0;
    for (let at = 0; at < this.score.length; at++) this.score[at] = 0;
    for (let group = 0; group < this.enrolled.length; group++) this.enrolled[group] = 0;
  }

  override close(intakes: number): void {
    this.closed = intakes;
  }

  private nodeAfter(cut: Cut, open: SubgroupSet): Node {
    const { closed, node: from } = this;
    const count = newOutcomesIn(cut);
    const known = from.onward.get(open) ?? [];
    for (const one of known) if (one.cut === cut && one.count === count && one.closed === closed) return one.node;
    const node = this.nodeAt(this.flow.next(from.stop, cut, open, closed), from.stop);
    if (this.nodes++ < MOST_NODES) from.onward.set(open, [...known, { cut, count, closed, node }]);
    return node;
  }

  reach(cut: Cut, open: SubgroupSet): boolean {
    const { stop, total } = (this.node = this.nodeAfter(cut, open));
    this.total = total;
    for (let group = 0; group < this.enrolled.length; group++) this.enrolled[group] = stop.enrolled[group]! + 0.5;
    return stop.reached;
  }

  momentOf(cut: Cut, open: SubgroupSet): number {
    const { reached, month } = this.nodeAfter(cut, open).stop;
    return reached ? month : Infinity;
  }

  analyse({ data }: Look): void {
    const { stop, drift, spread, gained, skewed } = this.node;
    // Chance in the cell at hand; and in the subgroup's main endpoint, as a standard normal.
    let [noise, main] = [0, 0];
    for (let at = 0; at < this.cells.length; at++) {
      const cell = this.cells[at]!;
      const { view, group, link } = cell;
      const { variance, nullVariance } = this.flow.yields[view]![group]!;
      const more = gained[at]!;
      noise = (cell.extends ? noise : 0) + spread[at]! * this.random.normal();
      if (view === 0) main = more > 0 ? noise / Math.sqrt(more) : 0;
      const linked = link === 0 ? noise : link * main * Math.sqrt(more) + Math.sqrt(1 - link * link) * noise;
      const score = drift[at]! + Math.sqrt(variance) * linked;
      const { all, stage, outcomes } = data[view]!;
      const weight = stop.data[view]!.weight[group]!;
      outcomes[group] = stop.data[view]!.counted[group]!;
      stage.set(group, score, more, more * nullVariance, more * variance, Infinity);
      all.set(group, (this.score[at]! += score), weight, weight * nullVariance, weight * variance, Infinity);
      if (stage.skew) stage.skew[group] = skewed[at]!;
      if (all.skew) all.skew[group] = stop.data[view]!.skew[group]!;
    }
  }

  outcomesIn(set: SubgroupSet): number {
    return sumOver(set, this.node.stop.data[0]!.counted);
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
