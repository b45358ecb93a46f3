import { ENDPOINTS } from '../endpoints/index.ts';
import { MixedOutcomes } from '../endpoints/mixture.ts';
import type { Outcomes, PairedOutcomes } from '../endpoints/types.ts';
import { conductOf, losesPatients } from '../model/conduct.ts';
import type { Scenario } from '../model/types.ts';
import { PURPOSE, RandomStream } from '../numerics/random.ts';
import { originsOf, planAsMet } from '../setting/mix.ts';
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
  const kind = ENDPOINTS[plan.endpoint.type];
  const origins = scenario.assay && originsOf(plan, scenario);
  return plan.subgroups.map((_, group) => {
    const stream = new RandomStream(key, PURPOSE.outcome(group));
    if (!origins) return kind.outcomes(plan, scenario, group, stream);
    const parts = plan.subgroups.map((_, origin) => kind.outcomes(plan, scenario, origin, stream));
    return new MixedOutcomes(parts, origins[group]!, new RandomStream(key, PURPOSE.origin(group)));
  });
}

const STAGED = { instant: InstantStages, delayed: DelayedStages, survival: SurvivalStages };
const MONITORED = { instant: InstantCohort, delayed: DelayedCohort, survival: SurvivalCohort };

/** The simplest cohort that can stand for the scenario's conduct. */
export function createCohort(
  planned: Plan,
  scenario: Scenario,
  key: Int32Array,
  { budget, monitored }: { budget: number; monitored: boolean },
  outcomes: Outcomes[],
): StagedCohort | MonitoredCohort {
  const plan = planAsMet(planned, scenario);
  const conduct = conductOf(plan, scenario);
  const kinds = monitored ? MONITORED : STAGED;
  if (plan.survival) return new kinds.survival(plan, outcomes, conduct, key, budget);
  // Coasting counts on the planned prevalences.
  const scheduled = conduct.membership !== 'random' && (plan === planned || !monitored);
  if (conduct.accrualPerMonth === null && !losesPatients(conduct) && plan.blockSize === 2 && scheduled)
    return new kinds.instant(plan, outcomes as PairedOutcomes[], budget);
  return new kinds.delayed(plan, outcomes, conduct, key, budget);
}
