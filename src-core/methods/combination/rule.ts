import { CLOSED_TEST_REJECTS, NOT_SELECTED } from '../../design/grounds.ts';
import { Rulebook } from '../../design/rules/rulebook.ts';
import { TIE, type Threshold } from '../../design/rules/threshold.ts';
import { ClosedTest } from '../../design/staged/closed-test.ts';
import { futilityOf } from '../../design/staged/futility.ts';
import { efficacyOf } from '../../design/staged/options.ts';
import { estimateScale } from '../../endpoints/scale.ts';
import { firstSubgroups, membersOf, only, without, type SubgroupSet } from '../../numerics/sets.ts';
import { onMainEndpoint, type Hypothesis } from '../../setting/hypothesis.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Trial } from '../../trial/trial.ts';
import { candidatesOf, type CombinationDesign } from './design.ts';
import { ALL_FUTILE, futileSentence, HOPELESS, selectionSentence } from './grounds.ts';

/** Selects among prespecified populations at each interim look, and tests them by closed combination tests. */
export class CombinationRule {
  private readonly plan: Plan;
  private readonly design: CombinationDesign;
  private readonly futility: Threshold;
  private readonly rules: Rulebook;
  readonly hypotheses: Hypothesis[];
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
  /** The population that a claim is about. */
  protected claimed = -1;

  constructor(plan: Plan, design: CombinationDesign) {
    this.plan = plan;
    this.design = design;
    this.futility = futilityOf(plan, design);
    this.rules = new Rulebook(plan, design);
    this.threshold = design.threshold === null ? -Infinity : estimateScale(plan.endpoint).benefit(design.threshold);
    this.populations = candidatesOf(plan, design);
    this.hypotheses = onMainEndpoint(this.populations);
    this.efficacy = efficacyOf(plan, design);
    this.test = new ClosedTest(this.populations.length, design.looks.length, design.intersection);
    this.z = new Float64Array(this.populations.length);
    this.estimates = new Float64Array(this.populations.length);
  }

  start(): void {
    this.test.start();
    this.rules.start();
    this.selected = firstSubgroups(this.populations.length);
    this.claimed = -1;
  }

  step(trial: Trial): void {
    const { populations, test, z } = this;
    const { look } = trial;
    const selected = membersOf(this.selected);
    for (const population of selected) z[population] = look.stage.z(populations[population]!);
    test.addStage(selected, z, null, look.growthOf(this.design.looks), this.efficacy[look.number]!);
    trial.recorder?.look();

    for (const population of selected) if (test.rejects(population)) this.claim(trial, population);
    if (trial.claimed !== 0) return trial.end();
    if (look.last) return;
    if (selected.every((population) => test.isHopeless(population))) return trial.end(HOPELESS);
    if (this.rules.stops(trial)) return;

    const left = this.notFutile(trial);
    if (left === 0 && !trial.ignoresFutility) return trial.end(ALL_FUTILE);
    const chosen = this.select(trial, left || this.selected);
    if (chosen !== 0 || !trial.ignoresFutility) this.goOnWith(trial, chosen);
    this.rules.reassess(trial);
  }

  private claim(trial: Trial, population: number): void {
    this.claimed = population;
    trial.recorder?.refresh();
    trial.claim(this.populations[population]!, CLOSED_TEST_REJECTS);
  }

  /** Those that neither the futility option nor a rule closes. */
  private notFutile({ look, recorder }: Trial): number {
    const { plan, futility } = this;
    let left = this.selected;
    for (const population of membersOf(this.selected)) {
      const set = this.populations[population]!;
      const short = futility.isShort(look, set);
      const ruled = short ? undefined : this.rules.finds('close', look, this.hypotheses[population]);
      if (!short && !ruled) continue;
      left = without(left, only(population));
      recorder?.note(ruled?.() ?? futileSentence(plan, set, look, futility));
    }
    return left;
  }

  private select(trial: Trial, among: number): number {
    const { populations, estimates, design } = this;
    let best = -Infinity;
    for (const population of membersOf(among)) {
      estimates[population] = trial.strata.estimate(populations[population]!) || 0;
      best = Math.max(best, estimates[population]);
    }
    const least = design.selection === 'epsilon' ? best - design.epsilon - TIE : -Infinity;
    let chosen = 0;
    for (const population of membersOf(design.selection === 'best' ? only(trial.best(among, estimates)) : among))
      if (estimates[population]! >= least && estimates[population]! > this.threshold + TIE) chosen |= only(population);
    return chosen;
  }

  private goOnWith(trial: Trial, selected: number): void {
    this.selected = selected;
    let kept = 0;
    for (const population of membersOf(selected)) kept |= this.populations[population]!;
    trial.recorder?.note(selectionSentence(this.plan, this.populations, selected));
    trial.drop(without(trial.active, kept), NOT_SELECTED);
  }
}
