import { periodsOf } from '../endpoints/hazards.ts';
import { ENDPOINTS } from '../endpoints/index.ts';
import { shapeOf } from '../endpoints/survival.ts';
import type { Range } from '../model/fields.ts';
import { inRange, type Violation } from '../model/problems.ts';
import type { EarlyEndpoint, Scenario } from '../model/types.ts';
import { oneForEach } from './scenario-rules.ts';
import type { Study } from './types.ts';

type Path = Violation['path'];

const AFTER_DEATH = 'a patient cannot die before progression-free survival ends';

function* valueRules(
  study: Study,
  path: Path,
  values: number[],
  range: (group: number) => Range,
): Generator<Violation> {
  if (values.length !== study.subgroups.length) return yield* oneForEach(study, path, values);
  for (const [group, value] of values.entries())
    yield* inRange([...path, group], Number(value.toFixed(12)), range(group));
}

export function* earlyEndpointRules(study: Study): Generator<Violation> {
  const { earlyEndpoint: early, endpoint, subgroups } = study;
  if (!early) return;
  const path = ['earlyEndpoint'];
  if (endpoint.type !== 'survival')
    return yield { path, found: 'is given', allowed: 'left out, unless the main endpoint is a time to an event' };
  const kind = ENDPOINTS[early.type];
  yield* inRange([...path, 'minEffect'], early.minEffect, kind.minEffectRange);
  yield* valueRules(study, [...path, 'control'], early.control, () => kind.controlRange);
  if (early.type === 'binary') return;
  if (early.delayMonths !== undefined)
    yield { path: [...path, 'delayMonths'], allowed: 'left out, unless the early endpoint is a response' };
  for (const [group, { name, control }] of subgroups.entries()) {
    if (early.control[group]! >= control)
      yield {
        path: [...path, 'control', group],
        allowed: `below ${control}, the main median in "${name}": ${AFTER_DEATH}`,
      };
  }
}

/** At no time, in either arm, may the main event have the higher hazard. */
function* orderRules(study: Study, early: EarlyEndpoint, path: Path, scenario: Scenario): Generator<Violation> {
  const shape = shapeOf(study.endpoint);
  for (const [group, { name, control }] of study.subgroups.entries()) {
    const median = scenario.earlyControl?.[group] ?? early.control[group]!;
    const periods = periodsOf(scenario, group, scenario.control?.[group] ?? control);
    const shortest = Math.min(...periods.map((period) => period.median));
    if (median > shortest) {
      yield {
        path: [...path, 'earlyControl', group],
        found: `is ${median}`,
        allowed: `at most ${shortest}, the scenario's main median in "${name}": ${AFTER_DEATH}`,
      };
      continue;
    }
    const treated = periods.filter(({ fromMonth }) => fromMonth >= (scenario.effectDelayMonths ?? 0));
    const least = Math.max(...treated.map((period) => period.ratio * (median / period.median) ** shape));
    if (scenario.earlyEffects![group]! < least * (1 - 1e-9)) {
      yield {
        path: [...path, 'earlyEffects', group],
        allowed: `at least ${Math.ceil(least * 1000) / 1000}, or treated patients in "${name}" would die faster than they progress or die: ${AFTER_DEATH}`,
      };
    }
  }
}

/** For a study whose setting, and whose scenarios' main values, are valid. */
export function* earlyScenarioRules(study: Study): Generator<Violation> {
  const { earlyEndpoint: early } = study;
  for (const [index, scenario] of study.scenarios.entries()) {
    const path = ['scenarios', index];
    const { earlyEffects, earlyControl } = scenario;
    if (!early) {
      for (const key of ['earlyEffects', 'earlyControl', 'tau'] as const)
        if (key in scenario) yield { path: [...path, key], allowed: 'left out, unless the study has an earlyEndpoint' };
      continue;
    }
    const kind = ENDPOINTS[early.type];
    const control = earlyControl ?? early.control;
    const faults = [...valueRules(study, [...path, 'earlyControl'], control, () => kind.controlRange)];
    if (faults.length === 0)
      faults.push(
        ...valueRules(study, [...path, 'earlyEffects'], earlyEffects ?? [], (group) =>
          kind.effectRange(control[group]!),
        ),
      );
    yield* faults.length === 0 && early.type === 'survival' ? orderRules(study, early, path, scenario) : faults;
  }
}
