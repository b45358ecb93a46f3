import type { EndpointRole } from '../model/types.ts';
import type { SubgroupSet } from '../numerics/sets.ts';
import type { Hypothesis } from '../setting/hypothesis.ts';
import type { Evidence } from '../trial/monitored/cohort.ts';
import type { Strata } from '../trial/strata.ts';
import type { PooledTrack, Track } from '../trial/track.ts';
import type { Enrolment, MonitoredTrial, Trial } from '../trial/trial.ts';
import type { Interval } from './estimation/interval.ts';
import type { ClosedTest } from './staged/closed-test.ts';

/** A design, ready to decide. It keeps the state of the trial at hand, beyond what `Trial` holds for every method. */
export interface Procedure<Patients extends Enrolment = Enrolment> {
  /** Forgets the trial before. */
  start?(): void;
  /** The rule. From the state so far and the statistics of the look that the trial has reached, it decides. */
  step(trial: Trial<Patients>): void;

  readonly hypotheses: Hypothesis[];
  /** Whether the test rejected one of them by the end of the trial. Left out where every rejection is claimed. */
  rejects?(hypothesis: number): boolean;
  /** The data on which a claim in the set rests, where those are not all of its subgroups'. */
  strataOf?(trial: Trial<Patients>, set: SubgroupSet, endpoint: EndpointRole): Strata;
  /** Whether the claimed subpopulation is estimated from its pooled data, or subgroup by subgroup. */
  readonly pools: boolean;
  /** The variance of one outcome in each subgroup, for a design whose z does not estimate it. */
  readonly assumedVariance?: number[] | null;
  /** The efficacy boundary of the present look, for a design that can compute it from the trial's own course. */
  readonly observedBoundary?: number;
  /**
   * Whether the design's own interval for the set covers the truth, given the estimate's error. With `selected`, the
   * interval also allows for the choice of the set. Left out where only a claim has more than the naive interval.
   */
  covers?(trial: Trial<Patients>, set: SubgroupSet, error: number, selected: boolean): boolean;
  /**
   * Once a trial has ended, the interval that allows for its looks and its selection. The set is one that it claimed or,
   * unless the design `pools`, all of them together.
   */
  claimInterval(trial: Trial<Patients>, set: SubgroupSet): Interval;
  /** Set where that interval exists only for the claim with which a trial ends. */
  readonly intervalNeedsClaim?: boolean;
  /** For the replay: a subgroup, and the population under test, at the present look. */
  track(trial: Trial<Patients>, group: number): Track;
  pooledTrack(trial: Trial<Patients>): PooledTrack | null;
  /** For the replay of a design that tests several populations side by side: those not yet rejected. */
  testedTracks?(trial: Trial<Patients>): PooledTrack[];
  /** For the analysis of a look: the closed combination test of `hypotheses`, in a design that has one. */
  readonly closedTest?: ClosedTest;
  /** For the same: a hypothesis's efficacy boundary at each look, if they fall as planned and it keeps its present level. */
  plannedBoundaries?(hypothesis: number): number[];
  /** For the same: by look, the weight of its stages so far; null if it goes by outcomes. Left out, the planned fractions. */
  stageTimes?(trial: Trial<Patients>, hypothesis: number): number[] | null;
  /** For the same: whether each z is on all of its hypothesis's data, as of the latest look that is its own. */
  readonly cumulative?: boolean;
  /** For the same: a sentence on what is lost if a look is far from its planned size. */
  readonly offPlan?: string;
  /** For the replay of a design that has one: the chance that each set, which may be empty, is just who benefits. */
  posterior?(): { set: SubgroupSet; chance: number }[];
}

/** Its step reads `trial.look`. */
export interface PlannedProcedure extends Procedure {
  readonly monitored?: false;
  /** Set where a closing must leave the other hypotheses the patients that they would have had. */
  readonly settledEnrolment?: boolean;
}

/** Its step reads the running evidence. It also says whom to enrol, and so conducts a simulated trial itself. */
export interface MonitoredProcedure extends Procedure<Evidence> {
  readonly monitored: true;
  /** For a real trial: the subgroup of the `nth` next enrolment, from 0, of `unit` patients. Those before it count as enrolled. */
  enrolNext(trial: Trial<Evidence>, unit: number, nth: number): number;
  /** The most blocks that it enrols between two looks, if it looks as often as it can. */
  blocksPerLook(trial: Trial<Evidence>): number;
  /** Takes a started trial to its end, and leaves the last analysis in `trial.strata`. */
  run(trial: MonitoredTrial): void;
}
