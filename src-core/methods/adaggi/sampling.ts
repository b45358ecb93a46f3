import type { Gauge } from '../../design/monitored/gauge.ts';
import { isSubset, membersOf, only, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Evidence } from '../../trial/monitored/cohort.ts';
import type { MonitoredTrial, Trial } from '../../trial/trial.ts';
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
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly sum: Float64Array;
  private readonly size: Float64Array;
  private readonly scratch: Float64Array;
  private informed: SubgroupSet = 0;

  constructor(plan: Plan, rule: Rule, gauge: Gauge) {
    this.plan = plan;
    this.rule = rule;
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

  update(cohort: Evidence, group: number, information: number): void {
    const sum = cohort.sum[group]!;
    const size = cohort.size[group]!;
    if (!(size > 0)) return;
    const radius = this.gauge.radius(this.gauge.plain, group, information);
    this.informed |= only(group);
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

  /**
   * In a batch, or with outcomes still to come, a fixed rule would pile everyone onto one subgroup on stale evidence.
   * So every second enrolment goes to the open subgroup with the fewest patients. Thompson's draws spread by themselves.
   */
  spread(trial: Trial<Evidence>, enrolment: number): number {
    if (this.rule === 'thompson') return this.pick(trial);
    const turn = enrolment % 4;
    if (turn % 2 === 1) return this.fewestPatients(trial);
    return this.rule === 'lucb' && turn === 2 && this.knowsAll(trial)
      ? trial.best(trial.active, this.upper)
      : this.pick(trial);
  }

  private knowsAll(trial: Trial<Evidence>): boolean {
    return isSubset(trial.active, this.informed);
  }

  private pick(trial: Trial<Evidence>): number {
    return this.rule === 'lcb' && this.knowsAll(trial)
      ? trial.best(trial.active, this.lower)
      : this.pickOtherwise(trial);
  }

  private pickOtherwise(trial: Trial<Evidence>): number {
    const { rule, scratch, sum, size } = this;
    if (rule === 'uniform' || !this.knowsAll(trial)) return this.fewestPatients(trial);
    if (rule === 'ucb' || rule === 'lucb') return trial.best(trial.active, rule === 'ucb' ? this.upper : this.lower);
    for (const group of membersOf(trial.active)) {
      scratch[group] =
        rule === 'apt'
          ? -(sum[group]! * sum[group]!) / size[group]!
          : sum[group]! / size[group]! + trial.random.normal() * Math.sqrt(this.gauge.rate[group]! / size[group]!);
    }
    return trial.best(trial.active, scratch);
  }

  private fewestPatients(trial: Trial<Evidence>): number {
    for (let group = 0; group < this.plan.groups; group++) this.scratch[group] = -trial.cohort.enrolled[group]!;
    return trial.best(trial.active, this.scratch);
  }
}
