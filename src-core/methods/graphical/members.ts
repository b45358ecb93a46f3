import { canClaimAt, type SpendingPlan } from '../../bounds/spending.ts';
import { namedHypotheses, type NamedHypothesis } from '../../design/staged/design.ts';
import { viewFor } from '../../design/staged/enrolment.ts';
import { expectedOutcomes } from '../../design/staged/expected-looks.ts';
import { growing, plannedInformation, type Information } from '../../design/staged/information.ts';
import { has, sumOver } from '../../numerics/sets.ts';
import type { Hypothesis } from '../../setting/hypothesis.ts';
import { planFor, type Plan } from '../../setting/plan.ts';
import type { View } from '../../trial/layout.ts';
import { hypothesisOf, isCumulative, type GraphicalDesign } from './design.ts';

/** A hypothesis of the graph, with all that its test counts on. */
export interface Member extends Hypothesis {
  view: View;
  /** The looks at which it can be rejected, from 0, and how it spends over them. */
  looks: number[];
  spending: Pick<SpendingPlan, 'spending' | 'gamma' | 'alphaSpent'>;
  /** If treatment has no effect; 0 outside its population. */
  information: Information;
  /** Only in a design that tests all data as they come: the events, or outcomes due, planned for each look. */
  counts?: number[];
}

/** So that a look that is expected before any outcome still has some information. */
const LEAST = 1e-3;

function ownSpending(design: GraphicalDesign, { spending, gamma = design.gamma }: NamedHypothesis, looks: number[]) {
  if (Array.isArray(spending)) return { spending: design.spending, gamma, alphaSpent: spending };
  if (spending) return { spending, gamma };
  return {
    spending: design.spending,
    gamma,
    alphaSpent: design.alphaSpent && looks.map((look) => design.alphaSpent![look]!),
  };
}

/** From 0. A hypothesis with its own spending has every look that is not barred from claims. */
export function looksOfHypothesis(design: GraphicalDesign, { looks, spending }: NamedHypothesis): number[] {
  const rule = spending ? { ...design, spending: 'linear' as const, alphaSpent: null } : design;
  return looks?.map((look) => look - 1) ?? [...design.looks.keys()].filter((look) => canClaimAt(rule, look));
}

export function membersOfGraph(plan: Plan, design: GraphicalDesign): Member[] {
  const planned = isCumulative(design) ? null : plannedInformation(plan, design);
  return namedHypotheses(plan, design).map((named) => {
    const { set, endpoint } = hypothesisOf(plan, named);
    const view = viewFor(plan, design.enrolment, endpoint, set);
    const looks = looksOfHypothesis(design, named);
    const { nullVariance } = planFor(plan, endpoint);
    const expected = (unaffected: boolean): number[][] => expectedOutcomes(plan, design, view, unaffected);
    const information =
      planned ??
      growing(
        expected(true).map((counts) => counts.map((count, group) => Math.max(count, LEAST) * nullVariance[group]!)),
      );
    return {
      ...{ set, endpoint, view, looks, spending: ownSpending(design, named, looks) },
      information: information.map((each) => each.map((own, group) => (has(set, group) ? own : 0))),
      counts: planned ? undefined : expected(false).map((counts) => Math.max(1, Math.round(sumOver(set, counts)))),
    };
  });
}
