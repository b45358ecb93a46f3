import { CLOSED_TEST_REJECTS, NOT_SELECTED } from '../../design/grounds.ts';
import { Rulebook } from '../../design/rules/rulebook.ts';
import { Threshold } from '../../design/rules/threshold.ts';
import { ClosedTest } from '../../design/staged/closed-test.ts';
import { efficacyOf } from '../../design/staged/options.ts';
import { Posterior } from '../../design/staged/posterior.ts';
import { membersOf, only, without } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Trial } from '../../trial/trial.ts';
import { futilityAt, type GuidedDesign } from './design.ts';
import { NOBODY_LIKELY_TO_BENEFIT, posteriorSentence } from './grounds.ts';
import { Nesting } from './nesting.ts';
/** A posterior selects the population, stops for futility and weights a closed combination test, which alone claims. */
export class GuidedRule {
  protected readonly plan: Plan;
  protected readonly design: GuidedDesign;
  protected readonly populations: Nesting;
  protected readonly belief: Posterior;
  protected readonly test: ClosedTest;
  protected readonly efficacy: number[];
  private readonly futility: Threshold;
  private readonly rules: Rulebook;
  // By population.
  private readonly z: Float64Array;
  private readonly weights: Float64Array;
  /** The population that the design would claim, or go on with. */
  protected selected = 0;
  /** The population that was enrolled in the latest stage. */
  protected enrolling = 0;

  constructor(plan: Plan, design: GuidedDesign) {
    this.plan = plan;
    this.design = design;
    this.populations = new Nesting(plan);
    const { sets } = this.populations;
    this.belief = new Posterior(plan, design.fullPrior);
    const line = design.looks.slice(0, -1).map((fraction) => futilityAt(design, fraction));
    this.futility = new Threshold(() => this.belief.logOdds, line);
    this.rules = new Rulebook(plan, design, design.fullPrior);
    this.test = new ClosedTest(sets.length, design.looks.length, 'simes');
    this.efficacy = efficacyOf(plan, design);
    this.z = new Float64Array(sets.length);
    this.weights = new Float64Array(sets.length);
  }

  start(): void {
    this.test.start();
    this.belief.start();
    this.rules.start();
    this.selected = this.populations.full;
  }

  step(trial: Trial): void {
    const { populations, belief, test, design } = this;
    const { look } = trial;
    const enrolling = (this.enrolling = this.selected);
    const open = populations.within[enrolling]!;
    // The weights of a stage come from the belief before its data.
    belief.weigh(open, design.focus, this.weights);
    for (const population of open) this.z[population] = look.stage.z(populations.sets[population]!);
    test.addStage(open, this.z, this.weights, look.growthOf(design.looks), this.efficacy[look.number]!);
    belief.update(look);
    this.selected = this.select(enrolling);
    this.tell(trial);

    if (look.last) this.claimLargest(trial, enrolling);
    else if (test.rejects(this.selected)) this.claim(trial, this.selected);
    else if (!trial.ignoresFutility && this.futility.isShort(look, trial.active))
      trial.drop(trial.active, NOBODY_LIKELY_TO_BENEFIT);
    else if (!this.rules.stops(trial))
      trial.drop(without(trial.active, populations.sets[this.selected]!), NOT_SELECTED);
    this.rules.reassess(trial);
  }

  /** The smallest open population that holds the likeliest one, and every open subgroup that is likely enough to benefit. */
  private select(enrolling: number): number {
    const { populations, belief } = this;
    let kept = populations.sets[belief.likeliest(populations.within[enrolling]!)]!;
    for (const group of membersOf(populations.sets[enrolling]!))
      if (belief.chanceOfBenefit(only(group)) > this.design.keepAbove + 1e-9) kept |= only(group);
    return populations.smallestHolding(kept, enrolling);
  }

  /** The largest rejected population within the selected one; failing that, the largest that is open. */
  private claimLargest(trial: Trial, enrolling: number): void {
    const { largestFirst } = this.populations;
    const rejected = (population: number): boolean => this.test.rejects(population);
    const claimed = largestFirst[this.selected]!.find(rejected) ?? largestFirst[enrolling]!.find(rejected);
    if (claimed !== undefined) this.claim(trial, claimed);
  }

  private claim(trial: Trial, population: number): void {
    this.selected = population;
    trial.recorder?.refresh();
    trial.claim(this.populations.sets[population]!, CLOSED_TEST_REJECTS);
    trial.active = 0;
  }

  private tell({ recorder }: Trial): void {
    recorder?.look();
    recorder?.note(posteriorSentence(this.plan, this.belief, this.populations.sets, this.selected));
  }
}
