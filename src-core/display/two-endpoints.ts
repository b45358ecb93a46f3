// What is so of a scenario on both endpoints together.
import type { Scenario, StudyFrame } from '../model/types.ts';
import { earlyScenario, earlySetting } from '../setting/early.ts';
import { canErr, isNullScenario } from '../setting/truth.ts';

function sidesOf(study: StudyFrame, scenario: Scenario): [StudyFrame, Scenario][] {
  const early = study.earlyEndpoint;
  if (!early) return [[study, scenario]];
  return [
    [study, scenario],
    [{ ...study, ...earlySetting(study, early) }, earlyScenario(early, scenario)],
  ];
}

/** Every claim is false. */
export const nobodyBenefits = (study: StudyFrame, scenario: Scenario): boolean =>
  sidesOf(study, scenario).every((side) => isNullScenario(...side));

/** Some claim would be false. */
export const anyCanErr = (study: StudyFrame, scenario: Scenario): boolean =>
  sidesOf(study, scenario).some((side) => canErr(...side));
