import { memo } from '../numerics/memo.ts';
import { AT_START, chanceAbove, continuePast, type Continuing } from '../numerics/recursion.ts';
import { canClaimAt, spentBy, zForTail, type SpendingPlan } from './spending.ts';

/** A look that was made, after those before it. Trials share it as long as their looks fall alike. */
interface Made {
  /** The information, in hundredths of that planned. */
  percent: number;
  spent: number;
  futility: number;
  efficacy: number;
  /** The trials that come to this look. */
  running: Continuing;
  later: Map<number, Made>;
}

/** Looks remembered for one design. Forgetting them costs time, and changes no figure. */
const MOST_KEPT = 4000;
export const LATEST_INTERIM = 0.99;

/** An observed fraction of the planned information, in hundredths: whole ones, unless `exact`. It rises from look to look. */
export const percentAfter = (before: number, fraction: number, exact = false): number =>
  exact ? Math.max(before + 0.1, 100 * fraction) : Math.max(before + 1, Math.round(100 * fraction));

const treeOf = memo<[SpendingPlan, number[]], { start: Made; size: number }>(({ rough }) => {
  const start: Made = {
    percent: 0,
    spent: 0,
    futility: -Infinity,
    efficacy: Infinity,
    running: { ...AT_START, rough },
    later: new Map(),
  };
  return { start, size: 0 };
}, 4);

/** Lan–DeMets boundaries at the information that one trial really has at each look. */
export class ObservedSpending {
  private readonly plan: SpendingPlan;
  private readonly bindingFutility: number[];
  private readonly tree: ReturnType<typeof treeOf>;
  private last: Made;

  constructor(plan: SpendingPlan, bindingFutility: number[]) {
    this.plan = plan;
    this.bindingFutility = bindingFutility;
    this.tree = treeOf(plan, bindingFutility);
    this.last = this.tree.start;
  }

  start(): void {
    const { tree } = this;
    if (tree.size > MOST_KEPT) {
      tree.start.later.clear();
      tree.size = 0;
    }
    this.last = tree.start;
  }

  /** The efficacy boundary of the trial's next look, which is made at this fraction of the planned information. */
  boundary(look: number, fraction: number, exact = false): number {
    const before = this.last;
    const percent = percentAfter(before.percent, fraction, exact);
    if (exact) return (this.last = this.after(before, look, percent)).efficacy;
    const key = percent * this.plan.looks.length + look;
    if (!before.later.has(key)) {
      before.later.set(key, this.after(before, look, percent));
      this.tree.size++;
    }
    this.last = before.later.get(key)!;
    return this.last.efficacy;
  }

  private after(before: Made, look: number, percent: number): Made {
    const { alpha, looks, rough } = this.plan;
    const time = percent / 100;
    const running =
      before.percent === 0
        ? before.running
        : continuePast(before.running, before.percent / 100, [before.futility, Math.min(before.efficacy, 12)], time);
    const due = look === looks.length - 1 ? alpha : spentBy(alpha, this.plan, look, Math.min(time, LATEST_INTERIM));
    const spends = canClaimAt(this.plan, look) && due > before.spent;
    return {
      percent,
      spent: spends ? due : before.spent,
      futility: this.bindingFutility[look] ?? -Infinity,
      efficacy: spends ? zForTail((z) => chanceAbove(running, time, z), due - before.spent, rough) : Infinity,
      running,
      later: new Map(),
    };
  }
}
