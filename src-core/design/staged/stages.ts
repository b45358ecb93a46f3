import type { Plan } from '../../setting/plan.ts';
import type { Cut } from '../../trial/cut.ts';
import type { Layout } from '../../trial/layout.ts';
import { Look } from '../../trial/look.ts';
import type { Size, StagedTrial } from '../../trial/trial.ts';
import type { Procedure } from '../procedure.ts';
import { looksOf, plannedSize, reassesses, type StagedDesign } from './design.ts';
import { awaitedSizes } from './information.ts';
import { cutOf, firstToCome, isTimed } from './timing.ts';

/** Takes a simulated trial from one planned look to the next. */
export class Stages {
  readonly looks: number;
  /** What a trial waits for, from its start to its last look. */
  readonly ending: Cut;
  private readonly lastLook: number;
  /** Whether a look can fall elsewhere than at its planned fraction. */
  private readonly timed: boolean;
  private readonly first: Look;
  private readonly sizes: number[];
  /** The patients planned, and those of the trial at hand. Only a reassessment parts them. */
  private readonly budget: number;
  private limit = 0;
  private readonly reassesses: boolean;
  /** Survival: the events now wanted for each one planned. */
  private stretch = 1;
  /** Whether later patients take the places of those who are turned away. */
  private readonly refills: boolean;
  private readonly survival: boolean;
  /** By look: what it takes to reach its planned fraction from here, and all that it waits for. */
  private readonly planned: { kind: 'newOutcomes'; count: number }[];
  private readonly cuts: Cut[];
  /** How far the trial has come, on the scale of `sizes`. */
  private progress = 0;

  constructor(plan: Plan, design: StagedDesign, layout: Layout) {
    this.first = new Look(plan.groups, layout);
    this.looks = looksOf(design).length;
    this.lastLook = this.looks - 1;
    this.timed = isTimed(design);
    this.sizes = awaitedSizes(plan, design);
    this.budget = plannedSize(design);
    this.reassesses = reassesses(design);
    this.refills = layout.intakes === null;
    this.survival = plan.survival;
    this.planned = this.sizes.map(() => ({ kind: 'newOutcomes', count: 0 }));
    this.cuts = this.planned.map((planned, look) =>
      cutOf(plan, design.timing?.[look] ?? {}, planned, design.enrolment),
    );
    const all = { kind: 'newOutcomes', count: this.sizes.at(-1)! } as const;
    this.ending = cutOf(plan, design.timing?.at(-1) ?? {}, all, design.enrolment);
  }

  /** Takes a started trial to its end: it enrols up to a look, analyses, and lets the rule decide. */
  run(trial: StagedTrial, rule: Procedure): void {
    const { cohort } = trial;
    this.progress = 0;
    this.stretch = 1;
    this.limit = this.budget;
    if (this.reassesses) cohort.limitTo!(this.limit);
    for (let look = this.first, next = 0; ; next = look.number + 1, look = look.next) {
      if (this.timed) this.reachTimed(trial, look, next);
      else this.reachPlanned(trial, look, next);
      look.last = look.number === this.lastLook;
      cohort.analyse(look);
      trial.arriveAt(look);
      const closed = trial.closedIntakes;
      rule.step(trial);
      if (look.last || trial.active === 0) return;
      if (trial.closedIntakes !== closed) cohort.close?.(trial.closedIntakes);
      if (trial.size?.look === look.number) this.resize(trial, trial.size);
    }
  }

  private resize({ cohort, active }: StagedTrial, { patients, events }: Size): void {
    cohort.limitTo!((this.limit = patients));
    if (events !== null)
      this.stretch = (events - cohort.outcomesIn(active)) / Math.max(1, this.sizes.at(-1)! - this.progress);
  }

  /** The look is the last if follow-up ends first. */
  private reachPlanned(trial: StagedTrial, look: Look, next: number): void {
    this.aim(trial, next);
    this.progress = this.sizes[next]!;
    look.cutShort = !trial.cohort.reach(this.cuts[next]!, trial.active);
    look.number = look.cutShort ? this.lastLook : next;
  }

  /** Nor need it be the `next`: a later one takes its place if its conditions are met first. */
  private reachTimed(trial: StagedTrial, look: Look, next: number): void {
    const { cohort, active } = trial;
    for (let later = next; later <= this.lastLook; later++) this.aim(trial, later);
    const first = firstToCome(next, this.lastLook, (one) => cohort.momentOf(this.cuts[one]!, active));
    const worth =
      this.survival || !this.refills
        ? 1 / this.stretch
        : (this.budget - this.progress) / Math.max(1, this.toCome(trial));
    const before = cohort.outcomesIn(active);
    look.cutShort = !cohort.reach(this.cuts[first]!, active);
    this.progress += worth * (cohort.outcomesIn(active) - before);
    look.number = !look.cutShort && (this.survival || this.toCome(trial) > 0) ? first : this.lastLook;
  }

  /** Patients of dropped subgroups who were still waiting have used up places; the stages left share the loss. */
  private aim(trial: StagedTrial, look: number): void {
    const missing = this.sizes[look]! - this.progress;
    this.planned[look]!.count = Math.round(
      this.survival || !this.refills
        ? missing * this.stretch
        : (missing * this.toCome(trial)) / (this.budget - this.progress),
    );
  }

  private toCome({ cohort, active }: StagedTrial): number {
    return this.limit - cohort.total + cohort.pending(active);
  }
}
