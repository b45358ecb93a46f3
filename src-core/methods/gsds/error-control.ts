import { cancelsOut, SD_NOT_ABOVE_PLAN, type Guarantee, type Tested } from '../../design/error-control.ts';
import { bindingStops, controlsOffPlan, plannedShares, stagedAssumptions } from '../../design/staged/error-control.ts';
import { membersOf, setOf } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { bestFirst } from '../../setting/populations.ts';
import { isBinding } from './boundaries.ts';
import { assumesVariance, type GsdsDesign } from './design.ts';

const AS_PLANNED = {
  binary: 'The control rates are as planned: the boundaries depend on them.',
  normal: 'The SDs are as planned: the boundaries depend on them.',
  ordinal: 'The control shares are as planned: the boundaries depend on them.',
  survival:
    "The control medians and accrual are as planned: the boundaries depend on each subgroup's share of the events.",
};

export function gsdsGuarantee(plan: Plan, design: GsdsDesign): Guarantee {
  const ordered = design.selection === 'ordered';
  const tested: Tested = ordered ? bestFirst(plan).map((_, last, order) => setOf(order.slice(0, last + 1))) : 'any';
  const assumed = assumesVariance(plan, design);
  // No rate has a larger variance than the one assumed.
  const anyRate = assumed && plan.endpoint.type === 'binary';
  return {
    status: design.boundaries ? 'simulated' : 'asymptotic',
    basis: design.boundaries
      ? 'The boundaries were entered by hand, and nothing shows that they spend α for these prevalences.'
      : 'The boundaries spend α under the global null for normal z statistics. Magnusson and Turnbull extend this to strong control when no effect is negative.',
    assumptions: [
      ...stagedAssumptions(plan, design, tested, assumed),
      {
        text: 'No subgroup is harmed.',
        breach: {
          by: (situation) => cancelsOut(tested, situation),
          why: 'harm in one subgroup outweighs the benefit in another, and the boundaries count on no subgroup being harmed.',
        },
      },
      isBinding(design)
        ? bindingStops(design, 'The selection and every futility stop are obeyed: they are binding.')
        : 'The selection is obeyed. If no subgroup is kept and the trial goes on, it does so with the full population.',
      ordered &&
        `The effects of the subgroups fall ${plan.ordered === 'best-last' ? 'from the last listed to the first' : 'in the order listed'}.`,
      !anyRate && AS_PLANNED[plan.endpoint.type],
      assumed && { breach: SD_NOT_ABOVE_PLAN },
      ...plannedShares(plan, design, (situation) => !anyRate && controlsOffPlan(situation, membersOf(plan.everyone))),
    ],
  };
}
