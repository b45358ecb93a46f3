import { isSubset, membersOf, only, sizeOf, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { hasPopulations, populationsOf } from '../../setting/populations.ts';
import { viewOf } from '../../trial/layout.ts';
import type { Look } from '../../trial/look.ts';
import type { Strata } from '../../trial/strata.ts';
/** Keeps every weight positive, and every ratio of two finite. */
const LEAST_WEIGHT = 1e-100;

/** Up to so many subgroups, every set of them is a candidate if the study names none. */
export const FEW_SUBGROUPS = 3;

/** The populations of which one may be just who benefits, with the full one last. */
export function posteriorCandidates(plan: Plan): SubgroupSet[] {
  if (hasPopulations(plan)) return populationsOf(plan).map(({ set }) => set);
  if (plan.groups > FEW_SUBGROUPS) return [...membersOf(plan.everyone).map(only), plan.everyone];
  return Array.from({ length: plan.everyone }, (_, index) => index + 1).sort((a, b) => sizeOf(a) - sizeOf(b));
}

/** `fullPrior` is the chance, given that somebody benefits, that everybody does. */
function priorOf(candidates: number, fullPrior: number): number[] {
  return candidates === 1
    ? [1]
    : [...new Array<number>(candidates - 1).fill((1 - fullPrior) / (candidates - 1)), fullPrior];
}

export const DEFAULT_FULL_PRIOR = 0.5;

/** Either nobody benefits, or exactly one of the populations does, by the smallest relevant effect. */
export class Posterior {
  /** Of each population, given that somebody benefits. */
  readonly chance: Float64Array;
  /** Of somebody against nobody. */
  logOdds = 0;
  private readonly plan: Plan;
  readonly populations: SubgroupSet[];
  private readonly logPrior: number[];
  /** By subgroup: the log likelihood ratio of the relevant effect against none. */
  private readonly evidence: Float64Array;
  /** Of each population against the likeliest. */
  private readonly logRatio: Float64Array;

  constructor(plan: Plan, fullPrior: number) {
    const populations = posteriorCandidates(plan);
    this.plan = plan;
    this.populations = populations;
    this.logPrior = priorOf(populations.length, fullPrior).map(Math.log);
    this.evidence = new Float64Array(plan.groups);
    this.logRatio = new Float64Array(populations.length);
    this.chance = new Float64Array(populations.length);
  }

  start(): void {
    this.evidence.fill(0);
    this.combine();
  }

  /** On all data so far. The early endpoint's log likelihood ratio counts for `earlyWeight` times the main one's. */
  update({ all, data }: Look, earlyWeight = 0): void {
    this.evidence.fill(0);
    this.weighIn(this.plan, all, 1);
    if (earlyWeight > 0) this.weighIn(this.plan.early!, data[viewOf('early')]!.all, earlyWeight);
    this.combine();
  }

  /** The variances are the planned ones, scaled by one factor to what the data show. Without any, there is no evidence. */
  private weighIn(plan: Plan, { score, weight, nullVariance }: Strata, times: number): void {
    const { everyone, expectedVariance, slope, minBenefit: effect } = plan;
    let planned = 0;
    for (const group of membersOf(everyone)) planned += (weight[group]! * expectedVariance[group]!) / slope[group]!;
    const scale = sumOver(everyone, nullVariance) / planned;
    if (!(scale > 0)) return;
    for (const group of membersOf(everyone)) {
      const gain = effect * score[group]! - (effect * effect * weight[group]!) / 2;
      this.evidence[group]! += (times * gain * slope[group]!) / (scale * expectedVariance[group]!);
    }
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

  /** That every subgroup of the set benefits, given that somebody does. */
  chanceOfBenefit(set: SubgroupSet): number {
    let sum = 0;
    for (let at = 0; at < this.populations.length; at++)
      if (isSubset(set, this.populations[at]!)) sum += this.chance[at]!;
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
