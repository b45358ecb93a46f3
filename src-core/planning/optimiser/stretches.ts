import { kindOf } from '../../endpoints/index.ts';
import { benefit, effectOf } from '../../endpoints/scale.ts';
import { within } from '../../model/fields.ts';
import type { Goal } from '../../model/goal.ts';
import { total } from '../../numerics/total.ts';
import { planOf, type Plan } from '../../setting/plan.ts';
import { namesIn } from '../../setting/populations.ts';
import { Truth } from '../../setting/truth.ts';
import { earlyScenarioRules } from '../../study/early-rules.ts';
import type { Scenario, Study } from '../../study/types.ts';
import { formatNumber, formatPercent } from '../../text/format.ts';
import type { Stretch } from './types.ts';

const FACTORS = [0.5, 0.75, 1, 1.25, 1.5];
const SHARES = [0, 0.25, 0.5, 0.75, 1];
const MOST_SCENARIOS = 4;

/** A stretch before it is simulated. */
export type Path = Omit<Stretch, 'points'> & { points: { x: number; scenario: Scenario }[] };

function isPossible(study: Study, scenario: Scenario): boolean {
  const [{ endpoint, subgroups }, { effects, control }] = [study, scenario];
  if ([...earlyScenarioRules({ ...study, scenarios: [scenario] })].length > 0) return false;
  const { effectRange } = kindOf(endpoint);
  return effects.every((effect, group) => within(effect, effectRange(control?.[group] ?? subgroups[group]!.control)));
}

/**
 * Through each scenario that the goal asks power in, with weaker and stronger effects and the same target; and from
 * each to the next, in the order of their mean benefit, with the first one's conduct and the default target.
 */
export function pathsFor(study: Study, goal: Goal): Path[] {
  const plan = planOf(study);
  const meanGain = (scenario: Scenario): number => new Truth(plan, scenario).gain(plan.everyone);
  const powered = study.scenarios
    .filter(({ name }) => goal.require.some(({ scenario, atLeast }) => scenario === name && atLeast !== undefined))
    .slice(0, MOST_SCENARIOS)
    .sort((a, b) => meanGain(a) - meanGain(b));
  /** Its effects on each endpoint are a weighted sum of those of `parts`, on the benefit scale. */
  const like = (model: Scenario, name: string, parts: [weight: number, scenario: Scenario][]): Scenario => {
    const mixed = ({ endpoint }: Plan, key: 'effects' | 'earlyEffects'): number[] =>
      model.effects.map((_, group) => {
        const gain = total(parts.map(([weight, one]) => weight * benefit(endpoint, one[key]![group]!)));
        return Number(effectOf(endpoint, gain).toPrecision(4)) + 0;
      });
    const scenario = { ...model, name, effects: mixed(plan, 'effects') };
    if (plan.early) scenario.earlyEffects = mixed(plan.early, 'earlyEffects');
    delete scenario.rationale;
    delete scenario.target;
    return scenario;
  };

  const scaled = powered.map((scenario): Path => {
    const target = namesIn(study, new Truth(plan, scenario).target);
    const points = FACTORS.map((x) => {
      const name = `Effects × ${formatNumber(x)}`;
      return { x, scenario: { ...like(scenario, name, [[x, scenario]]), target } };
    });
    return { kind: 'scaled', scenarios: [scenario.name], points };
  });
  const between = powered.slice(1).map((to, at): Path => {
    const from = powered[at]!;
    const points = SHARES.map((x) => {
      const name = `${formatPercent(x)} of the way`;
      return {
        x,
        scenario: like(from, name, [
          [1 - x, from],
          [x, to],
        ]),
      };
    });
    return { kind: 'between', scenarios: [from.name, to.name], points };
  });
  return [...scaled, ...between].map((path) => ({
    ...path,
    points: path.points.filter(({ scenario }) => isPossible(study, scenario)),
  }));
}
