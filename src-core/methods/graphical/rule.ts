import type { Interval } from '../../design/estimation/interval.ts';
import { Z_ABOVE_BOUNDARY } from '../../design/grounds.ts';
import type { Procedure } from '../../design/method.ts';
import { Futility } from '../../design/staged/futility.ts';
import { Stages } from '../../design/staged/stages.ts';
import { estimateOnly, zTrack } from '../../design/staged/tracks.ts';
import { firstSubgroups, has, membersOf, without, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { PooledTrack, Track } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import type { GraphicalDesign } from './design.ts';
import { holders, type Hypotheses } from './graph.ts';
import { allBelowFutility, CLOSURE_REJECTS, standingSentence, weightsSentence } from './grounds.ts';
import { GraphicalInterval } from './interval.ts';
import { Statistics } from './statistics.ts';
import { testOf, type GraphTest } from './tests.ts';

/** Enrols everyone, tests each population at each look, and passes the α of a rejected hypothesis along the graph. */
export class Graphical implements Procedure {
  readonly pools = true;
  private readonly plan: Plan;
  private readonly design: GraphicalDesign;
  private readonly stages: Stages;
  private readonly test: GraphTest;
  private readonly statistics: Statistics;
  private readonly futility: Futility;
  private readonly z: Float64Array;
  private interval: GraphicalInterval | undefined;
  /** Not yet rejected. */
  private left: Hypotheses = 0;
  private look = 0;
  /** For the replay: the hypothesis that a claim is about. */
  private shown = -1;

  constructor(plan: Plan, design: GraphicalDesign) {
    this.plan = plan;
    this.design = design;
    this.stages = new Stages(plan, design);
    this.test = testOf(plan, design);
    this.statistics = new Statistics(this.test, this.stages.timed);
    this.futility = new Futility(plan, design);
    this.z = this.statistics.z;
  }

  run(trial: Trial): void {
    const { stages, statistics, z } = this;
    this.left = firstSubgroups(z.length);
    for (let next = 0; next <= stages.lastLook && trial.active !== 0; next = this.look + 1) {
      this.look = stages.reach(trial, next);
      statistics.update(trial, next - 1, this.left);
      this.shown = -1;
      trial.recorder?.look();
      const before = this.left;
      while (this.claimSome(trial));
      if (trial.recorder) this.explain(trial);

      const fullClaim = !has(this.left, z.length - 1);
      const lastWithClaim = this.look === stages.lastLook && this.left !== before;
      if (this.tested() === 0 || lastWithClaim || (fullClaim && this.design.stopOnFullClaim)) trial.end();
      else if (this.isFutile(trial)) trial.end(allBelowFutility(this.futility, this.look, trial.claimed !== 0));
    }
  }

  /** Claims all that the present weights allow. False if there is none. */
  private claimSome(trial: Trial): boolean {
    const { test, left, look, z } = this;
    let rejected = 0;
    for (const hypothesis of membersOf(left)) {
      if (!test.rejects(left, hypothesis, look, z)) continue;
      rejected |= 1 << hypothesis;
      this.shown = hypothesis;
      trial.recorder?.refresh();
      trial.claimAndGoOn(
        test.sets[hypothesis]!,
        this.design.test === 'parametric' ? CLOSURE_REJECTS : Z_ABOVE_BOUNDARY,
      );
    }
    this.left = without(left, rejected);
    if (rejected === 0 || this.left === 0) return false;
    trial.recorder?.note(weightsSentence(this.plan, test.graphFor(this.left)));
    return true;
  }

  /** The hypotheses left that have a weight. Nothing more can be claimed before one of them is past its boundary. */
  private tested(): Hypotheses {
    return holders(this.test.graphFor(this.left));
  }

  private isFutile({ strata }: Trial): boolean {
    return membersOf(this.tested()).every((at) => this.futility.holds(this.look, strata, this.test.sets[at]!));
  }

  private boundary(hypothesis: number): number {
    return this.test.boundary(this.left, hypothesis, this.look, this.z);
  }

  private explain({ recorder }: Trial): void {
    for (const hypothesis of membersOf(this.tested()))
      recorder!.note(standingSentence(this.plan, hypothesis, this.z[hypothesis]!, this.boundary(hypothesis)));
  }

  claimInterval(trial: Trial, set: SubgroupSet): Interval {
    return (this.interval ??= new GraphicalInterval(this.plan, this.design)).after(trial, set);
  }

  track({ strata }: Trial, group: number): Track {
    return estimateOnly(strata, group);
  }

  /** The population nearest to a claim. */
  pooledTrack({ strata }: Trial): PooledTrack {
    const gap = (hypothesis: number): number => Math.min(this.boundary(hypothesis), 40) - this.z[hypothesis]!;
    const shown = this.shown >= 0 ? this.shown : membersOf(this.tested()).reduce((a, b) => (gap(b) < gap(a) ? b : a));
    return this.trackOf(strata, shown);
  }

  testedTracks({ strata }: Trial): PooledTrack[] {
    return membersOf(this.left).map((hypothesis) => this.trackOf(strata, hypothesis));
  }

  private trackOf(strata: Trial['strata'], hypothesis: number): PooledTrack {
    const set = this.test.sets[hypothesis]!;
    const futility = this.futility.onEstimate || this.stages.timed ? NaN : this.futility.limit(this.look);
    return { set, ...zTrack(strata, set, null, [this.z[hypothesis]!, this.boundary(hypothesis), futility]) };
  }
}
