import type { Procedure } from '../design/procedure.ts';
import { futilityBinds, lookEveryOf } from '../methods/index.ts';
import { keyFromSeed, PURPOSE, RandomStream } from '../numerics/random.ts';
import { membersOf, only, sizeOf, sumOver, type SubgroupSet } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import { Look } from '../trial/look.ts';
import type { Evidence } from '../trial/monitored/cohort.ts';
import type { Strata } from '../trial/strata.ts';
import type { Ground, PooledTrack, Track } from '../trial/track.ts';
import { Trial, type Recorder } from '../trial/trial.ts';
import { prepare, type Prepared } from './locked.ts';
import type { Comparison, Decision, StoredLook, TrialRecord } from './record.ts';
import { enrolledIn, outcomesRead } from './statistics.ts';

/** The enrolments that are listed for a design whose next look is set by events. */
const LISTED_AHEAD = 12;

/** What a step reads of the patients, from a stored look. */
class StoredCohort implements Evidence {
  total = 0;
  enrolled = new Int32Array();
  sum = new Float64Array();
  size = new Float64Array();
  count = new Float64Array();
  observedVariance = new Float64Array();
  changed: SubgroupSet = 0;
  private waiting: number[] = [];

  load({ views, evidence }: StoredLook, everyone: SubgroupSet): void {
    this.enrolled = Int32Array.from(enrolledIn(views[0]!));
    this.total = total([...this.enrolled]);
    if (!evidence) return;
    for (const key of ['sum', 'size', 'count', 'observedVariance'] as const)
      this[key] = Float64Array.from(evidence[key]);
    this.waiting = evidence.waiting;
    this.changed = everyone;
  }

  pending(set: SubgroupSet): number {
    return sumOver(set, this.waiting);
  }
}

function fill(strata: Strata, comparisons: Comparison[]): void {
  comparisons.forEach(({ score, weight, nullVariance, variance, freedom, skew }, group) => {
    strata.set(group, score, weight, nullVariance, variance, freedom ?? Infinity);
    if (strata.skew) strata.skew[group] = skew;
  });
}

/** What one step did. */
export interface Step {
  stored: StoredLook;
  decision: Decision;
  ended: boolean;
  /** The subgroups that were open before it. */
  open: SubgroupSet;
  /** Whether it closed a subgroup, or a population's enrolment. */
  narrowed: boolean;
  /** Whatever had a boundary, as it last stood. */
  tests: PooledTrack[];
  grounds: string[];
  /** Whether the trial goes on past a stop that binds. */
  voids: boolean;
}

/** A real trial's state: the fold of the design's own step over the looks of its record. */
export class Course implements Recorder {
  readonly prepared: Prepared;
  readonly trial: Trial<StoredCohort>;
  readonly steps: Step[] = [];
  private readonly procedure: Procedure<Evidence>;
  private tests = new Map<string, PooledTrack>();
  private tracks: Track[] = [];
  private pooled: PooledTrack | null = null;
  private grounds: string[] = [];

  constructor(record: TrialRecord) {
    const { plan, procedure } = (this.prepared = prepare(record));
    this.procedure = procedure;
    this.trial = new Trial(
      plan,
      new StoredCohort(),
      new RandomStream(keyFromSeed(record.study.seed), PURPOSE.decisions),
    );
    this.trial.recorder = this;
    this.trial.start(record.replicate ?? 0);
    procedure.start?.();
  }

  /** At the latest of these looks. */
  static after(record: TrialRecord, looks = record.looks): Course {
    const course = new Course(record);
    for (const look of looks) course.take(look);
    return course;
  }

  private arriveAt(stored: StoredLook): void {
    const { plan, layout, exact } = this.prepared;
    const { trial } = this;
    const look = this.steps.length > 0 ? trial.look.next : new Look(plan.groups, layout);
    Object.assign(look, { number: stored.number, last: stored.last, cutShort: stored.cutShort, exact });
    for (const each of stored.views) {
      const { view, all, stage } = each;
      fill(look.data[view]!.all, all);
      fill(look.data[view]!.stage, stage);
      look.data[view]!.outcomes.set(outcomesRead(this.prepared, each));
    }
    trial.cohort.load(stored, plan.everyone);
    trial.arriveAt(look);
  }

  /** Whether the trial has gone on past a stop that binds. */
  get isVoid(): boolean {
    return this.steps.some(({ voids }) => voids);
  }

