import type { Boundary } from '../../bounds/curves.ts';
import type { Gauge } from '../../design/monitored/gauge.ts';
import { lowest, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { MonitoredCohort } from '../../trial/monitored/cohort.ts';
import { Corridor, type InstantCohort } from '../../trial/monitored/instant.ts';
import type { MonitoredTrial } from '../../trial/trial.ts';
import type { AdaggiDesign } from './design.ts';

type Rule = AdaggiDesign['sampling'];

export const SAMPLING: Record<Rule, { label: string; help: string; wording: string }> = {
  lcb: {
    label: 'Lower bound (LCB)',
    help: 'Stays with the subgroup nearest a claim. The quickest first claim when the benefits are alike.',
    wording: 'the open subgroup with the largest lower confidence limit, (S − r(α)) / N',
  },
  ucb: {
    label: 'Upper bound (UCB)',
    help: 'Explores more. Better when one subgroup benefits far more than the rest.',
    wording: 'the open subgroup with the largest upper confidence limit, (S + r(α)) / N',
  },
  lucb: {
    label: 'Both bounds (LUCB)',
    help: 'Enrols from the picks of both rules: a compromise.',
    wording:
      'the open subgroup with the largest lower confidence limit, (S − r(α)) / N, and then, if it is another, the one with the largest upper limit, (S + r(α)) / N',
  },
  uniform: {
    label: 'Uniform',
    help: 'Equal numbers from every open subgroup. Simple to run, slow to a first claim.',
    wording: 'the open subgroup with the fewest patients',
  },
  apt: {
    label: 'Hardest first (APT)',
    help: 'The subgroup whose sign is least clear. Drops early and claims late.',
    wording: 'the open subgroup with the smallest |S| / √N',
  },
  thompson: {
    label: 'Thompson',
    help: 'Picks at random, by the chance of being the best. It suits batches and delayed outcomes.',
    wording:
      'the open subgroup with the largest of independent normal draws with mean S / N and variance w / N, where w is the variance expected for one unit of N',
  },
};

/** Whether the plan has patients enrolled before the outcomes of those ahead of them are looked at. */
export function spreadsEnrolment(plan: Plan, { lookEvery }: AdaggiDesign): boolean {
  return plan.survival || plan.conduct.delayMonths > 0 || (lookEvery ?? 0) > plan.blockSize;
}

/** AdaGGI's choice of subgroup. It knows the evidence only as of the last look. */
export class Sampler {
  private readonly plan: Plan;
  private readonly rule: Rule;
  private readonly gauge: Gauge;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly sum: Float64Array;
  private readonly size: Float64Array;
  private readonly scratch: Float64Array;
  private readonly corridor = new Corridor();
  /** Whether the rule stays with one subgroup for long. */
  readonly canCoast: boolean;
  private informed: SubgroupSet = 0;

  constructor(plan: Plan, rule: Rule, gauge: Gauge) {
    this.plan = plan;
    this.rule = rule;
    this.canCoast = rule === 'lcb' || rule === 'ucb';
    this.gauge = gauge;
    this.lower = new Float64Array(plan.groups);
    this.upper = new Float64Array(plan.groups);
    this.sum = new Float64Array(plan.groups);
    this.size = new Float64Array(plan.groups);
    this.scratch = new Float64Array(plan.groups);
  }

  start(): void {
    this.informed = 0;
  }

  update(cohort: MonitoredCohort, group: number, information: number): void {
    const sum = cohort.sum[group]!;
    const size = cohort.size[group]!;
    if (!(size > 0)) return;
    const radius = this.gauge.radius(this.gauge.plain, group, information);
    this.informed |= 1 << group;
    this.lower[group] = (sum - radius) / size;
    if (this.rule === 'lcb') return;
    this.upper[group] = (sum + radius) / size;
    this.sum[group] = sum;
    this.size[group] = size;
  }

  /** With a look after every block: enrols the rule's pick, or both picks of LUCB if the budget allows. */
  enrolPicks(trial: MonitoredTrial, budget: number): void {
    const { cohort } = trial;
    const first = this.pick(trial);
    cohort.enrol(first);
    if (this.rule !== 'lucb' || cohort.total >= budget || !this.knowsAll(trial)) return;
    const second = trial.best(trial.active, this.upper);
    if (second !== first) cohort.enrol(second);
  }

  /** As `enrolPicks`, and on for as long as the pick stays the same and reaches no boundary. */
  coast(trial: MonitoredTrial, cohort: InstantCohort, efficacy: Boundary): void {
    const { gauge, corridor } = this;
    const byLower = this.rule === 'lcb';
    const limits = byLower ? this.lower : this.upper;
    const group = trial.best(trial.active, limits);
    let rival = -Infinity;
    for (let rest = trial.active & ~(1 << group); rest !== 0; rest &= rest - 1)
      rival = Math.max(rival, limits[lowest(rest)]!);

    const information = gauge.information(cohort, group);
    const radius = gauge.radius(gauge.plain, group, information);
    corridor.ceiling = gauge.radius(efficacy, group, information);
    corridor.futilityRadius = gauge.radius(gauge.futility, group, information);
    // An upper limit is safe with the radius as it stands. A lower limit needs one that grows; the curve is concave, so
    // its next step is its steepest. Observed information is rounded up, by less than one unit.
    const growth = byLower ? gauge.radius(gauge.plain, group, information + 1) - radius : 0;
    corridor.leadRadius = byLower ? radius - growth * (information - Number(gauge.observed)) : -radius;
    corridor.leadPerSquare = gauge.observed ? growth / gauge.unit[group]! : 0;
    // The margin keeps a tie, which is broken at random, from passing as a lead.
    corridor.rival = rival + (gauge.observed ? 0 : growth) + 1e-9 * gauge.tunedTo;
    cohort.coast(group, (gauge.pacing.budget - cohort.total) >> 1, corridor);
  }

  /**
   * In a batch, or with outcomes still to come, a fixed rule would pile everyone onto one subgroup on stale evidence.
   * So every second enrolment goes to the open subgroup with the fewest patients. Thompson's draws spread by themselves.
   */
  spread(trial: MonitoredTrial, enrolment: number): number {
    if (this.rule === 'thompson') return this.pick(trial);
    const turn = enrolment % 4;
    if (turn % 2 === 1) return this.fewestPatients(trial);
    return this.rule === 'lucb' && turn === 2 && this.knowsAll(trial)
      ? trial.best(trial.active, this.upper)
      : this.pick(trial);
  }

  private knowsAll(trial: MonitoredTrial): boolean {
    return (trial.active & ~this.informed) === 0;
  }

  private pick(trial: MonitoredTrial): number {
    return this.rule === 'lcb' && this.knowsAll(trial)
      ? trial.best(trial.active, this.lower)
      : this.pickOtherwise(trial);
  }

  private pickOtherwise(trial: MonitoredTrial): number {
    const { rule, scratch, sum, size } = this;
    if (rule === 'uniform' || !this.knowsAll(trial)) return this.fewestPatients(trial);
    if (rule === 'ucb' || rule === 'lucb') return trial.best(trial.active, rule === 'ucb' ? this.upper : this.lower);
    for (let rest = trial.active; rest !== 0; rest &= rest - 1) {
      const group = lowest(rest);
      scratch[group] =
        rule === 'apt'
          ? -(sum[group]! * sum[group]!) / size[group]!
          : sum[group]! / size[group]! + trial.random.normal() * Math.sqrt(this.gauge.rate[group]! / size[group]!);
    }
    return trial.best(trial.active, scratch);
  }

  private fewestPatients(trial: MonitoredTrial): number {
    for (let group = 0; group < this.plan.groups; group++) this.scratch[group] = -trial.cohort.enrolled[group]!;
    return trial.best(trial.active, this.scratch);
  }
}
