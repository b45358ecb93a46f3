// A study's hypotheses on either endpoint: how they are named, and what is so of them in a scenario.
import { countable } from '../design/staged/timing.ts';
import type { Setting } from '../model/option.ts';
import type { EndpointRole, Scenario, StudyFrame } from '../model/types.ts';
import { earlyScenario, earlySetting, endpointName } from '../setting/early.ts';
import { planOf } from '../setting/plan.ts';
import { Truth } from '../setting/truth.ts';

type Named = { population: string; endpoint?: EndpointRole };

export const HARM = {
  label: 'Sign of harm',
  caption: 'Chance of an estimate that suggests harm',
  help: 'Share of trials that end with the hazard ratio on the main endpoint estimated above 1.',
};

/** The study and a scenario as if one endpoint were the only one. */
export function sideOf<Study extends StudyFrame>(
  study: Study,
  scenario: Scenario,
  role: EndpointRole,
): [Study, Scenario] {
  const early = study.earlyEndpoint;
  return early && role === 'early'
    ? [{ ...study, ...earlySetting(study, early) }, earlyScenario(early, scenario)]
    : [study, scenario];
}

/** The endpoint is named only in a study that has two. */
export const hypothesisTitle = (setting: Setting, { population, endpoint = 'main' }: Named): string =>
  setting.earlyEndpoint ? `${population}: ${endpointName(setting, endpoint)}` : population;

/** Whether rejecting it is sure to be an error. A survival claim is judged by its events, which may make it true. */
export function isTrueNull(study: StudyFrame, scenario: Scenario, { population, endpoint = 'main' }: Named): boolean {
  const set = countable(study).find(({ name }) => name === population)?.set;
  const [side, own] = sideOf(study, scenario, endpoint);
  const plan = planOf(side);
  const truth = new Truth(plan, own);
  return (
    set !== undefined && truth.isNull(set) && !(plan.survival && truth.isMixed(set) && truth.turnsWithFollowUp(set))
  );
}
