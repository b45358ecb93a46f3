import { ENDPOINTS } from '../endpoints/index.ts';
import { methodOf } from '../methods/index.ts';
import { conductOf } from '../model/conduct.ts';
import { allowedBy, within, type Range } from '../model/fields.ts';
import { LIMITS } from '../model/limits.ts';
import type { Violation } from '../model/problems.ts';
import { unknownNames } from '../model/problems.ts';
import { firstSubgroups } from '../numerics/sets.ts';
import { planOf } from '../setting/plan.ts';
import { FULL_POPULATION, populationsOf, setNamed } from '../setting/populations.ts';
import { goalRules } from './goal-rules.ts';
import type { Conduct, Study } from './types.ts';

type Path = Violation['path'];

/** Room for shares typed to three digits, such as 0.333. They are scaled to add up to exactly 1. */
const PREVALENCE_SLACK = 0.005;

function* inRange(path: Path, value: number, range: Range): Generator<Violation> {
  if (!within(value, range)) yield { path, allowed: allowedBy(range) };
}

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

function* subgroupRules({ endpoint, subgroups, minEffect }: Study): Generator<Violation> {
  const kind = ENDPOINTS[endpoint.type];
  yield* inRange(['minEffect'], minEffect, kind.minEffectRange);
  if (endpoint.type === 'normal' && Number.isNaN(endpoint.sd)) {
    yield { path: ['endpoint', 'sd'], allowed: "the SD of one patient's outcome, unless every subgroup has its own" };
  }
  for (const [index, { prevalence, control, sd }] of subgroups.entries()) {
    const path = ['subgroups', index];
    if (Number.isNaN(prevalence))
      yield { path: [...path, 'prevalence'], allowed: 'given for every subgroup, or for none' };
    yield* inRange([...path, 'control'], control, kind.controlRange);
    if (sd !== undefined && endpoint.type !== 'normal') yield { path: [...path, 'sd'], allowed: ONLY_NORMAL };
  }
  const total = subgroups.reduce((sum, { prevalence }) => sum + prevalence, 0);
  if (Math.abs(total - 1) > PREVALENCE_SLACK) {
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

function* conductRules(study: Study, path: Path, conduct: Conduct): Generator<Violation> {
  const accrual = conduct.accrualPerMonth;
  const at = [...path, 'accrualPerMonth'];
  if (accrual === null) {
    const need =
      study.endpoint.type === 'survival' ? 'a survival endpoint' : conduct.delayMonths > 0 && 'a delay to the outcome';
    if (need) yield { path: at, allowed: `the patients screened a month, since ${need} needs calendar time` };
  } else if (typeof accrual === 'number') {
    yield* inRange(at, accrual, { what: 'a number of patients a month', min: 0.001 });
  } else {
    for (const [index, { fromMonth }] of accrual.entries()) {
      const before = accrual[index - 1]?.fromMonth;
      if (before === undefined ? fromMonth !== 0 : fromMonth <= before) {
        const allowed = before === undefined ? '0 in the first period' : `later than ${before}, the period before`;
        yield { path: [...at, index, 'fromMonth'], found: `is ${fromMonth}`, allowed };
      }
    }
    const { rate } = accrual.at(-1)!;
    if (rate < 0.001) {
      yield {
        path: [...at, accrual.length - 1, 'rate'],
        found: `is ${rate}`,
        allowed: 'at least 0.001 in the last period, which never ends',
      };
    }
  }
}

function* scenarioRules(study: Study): Generator<Violation> {
  const { endpoint, subgroups } = study;
  const kind = ENDPOINTS[endpoint.type];
  for (const [index, scenario] of study.scenarios.entries()) {
    const path = ['scenarios', index];
    for (const key of ['effects', 'control', 'sd'] as const) {
      if (scenario[key] && scenario[key].length !== subgroups.length) {
        yield { path: [...path, key], allowed: `a list of ${subgroups.length} numbers, one for each subgroup` };
      }
    }
    if (scenario.sd && endpoint.type !== 'normal') yield { path: [...path, 'sd'], allowed: ONLY_NORMAL };
    for (const [group, effect] of scenario.effects.slice(0, subgroups.length).entries()) {
      const override = scenario.control?.[group];
      if (override !== undefined) yield* inRange([...path, 'control', group], override, kind.controlRange);
      const control = override ?? subgroups[group]!.control;
      if (!within(control, kind.controlRange)) continue;
      yield* inRange([...path, 'effects', group], Number(effect.toFixed(12)), kind.effectRange(control));
    }
    yield* unknownNames([...path, 'target'], scenario.target ?? [], subgroups, 'subgroup');
    if (scenario.conduct) yield* conductRules(study, [...path, 'conduct'], conductOf(study, scenario));
  }
}

/** What each field allows given the others. */
export function violationsOf(study: Study): Violation[] {
  const setting = [
    ...subgroupRules(study),
    ...populationRules(study),
    ...conductRules(study, ['conduct'], conductOf(study)),
  ];
  // A design can be judged only against a valid setting.
  const plan = setting.length === 0 && planOf(study);
  const designs = study.designs.flatMap((design, index) =>
    (plan ? [...methodOf(design).check(plan, design)] : []).map((violation) => ({
      ...violation,
      path: ['designs', index, ...violation.path],
    })),
  );
  const scenarios = [...scenarioRules(study)];
  const goal = plan && scenarios.length === 0 ? goalRules(study) : [];
  return [...uniqueNames(study), ...setting, ...scenarios, ...designs, ...goal];
}
