import type { Procedure } from '../design/procedure.ts';
import type { StagedDesign } from '../design/staged/design.ts';
import { Stages } from '../design/staged/stages.ts';
import type { Outcomes } from '../endpoints/types.ts';
import { methodOf } from '../methods/index.ts';
import { itemAt } from '../model/input-error.ts';
import { normalUpperQuantile } from '../numerics/normal.ts';
import { keyFromSeed, PURPOSE, RandomStream } from '../numerics/random.ts';
import { membersOf, only, sumOver, type SubgroupSet } from '../numerics/sets.ts';
import { planOf, type Plan } from '../setting/plan.ts';
import { Truth } from '../setting/truth.ts';
import type { Study } from '../study/types.ts';
import type { Cohort } from '../trial/cohort.ts';
import { createCohort, outcomesOf } from '../trial/create-cohort.ts';
import { SketchCohort } from '../trial/sketch/cohort.ts';
import { Trial, type MonitoredTrial, type StagedTrial } from '../trial/trial.ts';

/** A naive estimate, and how it fared against the truth: its error on the benefit scale, and 1 or 0 for each interval. NaN without data. */
export class Accuracy {
  estimate = NaN;
  standardError = NaN;
  error = NaN;
  covered = NaN;
  naiveCovered = NaN;
}

/** The same of a claim's adjusted estimate and interval, and whether its naive interval missed. */
export class AdjustedAccuracy {
  /** Whether the rest has been worked out for the last trial. */
  known = false;
  error = NaN;
  missed = 0;
  naiveMissed = 0;
}

/** One design in one scenario: conducts any replicate, and scores it against the truth. */
export class Simulator {
  readonly plan: Plan;
  readonly truth: Truth;
  readonly procedure: Procedure;
  readonly trial: Trial<Cohort>;
  readonly claimedAccuracy = new Accuracy();
  readonly adjustedAccuracy = new AdjustedAccuracy();
  readonly naiveZ: number;
  /** That of the last trial. */
  replicate = 0;
  private readonly toTheEnd: () => void;

  /**
   * `outcomes` replaces the seeded patients, to conduct the design on given data. `sketch` lets a
   * `SketchCohort` stand in for them, if the design has planned looks.
   */
  constructor(study: Study, designIndex: number, scenarioIndex: number, outcomes?: Outcomes[] | 'sketch') {
    const design = itemAt(study.designs, designIndex, 'design');
    const scenario = itemAt(study.scenarios, scenarioIndex, 'scenario');
    const key = keyFromSeed(study.seed);
    const plan = planOf(study);
    const procedure = methodOf(design).prepare(plan, design);
    const needs = { budget: design.maxPatients, monitored: procedure.monitored ?? false };
    const cohort =
      outcomes === 'sketch' && !needs.monitored
        ? new SketchCohort(plan, scenario, key, needs.budget)
        : createCohort(
            plan,
            scenario,
            key,
            needs,
            Array.isArray(outcomes) ? outcomes : outcomesOf(plan, scenario, key),
          );
    this.plan = plan;
    this.truth = new Truth(plan, scenario);
    this.procedure = procedure;
    this.trial = new Trial(plan, cohort, new RandomStream(key, PURPOSE.decisions));
    this.naiveZ = normalUpperQuantile(plan.alpha);
    if (procedure.monitored) this.toTheEnd = () => procedure.run(this.trial as MonitoredTrial);
    else {
      const stages = new Stages(plan, design as StagedDesign);
      this.toTheEnd = () => stages.run(this.trial as StagedTrial, procedure);
    }
  }

  /** Takes a trial to its end, and leaves its estimates unscored. */
  conduct(replicate: number): void {
    this.replicate = replicate;
    this.trial.cohort.start(replicate);
    this.trial.start(replicate);
    this.procedure.start?.();
    this.toTheEnd();
  }

  run(replicate: number): Trial<Cohort> {
    this.conduct(replicate);
    this.adjustedAccuracy.known = false;
    this.assess(this.trial.claimed, true, this.claimedAccuracy);
    return this.trial;
  }

  /** Whether the last trial's test rejected one of the design's hypotheses, claimed or not. */
  rejected(hypothesis: number): boolean {
    const { procedure, trial } = this;
    return procedure.rejects?.(hypothesis) ?? trial.claims.holds(procedure.hypotheses[hypothesis]!.set);
  }

  private isFalse(claim: SubgroupSet): boolean {
    return this.truth.isFalseClaim(claim, this.trial.strata.weight);
  }

  /** What the last trial's estimate for a set is of: the true effects, weighted as the estimate weights the subgroups. */
  estimand(set: SubgroupSet): number {
    return this.procedure.pools ? this.truth.pooledGain(set, this.trial.strata.weight) : this.truth.gain(set);
  }

  /** Whether the last trial rejected a true hypothesis. */
  madeFalseClaim(): boolean {
    const { claims } = this.trial;
    for (let claim = 0; claim < claims.length; claim++) if (this.isFalse(claims.set[claim]!)) return true;
    return false;
  }

  /** The subgroups that the last trial's true claims cover. */
  trulyClaimed(): SubgroupSet {
    const { claims } = this.trial;
    let covered = 0;
    for (let claim = 0; claim < claims.length; claim++)
      if (!this.isFalse(claims.set[claim]!)) covered |= claims.set[claim]!;
    return covered;
  }

  /** Scores the last trial's estimate for a set; `selected` says that the data chose the set. */
  assess(set: SubgroupSet, selected: boolean, accuracy: Accuracy): void {
    const { trial, procedure, plan } = this;
    const { strata } = trial;
    let estimate = strata.estimate(set);
    if (Number.isNaN(estimate)) {
      accuracy.estimate = accuracy.standardError = accuracy.error = accuracy.covered = accuracy.naiveCovered = NaN;
      return;
    }
    let standardError = strata.standardError(set);
    if (selected && !procedure.pools) {
      const share = sumOver(set, plan.prevalence);
      let variance = (estimate = 0);
      for (const group of membersOf(set)) {
        const weight = plan.prevalence[group]! / share;
        estimate += weight * strata.estimate(only(group));
        variance += (weight * strata.standardError(only(group))) ** 2;
      }
      standardError = Math.sqrt(variance);
    }
    const error = estimate - this.estimand(set);
    accuracy.estimate = estimate;
    accuracy.standardError = standardError;
    accuracy.error = error;
    accuracy.naiveCovered = Number(strata.covers(set, error, standardError, this.naiveZ));
    accuracy.covered = procedure.covers ? Number(procedure.covers(trial, set, error, selected)) : accuracy.naiveCovered;
  }
}
