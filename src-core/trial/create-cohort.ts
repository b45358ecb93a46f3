import { ENDPOINTS } from '../endpoints/index.ts';
import type { Outcomes, PairedOutcomes } from '../endpoints/types.ts';
import { conductOf } from '../model/conduct.ts';
import type { Scenario } from '../model/types.ts';
import { PURPOSE, RandomStream } from '../numerics/random.ts';
import type { Plan } from '../setting/plan.ts';
import type { Cohort } from './cohort.ts';
import { DelayedCohort } from './delayed.ts';
import { InstantCohort } from './instant.ts';
import { SurvivalCohort } from './survival.ts';

/** The patients of each subgroup. They depend on the key and the scenario's values, and on nothing else. */
export function outcomesOf(plan: Plan, scenario: Scenario, key: Int32Array): Outcomes[] {
  return plan.subgroups.map((_, group) =>
    ENDPOINTS[plan.endpoint.type].outcomes(plan, scenario, group, new RandomStream(key, PURPOSE.outcome(group))),
  );
}

/** The simplest cohort that can stand for the scenario's conduct. */
export function createCohort(
  plan: Plan,
  scenario: Scenario,
  key: Int32Array,
  budget: number,
  outcomes: Outcomes[],
): Cohort {
  const conduct = conductOf(plan, scenario);
  if (plan.survival) return new SurvivalCohort(plan, outcomes, conduct, key, budget);
  if (conduct.accrualPerMonth === null && conduct.dropout === 0 && plan.blockSize === 2)
    return new InstantCohort(plan, outcomes as PairedOutcomes[]);
  return new DelayedCohort(plan, outcomes, conduct, key, budget);
}
