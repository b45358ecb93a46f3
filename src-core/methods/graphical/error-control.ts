import type { Guarantee, Situation } from '../../design/error-control.ts';
import { controlsOffPlan, plannedShares, stagedAssumptions } from '../../design/staged/error-control.ts';
import { isTimed } from '../../design/staged/timing.ts';
import { normalTail } from '../../numerics/normal.ts';
import { membersOf, only } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import { allEqual, type Plan } from '../../setting/plan.ts';
import { formatValue } from '../../text/format.ts';
import type { GraphicalDesign } from './design.ts';
import { familiesOf } from './nominal-levels.ts';
import { testOf, type GraphTest } from './tests.ts';

/** Whether populations without a benefit share their information otherwise than planned. */
function nullsOffPlan({ sets }: GraphTest, situation: Situation): boolean {
  const { plan, truth } = situation;
  const nulls = sets.filter((set) => truth.isNull(set));
  if (nulls.length < 2) return false;
  const groups = membersOf(nulls.reduce((all, set) => all | set));
  if (controlsOffPlan(situation, groups)) return true;
  // An effect moves a rate or a hazard, and the information with it.
  const gains = groups.map((group) => truth.gain(only(group)));
  const alike = allEqual(gains) && allEqual(groups.map((group) => plan.subgroups[group]!.control));
  return plan.endpoint.type !== 'normal' && gains.some((gain) => gain !== 0) && !alike;
}

/** Bonferroni's inequality, over the members and the looks of the worst intersection. */
function errorAtMost(test: GraphTest): number {
  const summed = familiesOf(test.sets.length).map((family) =>
    total(membersOf(family).flatMap((member) => test.within(family, member).map(normalTail))),
  );
  return Math.max(...summed);
}

const SHARED_AS_PLANNED = {
  normal: "The subgroups' SDs are in the planned proportions.",
  binary: "In populations without a benefit, the subgroups' rates are the planned control rates.",
  survival: 'In populations without a benefit, the events fall on the subgroups and the looks as planned.',
};

export function graphicalGuarantee(plan: Plan, design: GraphicalDesign): Guarantee {
  const test = testOf(plan, design);
  const assumptions = stagedAssumptions(plan, design, test.sets);
  if (design.test === 'bonferroni' || test.sets.length === 1) {
    if (plan.survival && design.looks.length > 1 && !isTimed(design)) {
      assumptions.push(
        "Each population has at least its planned fraction of its events at each look. If it has fewer, its test's level rises, but never above the sum of its nominal levels.",
      );
    }
    return {
      status: 'asymptotic',
      basis:
        'The graph is a closed test of weighted Bonferroni tests, which holds whatever the correlation between the populations (Maurer and Bretz). Its levels rest on the normal approximation to z.',
      assumptions,
    };
  }
  return {
    status: 'asymptotic',
    basis: `This is a closed test, in which each intersection spends its α if the z statistics are normal with the planned correlations. Whatever the correlations, the error in large samples is at most ${formatValue('rate', errorAtMost(test))}.`,
    assumptions: [
      ...assumptions,
      SHARED_AS_PLANNED[plan.endpoint.type],
      ...plannedShares(plan, design, (situation) => nullsOffPlan(test, situation)),
    ],
  };
}
