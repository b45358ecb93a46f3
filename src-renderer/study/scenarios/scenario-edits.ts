import { ENDPOINTS, kindOf } from '../../../src-core/index.ts';
import { hasEffect, sharedDelay, withDelay } from '../../../src-core/study/generators.ts';
import type { Scenario } from '../../../src-core/study/types.ts';
import type { Typed } from '../../controls/typed-number.ts';
import { sameValue, type Draft } from '../../state/draft.ts';
import { convertGoal, references } from '../conversion.ts';
import type { Change } from '../grid/model.ts';
import { freeName } from '../lists.ts';
import { followingMain } from '../setting/early-edits.ts';

export function addScenario({ scenarios, subgroups, endpoint, earlyEndpoint }: Draft): void {
  const name = freeName(`Scenario ${scenarios.length + 1}`, scenarios);
  const effects = subgroups.map(() => kindOf(endpoint).noEffect);
  const early = earlyEndpoint && { earlyEffects: subgroups.map(() => ENDPOINTS[earlyEndpoint.type].noEffect) };
  scenarios.push(withDelay({ name, effects, ...early }, sharedDelay(scenarios)));
}

/** A study has no delay of its own: each scenario holds it. */
export function setDelay({ scenarios }: Draft, months: Typed | null): void {
  for (const scenario of scenarios) {
    if (months === null) delete scenario.effectDelayMonths;
    else scenario.effectDelayMonths = months;
  }
}

export function duplicateScenario({ scenarios }: Draft, place: number): void {
  const original = scenarios[place]!;
  scenarios.splice(place + 1, 0, { ...structuredClone(original), name: freeName(original.name, scenarios) });
}

/** Those that differ, in more than their words, from every scenario that the study has. They take its delay. */
export function newScenarios({ scenarios }: Pick<Draft, 'scenarios'>, candidates: Scenario[]): Scenario[] {
  const truth = (scenario: Draft['scenarios'][number]) => ({
    ...scenario,
    ...{ name: '', rationale: '', target: undefined },
    effectDelayMonths: (hasEffect(scenario) && scenario.effectDelayMonths) || 0,
  });
  return candidates
    .map((candidate) => withDelay(candidate, sharedDelay(scenarios)))
    .filter((candidate) => !scenarios.some((scenario) => sameValue(truth(scenario), truth(candidate))));
}

export function addNewScenarios({ scenarios }: Draft, candidates: Scenario[]): void {
  for (const candidate of candidates) {
    const [added] = newScenarios({ scenarios }, [candidate]);
    if (added) scenarios.push({ ...added, name: freeName(added.name, scenarios) });
  }
}

/** Column 0 holds the name, and the others an effect each: the main ones, and then any early ones. */
export function changeScenarioCells(draft: Draft, changes: Change[]): void {
  const groups = draft.subgroups.length;
  const former = references(draft.scenarios);
  for (const { row, column, value = '' } of changes) {
    while (row >= draft.scenarios.length) addScenario(draft);
    const scenario = draft.scenarios[row]!;
    if (column === 0) scenario.name = String(value);
    else if (column <= groups) scenario.effects[column - 1] = value;
    else (scenario.earlyEffects ??= [])[column - 1 - groups] = value;
  }
  const present = references(draft.scenarios);
  convertGoal(draft, 'scenario', new Map(former.map((name, place) => [name, present[place]])));
}

/** Takes a table's scenarios, and says what it did about early effects that it lacks, or that the study cannot hold. */
export function takeScenarioTable(draft: Draft, scenarios: Scenario[]): string[] {
  const lacking = scenarios.filter(({ earlyEffects }) => !earlyEffects).length;
  const fitted = scenarios.map(({ earlyEffects, ...scenario }) =>
    draft.earlyEndpoint ? { ...scenario, earlyEffects: earlyEffects ?? followingMain(draft, scenario) } : scenario,
  );
  replaceScenarios(draft, fitted);
  if (!draft.earlyEndpoint)
    return lacking < scenarios.length ? ['The early effects were not used: the study has no early endpoint.'] : [];
  const heading = `Early ${draft.subgroups[0]!.name}`;
  return lacking > 0
    ? [`Early effects that it lacks follow the main ones. Give them in columns such as “${heading}”.`]
    : [];
}

/** The goal keeps what it says of those whose names stay. */
export function replaceScenarios(draft: Draft, scenarios: Draft['scenarios']): void {
  const present = references(scenarios);
  const gone = references(draft.scenarios).filter((name) => !present.includes(name));
  draft.scenarios = scenarios;
  convertGoal(draft, 'scenario', new Map(gone.map((name) => [name, undefined])));
}
