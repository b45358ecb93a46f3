import type { Plan } from '../../setting/plan.ts';
import type { MonitoredTrial } from '../../trial/trial.ts';
import { initialPatients, type MonitoredDesign } from './options.ts';

export interface Recruiter {
  /** The subgroup to enrol from next. */
  choose(trial: MonitoredTrial): number;
}

/** When a monitored design looks: after a number of patients or events, and on through follow-up. */
export class Pacing {
  private readonly plan: Plan;
  private readonly design: MonitoredDesign;
  /** The budget, in whole blocks. */
  readonly budget: number;
  readonly firstLook: number;
  /** Whether the method's own rhythm sets the looks: every pair, or every round. */
  readonly natural: boolean;

  constructor(plan: Plan, design: MonitoredDesign) {
    this.plan = plan;
    this.design = design;
    this.budget = design.maxPatients - (plan.survival ? 0 : design.maxPatients % plan.blockSize);
    this.natural = !plan.survival && design.lookEvery === null;
    const initial = initialPatients(plan, design);
    this.firstLook = design.lookEvery === null ? initial : this.lookAfter(initial - 1, design.lookEvery);
  }

  /** Looks fall on the multiples of `every`, each rounded up to whole blocks. */
  private lookAfter(patients: number, every: number): number {
    const block = this.plan.survival ? 1 : this.plan.blockSize;
    const reached = patients - (patients % block);
    return Math.min(this.budget, Math.ceil(((Math.floor(reached / every) + 1) * every) / block) * block);
  }

  /** Patients at each look of a trial that goes all the way; null unless there are few. */
  plannedLooks(): number[] | null {
    const every = this.design.lookEvery;
    if (every === null || this.budget / every > 50) return null;
    const looks = [this.firstLook];
    while (looks.at(-1)! < this.budget) looks.push(this.lookAfter(looks.at(-1)!, every));
    return looks;
  }

  isEnrolling({ cohort }: MonitoredTrial): boolean {
    return cohort.total < this.budget && !cohort.closed;
  }

  enrolUpTo(patients: number, trial: MonitoredTrial, recruiter: Recruiter): boolean {
    const { cohort } = trial;
    while (cohort.total < patients) if (!cohort.enrol(recruiter.choose(trial))) return false;
    return true;
  }

  /** Takes the trial to its next look, `round` patients on if looks are natural. False if there is none. */
  advance(trial: MonitoredTrial, recruiter: Recruiter, round: number): boolean {
    const { cohort, active } = trial;
    const { lookEvery, lookEveryEvents } = this.design;
    if (this.isEnrolling(trial) && (this.natural || lookEvery !== null)) {
      const before = cohort.total;
      const next = lookEvery === null ? Math.min(this.budget, before + round) : this.lookAfter(before, lookEvery);
      this.enrolUpTo(next, trial, recruiter);
      if (cohort.total > before) return true;
    }
    const { clock } = cohort;
    if (!clock || (!this.isEnrolling(trial) && clock.exhausted(active))) return false;
    clock.await(active, this.plan.survival ? lookEveryEvents : (lookEvery ?? round));
    if (this.enrolUpTo(this.budget, trial, recruiter) || cohort.closed) clock.followUp();
    return true;
  }
}
