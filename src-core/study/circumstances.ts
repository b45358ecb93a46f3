import type { Circumstances } from '../design/method.ts';
import { plannedSd } from '../endpoints/normal.ts';
import { everyConduct } from '../model/conduct.ts';
import { armVariances } from '../setting/mix.ts';
import { planOf, type Plan } from '../setting/plan.ts';
import { Truth } from '../setting/truth.ts';
import type { Scenario, Study } from './types.ts';

/** Where the arms' SDs may differ: the one SD that would give a difference between them the same variance. */
function blockSds(plan: Plan, scenario: Scenario): number[] | null {
  if (plan.endpoint.type !== 'normal' || !(scenario.treatedSd ?? scenario.assay)) return null;
  const [treated, control] = plan.conduct.allocation;
  const [underControl, underTreatment] = armVariances(plan, scenario);
  return underControl!.map((variance, group) =>
    Number(Math.sqrt((variance * treated + underTreatment![group]! * control) / plan.blockSize).toPrecision(12)),
  );
}

export function circumstancesOf(study: Study): Circumstances {
  const plan = planOf(study);
  const planned = study.subgroups.map((_, group) => plannedSd(study, group));
  const controls = study.subgroups.map(({ control }) => control);
  return {
    conducts: everyConduct(study),
    sds: [planned, ...study.scenarios.map((scenario) => blockSds(plan, scenario) ?? scenario.sd ?? planned)],
    controls: [controls, ...study.scenarios.map(({ control }) => control ?? controls)],
    scenarios: study.scenarios.map((scenario) => ({ name: scenario.name, truth: new Truth(plan, scenario) })),
  };
}
