import type { Procedure } from '../design/procedure.ts';
import { reassesses, type StagedDesign } from '../design/staged/design.ts';
import { layoutOf } from '../design/staged/layout.ts';
import { Stages } from '../design/staged/stages.ts';
import type { Outcomes } from '../endpoints/types.ts';
import { hasPlannedLooks, methodOf } from '../methods/index.ts';
import { itemAt } from '../model/input-error.ts';
import type { EndpointRole } from '../model/types.ts';
import { normalUpperQuantile } from '../numerics/normal.ts';
import { keyFromSeed, PURPOSE, RandomStream } from '../numerics/random.ts';
import { membersOf, only, sumOver, type SubgroupSet } from '../numerics/sets.ts';
import { earlyScenario } from '../setting/early.ts';
import { followedAs, planOf, roughly, type Plan } from '../setting/plan.ts';
import { Truth } from '../setting/truth.ts';
import type { Study } from '../study/types.ts';
import type { Cohort } from '../trial/cohort.ts';
import { createCohort } from '../trial/create-cohort.ts';
import { SketchCohort } from '../trial/sketch/cohort.ts';
import type { Strata } from '../trial/strata.ts';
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
  readonly earlyTruth: Truth | null;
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
    const sketched = outcomes === 'sketch' && hasPlannedLooks(design);
    const planned = sketched ? roughly(plan) : plan;
    const procedure = methodOf(design).prepare(planned, design);
    const staged = design as StagedDesign;
    const layout = procedure.monitored ? null : layoutOf(plan, staged, procedure.settledEnrolment);
    const stages = layout && new Stages(planned, staged, layout);
    const budget = design.maxPatients;
    const cohort =
      sketched && stages && !reassesses(staged)
        ? new SketchCohort(followedAs(plan, staged), scenario, key, budget, layout, stages)
        : createCohort(
            followedAs(plan, staged),
            scenario,
            key,
            { budget, layout },
            Array.isArray(outcomes) ? outcomes : undefined,
          );
    this.plan = plan;
    this.truth = new Truth(plan, scenario);
    this.earlyTruth = plan.early && new Truth(plan.early, earlyScenario(plan.early.endpoint, scenario));
    this.procedure = procedure;
    this.trial = new Trial(plan, cohort, new RandomStream(key, PURPOSE.decisions));
    this.naiveZ = normalUpperQuantile(plan.alpha);
    if (procedure.monitored) this.toTheEnd = () => procedure.run(this.trial as MonitoredTrial);
    else this.toTheEnd = () => stages!.run(this.trial as StagedTrial, procedure);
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
    return this.truth.isFalseClaim(claim, this.strataOf(claim).weight);
  }

  /** What the last trial's estimate for a set is of: the true effects, weighted as the estimate weights the subgroups. */
  estimand(set: SubgroupSet): number {
    return this.procedure.pools ? this.truth.pooledGain(set, this.strataOf(set).weight) : this.truth.gain(set);
  }

  /** Whether the last trial rejected a true hypothesis. */
  madeFalseClaim(): boolean {
    const { claims, earlyClaims } = this.trial;
    for (let claim = 0; claim < claims.length; claim++) if (this.isFalse(claims.set[claim]!)) return true;
    for (let claim = 0; claim < earlyClaims.length; claim++) {
      const set = earlyClaims.set[claim]!;
      if (this.earlyTruth!.isFalseClaim(set, this.strataOf(set, 'early').weight)) return true;
    }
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

  /** The last trial's data on a set: those of its own test, where it has one. */
  strataOf(set: SubgroupSet, endpoint: EndpointRole = 'main'): Strata {
    return this.procedure.strataOf?.(this.trial, set, endpoint) ?? this.trial.strata;
  }

  /** Whether the last trial ended with an estimate on the main endpoint that points to harm in the set. */
  suggestsHarm(set: SubgroupSet): boolean {
    return this.strataOf(set).estimate(set) < 0;
  }

  /** Scores the last trial's estimate for a set; `selected` says that the data chose the set. */
  assess(set: SubgroupSet, selected: boolean, accuracy: Accuracy): void {
    const { trial, procedure, plan } = this;
    const strata = selected ? this.strataOf(set) : trial.strata;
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
