import type { Circumstances } from '../design/method.ts';
import { plannedSd } from '../endpoints/normal.ts';
import { everyConduct } from '../model/conduct.ts';
import { planOf } from '../setting/plan.ts';
import { Truth } from '../setting/truth.ts';
import type { Study } from './types.ts';
export function circumstancesOf(study: Study): Circumstances {
  const plan = planOf(study);
  const planned = study.subgroups.map((_, group) => plannedSd(study, group));
  const controls = study.subgroups.map(({ control }) => control);
  return {
    conducts: everyConduct(study),
    sds: [planned, ...study.scenarios.map(({ sd }) => sd ?? planned)],
    controls: [controls, ...study.scenarios.map(({ control }) => control ?? controls)],
    scenarios: study.scenarios.map((scenario) => ({ name: scenario.name, truth: new Truth(plan, scenario) })),
  };
}
