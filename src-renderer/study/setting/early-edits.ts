import type { DecisionRule, LookTiming, NamedHypothesis } from '../../../src-core/index.ts';
import { isOnEarly } from '../../../src-core/design/rules/rule.ts';
import { benefit, minBenefit } from '../../../src-core/endpoints/scale.ts';
import type { Setting } from '../../../src-core/model/option.ts';
import type { EarlyEndpoint, Scenario } from '../../../src-core/model/types.ts';
import { earlySetting } from '../../../src-core/setting/early.ts';
import { earlyEffectsFor } from '../../../src-core/study/generators.ts';
import type { Draft, DraftDesign } from '../../state/draft.ts';
import { setHypotheses } from '../designs/graph-edits.ts';
import { withTiming } from '../designs/look-edits.ts';

const STARTING = { tau: 0.4, shareOfMedian: 0.45, rate: 0.3, difference: 0.15, delayMonths: 3 };

/** Each effect as a multiple of the smallest relevant one; 0 for one that is no number yet. */
const multiplesOf = (setting: Setting, effects: unknown[]) => (group: number) => {
  const multiple = benefit(setting.endpoint, Number(effects[group])) / minBenefit(setting);
  return Number.isFinite(multiple) ? multiple : 0;
};

/** Early effects that are the same multiples of the relevant effect as the scenario's main ones. */
export const followingMain = (draft: Draft, scenario: Draft['scenarios'][number]): number[] =>
  earlyEffectsFor(draft as Setting, scenario as Scenario, multiplesOf(draft as Setting, scenario.effects));

function startingValues({ subgroups, scenarios, minEffect }: Draft, type: EarlyEndpoint['type']): EarlyEndpoint {
  const { tau, shareOfMedian, rate, difference, delayMonths } = STARTING;
  if (type === 'binary') return { type, control: subgroups.map(() => rate), minEffect: difference, tau, delayMonths };
  const truths = scenarios.flatMap((scenario) => [scenario, ...(scenario.hazardPeriods ?? [])]);
  const control = subgroups.map(({ control: planned }, group) => {
    const shortest = Math.min(...[planned, ...truths.map((truth) => truth.control?.[group] ?? planned)].map(Number));
    return Number((shareOfMedian * shortest).toPrecision(2)) || 1;
  });
  return { type, control, minEffect: Number(minEffect) || 0.7, tau };
}

/** Drops the rules that are `lost`, and each look's count on the early endpoint. */
function forgetEarly(design: DraftDesign, lost: (rule: DecisionRule) => boolean): void {
  const rules = (design.rules as DecisionRule[] | null | undefined)?.filter((rule) => !lost(rule));
  if (rules) design.rules = rules.length > 0 ? rules : undefined;
  for (const [at, look] of ((design.timing ?? []) as (LookTiming | null)[]).entries()) {
    for (const key of look?.endpoint === 'early' ? ['events', 'outcomes', 'in', 'endpoint'] : [])
      design.timing &&= withTiming(design.timing as (object | null)[], at, key, null);
  }
}

/** Adds one, or starts again with another type. Each early effect is the same multiple of the relevant one as before, or as the main. */
export function setEarlyEndpoint(draft: Draft, type: EarlyEndpoint['type']): void {
  const former = draft.earlyEndpoint && earlySetting(draft as Setting, draft.earlyEndpoint as EarlyEndpoint);
  draft.earlyEndpoint = { ...startingValues(draft, type), ...(former && { tau: draft.earlyEndpoint!.tau }) };
  for (const scenario of draft.scenarios) {
    delete scenario.earlyControl;
    scenario.earlyEffects = former
      ? earlyEffectsFor(draft as Setting, scenario as Scenario, multiplesOf(former, scenario.earlyEffects ?? []))
      : followingMain(draft, scenario);
  }
  for (const design of draft.designs)
    forgetEarly(design, ({ when }) => when.some((test) => test.endpoint === 'early' && test.statistic === 'effect'));
}

/** With it go the hypotheses, rules and counts on it. */
export function removeEarlyEndpoint(draft: Draft): void {
  if (!draft.earlyEndpoint) return;
  for (const design of draft.designs) {
    forgetEarly(design, ({ endpoint, when }) => endpoint === 'early' || when.some(isOnEarly));
    const hypotheses = (design.hypotheses ?? []) as NamedHypothesis[];
    const places = [...hypotheses.keys()].filter((place) => hypotheses[place]!.endpoint !== 'early');
    if (places.length < hypotheses.length)
      setHypotheses(
        draft,
        design,
        places.map((place) => hypotheses[place]!),
        places,
      );
  }
  delete draft.earlyEndpoint;
  for (const scenario of draft.scenarios)
    for (const key of ['earlyEffects', 'earlyControl', 'tau']) Reflect.deleteProperty(scenario, key);
}
