import { benefit } from '../endpoints/scale.ts';
import { has, type SubgroupSet } from '../numerics/sets.ts';
import { endpointName } from '../setting/early.ts';
import type { Plan } from '../setting/plan.ts';
import { earlyEffectsFor, scenarioFor } from '../study/generators.ts';
import type { Scenario } from '../study/types.ts';

/** From none to nearly the most allowed. */
const DEPENDENCE = [0, 0.9];

/**
 * A null of the main endpoint, with the like on the early one: the same multiples of its relevant effect, and medians
 * misjudged by the same factor. Hazards that cross have no like, so there it has no effect.
 */
export function withEarlyAlike(plan: Plan, scenario: Scenario): Scenario {
  const { earlyEndpoint: early, subgroups } = plan;
  if (!early) return scenario;
  const { control, effects, hazardPeriods } = scenario;
  const scaled =
    control && early.type === 'survival'
      ? { ...scenario, earlyControl: early.control.map((own, at) => (own * control[at]!) / subgroups[at]!.control) }
      : scenario;
  const multiple = (group: number): number =>
    hazardPeriods ? 0 : Number((benefit(plan.endpoint, effects[group]!) / plan.minBenefit).toFixed(3));
  return { ...scaled, earlyEffects: earlyEffectsFor(plan, scaled, multiple) };
}

/** The nulls in which the two endpoints part, each at the planned dependence and at its extremes. */
export function* partingNulls(plan: Plan, splits: { set: SubgroupSet; label: string }[]): Generator<Scenario> {
  const { earlyEndpoint: early } = plan;
  if (!early) return;
  const [mainName, earlyName] = (['main', 'early'] as const).map((role) => endpointName(plan, role).slice(0, 40));
  const made = (name: string, main: SubgroupSet, onEarly: SubgroupSet, size: number, rationale: string): Scenario => ({
    ...scenarioFor(
      plan,
      name,
      (group) => (has(main, group) ? size : 0),
      (group) => (has(onEarly, group) ? size : 0),
    ),
    rationale,
  });
  const { everyone } = plan;
  const passed = 'The true claims pass their α to the hypotheses that are null.';
  const global = made('Global null', 0, 0, 0, 'No effect on either endpoint.');
  const whole = [1, 2].flatMap((size) => [
    made(`Benefit on ${earlyName} alone, ${size} × the relevant effect`, 0, everyone, size, passed),
    made(`Benefit on ${mainName} alone, ${size} × the relevant effect`, everyone, 0, size, passed),
  ]);
  yield* whole;
  for (const scenario of [global, ...whole])
    for (const tau of DEPENDENCE.filter((other) => other !== early.tau))
      yield { ...scenario, name: `${scenario.name}, τ = ${tau}`, tau };
  for (const rate of early.type === 'binary' ? [0.05, 0.2, 0.5, 0.8, 0.95] : []) {
    const earlyControl = early.control.map(() => rate);
    const rationale = 'The response rate is misjudged.';
    yield { ...global, name: `Global null, ${earlyName} rate ${rate}`, earlyControl, rationale };
  }
  for (const { set, label } of splits) {
    const rest = everyone & ~set;
    const misled = 'A rule that reads the early endpoint is led to those patients.';
    yield made(`Benefit on ${earlyName} alone, in ${label}`, 0, set, 1, misled);
    yield made(`No effect on ${mainName} in ${label}; benefit in all else`, rest, everyone, 2, passed);
    yield made(`No effect on ${earlyName} in ${label}; benefit in all else`, everyone, rest, 2, passed);
  }
}