  /**
   * A monitored design that pools tests what a removal leaves after one more round of patients. A real look that comes
   * many rounds after the one before has those patients already.
   */
  private decide(enrolledBefore: number): void {
    const { trial, procedure } = this;
    const { plan, design, staged, exact } = this.prepared;
    const everyRound = !staged && procedure.pools && lookEveryOf(design) === null && !plan.survival;
    const behind = exact && everyRound && trial.cohort.total - enrolledBefore > sizeOf(trial.active) * plan.blockSize;
    let tested;
    do {
      tested = trial.active;
      procedure.step(trial);
    } while (behind && trial.active !== tested && trial.active !== 0);
  }

  take(stored: StoredLook): Step {
    const { trial } = this;
    const { design } = this.prepared;
    const { active: open, dropped, closedIntakes } = trial;
    const claims = () => trial.claims.length + trial.earlyClaims.length;
    const claimsBefore = claims();
    const enrolledBefore = trial.cohort.total;
    this.arriveAt(stored);
    [this.tests, this.grounds] = [new Map(), []];
    trial.ignoresFutility = stored.overruled !== undefined;
    this.decide(enrolledBefore);

    const claimed = claims() > claimsBefore;
    const binds = futilityBinds(design);
    // A stop before any test, as when a first look selects nobody, leaves nothing to go on with.
    const voids =
      trial.ignoresFutility && binds && trial.active === 0 && !claimed && !stored.last && this.pooled !== null;
    if (voids) Object.assign(trial, { active: open, dropped });
    const ended = stored.last || trial.active === 0;
    const narrowed = trial.active !== open || trial.closedIntakes !== closedIntakes;
    const gaveUp = trial.active === 0 && (!stored.last || stored.evidence !== undefined);
    const decision = claimed ? 'claim' : gaveUp ? 'futility' : ended ? 'end' : narrowed ? 'enrich' : 'continue';
    const step: Step = {
      stored,
      decision,
      ended,
      open,
      narrowed,
      tests: [...this.tests.values()],
      grounds: this.grounds,
      voids,
    };
    this.steps.push(step);
    return step;
  }

  /** For a design that is monitored all along: the subgroup and the patients of each enrolment up to its next look. */
  enrolNext(): { group: number; patients: number }[] {
    const { plan, procedure, design } = this.prepared;
    const { trial } = this;
    if (!procedure.monitored || this.steps.at(-1)!.ended) return [];
    const { cohort } = trial;
    const lookEvery = lookEveryOf(design);
    const unit = plan.survival ? 1 : plan.blockSize;
    const natural = plan.survival ? LISTED_AHEAD : procedure.blocksPerLook(trial);
    const count = lookEvery === null ? natural : Math.ceil((lookEvery - (cohort.total % lookEvery)) / unit);
    const next: ReturnType<Course['enrolNext']> = [];
    for (let nth = 0; nth < count && cohort.total + unit <= design.maxPatients; nth++) {
      const group = procedure.enrolNext(trial, unit, nth);
      if (!procedure.pools && count === 2 && lookEvery === null && group === next[0]?.group) break;
      cohort.enrolled[group]! += unit;
      cohort.total += unit;
      next.push({ group, patients: unit });
    }
    cohort.load(this.steps.at(-1)!.stored, plan.everyone);
    return next;
  }

  private keep(track: PooledTrack): void {
    this.tests.set(`${track.set} ${track.endpoint ?? 'main'}`, track);
  }

  look(): void {
    this.refresh();
  }

  refresh(): void {
    const { trial, procedure } = this;
    for (const group of membersOf(trial.active)) {
      const track = (this.tracks[group] = procedure.track(trial, group));
      if (track.z || !Number.isNaN(track.futility)) this.keep({ set: only(group), ...track });
    }
    this.pooled = procedure.pooledTrack(trial);
    if (this.pooled) this.keep(this.pooled);
    this.refreshTested();
  }

  private refreshTested(): void {
    for (const track of this.procedure.testedTracks?.(this.trial) ?? []) this.keep(track);
  }

  note(sentence: string): void {
    this.refreshTested();
    this.grounds.push(sentence);
  }

  claim(set: SubgroupSet, ground: Ground): void {
    const tracks = membersOf(set).map((group) => this.tracks[group]!);
    this.note(ground({ plan: this.prepared.plan, set, tracks, pooled: this.pooled }));
  }

  drop(set: SubgroupSet, ground: Ground): void {
    this.claim(set, ground);
  }
}
