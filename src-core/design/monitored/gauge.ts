import { calibratedLevel, type Monitoring } from '../../bounds/calibration.ts';
import { Boundary, MIXTURE_CENTRE } from '../../bounds/curves.ts';
import { BOUNDS, type Bound } from '../../bounds/index.ts';
import { disturbsLooks, dropoutByArm } from '../../model/conduct.ts';
import { lowest, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import { allEqual, meanOver, type Plan } from '../../setting/plan.ts';
import { blockVariances } from '../../trial/block-variance.ts';
import { expectedEvents } from '../../trial/expected-events.ts';
import type { Evidence } from '../../trial/monitored/cohort.ts';
import type { Track } from '../../trial/track.ts';
import type { MonitoredDesign } from './options.ts';
import { Pacing } from './pacing.ts';

/** Information is rounded up to whole units, which can only raise a boundary; a rounding error is not rounded up. */
export const roundUp = (information: number): number => Math.floor(information + 0.999999999);

/** The z that a budget must be able to reach for an effect to be worth tuning to. */
const DETECTABLE_Z = 3;

/** Turns a cohort's running evidence into information, and information into the distance to a boundary. */
export class Gauge {
  readonly bound: Bound;
  readonly observed: boolean;
  /** The variance that makes one unit of information: in each subgroup, and in a pooled population. */
  readonly unit: number[];
  readonly pooledUnit: number;
  /** The variance of the sum that is expected for each unit of its size, by subgroup. */
  readonly rate: number[];
  /** The size of the sum when the budget is used up. */
  readonly fullSize: number;
  /** A tenth of that: a forecast from less would be mostly noise. */
  readonly sizeToForecast: number;
  /** The effect that the mixture is tuned to, and the precision that follows from it. */
  readonly tunedTo: number;
  readonly rho: number;
  readonly pacing: Pacing;
  /** At level α, for ranking subgroups and for their intervals. */
  readonly plain: Boundary;
  readonly futility: Boundary;
  private readonly plan: Plan;
  private readonly scale: Float64Array;
  private readonly pooledScale: number;
  private readonly perUnit: Float64Array;
  private readonly pooledPerUnit: Float64Array;

  constructor(plan: Plan, design: MonitoredDesign) {
    const [treated, control] = plan.conduct.allocation;
    const ofBlock = (variance: number): number => (plan.survival ? 1 : variance * (1 / treated + 1 / control));
    this.plan = plan;
    this.pacing = new Pacing(plan, design);
    this.bound = BOUNDS[design.bound];
    this.observed = this.bound.observesVariance(plan.endpoint, plan.blockSize === 2);
    this.rate = (this.observed ? plan.expectedVariance : plan.assumedVariance).map(ofBlock);
    if (plan.survival) this.unit = this.rate.map(() => 0.25);
    else if (this.observed && plan.endpoint.type === 'binary')
      this.unit = this.rate.map(() => blockVariances(treated, control)[1]!);
    else this.unit = this.rate;
    this.pooledUnit = Math.min(...this.unit);
    this.scale = Float64Array.from(this.unit, Math.sqrt);
    this.pooledScale = Math.sqrt(this.pooledUnit);
    this.perUnit = Float64Array.from(this.unit, (unit) => (this.observed ? 1 / unit : 1));
    this.pooledPerUnit = Float64Array.from(this.unit, (unit) => (this.observed ? 1 : unit) / this.pooledUnit);

    this.fullSize = plan.survival
      ? (expectedEvents(plan, design.maxPatients) * treated * control) / plan.blockSize ** 2
      : (this.pacing.budget / plan.blockSize) * (1 - Math.max(...dropoutByArm(plan.conduct)));
    this.sizeToForecast = Number((this.fullSize / 10).toPrecision(3));
    const rate = meanOver(plan, plan.everyone, this.rate);
    this.tunedTo = Math.max(plan.minBenefit, DETECTABLE_Z * Math.sqrt(rate / Math.max(1, this.fullSize)));
    this.rho = Number(
      (((MIXTURE_CENTRE * rate) / this.tunedTo) ** 2 / meanOver(plan, plan.everyone, this.unit)).toPrecision(3),
    );
    this.plain = this.boundary(plan.alpha);
    this.futility = design.futilityLevel > 0 ? this.boundary(design.futilityLevel) : new Boundary(() => Infinity);
  }

  boundary(level: number): Boundary {
    return new Boundary(this.bound.curve(level, this.rho));
  }

  /**
   * The level to put in the efficacy curve for it to spend `level`. With `knownLooks`, the statistic is that of all
   * patients enrolled, so that its looks are the trial's.
   */
  nominalLevel(level: number, pooled: boolean, knownLooks: boolean): number {
    return this.bound.calibrated ? calibratedLevel(level, this.rho, this.monitoring(pooled, knownLooks)) : level;
  }

  monitoring(pooled: boolean, knownLooks: boolean): Monitoring {
    const { plan, pacing } = this;
    const blocks = (patients: number): number => (plan.survival ? patients : patients / plan.blockSize);
    const undisturbed = !plan.survival && !disturbsLooks(plan.conduct);
    const looks = knownLooks && undisturbed && allEqual(this.unit) ? pacing.plannedLooks() : null;
    return {
      steps: this.observed && !plan.survival ? 'signs' : 'normal',
      horizon: roundUp(blocks(pacing.budget) * (pooled ? Math.max(...this.unit) / this.pooledUnit : 1)),
      looks: looks && looks.map(blocks),
    };
  }

  information(cohort: Evidence, group: number): number {
    return roundUp((this.observed ? cohort.observedVariance : cohort.count)[group]! * this.perUnit[group]!);
  }

  pooledInformation(cohort: Evidence, set: SubgroupSet): number {
    const source = this.observed ? cohort.observedVariance : cohort.count;
    let information = 0;
    for (let rest = set; rest !== 0; rest &= rest - 1) {
      const group = lowest(rest);
      information += source[group]! * this.pooledPerUnit[group]!;
    }
    return roundUp(information);
  }

  /** How far a subgroup's sum may stray from its mean. */
  radius(boundary: Boundary, group: number, information: number): number {
    return this.scale[group]! * boundary.at(information);
  }

  pooledRadius(boundary: Boundary, information: number): number {
    return this.pooledScale * boundary.at(information);
  }

  /** Half the width of an interval for a subgroup's effect. */
  margin(boundary: Boundary, cohort: Evidence, group: number): number {
    return this.radius(boundary, group, this.information(cohort, group)) / cohort.size[group]!;
  }

  pooledMargin(boundary: Boundary, cohort: Evidence, set: SubgroupSet): number {
    return this.pooledRadius(boundary, this.pooledInformation(cohort, set)) / sumOver(set, cohort.size);
  }

  /** Whether the subgroup's upper confidence limit is below the smallest relevant effect. */
  isFutile(cohort: Evidence, group: number, information: number, boundary = this.futility): boolean {
    return cohort.sum[group]! + this.radius(boundary, group, information) < this.plan.minBenefit * cohort.size[group]!;
  }

  track(cohort: Evidence, group: number, efficacy: Boundary | null): Track {
    return {
      estimate: cohort.sum[group]! / cohort.size[group]!,
      efficacy: efficacy ? this.margin(efficacy, cohort, group) : NaN,
      futility: this.plan.minBenefit - this.margin(this.futility, cohort, group),
    };
  }
}

/** Boundaries by the size of a set, each built when it is first needed: calibrating one is costly. */
export class BoundaryFamily {
  private readonly built: (Boundary | null)[] = new Array<null>(33).fill(null);
  private readonly build: (size: number) => Boundary;

  constructor(build: (size: number) => Boundary) {
    this.build = build;
  }

  of(size: number): Boundary {
    return (this.built[size] ??= this.build(size));
  }
}
