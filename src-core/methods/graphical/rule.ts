import { Z_ABOVE_BOUNDARY } from '../../design/grounds.ts';
import { Rulebook } from '../../design/rules/rulebook.ts';
import type { Threshold } from '../../design/rules/threshold.ts';
import { intakesOf } from '../../design/staged/enrolment.ts';
import { futilityOf } from '../../design/staged/futility.ts';
import { firstSubgroups, membersOf, only, setOf, without, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Look } from '../../trial/look.ts';
import type { Ground } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import type { GraphicalDesign } from './design.ts';
import { holders, type Hypotheses } from './graph.ts';
import {
  allBelowFutility,
  CLOSURE_REJECTS,
  IN_NO_OPEN_POPULATION,
  NO_LONGER_HELD,
  NOTHING_TO_TEST,
  rejectedSentence,
  standingSentence,
  weightsSentence,
} from './grounds.ts';
import type { Member } from './members.ts';
import { testOf } from './observed-test.ts';
import type { GraphTest } from './tests.ts';

/**
 * Tests each hypothesis at each look, and passes the α of a rejected one along the graph. A closed one stays in the
 * graph with its α, and is never rejected.
 */
export class GraphicalRule {
  protected readonly plan: Plan;
  protected readonly design: GraphicalDesign;
  protected readonly test: GraphTest;
  protected readonly futility: Threshold;
  private readonly rules: Rulebook;
  readonly hypotheses: Member[];
  /** For each of the study's populations, its hypotheses. */
  private readonly intakes: { set: SubgroupSet; hypotheses: Hypotheses }[];

  /** Those not rejected, and those of them that are not closed. */
  protected left: Hypotheses = 0;
  protected open: Hypotheses = 0;
  /** Rejected, but not claimed so far. */
  private held: Hypotheses = 0;
  /** For the replay: the hypothesis that a claim is about. */
  protected shown = -1;

  constructor(plan: Plan, design: GraphicalDesign) {
    this.plan = plan;
    this.design = design;
    this.test = testOf(plan, design);
    this.futility = futilityOf(plan, design);
    this.rules = new Rulebook(plan, design);
    const hypotheses = (this.hypotheses = this.test.members);
    this.intakes = intakesOf(plan, design).map((intake) => ({
      set: intake?.set ?? 0,
      hypotheses: setOf([...hypotheses.keys()].filter((at) => hypotheses[at]!.set === intake?.set)),
    }));
  }

  start(): void {
    this.left = this.open = firstSubgroups(this.hypotheses.length);
    this.held = 0;
    this.rules.start();
  }

  step(trial: Trial): void {
    const { look } = trial;
    const claims = trial.claims.length + trial.earlyClaims.length;
    this.test.read(look, this.open);
    this.shown = -1;
    trial.recorder?.look();

    for (const hypothesis of membersOf(this.held)) this.claim(trial, hypothesis, NO_LONGER_HELD);
    while (this.rejectSome(trial));
    if (trial.recorder) this.explain(trial);

    const claimedNow = trial.claims.length + trial.earlyClaims.length > claims;
    if (look.last) return claimedNow ? trial.end() : undefined;
    if (this.design.stopOnFullClaim && trial.claims.holds(this.plan.everyone)) return trial.end();
    if (!trial.ignoresFutility && !this.isOver()) {
      if (this.isFutile(look)) return trial.end(allBelowFutility(this.futility, look, trial.hasClaim));
      if (this.rules.stops(trial)) return;
      this.close(trial);
    }
    if (this.isOver()) trial.end(claimedNow ? undefined : NOTHING_TO_TEST);
  }

  /** Rejects all that the present weights allow. False if there is none. */
  private rejectSome(trial: Trial): boolean {
    const { test, left, open } = this;
    let rejected = 0;
    for (const hypothesis of membersOf(open)) {
      if (!test.rejects(left, hypothesis, open)) continue;
      rejected |= only(hypothesis);
      this.claim(trial, hypothesis, this.design.test === 'parametric' ? CLOSURE_REJECTS : Z_ABOVE_BOUNDARY);
    }
    this.left = without(left, rejected);
    this.open = without(open, rejected);
    if (rejected === 0 || this.left === 0) return false;
    trial.recorder?.note(weightsSentence(this.plan, this.hypotheses, test.graphFor(this.left)));
    return true;
  }

  /** A rejected hypothesis is claimed, unless a rule holds that back for now. */
  private claim(trial: Trial, at: number, ground: Ground): void {
    const hypothesis = this.hypotheses[at]!;
    const withheld = this.rules.finds('withhold', trial.look, hypothesis);
    this.held = withheld ? this.held | only(at) : without(this.held, only(at));
    if (withheld) return trial.recorder?.note(`${rejectedSentence(this.plan, hypothesis)} ${withheld()}`);
    this.shown = at;
    trial.recorder?.refresh();
    if (hypothesis.endpoint === 'main') trial.claimAndGoOn(hypothesis.set, ground);
    else trial.claimEarly(hypothesis.set, ground);
  }

  /** A population goes on enrolling until a closing leaves it without an open hypothesis. */
  private close(trial: Trial): void {
    const said = trial.recorder && new Set<string>();
    for (const at of membersOf(this.open)) {
      const ground = this.rules.finds('close', trial.look, this.hypotheses[at]);
      if (!ground) continue;
      this.open = without(this.open, only(at));
      said?.add(ground());
    }
    said?.forEach((sentence) => trial.recorder!.note(sentence));
    if (this.open === this.left) return;
    let enrolled = 0;
    for (let at = 0; at < this.intakes.length; at++) {
      const { set, hypotheses } = this.intakes[at]!;
      if (hypotheses & this.left && !(hypotheses & (this.open | this.held))) trial.closedIntakes |= only(at);
      else enrolled |= set;
    }
    trial.drop(without(trial.active, enrolled | trial.claimed), IN_NO_OPEN_POPULATION);
    trial.active &= enrolled;
  }

  /** The open hypotheses that have a weight and a look to come. Nothing more is rejected before one of them is. */
  protected tested(): Hypotheses {
    return holders(this.test.graphFor(this.left)) & this.open & this.test.toCome();
  }

  private isOver(): boolean {
    return (this.tested() | this.held) === 0;
  }

  private isFutile(look: Look): boolean {
    const tested = membersOf(this.tested());
    return tested.length > 0 && tested.every((at) => this.futility.isShort(look, this.hypotheses[at]!.set));
  }

  protected boundary(hypothesis: number): number {
    return this.test.boundary(this.left, hypothesis, this.open);
  }

  private explain({ recorder }: Trial): void {
    for (const at of membersOf(holders(this.test.graphFor(this.left)) & this.open))
      recorder!.note(standingSentence(this.plan, this.hypotheses[at]!, this.test.z[at]!, this.boundary(at)));
  }
}
