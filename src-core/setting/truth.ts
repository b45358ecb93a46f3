import type { Hazards } from '../endpoints/hazards.ts';
import { kindOf } from '../endpoints/index.ts';
import { benefit, effectOf, minBenefit } from '../endpoints/scale.ts';
import { changingHazards, shapeOf } from '../endpoints/survival.ts';
import type { EndpointRole, Scenario, StudyFrame } from '../model/types.ts';
import { lowest, membersOf, only, setOf, sumOver, type SubgroupSet } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import { earlyScenario } from './early.ts';
import { asClassified, originsOf, planAsMet } from './mix.ts';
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
  /** By subgroup: its part in the effect of a population, and its benefit on the scale in which effects are typed. */
  private readonly weights: number[];
  private readonly typedGains: number[];
  private readonly scenario: Scenario;
  /** Effects that cancel on paper may leave a rounding error. */
  private readonly rounding: number;
  /** The subgroups with a benefit of any size, and those that ought to be claimed. */
  readonly good: SubgroupSet;
  readonly target: SubgroupSet;
  readonly harmed: SubgroupSet;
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
    this.scenario = scenario;
    const means = mean((gain) => gain);
    const { contrast } = kindOf(plan.endpoint);
    const contrasts = contrast && originsOf(plan, scenario).map((origins) => contrast(plan, scenario, origins));
    this.gains = contrasts?.map(({ gain }) => gain) ?? means;
    this.typedGains = contrasts?.map(({ effect }) => benefit(plan.endpoint, effect)) ?? means;
    this.weights = this.plan.prevalence.map((share, group) => share * (contrasts?.[group]!.slope ?? 1));
    this.rounding = 1e-9 * Math.max(...sizes);
    this.twoSided = setOf([...sizes.keys()].filter((group) => sizes[group]! - Math.abs(means[group]!) > this.rounding));
    const above = (gains: number[], least: number): SubgroupSet =>
      setOf([...gains.keys()].filter((group) => gains[group]! > least));
    this.good = above(this.gains, this.rounding);
    this.harmed = setOf([...this.gains.keys()].filter((group) => this.gains[group]! < -this.rounding));
    this.target = scenario.target
      ? setNamed(plan, scenario.target)
      : this.good & above(this.typedGains, (minBenefit(plan) / 2) * (1 - 1e-9));
  }

  /** Of all eligible patients. */
  share(set: SubgroupSet): number {
    return sumOver(set, this.plan.prevalence);
  }

  /** On the scale of the estimates. Log odds ratios are weighted as a rank test weighs them, and all else by prevalence. */
  gain(set: SubgroupSet): number {
    return meanOver({ prevalence: this.weights }, set, this.gains);
  }

  typedGain(set: SubgroupSet): number {
    return meanOver({ prevalence: this.weights }, set, this.typedGains);
  }

  isNull(set: SubgroupSet): boolean {
    return this.gain(set) <= this.rounding;
  }

  isMixed(set: SubgroupSet): boolean {
    return (set & this.good) !== 0 && (set & this.harmed) !== 0;
  }

  /** What a pooled analysis with these weights is about. For survival they follow the events, and not the prevalences. */
  pooledGain(set: SubgroupSet, weights: ArrayLike<number>): number {
    if (!this.plan.survival) return this.gain(set);
    const first = this.gains[lowest(set)]!;
    let sum = 0;
    let alike = true;
    for (const group of membersOf(set)) {
      sum += weights[group]! * this.gains[group]!;
      alike &&= Math.abs(this.gains[group]! - first) <= this.rounding / 1000;
    }
    const weight = sumOver(set, weights);
    return alike || !(weight > 0) ? this.gain(set) : sum / weight;
  }

  /** Whether a claim from such an analysis is false. The weights matter only where benefit meets harm. */
  isFalseClaim(set: SubgroupSet, weights: ArrayLike<number>): boolean {
    return this.isMixed(set) ? this.pooledGain(set, weights) <= this.rounding : this.isNull(set);
  }

  /** Survival: whether a population's effect reaches 0 between the mix of the first events and that of all its patients. */
  turnsWithFollowUp(set: SubgroupSet): boolean {
    const { plan, scenario } = this;
    const [treated, control] = plan.conduct.allocation;
    const hazards = plan.subgroups.map(
      (subgroup, group) =>
        (1 - (scenario.cured?.[group] ?? 0)) *
        (scenario.control?.[group] ?? subgroup.control) ** -shapeOf(plan.endpoint) *
        (control + treated * scenario.effects[group]!),
    );
    const first = hazards.map((hazard, group) => hazard * plan.prevalence[group]!);
    const ends = [this.pooledGain(set, first), this.gain(set)];
    return Math.min(...ends) <= this.rounding && Math.max(...ends) >= -this.rounding;
  }
}

export const ratioChanges = ({ effectDelayMonths, hazardPeriods = [] }: Scenario): boolean =>
  Boolean(effectDelayMonths) || hazardPeriods.some(({ effects }) => effects);

/** What claims are judged against, on the user's scale. Without an assay or a ratio that changes, the scenario's effects. */
export function trueEffects(study: StudyFrame, scenario: Scenario): number[] {
  if (!scenario.assay && !ratioChanges(scenario)) return scenario.effects;
  const truth = new Truth(planOf(study), scenario);
  return scenario.effects.map((_, group) => {
    const gain = Number(truth.typedGain(only(group)).toFixed(12));
    return Number(effectOf(study.endpoint, gain).toPrecision(3));
  });
}

/** The subgroups that benefit on each of the study's endpoints, the main one first. */
function goodByEndpoint(plan: Plan, scenario: Scenario): SubgroupSet[] {
  const { good } = new Truth(plan, scenario);
  return plan.early ? [good, new Truth(plan.early, earlyScenario(plan.early.endpoint, scenario)).good] : [good];
}

/** No subgroup benefits, on any endpoint. */
export function isNullScenario(study: StudyFrame, scenario: Scenario): boolean {
  return goodByEndpoint(planOf(study), scenario).every((good) => good === 0);
}

/** Some subgroup does not benefit on some endpoint, so a false claim is possible. */
export function canErr(study: StudyFrame, scenario: Scenario): boolean {
  const plan = planOf(study);
  return goodByEndpoint(plan, scenario).some((good) => good !== plan.everyone);
}

/** Whether some subgroup benefits on one of these endpoints. */
export function benefitsOn(study: StudyFrame, scenario: Scenario, roles: readonly EndpointRole[]): boolean {
  const [main, early = 0] = goodByEndpoint(planOf(study), scenario);
  return roles.some((role) => (role === 'main' ? main : early) !== 0);
}
