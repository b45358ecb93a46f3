import { CLOSED_TEST_REJECTS, NOT_SELECTED } from '../../design/grounds.ts';
import { ClosedTest } from '../../design/staged/closed-test.ts';
import { Futility } from '../../design/staged/futility.ts';
import { efficacyOf } from '../../design/staged/options.ts';
import { Stages } from '../../design/staged/stages.ts';
import { benefit } from '../../endpoints/scale.ts';
import { firstSubgroups, membersOf, only, without, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Trial } from '../../trial/trial.ts';
import { candidatesOf, type CombinationDesign } from './design.ts';
import { ALL_FUTILE, futileSentence, HOPELESS, selectionSentence } from './grounds.ts';

/** Estimates that are equal on paper may differ by this much. */
const ROUNDING = 1e-12;

/** Selects among prespecified populations at each interim look, and tests them by closed combination tests. */
export class CombinationRule {
  private readonly plan: Plan;
  private readonly design: CombinationDesign;
  private readonly stages: Stages;
  private readonly futility: Futility;
  /** On the benefit scale. */
  private readonly threshold: number;
  protected readonly populations: SubgroupSet[];
  protected readonly efficacy: number[];
  protected readonly test: ClosedTest;
  // By population.
  private readonly z: Float64Array;
  private readonly estimates: Float64Array;
  /** A set of populations, by their places. */
  protected selected = 0;
  protected look = 0;
  /** The population that a claim is about. */
  protected claimed = -1;

  constructor(plan: Plan, design: CombinationDesign) {
    this.plan = plan;
    this.design = design;
    this.stages = new Stages(plan, design);
    this.futility = new Futility(plan, design);
    this.threshold = design.threshold === null ? -Infinity : benefit(plan.endpoint, design.threshold);
    this.populations = candidatesOf(plan, design);
    this.efficacy = efficacyOf(plan, design);
    this.test = new ClosedTest(this.populations.length, design.looks.length, design.intersection);
    this.z = new Float64Array(this.populations.length);
    this.estimates = new Float64Array(this.populations.length);
  }

  run(trial: Trial): void {
    const { stages, populations, test, z } = this;
    test.start();
    this.selected = firstSubgroups(populations.length);
    this.claimed = -1;
    for (let next = 0; trial.active !== 0; next = this.look + 1) {
      const selected = membersOf(this.selected);
      this.look = stages.reach(trial, next);
      for (const population of selected) z[population] = trial.stage.z(populations[population]!);
      const weight = stages.fractions[this.look]! - (stages.fractions[next - 1] ?? 0);
      test.addStage(selected, z, null, weight, this.efficacy[this.look]!);
      trial.recorder?.look();

      for (const population of selected) if (test.rejects(population)) this.claim(trial, population);
      if (trial.claimed !== 0) return trial.end();
      if (this.look === stages.lastLook) return;
      if (selected.every((population) => test.isHopeless(population))) return trial.end(HOPELESS);
      this.leaveOutFutile(trial);
      if (this.selected === 0) return trial.end(ALL_FUTILE);
      this.select(trial);
    }
  }

  private claim(trial: Trial, population: number): void {
    this.claimed = population;
    trial.recorder?.refresh();
    trial.claim(this.populations[population]!, CLOSED_TEST_REJECTS);
  }

  private leaveOutFutile({ strata, recorder }: Trial): void {
    for (const population of membersOf(this.selected)) {
      const set = this.populations[population]!;
      if (!this.futility.holds(this.look, strata, set)) continue;
      this.selected = without(this.selected, only(population));
      recorder?.note(futileSentence(this.plan, set, strata, this.futility, this.look));
    }
  }

  private select(trial: Trial): void {
    const { populations, estimates, design } = this;
    let best = -Infinity;
    for (const population of membersOf(this.selected)) {
      estimates[population] = trial.strata.estimate(populations[population]!) || 0;
      best = Math.max(best, estimates[population]);
    }
    const least = design.selection === 'epsilon' ? best - design.epsilon - ROUNDING : -Infinity;
    const candidates = design.selection === 'best' ? only(trial.best(this.selected, estimates)) : this.selected;
    let kept = 0;
    this.selected = 0;
    for (const population of membersOf(candidates)) {
      if (estimates[population]! < least || estimates[population]! <= this.threshold + ROUNDING) continue;
      this.selected |= only(population);
      kept |= populations[population]!;
    }
    trial.recorder?.note(selectionSentence(this.plan, populations, this.selected));
    trial.drop(without(trial.active, kept), NOT_SELECTED);
  }
}
