import { conductOf } from '../model/conduct.ts';
import { nearest } from '../model/fields.ts';
import { isAmount, pricesOf, weightOf, type Goal, type Requirement } from '../model/goal.ts';
import type { Violation } from '../model/problems.ts';
import { whyPointless } from '../setting/aims.ts';
import { populationsOf } from '../setting/populations.ts';
import type { Scenario, Study } from './types.ts';

const NEEDS_CALENDAR = 'every scenario has an accrual rate (conduct.accrualPerMonth)';

/** The measures of which more is worse. */
const isCost = ({ measure }: Requirement): boolean =>
  isAmount(measure) || measure === 'rideAlong' || measure === 'familywiseError';

const hasCalendar = (study: Study, scenario: Scenario): boolean => conductOf(study, scenario).accrualPerMonth !== null;

function unknown(path: Violation['path'], name: string, known: { name: string }[], what: string): Violation {
  const names = known.map((each) => each.name);
  return { path, allowed: `the name of a ${what}, such as "${nearest(name, names)}"` };
}

function* levelRules(requirement: Requirement): Generator<Violation> {
  const { measure, atLeast, atMost } = requirement;
  if ((atLeast === undefined) === (atMost === undefined)) {
    const found = atLeast === undefined ? 'has no level' : 'has two levels';
    return yield { path: [], found, allowed: 'given either atLeast or atMost' };
  }
  if (atLeast !== undefined && isCost(requirement))
    yield { path: ['atLeast'], allowed: `atMost in its place, since more ${measure} is worse` };
  else if (!isAmount(measure) && (atLeast ?? atMost!) >= 1)
    yield { path: [atLeast === undefined ? 'atMost' : 'atLeast'], allowed: 'a share above 0 and below 1, such as 0.8' };
}

function* requirementRules(study: Study, requirement: Requirement): Generator<Violation> {
  const { measure, population, atLeast } = requirement;
  const scenario = study.scenarios.find(({ name }) => name === requirement.scenario);
  if (!scenario) return yield unknown(['scenario'], requirement.scenario, study.scenarios, 'scenario');
  if ((measure === undefined) === (population === undefined)) {
    const found = measure === undefined ? 'names no figure' : 'names two figures';
    return yield { path: [], found, allowed: 'given either a measure or a population' };
  }
  const populations = populationsOf(study);
  if (population !== undefined && !populations.some(({ name }) => name === population))
    return yield unknown(['population'], population, populations, 'population');
  const levels = [...levelRules(requirement)];
  if (levels.length > 0) return yield* levels;
  if ((measure === 'durationMonths' || measure === 'patientsScreened') && !hasCalendar(study, scenario))
    yield { path: ['measure'], allowed: 'another, unless the scenario has an accrual rate (conduct.accrualPerMonth)' };
  const needsTarget = measure === 'reach' || measure === 'exactClaim';
  const why = (atLeast !== undefined || needsTarget) && whyPointless(study, scenario, requirement);
  if (why) yield { path: ['scenario'], found: `is "${scenario.name}", ${why.fault}`, allowed: why.allowed };
}

function* weightRules({ scenarios }: Study, goal: Goal): Generator<Violation> {
  for (const name of Object.keys(goal.weights ?? {})) {
    if (!scenarios.some((scenario) => scenario.name === name))
      yield { ...unknown(['weights', name], name, scenarios, 'scenario'), found: 'names no scenario' };
  }
  if (scenarios.every(({ name }) => weightOf(goal, name) === 0))
    yield { path: ['weights'], found: 'are all 0', allowed: 'above 0 for some scenario' };
}

function* rulesWithin(study: Study, goal: Goal): Generator<Violation> {
  for (const [index, requirement] of goal.require.entries()) {
    for (const violation of requirementRules(study, requirement))
      yield { ...violation, path: ['require', index, ...violation.path] };
  }
  if (goal.require.every(({ atLeast }) => atLeast === undefined)) {
    const allowed = 'a list with at least one atLeast, since the smallest trial keeps to any upper limit';
    yield { path: ['require'], found: 'has only upper limits', allowed };
  }
  yield* weightRules(study, goal);
  if (goal.minimise === 'missedPower' && goal.maxPatients === undefined)
    yield { path: ['maxPatients'], allowed: 'given, as the size for which the most power is sought' };
  if (goal.minimise === 'cost' && pricesOf(goal).length === 0)
    yield { path: ['prices'], allowed: 'given a price above 0 for a patient, a screening or a month' };
  if (study.scenarios.every((scenario) => hasCalendar(study, scenario))) return;
  for (const { item } of goal.minimise === 'cost' ? pricesOf(goal) : [])
    if (item !== 'patient') yield { path: ['prices', item], allowed: `left out, unless ${NEEDS_CALENDAR}` };
  if (goal.minimise === 'durationMonths')
    yield { path: ['minimise'], allowed: `"patients" or "maxPatients", unless ${NEEDS_CALENDAR}` };
  if (goal.maxMonths !== undefined) yield { path: ['maxMonths'], allowed: `left out, unless ${NEEDS_CALENDAR}` };
}

/** For a study whose setting and scenarios are valid. */
export function goalRules(study: Study): Violation[] {
  const violations = study.goal ? [...rulesWithin(study, study.goal)] : [];
  return violations.map((violation) => ({ ...violation, path: ['goal', ...violation.path] }));
}
