import type { ErrorControl } from '../design/description.ts';
import { heldAgainst, type Situation } from '../design/error-control.ts';
import type { Circumstances } from '../design/method.ts';
import { plannedSd } from '../endpoints/normal.ts';
import { methodOf } from '../methods/index.ts';
import { conductOf } from '../model/conduct.ts';
import { earlyScenario } from '../setting/early.ts';
import { armVariances } from '../setting/mix.ts';
import { planOf, type Plan } from '../setting/plan.ts';
import { Truth } from '../setting/truth.ts';
import type { Design, Scenario, Study } from './types.ts';

/** A rounding error is no departure. */
const ratio = (one: number, other: number): number => Number((one / other).toPrecision(9));

/** Where the arms' SDs differ, a subgroup's is the one that would give a difference between them the same variance. */
function spreadIn(plan: Plan, scenario: Scenario): Pick<Situation, 'sdRatios' | 'armsDifferInSd'> {
  if (plan.endpoint.type !== 'normal') return { sdRatios: [], armsDifferInSd: false };
  const [treated, control] = plan.conduct.allocation;
  const [underControl = [], underTreatment = []] = armVariances(plan, scenario);
  return {
    sdRatios: underControl.map((variance, group) =>
      ratio(
        Math.sqrt((variance * treated + underTreatment[group]! * control) / plan.blockSize),
        plannedSd(plan, group),
      ),
    ),
    armsDifferInSd: underControl.some((variance, group) => ratio(variance, underTreatment[group]!) !== 1),
  };
}

function situationOf(plan: Plan, scenario: Scenario): Situation {
  return {
    name: scenario.name,
    plan,
    scenario,
    conduct: conductOf(plan, scenario),
    truth: new Truth(plan, scenario),
    ...spreadIn(plan, scenario),
    ...(plan.early && { early: situationOf(plan.early, earlyScenario(plan.early.endpoint, scenario)) }),
  };
}

export function circumstancesOf(study: Study): Circumstances {
  const plan = planOf(study);
  return { scenarios: study.scenarios.map((scenario) => situationOf(plan, scenario)) };
}

/** A design's label in this study. */
export const errorControlOf = (study: Study, design: Design): ErrorControl =>
  heldAgainst(methodOf(design).guarantee(planOf(study), design), circumstancesOf(study).scenarios);
