import type { RandomStream } from '../numerics/random.ts';
import { lowest, sizeOf, type SubgroupSet } from '../numerics/sets.ts';
import type { Plan } from '../setting/plan.ts';
import { Look } from './look.ts';
import type { MonitoredCohort } from './monitored/cohort.ts';
import type { StagedCohort } from './staged/cohort.ts';
import type { Strata } from './strata.ts';
import type { Ground } from './track.ts';

/** `efficacy`: stopped on a claim; `futility`: nothing left worth testing; `budget`: ran to its end undecided. */
export type StopReason = 'efficacy' | 'futility' | 'budget';

/** Watches a trial for the replay. It is told what happens, and decides nothing. */
export interface Recorder {
  /** A look has its statistics ready. */
  look(): void;
  /** Within a look, the statistics or boundaries have changed. */
  refresh(): void;
  /** A decision that neither claims nor drops, such as a selection. */
  note(sentence: string): void;
  claim(set: SubgroupSet, ground: Ground): void;
  drop(set: SubgroupSet, ground: Ground): void;
}

/** All that a rule with planned looks knows of the patients, besides a look's statistics. */
export interface Enrolment {
  readonly total: number;
  /** By subgroup. */
  readonly enrolled: Int32Array;
}

/** The patients in all and, for survival, the events in all of the subgroups that go on. */
export interface Size {
  patients: number;
  events: number | null;
}

/** Where one trial stands. It is reused from replicate to replicate, so that simulating allocates nothing. */
export class Trial<Patients extends Enrolment = Enrolment> {
  readonly cohort: Patients;
  /** For the design's own random choices. */
  readonly random: RandomStream;
  /** The latest analysis of all data. */
  strata: Strata;
  /** The latest planned look that was made. */
  look: Look;
  active: SubgroupSet = 0;
  claimed: SubgroupSet = 0;
  dropped: SubgroupSet = 0;
  /** The claims made and the sets dropped, in order, with the patients enrolled by then. */
  readonly claims = new DecisionLog();
  readonly drops = new DecisionLog();
  /** All the rest is of the main endpoint. */
  readonly earlyClaims = new DecisionLog();
  /** By their places in the study: the populations that no longer hold enrolment open. */
  closedIntakes = 0;
  /** Whether the trial goes on past a stop, or the closing of a hypothesis, that does not bind. */
  ignoresFutility = false;
  /** As last reassessed, by which rule and at which look. */
  size: (Size & { rule: number; look: number }) | null = null;
  recorder: Recorder | null = null;
  private readonly everyone: SubgroupSet;

  constructor(plan: Plan, cohort: Patients, random: RandomStream) {
    this.cohort = cohort;
    this.random = random;
    this.everyone = plan.everyone;
    this.look = new Look(plan.groups);
    this.strata = this.look.all;
  }

  start(replicate: number): void {
    this.random.start(replicate);
    this.active = this.everyone;
    this.claimed = this.dropped = this.claims.length = this.drops.length = 0;
    this.earlyClaims.length = this.closedIntakes = 0;
    this.size = null;
  }

  /** Takes the trial to a planned look whose statistics are ready. */
  arriveAt(look: Look): void {
    this.look = look;
    this.strata = look.all;
  }

  /** Rejects the set's hypothesis, and closes its subgroups. */
  claim(set: SubgroupSet, ground: Ground): void {
    this.active &= ~set;
    this.claimAndGoOn(set, ground);
  }

  /** The subgroups stay open, for the hypotheses of other populations that hold them. */
  claimAndGoOn(set: SubgroupSet, ground: Ground): void {
    this.claimed |= set;
    this.claims.add(set, this.cohort.total);
    this.recorder?.claim(set, ground);
  }

  /** A claim on the early endpoint says nothing of where the subgroups stand. */
  claimEarly(set: SubgroupSet, ground: Ground): void {
    this.earlyClaims.add(set, this.cohort.total);
    this.recorder?.claim(0, ground);
  }

  drop(set: SubgroupSet, ground: Ground): void {
    if (set === 0) return;
    this.dropped |= set;
    this.active &= ~set;
    this.drops.add(set, this.cohort.total);
    this.recorder?.drop(set, ground);
  }

  /** Closes every subgroup. With a ground for giving up, those without a claim count as dropped. */
  end(givingUp?: Ground): void {
    if (givingUp) {
      const unclaimed = this.active & ~this.claimed;
      if (unclaimed === 0) this.recorder?.drop(0, givingUp);
      this.drop(unclaimed, givingUp);
    }
    this.active = 0;
  }

  /** On either endpoint. */
  get hasClaim(): boolean {
    return this.claimed !== 0 || this.earlyClaims.length > 0;
  }

  get reason(): StopReason {
    if (this.active !== 0) return 'budget';
    return this.hasClaim ? 'efficacy' : 'futility';
  }

  /** The member of the set with the largest value. A tie is broken at random, so the order of listing never matters. */
  best(set: SubgroupSet, values: Float64Array): number {
    let top = -Infinity;
    let tied = 0;
    for (let rest = set; rest !== 0; rest &= rest - 1) {
      const value = values[lowest(rest)]!;
      if (value > top) {
        top = value;
        tied = rest & -rest;
      } else if (value === top) tied |= rest & -rest;
    }
    return lowest((tied & (tied - 1)) === 0 ? tied : this.skipSome(tied));
  }

  private skipSome(set: SubgroupSet): SubgroupSet {
    let rest = set;
    for (let skip = Math.floor(this.random.uniform() * sizeOf(set)); skip > 0; skip--) rest &= rest - 1;
    return rest;
  }
}

export type StagedTrial = Trial<StagedCohort>;
export type MonitoredTrial = Trial<MonitoredCohort>;

class DecisionLog {
  readonly set = new Int32Array(32);
  readonly patients = new Int32Array(32);
  length = 0;

  add(set: SubgroupSet, patients: number): void {
    this.set[this.length] = set;
    this.patients[this.length++] = patients;
  }

  holds(set: SubgroupSet): boolean {
    for (let at = 0; at < this.length; at++) if (this.set[at] === set) return true;
    return false;
  }
}
