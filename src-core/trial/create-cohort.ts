import { ENDPOINTS } from '../endpoints/index.ts';
import type { Outcomes, PairedOutcomes } from '../endpoints/types.ts';
import { conductOf } from '../model/conduct.ts';
import type { Scenario } from '../model/types.ts';
import { PURPOSE, RandomStream } from '../numerics/random.ts';
import type { Plan } from '../setting/plan.ts';
import type { MonitoredCohort } from './monitored/cohort.ts';
import { DelayedCohort } from './monitored/delayed.ts';
import { InstantCohort } from './monitored/instant.ts';
import { SurvivalCohort } from './monitored/survival.ts';
import type { StagedCohort } from './staged/cohort.ts';
import { DelayedStages } from './staged/delayed.ts';
import { InstantStages } from './staged/instant.ts';
import { SurvivalStages } from './staged/survival.ts';

/** The patients of each subgroup. They depend on the key and the scenario's values, and on nothing else. */
export function outcomesOf(plan: Plan, scenario: Scenario, key: Int32Array): Outcomes[] {
  return plan.subgroups.map((_, group) =>
    ENDPOINTS[plan.endpoint.type].outcomes(plan, scenario, group, new RandomStream(key, PURPOSE.outcome(group))),
  );
}

const STAGED = { instant: InstantStages, delayed: DelayedStages, survival: SurvivalStages };
const MONITORED = { instant: InstantCohort, delayed: DelayedCohort, survival: SurvivalCohort };

/** The simplest cohort that can stand for the scenario's conduct. */
export function createCohort(
  plan: Plan,
  scenario: Scenario,
  key: Int32Array,
  { budget, monitored }: { budget: number; monitored: boolean },
  outcomes: Outcomes[],
): StagedCohort | MonitoredCohort {
  const conduct = conductOf(plan, scenario);
  const kinds = monitored ? MONITORED : STAGED;
  if (plan.survival) return new kinds.survival(plan, outcomes, conduct, key, budget);
  if (conduct.accrualPerMonth === null && conduct.dropout === 0 && plan.blockSize === 2)
    return new kinds.instant(plan, outcomes as PairedOutcomes[], budget);
  return new kinds.delayed(plan, outcomes, conduct, key, budget);
}
