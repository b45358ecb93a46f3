import { has, membersOf, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { Strata } from '../../trial/strata.ts';
/** Keeps every weight positive, and every ratio of two finite. */
const LEAST_WEIGHT = 1e-100;

/** Either nobody benefits, or exactly one of the populations does, by the smallest relevant effect. */
export class Posterior {
  /** Of each population, given that somebody benefits. */
  readonly chance: Float64Array;
  /** Of somebody against nobody. */
  logOdds = 0;
  private readonly plan: Plan;
  private readonly populations: SubgroupSet[];
  private readonly logPrior: number[];
  /** By subgroup: the log likelihood ratio of the relevant effect against none. */
  private readonly evidence: Float64Array;
  /** Of each population against the likeliest. */
  private readonly logRatio: Float64Array;

  constructor(plan: Plan, populations: SubgroupSet[], prior: number[]) {
    this.plan = plan;
    this.populations = populations;
    this.logPrior = prior.map(Math.log);
    this.evidence = new Float64Array(plan.groups);
    this.logRatio = new Float64Array(populations.length);
    this.chance = new Float64Array(populations.length);
  }

  start(): void {
    this.evidence.fill(0);
    this.combine();
  }

  /** The variances are the planned ones, scaled by one factor to what the data show. Without any, there is no evidence. */
  update({ score, weight, nullVariance }: Strata): void {
    const { everyone, expectedVariance, minBenefit: effect } = this.plan;
    let planned = 0;
    for (const group of membersOf(everyone)) planned += weight[group]! * expectedVariance[group]!;
    const scale = sumOver(everyone, nullVariance) / planned;
    for (const group of membersOf(everyone)) {
      const gain = effect * score[group]! - (effect * effect * weight[group]!) / 2;
      this.evidence[group] = scale > 0 ? gain / (scale * expectedVariance[group]!) : 0;
    }
    this.combine();
  }

  private combine(): void {
    const { populations, logRatio, chance } = this;
    let top = -Infinity;
    for (let at = 0; at < populations.length; at++) {
      logRatio[at] = this.logPrior[at]! + sumOver(populations[at]!, this.evidence);
      top = Math.max(top, logRatio[at]!);
    }
    let total = 0;
    for (let at = 0; at < populations.length; at++) total += chance[at] = Math.exp((logRatio[at]! -= top));
    for (let at = 0; at < populations.length; at++) chance[at]! /= total;
    this.logOdds = top + Math.log(total);
  }

  get chanceOfAny(): number {
    return 1 / (1 + Math.exp(-this.logOdds));
  }

  /** That the subgroup benefits, given that somebody does. */
  chanceOfBenefit(group: number): number {
    let sum = 0;
    for (let at = 0; at < this.populations.length; at++) if (has(this.populations[at]!, group)) sum += this.chance[at]!;
    return sum;
  }

  /** Of populations that tie, up to rounding, the first. */
  likeliest(among: readonly number[]): number {
    return among.reduce((best, at) => (this.logRatio[at]! > this.logRatio[best]! + 1e-9 ? at : best));
  }

  /** Writes these populations' odds, over those of the likeliest of them, to a power. */
  weigh(among: readonly number[], power: number, weights: Float64Array): void {
    const top = this.logRatio[this.likeliest(among)]!;
    for (const at of among) weights[at] = Math.max(LEAST_WEIGHT, Math.exp(power * (this.logRatio[at]! - top)));
  }
}
