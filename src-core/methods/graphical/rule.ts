import { Z_ABOVE_BOUNDARY } from '../../design/grounds.ts';
import { Futility } from '../../design/staged/futility.ts';
import { isTimed } from '../../design/staged/timing.ts';
import { firstSubgroups, has, membersOf, without } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Look } from '../../trial/look.ts';
import type { Trial } from '../../trial/trial.ts';
import type { GraphicalDesign } from './design.ts';
import { holders, type Hypotheses } from './graph.ts';
import { allBelowFutility, CLOSURE_REJECTS, standingSentence, weightsSentence } from './grounds.ts';
import { Statistics } from './statistics.ts';
import { testOf, type GraphTest } from './tests.ts';

/** Enrols everyone, tests each population at each look, and passes the α of a rejected hypothesis along the graph. */
export class GraphicalRule {
  protected readonly plan: Plan;
  protected readonly design: GraphicalDesign;
  protected readonly test: GraphTest;
  protected readonly futility: Futility;
  protected readonly z: Float64Array;
  private readonly statistics: Statistics;

  /** Not yet rejected. */
  protected left: Hypotheses = 0;
  /** For the replay: the hypothesis that a claim is about. */
  protected shown = -1;

  constructor(plan: Plan, design: GraphicalDesign) {
    this.plan = plan;
    this.design = design;
    this.test = testOf(plan, design);
    this.statistics = new Statistics(this.test, isTimed(design));
    this.futility = new Futility(plan, design);
    this.z = this.statistics.z;
  }

  start(): void {
    this.left = firstSubgroups(this.z.length);
  }

  step(trial: Trial): void {
    const { look } = trial;
    this.statistics.update(look, this.left);
    this.shown = -1;
    trial.recorder?.look();

    const before = this.left;
    while (this.claimSome(trial));
    if (trial.recorder) this.explain(trial);
    const fullClaim = !has(this.left, this.z.length - 1);
    const lastWithClaim = look.last && this.left !== before;
    if (this.tested() === 0 || lastWithClaim || (fullClaim && this.design.stopOnFullClaim)) trial.end();
    else if (!trial.ignoresFutility && this.isFutile(look))
      trial.end(allBelowFutility(this.futility, look.number, trial.claimed !== 0));
  }

  /** Claims all that the present weights allow. False if there is none. */
  private claimSome(trial: Trial): boolean {
    const { test, left, z } = this;
    let rejected = 0;
    for (const hypothesis of membersOf(left)) {
      if (!test.rejects(left, hypothesis, trial.look.number, z)) continue;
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
  protected tested(): Hypotheses {
    return holders(this.test.graphFor(this.left));
  }

  private isFutile({ all, number }: Look): boolean {
    return membersOf(this.tested()).every((at) => this.futility.holds(number, all, this.test.sets[at]!));
  }

  protected boundary(hypothesis: number, look: Look): number {
    return this.test.boundary(this.left, hypothesis, look.number, this.z);
  }

  private explain({ recorder, look }: Trial): void {
    for (const hypothesis of membersOf(this.tested()))
      recorder!.note(standingSentence(this.plan, hypothesis, this.z[hypothesis]!, this.boundary(hypothesis, look)));
  }
}
