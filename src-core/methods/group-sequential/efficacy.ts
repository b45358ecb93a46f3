import { ObservedSpending } from '../../bounds/observed-spending.ts';
import { spendingBoundaries, spentAtEachLook, zForTail, type SpendingPlan } from '../../bounds/spending.ts';
import { plannedTotal } from '../../design/staged/information.ts';
import { spendingPlan } from '../../design/staged/options.ts';
import { isTimed } from '../../design/staged/timing.ts';
import { memo } from '../../numerics/memo.ts';
import { AT_START, chanceAbove, continuePast } from '../../numerics/recursion.ts';
import { total } from '../../numerics/total.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Look } from '../../trial/look.ts';
import type { GroupSequentialDesign } from './design.ts';

/** The efficacy boundary of a look. To be asked once at each look that a trial makes, in order. */
export type Efficacy = (look: Look) => number;

/** What is left of α, spent at a last look with this much of the planned information, after so many planned looks. */
const lastBoundary = memo((plan: SpendingPlan, futility: number[], made: number, percent: number): number => {
  const efficacy = spendingBoundaries(plan, futility);
  const times = plan.looks.slice(0, made);
  const time = Math.max(percent / 100, (times.at(-1) ?? 0) + 0.01);
  let running = AT_START;
  for (const [look, at] of times.entries())
    running = continuePast(running, at, [futility[look]!, Math.min(efficacy[look]!, 12)], times[look + 1] ?? time);
  return zForTail((z) => chanceAbove(running, time, z), total(spentAtEachLook(plan).slice(made)));
}, 1024);

/**
 * As planned, unless the looks can fall elsewhere or the trial is real. A last boundary that counts on binding futility is too low for a
 * trial that is cut short, which has had less chance to stop or to drift from where it stood, so it is computed again.
 */
export function efficacyFor(plan: Plan, design: GroupSequentialDesign, bindingFutility: number[]): Efficacy {
  const spending = spendingPlan(plan, design);
  const inAll = plannedTotal(plan, design);
  let observed: ObservedSpending | undefined;
  const asObserved: Efficacy = ({ number, outcomes, previous, exact }) => {
    observed ??= new ObservedSpending(spending, bindingFutility);
    if (!previous) observed.start();
    return observed.boundary(number, outcomes / inAll, exact);
  };
  if (isTimed(design) && design.looks.length > 1) return asObserved;
  const planned = spendingBoundaries(spending, bindingFutility);
  const binds = bindingFutility.some((z) => z > -Infinity);
  return (look) => {
    if (look.exact) return asObserved(look);
    if (!binds || !look.cutShort) return planned[look.number]!;
    const made = look.previous ? look.previous.number + 1 : 0;
    return lastBoundary(spending, bindingFutility, made, Math.round((100 * look.outcomes) / inAll));
  };
}
