import { resized } from '../design/staged/design.ts';
import { isScaled } from '../design/staged/timing.ts';
import { maxEventsOf, timingOf } from '../methods/index.ts';
import { settingIn } from '../model/option.ts';
import { findingStands } from '../study/corrections.ts';
import type { Design, Scenario, Study } from '../study/types.ts';
import { departuresToVary } from './null-departures.ts';
import type { Optimum } from './optimiser/types.ts';
import type { Sizing, WorstCase } from './types.ts';

/** A result of planning, with the study that it was found for. */
interface Found<Result> {
  study: Study;
  result: Result;
  /** The engine that found a stored result. One just computed has none. */
  engineVersion?: string;
}

const sortedKeys = (_: string, value: unknown): unknown =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

export const same = (one: unknown, other: unknown): boolean =>
  JSON.stringify(one, sortedKeys) === JSON.stringify(other, sortedKeys);

const sharedValues = (study: Study) => ({
  ...settingIn(study),
  endpoint: { ...study.endpoint, name: '' },
  conduct: study.conduct,
  seed: study.seed,
});

const designNamed = (study: Study, name: string) => study.designs.find((design) => design.name === name);

/** Whether two scenarios simulate and score the same trials, whatever they are called. */
export function sameTruth(one: Scenario, other: Scenario): boolean {
  const truth = (scenario: Scenario) => ({ ...scenario, name: '', rationale: '' });
  return same(truth(one), truth(other));
}

function scenarioKept(name: string, then: Study, now: Study): boolean {
  const [one, other] = [then, now].map(({ scenarios }) => scenarios.find((scenario) => scenario.name === name));
  return one !== undefined && other !== undefined && sameTruth(one, other);
}

/** Sizing varies the budget, and scales the events and the looks' counts with it, so none of these makes it stale. */
function sameButForBudget(then: Design, now: Design): boolean {
  const [eventsThen, eventsNow] = [maxEventsOf(then), maxEventsOf(now)];
  const sameEvents =
    eventsThen === null || eventsNow === null
      ? eventsThen === eventsNow
      : Math.abs(eventsNow - (eventsThen * now.maxPatients) / then.maxPatients) < 1;
  const budgetless = (design: Design) => ({ ...design, maxPatients: null, maxEvents: null, timing: null });
  return (
    sameEvents &&
    isScaled(timingOf(then), timingOf(now), now.maxPatients / then.maxPatients) &&
    same(budgetless(resized(then, now.maxPatients)), budgetless(now))
  );
}

/** Whether anything that a sizing rests on differs in `study`. */
export function isSizingStale(found: Found<Sizing>, study: Study): boolean {
  const { study: then, result } = found;
  const [designThen, designNow] = [then, study].map((each) => designNamed(each, result.design));
  return !(
    findingStands('sizing', found) &&
    designThen &&
    designNow &&
    sameButForBudget(designThen, designNow) &&
    same(sharedValues(then), sharedValues(study)) &&
    result.scenarios.every((name) => scenarioKept(name, then, study))
  );
}

/** The search makes its own scenarios, so those of the study matter only for the kinds of departure that they use. */
export function isWorstCaseStale(found: Found<WorstCase>, study: Study): boolean {
  const { study: then, result } = found;
  const basis = (each: Study) => [sharedValues(each), departuresToVary(each), designNamed(each, result.design)];
  return !findingStands('worstCase', found) || !same(basis(then), basis(study));
}

/** The search makes its own designs, so adding the winner does not date it. Nor does a scenario that it never saw. */
export function isOptimumStale(found: Found<Optimum>, study: Study): boolean {
  const then = found.study;
  const basis = (each: Study) => [sharedValues(each), each.goal];
  return (
    !findingStands('optimum', found) ||
    !same(basis(then), basis(study)) ||
    !then.scenarios.every(({ name }) => scenarioKept(name, then, study))
  );
}
