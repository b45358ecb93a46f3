import { retyped } from '../../../src-core/endpoints/binary.ts';
import { relevantGain } from '../../../src-core/endpoints/index.ts';
import { estimateScale, minBenefit, typedScale } from '../../../src-core/endpoints/scale.ts';
import { benefit, DEFAULT_CONDUCT, ENDPOINTS } from '../../../src-core/index.ts';
import { onNumbers, type Setting } from '../../../src-core/model/option.ts';
import { total } from '../../../src-core/numerics/total.ts';
import { effectsFor } from '../../../src-core/study/generators.ts';
import { ONLY_FOR } from '../../../src-core/study/scenario-rules.ts';
import type { EffectScale, Endpoint } from '../../../src-core/study/types.ts';
import type { Typed } from '../../controls/typed-number.ts';
import type { Draft } from '../../state/draft.ts';
import { convertDesigns } from '../conversion.ts';
import { setAccrual, STARTING_RATE } from '../conduct/calendar.ts';
import { removeEarlyEndpoint } from './early-edits.ts';

/** Makes a change of what is estimated. Each limit in a design stays the same multiple of the smallest relevant effect. */
export function keepingLimits(draft: Draft, change: () => void): void {
  const terms = () => {
    const { endpoint } = draft as Setting;
    const [unit, scale] = [relevantGain(draft as Setting), estimateScale(endpoint)];
    const usual = endpoint.type === 'ordinal' && !scale.ratio ? 0.05 : minBenefit(ENDPOINTS[endpoint.type].defaults);
    return { scale, unit: unit > 0 && unit < Infinity ? unit : usual, survival: endpoint.type === 'survival' };
  };
  const before = terms();
  change();
  const after = terms();
  const inUnits = (gain: number) => (gain / before.unit || 0) * after.unit;
  convertDesigns(draft, {
    effect: onNumbers((effect) => Number(after.scale.effect(inUnits(before.scale.benefit(effect))).toPrecision(4))),
    distance: onNumbers((distance) => Number(inUnits(distance).toPrecision(3))),
    recounted: before.survival !== after.survival,
  });
}

/** Starts from the new type's usual values. Each effect stays the same multiple of the smallest relevant effect. */
export function changeEndpoint(draft: Draft, type: Endpoint['type']): void {
  removeEarlyEndpoint(draft);
  keepingLimits(draft, () => resetEndpoint(draft, type));
}

function resetEndpoint(draft: Draft, type: Endpoint['type']): void {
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
  if (type === 'survival') {
    draft.conduct = { ...DEFAULT_CONDUCT, ...draft.conduct };
    setAccrual(draft.conduct, draft.conduct.accrualPerMonth ?? STARTING_RATE);
  }
}

/** Types a binary endpoint's effects in another way. The treated rates stay, to the digits kept. */
export function changeEffectScale(draft: Draft, to: EffectScale): void {
  const { endpoint, subgroups, scenarios } = draft;
  if (endpoint.type !== 'binary') return;
  const from = endpoint.effectScale ?? 'difference';
  const converted = (effect: Typed, control: Typed): Typed =>
    typeof effect === 'number' && typeof control === 'number' ? retyped(effect, control, from, to) : '';
  for (const scenario of scenarios) {
    const controls = scenario.control ?? subgroups.map(({ control }) => control);
    scenario.effects = scenario.effects.map((effect, group) => converted(effect, controls[group]!));
  }
  // A smallest relevant difference has no sign.
  const sign = (scale: EffectScale) => (scale === 'difference' && endpoint.better === 'lower' ? -1 : 1);
  const mean = total(subgroups.map(({ prevalence, control }) => Number(prevalence) * Number(control)));
  draft.minEffect = sign(to) * Number(converted(sign(from) * Number(draft.minEffect), mean)) || '';
  if (to === 'difference') delete endpoint.effectScale;
  else endpoint.effectScale = to;
}

const reversed = ({ endpoint }: Draft) =>
  onNumbers((value) => (typedScale(endpoint as Endpoint).ratio ? Number((1 / value).toPrecision(4)) : 0 - value));

/** Those of the scenarios, and those in the designs' rules. */
export function reverseEffects(draft: Draft): void {
  for (const scenario of draft.scenarios) scenario.effects = reversed(draft)(scenario.effects);
  convertDesigns(draft, { effect: onNumbers((value) => 0 - value) });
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
  if (typedScale(draft.endpoint as Endpoint).ratio) draft.minEffect = reversed(draft)(draft.minEffect);
  draft.endpoint.better = draft.endpoint.better === 'higher' ? 'lower' : 'higher';
}
