import { CLOSED_TEST_REJECTS, NOT_SELECTED } from '../../design/grounds.ts';
import type { Procedure } from '../../design/method.ts';
import { ClosedTest } from '../../design/staged/closed-test.ts';
import { efficacyOf } from '../../design/staged/options.ts';
import { Stages } from '../../design/staged/stages.ts';
import { estimateOnly, zTrack } from '../../design/staged/tracks.ts';
import { benefit } from '../../endpoints/scale.ts';
import { firstSubgroups, lowest, membersOf, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { PooledTrack, Track } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import type { CombinationDesign } from './design.ts';
import { candidatesOf } from './design.ts';
import { HOPELESS, selectionSentence } from './grounds.ts';

/** Selects among prespecified populations at each interim look, and tests them by closed combination tests. */
export class Combination implements Procedure {
  readonly pools = true;
  private readonly plan: Plan;
  private readonly design: CombinationDesign;
  private readonly populations: SubgroupSet[];
  private readonly stages: Stages;
  private readonly efficacy: number[];
  private readonly test: ClosedTest;
  /** On the benefit scale. */
  private readonly threshold: number;
  private readonly scratch: Float64Array;
  /** A bit set of populations. */
  private selected = 0;
  private look = 0;
  /** For the replay: the population that a claim is about. */
  private shown = -1;

  constructor(plan: Plan, design: CombinationDesign) {
    this.plan = plan;
    this.design = design;
    this.populations = candidatesOf(plan, design);
    this.stages = new Stages(plan, design);
    this.efficacy = efficacyOf(plan, design);
    this.test = new ClosedTest(this.populations.length, design.looks.length, design.intersection);
    this.threshold = design.threshold === null ? -Infinity : benefit(plan.endpoint, design.threshold);
    this.scratch = new Float64Array(this.populations.length);
  }

  run(trial: Trial): void {
    const { stages, populations, scratch } = this;
    this.test.start();
    this.selected = firstSubgroups(populations.length);
    this.shown = -1;
    for (let next = 0; next <= stages.lastLook && trial.active !== 0; next = this.look + 1) {
      this.look = stages.reach(trial, next);
      for (let rest = this.selected; rest !== 0; rest &= rest - 1)
        scratch[lowest(rest)] = trial.stage.z(populations[lowest(rest)]!);
      const weight = stages.fractions[this.look]! - (stages.fractions[next - 1] ?? 0);
      this.test.addStage(membersOf(this.selected), scratch, null, weight, this.efficacy[this.look]!);
      trial.recorder?.look();
      for (let rest = this.selected; rest !== 0; rest &= rest - 1) {
        if (!this.test.rejects(lowest(rest))) continue;
        this.shown = lowest(rest);
        trial.recorder?.refresh();
        trial.claim(populations[this.shown]!, CLOSED_TEST_REJECTS);
      }
      if (trial.claimed !== 0) trial.active = 0;
      else if (this.look === stages.lastLook) break;
      else if (membersOf(this.selected).every((at) => this.test.isHopeless(at))) trial.drop(trial.active, HOPELESS);
      else this.select(trial);
    }
  }

  private select(trial: Trial): void {
    const { populations, scratch, design } = this;
    let top = -Infinity;
    for (let rest = this.selected; rest !== 0; rest &= rest - 1) {
      scratch[lowest(rest)] = trial.strata.estimate(populations[lowest(rest)]!) || 0;
      top = Math.max(top, scratch[lowest(rest)]!);
    }
    const floor = design.selection === 'epsilon' ? top - design.epsilon - 1e-12 : -Infinity;
    const candidates = design.selection === 'best' ? 1 << trial.best(this.selected, scratch) : this.selected;
    let kept = 0;
    this.selected = 0;
    for (let rest = candidates; rest !== 0; rest &= rest - 1) {
      const estimate = scratch[lowest(rest)]!;
      if (estimate < floor || estimate <= this.threshold + 1e-12) continue;
      this.selected |= rest & -rest;
      kept |= populations[lowest(rest)]!;
    }
    trial.recorder?.note(
      selectionSentence(
        this.plan,
        membersOf(this.selected).map((at) => populations[at]!),
      ),
    );
    trial.drop(trial.active & ~kept, NOT_SELECTED);
  }

  track({ strata }: Trial, group: number): Track {
    return estimateOnly(strata, group);
  }

  /** The population nearest to a claim. */
  pooledTrack({ strata }: Trial): PooledTrack {
    const boundary = this.efficacy[this.look]!;
    const z = (population: number): number => this.test.adjustedZ(population);
    const shown = this.shown >= 0 ? this.shown : membersOf(this.selected).reduce((a, b) => (z(b) > z(a) ? b : a));
    const set = this.populations[shown]!;
    return { set, ...zTrack(strata, set, null, [z(shown), boundary, NaN]) };
  }
}
