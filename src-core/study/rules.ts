import { kindOf, relevantGain } from '../endpoints/index.ts';
import { categoriesOf, utilitiesOf } from '../endpoints/ordinal.ts';
import { direction, hasTwoScales, minBenefit } from '../endpoints/scale.ts';
import { methodOf } from '../methods/index.ts';
import { conductOf } from '../model/conduct.ts';
import { LIMITS } from '../model/limits.ts';
import { inRange, unknownNames, type Violation } from '../model/problems.ts';
import type { Endpoint } from '../model/types.ts';
import { firstSubgroups } from '../numerics/sets.ts';
import { allEqual, planOf } from '../setting/plan.ts';
import { FULL_POPULATION, populationsOf, setNamed } from '../setting/populations.ts';
import { conductRules, screeningRules } from './conduct-rules.ts';
import { earlyEndpointRules, earlyScenarioRules } from './early-rules.ts';
import { goalRules } from './goal-rules.ts';
import { scenarioRules, SHARE_SLACK, shareRules } from './scenario-rules.ts';
import type { Study } from './types.ts';

function* uniqueNames(study: Study): Generator<Violation> {
  for (const list of ['subgroups', 'populations', 'scenarios', 'designs'] as const) {
    const seen = new Set<string>();
    for (const [index, { name }] of (study[list] ?? []).entries()) {
      if (seen.has(name))
        yield { path: [list, index, 'name'], allowed: `different from the names of the other ${list}` };
      seen.add(name);
    }
  }
}

const ONLY_NORMAL = 'left out, unless the endpoint is normal';

function* categoryRules(endpoint: Endpoint): Generator<Violation> {
  const [categories, utilities] = [categoriesOf(endpoint), utilitiesOf(endpoint)];
  for (const [at, name] of categories.entries()) {
    if (categories.indexOf(name) < at)
      yield { path: ['endpoint', 'categories', at], allowed: 'different from the names of the other categories' };
  }
  if (!utilities) return;
  const path = ['endpoint', 'utilities'];
  if (utilities.length !== categories.length)
    return yield { path, allowed: `a list of ${categories.length} numbers, one for each category` };
  for (const [at, utility] of utilities.entries()) {
    if (utility > (utilities[at - 1] ?? Infinity))
      yield { path: [...path, at], allowed: `at most ${utilities[at - 1]}, that of the better category before it` };
  }
  if (allEqual(utilities)) yield { path, allowed: 'higher for the best category than for the worst' };
}

/** Of a ratio that stands for a difference, in a setting that is otherwise valid. */
function* relevanceRules(study: Study): Generator<Violation> {
  if (!hasTwoScales(study.endpoint)) return;
  const [side, better] = direction(study.endpoint) > 0 ? ['above', 'higher'] : ['below', 'lower'];
  if (!(minBenefit(study) > 0)) yield { path: ['minEffect'], allowed: `a ratio ${side} 1, since ${better} is better` };
  else if (!(relevantGain(study) > 1e-9))
    yield { path: ['minEffect'], allowed: 'a ratio that changes the outcomes at these control values' };
}

function* subgroupRules(study: Study): Generator<Violation> {
  const { endpoint, subgroups, minEffect } = study;
  yield* categoryRules(endpoint);
  const kind = kindOf(endpoint);
  yield* inRange(['minEffect'], minEffect, kind.minEffectRange);
  if (endpoint.type === 'normal' && Number.isNaN(endpoint.sd)) {
    yield { path: ['endpoint', 'sd'], allowed: "the SD of one patient's outcome, unless every subgroup has its own" };
  }
  for (const [index, { prevalence, control, shares, sd }] of subgroups.entries()) {
    const path = ['subgroups', index];
    if (Number.isNaN(prevalence))
      yield { path: [...path, 'prevalence'], allowed: 'given for every subgroup, or for none' };
    if (shares || endpoint.type === 'ordinal') yield* shareRules(study, [...path, 'shares'], shares);
    else yield* inRange([...path, 'control'], control, kind.controlRange);
    if (sd !== undefined && endpoint.type !== 'normal') yield { path: [...path, 'sd'], allowed: ONLY_NORMAL };
  }
  const total = subgroups.reduce((sum, { prevalence }) => sum + prevalence, 0);
  if (Math.abs(total - 1) > SHARE_SLACK) {
    yield {
      path: ['subgroups', subgroups.length - 1, 'prevalence'],
      found: `is ${subgroups.at(-1)!.prevalence}, and the prevalences add up to ${Number(total.toFixed(6))}`,
      allowed: 'such that they add up to 1',
    };
  }
}

function* populationRules(study: Study): Generator<Violation> {
  const { populations = [], subgroups } = study;
  const sets = populations.map((population) => setNamed(study, population.subgroups));
  for (const [index, population] of populations.entries()) {
    const path = ['populations', index];
    const unknown = [...unknownNames([...path, 'subgroups'], population.subgroups, subgroups, 'subgroup')];
    yield* unknown;
    const twin = sets.indexOf(sets[index]!);
    if (unknown.length === 0 && twin < index) {
      const found = `holds the same subgroups as "${populations[twin]!.name}"`;
      yield { path: [...path, 'subgroups'], found, allowed: 'different from the other populations' };
    }
    if (population.name === FULL_POPULATION && sets[index] !== firstSubgroups(subgroups.length))
      yield { path: [...path, 'name'], allowed: 'another name, unless the population holds every subgroup' };
  }
  if (populationsOf(study).length > LIMITS.populations + 1)
    yield { path: ['populations'], allowed: `at most ${LIMITS.populations} populations besides the full one` };
}

/** What each field allows given the others. */
export function violationsOf(study: Study): Violation[] {
  const setting = [
    ...subgroupRules(study),
    ...earlyEndpointRules(study),
    ...populationRules(study),
    ...conductRules(study, ['conduct'], conductOf(study)),
  ];
  if (setting.length === 0) setting.push(...relevanceRules(study));
  // A design can be judged only against a valid setting.
  const plan = setting.length === 0 && planOf(study);
  const designs = study.designs.flatMap((design, index) =>
    (plan ? [...methodOf(design).check(plan, design)] : []).map((violation) => ({
      ...violation,
      path: ['designs', index, ...violation.path],
    })),
  );
  const scenarios = [...scenarioRules(study)];
  if (plan && scenarios.length === 0) scenarios.push(...earlyScenarioRules(study));
  const goal = plan && scenarios.length === 0 ? goalRules(study) : [];
  const violations = [...uniqueNames(study), ...setting, ...scenarios, ...designs, ...goal];
  return violations.length > 0 ? violations : [...screeningRules(study)];
}
