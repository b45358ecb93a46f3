import type { ErrorControl } from '../../design/description.ts';
import type { Circumstances } from '../../design/method.ts';
import { stagedAssumptions } from '../../design/staged/protocol.ts';
import { isTimed } from '../../design/staged/timing.ts';
import { normalTail } from '../../numerics/normal.ts';
import { membersOf } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import { allEqual, type Plan } from '../../setting/plan.ts';
import { formatValue } from '../../text/format.ts';
import type { GraphicalDesign } from './design.ts';
import { familiesOf } from './nominal-levels.ts';
import type { GraphTest } from './tests.ts';

/** The first scenario in which populations without a benefit share their information otherwise than planned. */
function scenarioOffPlan(
  plan: Plan,
  { sets }: GraphTest,
  { scenarios, sds, controls }: Circumstances,
): string | undefined {
  return scenarios.find(({ truth }, at) => {
    const nulls = sets.filter((set) => truth.isNull(set));
    if (nulls.length < 2) return false;
    const groups = membersOf(nulls.reduce((all, set) => all | set));
    if (plan.endpoint.type === 'normal')
      return !allEqual(groups.map((group) => Number((sds[at + 1]![group]! / sds[0]![group]!).toPrecision(9))));
    const isPlanned = (group: number): boolean =>
      truth.gain(1 << group) === 0 && controls[at + 1]![group] === controls[0]![group];
    const alike = (values: number[]): boolean => allEqual(groups.map((group) => values[group]!));
    const gains = plan.subgroups.map((_, group) => truth.gain(1 << group));
    return !groups.every(isPlanned) && ![gains, controls[0]!, controls[at + 1]!].every(alike);
  })?.name;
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

export function errorControlOf(
  plan: Plan,
  design: GraphicalDesign,
  test: GraphTest,
  circumstances: Circumstances,
): ErrorControl {
  const assumptions = stagedAssumptions(plan, design, circumstances);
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
  const offPlan = scenarioOffPlan(plan, test, circumstances);
  const bound = `Whatever the correlations, the error in large samples is at most ${formatValue('rate', errorAtMost(test))}.`;
  return {
    status: offPlan === undefined ? 'asymptotic' : 'simulated',
    basis:
      offPlan === undefined
        ? `This is a closed test, in which each intersection spends its α if the z statistics are normal with the planned correlations. ${bound}`
        : `The levels count on the planned correlations, but in the scenario "${offPlan}" the populations without a benefit share their information otherwise. ${bound}`,
    assumptions: [...assumptions, SHARED_AS_PLANNED[plan.endpoint.type]],
  };
}
