import { ENDPOINTS } from '../endpoints/index.ts';
import { effectOf, minBenefit } from '../endpoints/scale.ts';
import type { Setting } from '../model/option.ts';
import type { Scenario } from './types.ts';

/** Effects for gains given in multiples of the smallest relevant effect, cut to what the control values allow. */
export function effectsFor(setting: Setting, multiple: (group: number) => number): number[] {
  return setting.subgroups.map(({ control }, group) => {
    const { min = -Infinity, max = Infinity } = ENDPOINTS[setting.endpoint.type].effectRange(control);
    const effect = effectOf(setting.endpoint, multiple(group) * minBenefit(setting));
    return Math.min(max, Math.max(min, Number(effect.toPrecision(4)))) + 0;
  });
}

/** The delay of effect that all scenarios with an effect have: 0 for none, and null where they differ. */
export function sharedDelay(scenarios: readonly { effects: unknown[]; effectDelayMonths?: unknown }[]): number | null {
  const telling = scenarios.filter(hasEffect);
  const [first = 0, ...others] = (telling.length > 0 ? telling : scenarios).map((one) => one.effectDelayMonths ?? 0);
  return typeof first === 'number' && others.every((delay) => delay === first) ? first : null;
}

/** Whether a delay would change a scenario of a time-to-event study. */
export const hasEffect = ({ effects, hazardPeriods }: { effects: unknown[]; hazardPeriods?: unknown }): boolean =>
  hazardPeriods !== undefined || effects.some((effect) => effect !== ENDPOINTS.survival.noEffect);

export const withDelay = <Item extends object>(scenario: Item, effectDelayMonths: number | null): Item =>
  effectDelayMonths ? { ...scenario, effectDelayMonths } : scenario;

interface ScenarioGenerator {
  label: string;
  help: string;
  generate(setting: Setting): Scenario[];
}

export const SCENARIO_GENERATORS = {
  globalNull: {
    label: 'Global null',
    help: 'No effect in any subgroup: every claim is false.',
    generate: (setting) => [{ name: 'No effect', effects: effectsFor(setting, () => 0) }],
  },
  allBenefit: {
    label: 'All benefit',
    help: 'The smallest relevant effect in every subgroup.',
    generate: (setting) => [{ name: 'All benefit', effects: effectsFor(setting, () => 1) }],
  },
  eachAlone: {
    label: 'Each subgroup alone',
    help: 'One scenario for each subgroup, in which only it benefits.',
    generate: (setting) =>
      setting.subgroups.map(({ name }, only) => ({
        name: `${name.slice(0, 190)} only`,
        effects: effectsFor(setting, (group) => Number(group === only)),
      })),
  },
  gradient: {
    label: 'Gradient',
    help: 'From no effect to 1.5 times the smallest relevant effect, in the order of benefit or else from first to last.',
    generate(setting) {
      const last = setting.subgroups.length - 1;
      const rank = (group: number) => (setting.ordered === 'best-first' ? last - group : group);
      return [{ name: 'Gradient', effects: effectsFor(setting, (group) => (1.5 * rank(group)) / Math.max(1, last)) }];
    },
  },
  sweep: {
    label: 'Sweep over effect size',
    help: 'A common effect from a quarter to 1.5 times the smallest relevant one, for a power curve.',
    generate: (setting) =>
      [0.25, 0.5, 0.75, 1, 1.25, 1.5].map((multiple) => ({
        name: `All at ${multiple} × the relevant effect`,
        effects: effectsFor(setting, () => multiple),
      })),
  },
} satisfies Record<string, ScenarioGenerator>;
