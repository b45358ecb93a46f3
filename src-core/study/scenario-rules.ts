import { kindOf } from '../endpoints/index.ts';
import { scoresOf } from '../endpoints/ordinal.ts';
import { conductOf } from '../model/conduct.ts';
import { within } from '../model/fields.ts';
import { inRange, unknownNames, type Violation } from '../model/problems.ts';
import { total } from '../numerics/total.ts';
import { allEqual } from '../setting/plan.ts';
import { conductRules } from './conduct-rules.ts';
import type { Scenario, Study } from './types.ts';

type Path = Violation['path'];

/** Room for shares typed to three digits, such as 0.333. They are scaled to add up to exactly 1. */
export const SHARE_SLACK = 0.005;
const RAREST = 0.0001;

/** The keys of a scenario that only one type of endpoint has. */
export const ONLY_FOR = {
  sd: 'normal',
  treatedSd: 'normal',
  effectDelayMonths: 'survival',
  hazardPeriods: 'survival',
  cured: 'survival',
} as const;

export function* oneForEach(
  { subgroups }: Study,
  path: Path,
  values?: unknown[],
  what = 'numbers',
): Generator<Violation> {
  if (values && values.length !== subgroups.length)
    yield { path, allowed: `a list of ${subgroups.length} ${what}, one for each subgroup` };
}

function* addsUp(path: Path, shares: number[], what: string): Generator<Violation> {
  const sum = total(shares);
  if (Math.abs(sum - 1) <= SHARE_SLACK) return;
  yield {
    path: [...path, shares.length - 1],
    found: `is ${shares.at(-1)}, and ${what} add up to ${Number(sum.toFixed(6))}`,
    allowed: 'such that they add up to 1',
  };
}

/** Of one subgroup under control. */
export function* shareRules({ endpoint }: Study, path: Path, shares?: number[]): Generator<Violation> {
  if (endpoint.type !== 'ordinal') return yield { path, allowed: 'no list of shares, unless the endpoint is ordinal' };
  const { length } = endpoint.categories;
  if (shares?.length !== length) return yield { path, allowed: `a list of ${length} shares, one for each category` };
  const problems = [...addsUp(path, shares, 'the shares')];
  yield* problems;
  const scores = scoresOf(endpoint);
  if (problems.length === 0 && !allEqual(scores) && allEqual(scores.filter((_, category) => shares[category]! > 0)))
    yield { path, allowed: `above 0 in at least two categories${endpoint.utilities ? ' of different utility' : ''}` };
}

/** Of the scenario itself, or of one of its later periods. */
function* valueRules(
  study: Study,
  path: Path,
  own: Partial<Pick<Scenario, 'control' | 'effects'>>,
): Generator<Violation> {
  const kind = kindOf(study.endpoint);
  for (const key of ['effects', 'control'] as const) yield* oneForEach(study, [...path, key], own[key]);
  for (const [group, subgroup] of study.subgroups.entries()) {
    const [override, effect] = [own.control?.[group], own.effects?.[group]];
    if (override !== undefined) yield* inRange([...path, 'control', group], override, kind.controlRange);
    const control = override ?? subgroup.control;
    if (effect === undefined || !within(control, kind.controlRange)) continue;
    yield* inRange([...path, 'effects', group], Number(effect.toFixed(12)), kind.effectRange(control));
  }
}

function* hazardRules(study: Study, path: Path, { hazardPeriods = [] }: Scenario): Generator<Violation> {
  for (const [index, period] of hazardPeriods.entries()) {
    const at = [...path, 'hazardPeriods', index];
    const before = hazardPeriods[index - 1]?.fromMonth ?? 0;
    if (period.fromMonth <= before)
      yield { path: [...at, 'fromMonth'], allowed: `later than ${before}, the start of the period before` };
    if (!period.effects && !period.control)
      yield { path: [...at, 'effects'], allowed: 'given, unless the period has its own control values' };
    yield* valueRules(study, at, period);
  }
}

function* assayRules(study: Study, path: Path, { assay, prevalence }: Scenario): Generator<Violation> {
  if (!assay) return;
  const problems = [
    ...oneForEach(study, path, assay, 'rows'),
    ...assay.flatMap((row, group) => [
      ...oneForEach(study, [...path, group], row),
      ...addsUp([...path, group], row, 'the chances of its row'),
    ]),
  ];
  if (problems.length > 0) return yield* problems;
  for (const [result, { name }] of study.subgroups.entries()) {
    const share = total(
      assay.map((row, group) => (prevalence?.[group] ?? study.subgroups[group]!.prevalence) * row[result]!),
    );
    if (share < RAREST * (1 - 1e-9)) {
      const allowed = `such that at least ${RAREST} of all patients are classified as "${name}"`;
      yield { path: [...path, result, result], allowed };
    }
  }
}

export function* scenarioRules(study: Study): Generator<Violation> {
  const { type } = study.endpoint;
  for (const [index, scenario] of study.scenarios.entries()) {
    const path = ['scenarios', index];
    yield* valueRules(study, path, scenario);
    for (const key of ['sd', 'treatedSd', 'prevalence', 'cured'] as const)
      yield* oneForEach(study, [...path, key], scenario[key]);
    for (const [key, needed] of Object.entries(ONLY_FOR)) {
      if (key in scenario && type !== needed)
        yield { path: [...path, key], allowed: `left out, unless the endpoint is ${needed}` };
    }
    yield* oneForEach(study, [...path, 'shares'], scenario.shares, 'lists of shares');
    for (const [group, shares] of (scenario.shares ?? []).entries())
      yield* shareRules(study, [...path, 'shares', group], shares);
    if (scenario.control && type === 'ordinal')
      yield { path: [...path, 'control'], allowed: 'a list of shares for each subgroup' };
    if (scenario.prevalence) yield* addsUp([...path, 'prevalence'], scenario.prevalence, 'the prevalences');
    yield* assayRules(study, [...path, 'assay'], scenario);
    if (type === 'survival') yield* hazardRules(study, path, scenario);
    yield* unknownNames([...path, 'target'], scenario.target ?? [], study.subgroups, 'subgroup');
    if (scenario.conduct) yield* conductRules(study, [...path, 'conduct'], conductOf(study, scenario));
  }
}
