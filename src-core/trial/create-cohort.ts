import { kindOf } from '../endpoints/index.ts';
import { MixedOutcomes } from '../endpoints/mixture.ts';
import { TwoEndpoints } from '../endpoints/two-endpoints.ts';
import type { Outcomes, PairedOutcomes } from '../endpoints/types.ts';
import { conductOf, losesPatients } from '../model/conduct.ts';
import type { Scenario } from '../model/types.ts';
import { PURPOSE, RandomStream } from '../numerics/random.ts';
import { earlyScenario } from '../setting/early.ts';
import { originsOf, planAsMet } from '../setting/mix.ts';
import type { Plan } from '../setting/plan.ts';
import { isAllComers, readsEarly, type Layout } from './layout.ts';
import type { MonitoredCohort } from './monitored/cohort.ts';
import { DelayedCohort } from './monitored/delayed.ts';
import { InstantCohort } from './monitored/instant.ts';
import { SurvivalCohort } from './monitored/survival.ts';
import type { StagedCohort } from './staged/cohort.ts';
import { InstantStages } from './staged/instant.ts';
import { TimedStages } from './staged/timed.ts';

/** The patients of each subgroup. They depend on the key and the scenario's values, and on nothing else. */
export function outcomesOf(plan: Plan, scenario: Scenario, key: Int32Array, withEarly = false): Outcomes[] {
  const kind = kindOf(plan.endpoint);
  const origins = scenario.assay && originsOf(plan, scenario);
  return plan.subgroups.map((_, group) => {
    const stream = new RandomStream(key, PURPOSE.outcome(group));
    const second = new RandomStream(key, PURPOSE.early(group));
    const ofTrue = (origin: number): Outcomes => {
      if (!withEarly) return kind.outcomes(plan, scenario, origin, stream);
      const { early, earlyEndpoint } = plan;
      const tau = scenario.tau ?? earlyEndpoint!.tau;
      return new TwoEndpoints([plan, scenario], [early!, earlyScenario(early!.endpoint, scenario)], tau, origin, [
        stream,
        second,
      ]);
    };
    if (!origins) return ofTrue(group);
    const parts = plan.subgroups.map((_, origin) => ofTrue(origin));
    return new MixedOutcomes(parts, origins[group]!, new RandomStream(key, PURPOSE.origin(group)));
  });
}

/** The simplest cohort that can stand for the scenario's conduct. Without a `layout`, it is for a monitored design. */
export function createCohort(
  planned: Plan,
  scenario: Scenario,
  key: Int32Array,
  { budget, layout }: { budget: number; layout: Layout | null },
  outcomes = outcomesOf(planned, scenario, key, layout !== null && readsEarly(layout)),
): StagedCohort | MonitoredCohort {
  const plan = planAsMet(planned, scenario);
  const conduct = conductOf(plan, scenario);
  const paired = conduct.accrualPerMonth === null && !losesPatients(conduct) && plan.blockSize === 2;
  const instant = paired && !plan.survival && conduct.membership !== 'random';
  if (layout) {
    if (instant && isAllComers(layout)) return new InstantStages(plan, outcomes as PairedOutcomes[], budget);
    return new TimedStages(plan, outcomes, conduct, key, budget, layout);
  }
  // Coasting counts on the planned prevalences.
  if (instant && plan === planned) return new InstantCohort(plan, outcomes as PairedOutcomes[]);
  return new (plan.survival ? SurvivalCohort : DelayedCohort)(plan, outcomes, conduct, key, budget);
}
