import { armSds, controlLevel } from '../endpoints/normal.ts';
import { benefit } from '../endpoints/scale.ts';
import type { Scenario } from '../model/types.ts';
import { total } from '../numerics/total.ts';
import { sharesOf, type Plan } from './plan.ts';

// Who is really in the trial's subgroups. A scenario's values are those of the true subgroups. The trial knows only
// the assay's results, so each of its subgroups is a mixture of the true ones.

/** For each result of the assay, the share of all patients who get it and truly belong to each subgroup. */
function jointShares(plan: Plan, { prevalence, assay }: Scenario): number[][] {
  const truly = prevalence ? sharesOf(prevalence).prevalence : plan.prevalence;
  const chances = assay?.map((row) => sharesOf(row).prevalence);
  return truly.map((_, result) =>
    truly.map((share, group) => share * (chances?.[group]![result] ?? Number(group === result))),
  );
}

/** The plan, with the prevalences that the trial meets in a scenario. No design sees it. */
export function planAsMet(plan: Plan, scenario: Scenario): Plan {
  if (!scenario.prevalence && !scenario.assay) return plan;
  return { ...plan, ...sharesOf(jointShares(plan, scenario).map(total)) };
}

/** For each of the trial's subgroups, the share of its patients who truly belong to each subgroup. */
export const originsOf = (plan: Plan, scenario: Scenario): number[][] =>
  jointShares(plan, scenario).map((shares) => sharesOf(shares).prevalence);

/** From a value for each true subgroup, its mean in each of the trial's. */
export function asClassified(plan: Plan, scenario: Scenario, values: number[]): number[] {
  if (!scenario.assay) return values;
  return originsOf(plan, scenario).map((shares) => total(shares.map((share, group) => share * values[group]!)));
}

/** Of a normal outcome in each of the trial's subgroups: under control, and under treatment. */
export function armVariances(plan: Plan, scenario: Scenario): number[][] {
  const origins = originsOf(plan, scenario);
  return [0, 1].map((arm) => {
    const means = scenario.effects.map(
      (effect, group) => controlLevel(plan, scenario, group) + arm * benefit(plan.endpoint, effect),
    );
    const variance = (group: number, about: number): number =>
      armSds(plan, scenario, group)[arm]! ** 2 + (means[group]! - about) ** 2;
    return asClassified(plan, scenario, means).map((mean, result) =>
      total(origins[result]!.map((share, group) => share * variance(group, mean))),
    );
  });
}
