import { kindOf } from '../../endpoints/index.ts';
import { benefit, effectOf } from '../../endpoints/scale.ts';
import { within } from '../../model/fields.ts';
import type { Goal } from '../../model/goal.ts';
import { planOf } from '../../setting/plan.ts';
import { namesIn } from '../../setting/populations.ts';
import { Truth } from '../../setting/truth.ts';
import type { Scenario, Study } from '../../study/types.ts';
import { formatNumber, formatPercent } from '../../text/format.ts';
import type { Stretch } from './types.ts';

const FACTORS = [0.5, 0.75, 1, 1.25, 1.5];
const SHARES = [0, 0.25, 0.5, 0.75, 1];
const MOST_SCENARIOS = 4;

/** A stretch before it is simulated. */
export type Path = Omit<Stretch, 'points'> & { points: { x: number; scenario: Scenario }[] };

function isPossible({ endpoint, subgroups }: Study, { effects, control }: Scenario): boolean {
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
  const gain = ({ effects }: Scenario, group: number): number => benefit(study.endpoint, effects[group]!);
  const like = (model: Scenario, name: string, gains: (group: number) => number): Scenario => {
    const effects = model.effects.map((_, group) => Number(effectOf(study.endpoint, gains(group)).toPrecision(4)) + 0);
    const scenario = { ...model, name, effects };
    delete scenario.rationale;
    delete scenario.target;
    return scenario;
  };

  const scaled = powered.map((scenario): Path => {
    const target = namesIn(study, new Truth(plan, scenario).target);
    const points = FACTORS.map((x) => {
      const name = `Effects × ${formatNumber(x)}`;
      return { x, scenario: { ...like(scenario, name, (group) => x * gain(scenario, group)), target } };
    });
    return { kind: 'scaled', scenarios: [scenario.name], points };
  });
  const between = powered.slice(1).map((to, at): Path => {
    const from = powered[at]!;
    const points = SHARES.map((x) => {
      const name = `${formatPercent(x)} of the way`;
      return { x, scenario: like(from, name, (group) => (1 - x) * gain(from, group) + x * gain(to, group)) };
    });
    return { kind: 'between', scenarios: [from.name, to.name], points };
  });
  return [...scaled, ...between].map((path) => ({
    ...path,
    points: path.points.filter(({ scenario }) => isPossible(study, scenario)),
  }));
}
