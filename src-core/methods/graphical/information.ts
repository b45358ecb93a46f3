import { lookSizes } from '../../design/staged/stages.ts';
import { allEqual, type Plan } from '../../setting/plan.ts';
import { eventShares } from '../../trial/expected-events.ts';
import type { GraphicalDesign } from './design.ts';

/** Planned information, by look and then by subgroup. Only its ratios matter. */
export type Information = number[][];

/** So that no subgroup is planned to be without information, or to gain none from one look to the next. */
const RAREST = 0.01;
const LEAST_GROWTH = 1.01;

/** The variance of one outcome in each subgroup, if treatment has no effect. */
function nullVariances({ endpoint, subgroups, expectedVariance }: Plan): number[] {
  if (endpoint.type !== 'binary') return expectedVariance;
  return subgroups.map(({ control }) => Math.max(control * (1 - control), RAREST * (1 - RAREST)));
}

/** What the variance of each subgroup's score is expected to be if treatment has no effect; about 1 in all at the end. */
export function plannedInformation(plan: Plan, design: GraphicalDesign): Information {
  const byEvents = plan.survival && !allEqual(plan.subgroups.map(({ control }) => control));
  const parts = nullVariances(plan).map((variance, group) => variance * plan.prevalence[group]!);
  const whole = parts.reduce((sum, part) => sum + part);
  let before: number[] = [];
  return lookSizes(plan, design).map((size, look) => {
    const shares = byEvents ? eventShares(plan, design.maxPatients, size) : parts.map((part) => part / whole);
    return (before = shares.map((share, group) =>
      Math.max(share * design.looks[look]!, LEAST_GROWTH * (before[group] ?? 0)),
    ));
  });
}
