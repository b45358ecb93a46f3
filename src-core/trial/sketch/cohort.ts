import type { Scenario } from '../../model/types.ts';
import { LatticeNormals } from '../../numerics/lattice-normals.ts';
import { has, membersOf, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Cut } from '../cut.ts';
import { endpointOf, intakeOf, readsEarly, type Layout, type View } from '../layout.ts';
import type { Look } from '../look.ts';
import { StagedCohort } from '../staged/cohort.ts';
import { Flow, type Stop } from './flow.ts';
import { linksOf, type Yield } from './yields.ts';

/** One subgroup in one view. */
interface Cell extends Pick<Yield, 'variance' | 'nullVariance'> {
  view: View;
  group: number;
  /** The subgroup and the endpoint, as a number. */
  series: number;
  /** Its place among their cells, each of which has the patients of the one before, and later ones. */
  place: number;
  /** The view of the last of them, and its weight at the end of a trial in which all stay open. */
  widest: View;
  whole: number;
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
  /** By cell: the roots of the shares of its series' chance to come that it takes, and that it leaves. */
  takes: number[];
  leaves: number[];
  /** By the open subgroups. */
  onward: Map<SubgroupSet, Step[]>;
}

interface Step {
  cut: Cut;
  count: number;
  closed: number;
  node: Node;
}

/** A design's number of looks, and what a trial waits for from its start to the last of them. */
export interface Planned {
  looks: number;
  ending: Cut;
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
 *
 * The first number drawn settles a subgroup's last score, and the others the way there (a Brownian bridge). So designs
 * with other looks or limits meet nearly the same luck, and can be told apart in few trials.
 */
export class SketchCohort extends StagedCohort {
  private readonly flow: Flow;
  private readonly random: LatticeNormals;
  private readonly root: Node;
  private readonly cells: Cell[];
  private readonly score: Float64Array;
  /** By series: the chance that is still to come, as a standard normal. */
  private readonly toCome: Float64Array;
  private readonly looks: number;
  private node: Node;
  /** By the looks made before it: the node whose figures a look holds, as far as they are the same in every trial. */
  private readonly held: Node[] = [];
  private made = 0;
  private nodes = 0;
  private closed = 0;

  constructor(
    plan: Plan,
    scenario: Scenario,
    key: Int32Array,
    budget: number,
    layout: Layout,
    { looks, ending }: Planned,
  ) {
    super(plan, []);
    const flow = (this.flow = new Flow(plan, scenario, budget, layout));
    const links = readsEarly(layout) ? linksOf(plan, scenario) : [];
    const last = flow.next(flow.opening, ending, plan.everyone, 0);
    const fewestFirst = layout.views.toSorted((a, b) => flow.endOf(a) - flow.endOf(b) || 0);
    this.cells = membersOf(plan.everyone).flatMap((group) =>
      (['main', 'early'] as const).flatMap((role, order) =>
        fewestFirst
          .filter(
            (view) => endpointOf(view) === role && has(layout.intakes?.[intakeOf(view)]?.set ?? plan.everyone, group),
          )
          .map((view, place, all) => {
            const { variance, nullVariance } = flow.yields[view]![group]!;
            const [series, widest] = [order * plan.groups + group, all.at(-1)!];
            const whole = last.data[widest]!.weight[group]!;
            const link = role === 'early' ? links[group]! : 0;
            return { view, group, variance, nullVariance, series, place, widest, whole, link };
          }),
      ),
    );
    this.random = new LatticeNormals(key);
    this.looks = looks;
    this.toCome = new Float64Array((plan.early ? 2 : 1) * plan.groups);
    this.score = new Float64Array(this.cells.length);
    this.node = this.root = this.nodeAt(flow.opening, flow.opening);
  }

  private nodeAt(stop: Stop, before: Stop): Node {
    const growth = (what: 'score' | 'weight' | 'skew'): number[] =>
      this.cells.map(({ view, group }) => stop.data[view]![what][group]! - before.data[view]![what][group]!);
    const gained = growth('weight').map((weight) => Math.max(0, weight));
    const added = this.cells.map(({ place }, at) => Math.max(0, gained[at]! - (place > 0 ? gained[at - 1]! : 0)));
    const shares = this.cells.map(({ widest, group, whole }, at) => {
      const left = whole - before.data[widest]!.weight[group]! - (gained[at]! - added[at]!);
      return added[at] === 0 ? 0 : added[at]! / Math.max(added[at]!, left);
    });
    return {
      stop,
      total: total(stop.enrolled),
      drift: growth('score'),
      gained,
      spread: added.map(Math.sqrt),
      takes: shares.map(Math.sqrt),
      leaves: shares.map((share) => Math.sqrt(1 - share)),
      skewed: growth('skew'),
      onward: new Map(),
    };
  }

  override start(replicate: number): void {
    this.random.start(replicate);
    for (let series = 0; series < this.toCome.length; series++) this.toCome[series] = this.random.at(series);
    this.node = this.root;
    this.total = this.closed = this.made = 0;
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

  /** Writes all but the scores. */
  private expect({ data }: Look): void {
    const { stop, gained, skewed } = this.node;
    for (let at = 0; at < this.cells.length; at++) {
      const { view, group, variance, nullVariance } = this.cells[at]!;
      const { all, stage, outcomes } = data[view]!;
      const [more, weight] = [gained[at]!, stop.data[view]!.weight[group]!];
      outcomes[group] = stop.data[view]!.counted[group]!;
      stage.set(group, 0, more, more * nullVariance, more * variance, Infinity);
      all.set(group, 0, weight, weight * nullVariance, weight * variance, Infinity);
      if (stage.skew) stage.skew[group] = skewed[at]!;
      if (all.skew) all.skew[group] = stop.data[view]!.skew[group]!;
    }
  }

  analyse(look: Look): void {
    const { node, cells, score, toCome } = this;
    if (this.held[this.made] !== node) this.expect(look);
    this.held[this.made++] = node;
    // Chance in the cell at hand; and in the subgroup's main endpoint, as a standard normal.
    let noise = 0;
    let main = 0;
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at]!;
      const { view, group, series, place, link } = cell;
      const root = Math.sqrt(node.gained[at]!);
      const fresh = this.random.at(toCome.length * (this.made + place * this.looks) + series);
      const ahead = toCome[series]!;
      toCome[series] = node.leaves[at]! * ahead - node.takes[at]! * fresh;
      noise = (place > 0 ? noise : 0) + node.spread[at]! * (node.takes[at]! * ahead + node.leaves[at]! * fresh);
      if (view === 0) main = root > 0 ? noise / root : 0;
      const linked = link === 0 ? noise : link * main * root + Math.sqrt(1 - link * link) * noise;
      const added = node.drift[at]! + Math.sqrt(cell.variance) * linked;
      const { all, stage } = look.data[view]!;
      stage.score[group] = added;
      all.score[group] = score[at]! += added;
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
