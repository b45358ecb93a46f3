import type { Hazards } from '../endpoints/hazards.ts';
import { benefit, effectOf } from '../endpoints/scale.ts';
import { changingHazards } from '../endpoints/survival.ts';
import type { Scenario, StudyFrame } from '../model/types.ts';
import { only, setOf, sumOver, type SubgroupSet } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import { asClassified, planAsMet } from './mix.ts';
import { meanOver, planOf, type Plan } from './plan.ts';
import { setNamed } from './populations.ts';

/** One true subgroup's benefit in each period after entry, with the share of the control arm's events in it. */
const gainsOverTime = (plan: Plan, scenario: Scenario, group: number): Hazards['gains'] =>
  changingHazards(plan, scenario, group)?.gains ?? [
    { gain: benefit(plan.endpoint, scenario.effects[group]!), share: 1 },
  ];

/**
 * What is so in a scenario. Only the scoring of a trial reads it, never a design. A subgroup is the patients whom the
 * assay puts in it, and its effect is the mean over them and, where the hazard ratio changes, over the control arm's events.
 */
export class Truth {
  private readonly plan: Plan;
  private readonly gains: number[];
  /** Effects that cancel on paper may leave a rounding error. */
  private readonly rounding: number;
  /** The subgroups with a benefit of any size, and those that ought to be claimed. */
  readonly good: SubgroupSet;
  readonly target: SubgroupSet;
  /** The subgroups in which some patients gain and some lose, or the same do at different times. */
  readonly twoSided: SubgroupSet;

  constructor(plan: Plan, scenario: Scenario) {
    const overTime = scenario.effects.map((_, group) => gainsOverTime(plan, scenario, group));
    const mean = (of: (gain: number) => number): number[] =>
      asClassified(
        plan,
        scenario,
        overTime.map((periods) => total(periods.map(({ gain, share }) => share * of(gain)))),
      );
    const sizes = mean(Math.abs);
    this.plan = planAsMet(plan, scenario);
    this.gains = mean((gain) => gain);
    this.rounding = 1e-9 * Math.max(...sizes);
    this.twoSided = setOf(
      [...sizes.keys()].filter((group) => sizes[group]! - Math.abs(this.gains[group]!) > this.rounding),
    );
    const above = (least: number): SubgroupSet =>
      setOf([...this.gains.keys()].filter((group) => this.gains[group]! > least));
    this.good = above(this.rounding);
    this.target = scenario.target ? setNamed(plan, scenario.target) : above((plan.minBenefit / 2) * (1 - 1e-9));
  }

  /** Of all eligible patients. */
  share(set: SubgroupSet): number {
    return sumOver(set, this.plan.prevalence);
  }

  gain(set: SubgroupSet): number {
    return meanOver(this.plan, set, this.gains);
  }

  isNull(set: SubgroupSet): boolean {
    return this.gain(set) <= this.rounding;
  }
}

export const ratioChanges = ({ effectDelayMonths, hazardPeriods = [] }: Scenario): boolean =>
  Boolean(effectDelayMonths) || hazardPeriods.some(({ effects }) => effects);

/** What claims are judged against, on the user's scale. Without an assay or a ratio that changes, the scenario's effects. */
export function trueEffects(study: StudyFrame, scenario: Scenario): number[] {
  if (!scenario.assay && !ratioChanges(scenario)) return scenario.effects;
  const truth = new Truth(planOf(study), scenario);
  return scenario.effects.map((_, group) => {
    const gain = Number(truth.gain(only(group)).toFixed(12));
    return Number(effectOf(study.endpoint, gain).toPrecision(3));
  });
}

/** No subgroup benefits. */
export function isNullScenario(study: StudyFrame, scenario: Scenario): boolean {
  return new Truth(planOf(study), scenario).good === 0;
}

/** Some subgroup does not benefit, so a false claim is possible. */
export function canErr(study: StudyFrame, scenario: Scenario): boolean {
  const plan = planOf(study);
  return new Truth(plan, scenario).good !== plan.everyone;
}
