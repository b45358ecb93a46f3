import type { Option } from '../model/option.ts';
import type { Violation } from '../model/problems.ts';
import type { Conduct, DesignBase, Problem, ZBoundaries } from '../model/types.ts';
import type { SubgroupSet } from '../numerics/sets.ts';
import type { Plan } from '../setting/plan.ts';
import { Truth } from '../setting/truth.ts';
import type { Cohort } from '../trial/cohort.ts';
import type { StagedCohort } from '../trial/staged/cohort.ts';
import type { PooledTrack, Track } from '../trial/track.ts';
import type { Trial } from '../trial/trial.ts';
import type { DesignDescription } from './description.ts';
import type { Interval } from './estimation/interval.ts';
import type { Outline } from './outline.ts';
import type { Tuning } from './tuning.ts';

/** A design, ready to conduct trials. */
export interface Procedure<Patients extends Cohort = StagedCohort> {
  /** Set by a design that needs a `MonitoredCohort`. */
  readonly monitored?: true;
  /** Conducts a started trial to its end, and leaves the last analysis in `trial.strata`. */
  run(trial: Trial<Patients>): void;
  /** Whether the claimed subpopulation is estimated from its pooled data, or subgroup by subgroup. */
  readonly pools: boolean;
  /** The variance of one outcome in each subgroup, for a design whose z does not estimate it. */
  readonly assumedVariance?: number[] | null;
  /** The efficacy boundary of the present look, for a design that can compute it from the information observed. */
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
  /** For the replay: a subgroup, and the population under test, at the present look. */
  track(trial: Trial<Patients>, group: number): Track;
  pooledTrack(trial: Trial<Patients>): PooledTrack | null;
  /** For the replay of a design that tests several populations side by side: those not yet rejected. */
  testedTracks?(trial: Trial<Patients>): PooledTrack[];
  /** For the replay of a design that has one: the chance that each set, which may be empty, is just who benefits. */
  posterior?(): { set: SubgroupSet; chance: number }[];
}

export type MethodAccount = Omit<DesignDescription, 'design' | 'methodLabel' | 'options'>;

/** What the study's scenarios do, for a description or a warning. No decision reads it. */
export interface Circumstances {
  conducts: Conduct[];
  /** The true SDs by subgroup, for the plan and for each scenario. */
  sds: number[][];
  /** The same, of the values under control. */
  controls: number[][];
  scenarios: { name: string; truth: Truth }[];
}

export type OptionsOf<Kind extends DesignBase> = {
  [Key in Exclude<keyof Kind, 'name' | 'method' | 'maxPatients'>]: Option<Kind[Key]>;
};

/** One entry of the registry. The form, the validation, the tables and the report all read from it. */
export interface Method<Kind extends DesignBase> {
  label: string;
  help: string;
  options: Record<string, Option>;
  presets: { label: string; help: string; options: Record<string, unknown> }[];
  /** Paths are relative to the design. */
  check(plan: Plan, design: Kind): Iterable<Violation>;
  /** What is allowed, but unlikely to be meant. Only asked of a valid design; paths are relative to it. */
  warnings?(plan: Plan, design: Kind, circumstances: Circumstances): Iterable<Problem>;
  /** Whether its boundaries count on the subgroups' planned shares of the information. */
  countsOnShares?(design: Kind): boolean;
  prepare(plan: Plan, design: Kind): Procedure<Cohort>;
  describe(plan: Plan, design: Kind, circumstances: Circumstances): MethodAccount;
  tuning: Tuning;
  outline(plan: Plan, design: Kind): Outline;
  /** On the z scale, at each planned look. Left out where `describe`'s table is all there is. */
  boundaries?(plan: Plan, design: Kind): ZBoundaries;
}
