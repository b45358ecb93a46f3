import { effectOf, minBenefit } from '../../../src-core/endpoints/scale.ts';
import { benefit, DEFAULT_CONDUCT, ENDPOINTS } from '../../../src-core/index.ts';
import type { Setting } from '../../../src-core/model/option.ts';
import { effectsFor } from '../../../src-core/study/generators.ts';
import { ONLY_FOR } from '../../../src-core/study/scenario-rules.ts';
import type { Endpoint } from '../../../src-core/study/types.ts';
import type { Draft } from '../../state/draft.ts';
import { convertDesigns, onNumbers } from '../conversion.ts';
import { setAccrual, STARTING_RATE } from '../conduct/calendar.ts';
import { removeEarlyEndpoint } from './early-edits.ts';

/** Starts from the new type's usual values. Each effect stays the same multiple of the smallest relevant effect. */
export function changeEndpoint(draft: Draft, type: Endpoint['type']): void {
  removeEarlyEndpoint(draft);
  const former = draft.endpoint as Endpoint;
  const typedUnit = minBenefit(draft as Setting);
  const unit = typedUnit > 0 && typedUnit < Infinity ? typedUnit : minBenefit(ENDPOINTS[former.type].defaults);
  const multipleOf = (effect: unknown) => benefit(former, Number(effect)) / unit;

  const { endpoint, control, shares, minEffect } = structuredClone(ENDPOINTS[type].defaults);
  const better = 'better' in endpoint && 'better' in former && { better: former.better };
  draft.endpoint = { ...endpoint, ...better, ...(former.name && { name: former.name }) } as Endpoint;
  draft.minEffect = minEffect;
  draft.subgroups = draft.subgroups.map(({ name, prevalence }) => ({
    name,
    prevalence,
    control,
    ...(shares && { shares: [...shares] }),
  }));
  delete draft.pilot;
  const setting = draft as Setting;

  for (const scenario of draft.scenarios) {
    const multiples = scenario.effects.map(multipleOf);
    scenario.effects = effectsFor(setting, (group) => (Number.isFinite(multiples[group]) ? multiples[group]! : 0));
    for (const key of ['control', 'shares', ...Object.keys(ONLY_FOR)]) Reflect.deleteProperty(scenario, key);
  }
  const inUnits = (multiple: number) => multiple * minBenefit(setting);
  convertDesigns(draft, {
    effect: onNumbers((effect) => Number(effectOf(setting.endpoint, inUnits(multipleOf(effect) || 0)).toPrecision(4))),
    distance: onNumbers((distance) => Number(inUnits(distance / unit).toPrecision(3))),
    recounted: (type === 'survival') !== (former.type === 'survival'),
  });
  if (type === 'survival') {
    draft.conduct = { ...DEFAULT_CONDUCT, ...draft.conduct };
    setAccrual(draft.conduct, draft.conduct.accrualPerMonth ?? STARTING_RATE);
  }
}

/** Those of the scenarios, and those in the designs' rules. */
export function reverseEffects(draft: Draft): void {
  const effect = onNumbers((value) => 0 - value);
  for (const scenario of draft.scenarios) scenario.effects = effect(scenario.effects);
  convertDesigns(draft, { effect });
}

/** Whether the effects seem to have been typed for the other direction. */
export function meanHarm({ endpoint, scenarios }: Draft): boolean {
  const gains = scenarios.flatMap(({ effects }) =>
    effects.map((effect) => benefit(endpoint as Endpoint, Number(effect))),
  );
  return gains.filter((gain) => gain < 0).length > 2 * gains.filter((gain) => gain > 0).length;
}

/** Turns to the other direction. A benefit stays a benefit, unless the effects already suit that direction. */
export function turnDirection(draft: Draft): void {
  if (!('better' in draft.endpoint)) return;
  if (!meanHarm(draft)) reverseEffects(draft);
  draft.endpoint.better = draft.endpoint.better === 'higher' ? 'lower' : 'higher';
}
