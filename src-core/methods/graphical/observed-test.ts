import { LATEST_INTERIM, percentAfter } from '../../bounds/observed-spending.ts';
import { spentBy } from '../../bounds/spending.ts';
import type { RepeatedInterval } from '../../design/estimation/repeated-interval.ts';
import { normalTail } from '../../numerics/normal.ts';
import { membersOf, only, sumOver } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Look } from '../../trial/look.ts';
import { isCumulative, type GraphicalDesign } from './design.ts';
import type { Hypotheses } from './graph.ts';
import { atWeight, boundariesSpending } from './levels.ts';
import { BonferroniTest, GraphTest, ParametricTest } from './tests.ts';

/** One of a hypothesis's own looks that was made: its place among them, and its information in hundredths of the plan. */
interface Made {
  own: number;
  percent: number;
}

/**
 * Bonferroni's test where each hypothesis has its own looks, and spends its α at the information that it has at them.
 * It keeps the z of its latest look, so it can still be rejected when α reaches it later (Maurer and Bretz, 2013).
 */
export class ObservedTest extends GraphTest {
  private readonly made: Made[][] = this.members.map(() => []);

  override read(look: Look, hypotheses: Hypotheses): void {
    if (!look.previous) for (const made of this.made) made.length = 0;
    let tested = 0;
    for (const at of membersOf(hypotheses)) {
      const { set, view, looks, counts } = this.members[at]!;
      const before = this.made[at]!.at(-1);
      // A look takes over from any of the hypothesis's own that were left out.
      const own = looks.findLastIndex((number) => number <= look.number);
      if (own > (before?.own ?? -1)) {
        const fraction = sumOver(set, look.data[view]!.outcomes) / counts![looks.at(-1)!]!;
        this.made[at]!.push({ own, percent: percentAfter(before?.percent ?? 0, fraction, look.exact) });
      } else if (before) continue;
      tested |= only(at);
    }
    super.read(look, tested);
  }

  override toCome(): Hypotheses {
    let set = 0;
    for (const [at, { looks }] of this.members.entries()) if (looks.at(-1)! > this.look) set |= only(at);
    return set;
  }

  /** The α spent by each of these looks. */
  private spent(hypothesis: number, weight: number, made: Made[]): number[] {
    const { looks, spending } = this.members[hypothesis]!;
    const { alpha } = atWeight(this.spending, weight);
    return made.map(({ own, percent }) =>
      own === looks.length - 1 ? alpha : spentBy(alpha, spending, own, Math.min(percent / 100, LATEST_INTERIM)),
    );
  }

  private boundariesAfter(hypothesis: number, weight: number, made: Made[]): number[] {
    if (weight === 0) return made.map(() => Infinity);
    return boundariesSpending(
      this.spent(hypothesis, weight, made).map((byThen, at, all) => byThen - (all[at - 1] ?? 0)),
      made.map(({ percent }) => percent / 100),
      this.spending.rough,
    );
  }

  private asPlanned(hypothesis: number, weight: number): number[] {
    const { looks, counts } = this.members[hypothesis]!;
    let percent = 0;
    const made = looks.map((look, own) => ({
      own,
      percent: (percent = percentAfter(percent, counts![look]! / counts![looks.at(-1)!]!)),
    }));
    const boundaries = this.boundariesAfter(hypothesis, weight, made);
    return counts!.map((_, look) => boundaries[looks.indexOf(look)] ?? Infinity);
  }

  private asObserved(hypothesis: number, weight: number): number {
    return this.boundariesAfter(hypothesis, weight, this.made[hypothesis]!).at(-1) ?? Infinity;
  }

  within(family: Hypotheses, member: number): number[] {
    return this.asPlanned(member, this.graphFor(family).weights[member]!);
  }

  boundary(left: Hypotheses, hypothesis: number): number {
    return this.asObserved(hypothesis, this.graphFor(left).weights[hypothesis]!);
  }

  /** The nominal level lies between the α spent at the look and that spent by then, and few p-values fall in between. */
  override rejects(left: Hypotheses, hypothesis: number, open: Hypotheses): boolean {
    const weight = this.graphFor(left).weights[hypothesis]!;
    const p = normalTail(this.z[hypothesis]!);
    if (p >= weight * this.spending.alpha) return false;
    const [byThen = 0, before = 0] = this.spent(hypothesis, weight, this.made[hypothesis]!.slice(-2)).reverse();
    return p < byThen - before || (p < byThen && super.rejects(left, hypothesis, open));
  }

  override ofInterval(hypothesis: number): number[] {
    return this.asPlanned(hypothesis, this.intervalWeight);
  }

  /** At the look that rejected the hypothesis. */
  override intervalOf(hypothesis: number): RepeatedInterval {
    return super.intervalOf(hypothesis, this.takenAt[hypothesis]!, this.asObserved(hypothesis, this.intervalWeight));
  }
}

export function testOf(plan: Plan, design: GraphicalDesign): GraphTest {
  if (design.test === 'parametric') return new ParametricTest(plan, design);
  return new (isCumulative(design) ? ObservedTest : BonferroniTest)(plan, design);
}
