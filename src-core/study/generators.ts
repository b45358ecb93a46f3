import { periodsOf } from '../endpoints/hazards.ts';
import { ENDPOINTS, kindOf } from '../endpoints/index.ts';
import { effectOf, minBenefit } from '../endpoints/scale.ts';
import { shapeOf } from '../endpoints/survival.ts';
import type { Setting } from '../model/option.ts';
import { earlySetting } from '../setting/early.ts';
import type { Scenario } from './types.ts';

/** Effects for gains given in multiples of the smallest relevant effect, cut to what the control values allow. */
export function effectsFor(setting: Setting, multiple: (group: number) => number): number[] {
  return setting.subgroups.map(({ control }, group) => {
    const { min = -Infinity, max = Infinity } = kindOf(setting.endpoint).effectRange(control);
    const effect = effectOf(setting.endpoint, multiple(group) * minBenefit(setting));
    return Math.min(max, Math.max(min, Number(effect.toPrecision(4)))) + 0;
  });
}

type Multiple = (group: number) => number;

/** The same for the early endpoint, and cut so that no treated patient of the scenario would die before progressing. */
export function earlyEffectsFor(setting: Setting, scenario: Scenario, multiple: Multiple): number[] {
  const early = setting.earlyEndpoint!;
  const control = scenario.earlyControl ?? early.control;
  const effects = effectsFor(earlySetting(setting, { ...early, control }), multiple);
  if (early.type !== 'survival') return effects;
  return effects.map((effect, group) => {
    const least = periodsOf(scenario, group, scenario.control?.[group] ?? setting.subgroups[group]!.control)
      .filter(({ fromMonth }) => fromMonth >= (scenario.effectDelayMonths ?? 0))
      .map(({ ratio, median }) => ratio * (control[group]! / median) ** shapeOf(setting.endpoint));
    return Math.max(effect, Math.ceil(1000 * Math.max(...least)) / 1000 || 0);
  });
}

/** A scenario of such multiples. An early endpoint has the same multiples of its own relevant effect, unless others are given. */
export function scenarioFor(setting: Setting, name: string, multiple: Multiple, early = multiple): Scenario {
  const scenario = { name, effects: effectsFor(setting, multiple) };
  return setting.earlyEndpoint ? { ...scenario, earlyEffects: earlyEffectsFor(setting, scenario, early) } : scenario;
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
  /** None, where it makes no sense in the setting. */
  generate(setting: Setting): Scenario[];
}

export const SCENARIO_GENERATORS = {
  globalNull: {
    label: 'Global null',
    help: 'No effect in any subgroup: every claim is false.',
    generate: (setting) => [scenarioFor(setting, 'No effect', () => 0)],
  },
  allBenefit: {
    label: 'All benefit',
    help: 'The smallest relevant effect in every subgroup.',
    generate: (setting) => [scenarioFor(setting, 'All benefit', () => 1)],
  },
  eachAlone: {
    label: 'Each subgroup alone',
    help: 'One scenario for each subgroup, in which only it benefits.',
    generate: (setting) =>
      setting.subgroups.map(({ name }, only) =>
        scenarioFor(setting, `${name.slice(0, 190)} only`, (group) => Number(group === only)),
      ),
  },
  gradient: {
    label: 'Gradient',
    help: 'From no effect to 1.5 times the smallest relevant effect, in the order of benefit or else from first to last.',
    generate(setting) {
      const last = setting.subgroups.length - 1;
      const rank = (group: number) => (setting.ordered === 'best-first' ? last - group : group);
      return [scenarioFor(setting, 'Gradient', (group) => (1.5 * rank(group)) / Math.max(1, last))];
    },
  },
  sweep: {
    label: 'Sweep over effect size',
    help: 'A common effect from a quarter to 1.5 times the smallest relevant one, for a power curve.',
    generate: (setting) =>
      [0.25, 0.5, 0.75, 1, 1.25, 1.5].map((multiple) =>
        scenarioFor(setting, `All at ${multiple} × the relevant effect`, () => multiple),
      ),
  },
  earlyMisleads: {
    label: 'The early endpoint misleads',
    help: 'One scenario with a benefit on it alone, and one with a benefit on the main endpoint alone.',
    generate: (setting) =>
      setting.earlyEndpoint
        ? [
            scenarioFor(
              setting,
              'Early benefit only',
              () => 0,
              () => 1,
            ),
            scenarioFor(
              setting,
              'Main benefit only',
              () => 1,
              () => 0,
            ),
          ]
        : [],
  },
} satisfies Record<string, ScenarioGenerator>;
