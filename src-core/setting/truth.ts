import { benefit } from '../endpoints/scale.ts';
import type { Scenario, StudyFrame } from '../model/types.ts';
import type { SubgroupSet } from '../numerics/sets.ts';
import { setOf, sumOver } from '../numerics/sets.ts';
import { meanOver, planOf, type Plan } from './plan.ts';
import { setNamed } from './populations.ts';

/** What is so in a scenario. Only the scoring of a trial reads it, never a design. */
export class Truth {
  private readonly plan: Plan;
  private readonly gains: number[];
  /** Effects that cancel on paper may leave a rounding error. */
  private readonly rounding: number;
  /** The subgroups with a benefit of any size, and those that ought to be claimed. */
  readonly good: SubgroupSet;
  readonly target: SubgroupSet;

  constructor(plan: Plan, scenario: Scenario) {
    this.plan = plan;
    this.gains = scenario.effects.map((effect) => benefit(plan.endpoint, effect));
    this.rounding = 1e-9 * Math.max(...this.gains.map(Math.abs));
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

/** No subgroup benefits. */
export function isNullScenario(study: StudyFrame, scenario: Scenario): boolean {
  return new Truth(planOf(study), scenario).good === 0;
}

/** Some subgroup does not benefit, so a false claim is possible. */
export function canErr(study: StudyFrame, scenario: Scenario): boolean {
  const plan = planOf(study);
  return new Truth(plan, scenario).good !== plan.everyone;
}
