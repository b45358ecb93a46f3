import { ObservedSpending } from '../../bounds/observed-spending.ts';
import { efficacyOf, spendingPlan } from '../../design/staged/options.ts';
import { lookSizes } from '../../design/staged/stages.ts';
import { isTimed } from '../../design/staged/timing.ts';
import type { Plan } from '../../setting/plan.ts';
import type { GroupSequentialDesign } from './design.ts';

/** The efficacy boundaries of one trial, look by look. */
export interface Efficacy {
  start(): void;
  /** To be asked once at each look made, with its events or outcomes so far. */
  boundary(look: number, outcomes: number): number;
}

/** As planned, unless the looks can fall elsewhere. */
export function efficacyFor(plan: Plan, design: GroupSequentialDesign, bindingFutility: number[]): Efficacy {
  if (!isTimed(design) || design.looks.length === 1) {
    const planned = efficacyOf(plan, design, bindingFutility);
    return { start() {}, boundary: (look) => planned[look]! };
  }
  const observed = new ObservedSpending(spendingPlan(plan, design), bindingFutility);
  const inAll = lookSizes(plan, design).at(-1)!;
  return { start: () => observed.start(), boundary: (look, outcomes) => observed.boundary(look, outcomes / inAll) };
}
