import { minBenefit } from '../../../src-core/endpoints/scale.ts';
import { benefit, DEFAULT_CONDUCT, ENDPOINTS } from '../../../src-core/index.ts';
import { effectsFor } from '../../../src-core/study/generators.ts';
import type { Setting } from '../../../src-core/model/option.ts';
import type { Endpoint } from '../../../src-core/study/types.ts';
import type { Draft } from '../../state/draft.ts';

import { setAccrual, STARTING_RATE } from '../conduct/calendar.ts';

/** Starts from the new type's usual values. Each effect stays the same multiple of the smallest relevant effect. */
export function changeEndpoint(draft: Draft, type: Endpoint['type']): void {
  const before = structuredClone(draft) as Setting;
  const { endpoint, control, minEffect } = ENDPOINTS[type].defaults;
  const better = 'better' in endpoint && 'better' in before.endpoint && { better: before.endpoint.better };
  draft.endpoint = { ...endpoint, ...better };
  draft.minEffect = minEffect;
  draft.subgroups = draft.subgroups.map(({ name, prevalence }) => ({ name, prevalence, control }));
  for (const scenario of draft.scenarios) {
    const multiples = scenario.effects.map((effect) => benefit(before.endpoint, Number(effect)) / minBenefit(before));
    scenario.effects = effectsFor(draft as Setting, (group) =>
      Number.isFinite(multiples[group]) ? multiples[group]! : 0,
    );
    delete scenario.control;
    delete scenario.sd;
  }
  if (type === 'survival') {
    draft.conduct = { ...DEFAULT_CONDUCT, ...draft.conduct };
    setAccrual(draft.conduct, draft.conduct.accrualPerMonth ?? STARTING_RATE);
  }
}

export function reverseEffects({ scenarios }: Draft): void {
  for (const scenario of scenarios) {
    scenario.effects = scenario.effects.map((effect) => (typeof effect === 'number' ? 0 - effect : effect));
  }
}
