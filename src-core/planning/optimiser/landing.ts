import { mostSpacedLooks } from '../../design/staged/schedule-tuning.ts';
import type { Round } from '../../design/tuning.ts';
import type { Goal } from '../../model/goal.ts';
import type { Design, Study } from '../../study/types.ts';
import { conventionsFor, isAsTyped, rebriefed } from './briefs.ts';
import type { Confirmer } from './confirm.ts';
import { Descent, FAR, HOPELESS, type Found } from './descent.ts';
import type { Budget, Finish } from './effort.ts';
import type { Screen } from './meter.ts';
import { confirmedGaps, meetsButFor } from './ranking.ts';
import type { Confirmed } from './types.ts';

/** A conventional setting is taken if it costs less than this share of the objective. */
const CONVENTION = 0.02;
/** The last digit of a threshold is worth less. */
const ROUND_THRESHOLDS = 0.005;
const TRIMS = 2;
const MOST_ATTEMPTS = 3;
/** The share of the objective by which chance in the calibration may move it. */
const STEADY = 0.005;

/** Takes a tuned family to a design that can be offered: plain, conventional, round, and confirmed. */
export class Landing {
  private readonly study: Study;
  private readonly budget: Budget;
  private readonly screen: Screen;
  private readonly confirmer: Confirmer;
  private readonly calibrated = new Set<Descent>();
  /** The sets of random numbers on which each has been confirmed so far. */
  private readonly attempts = new Map<Descent, number>();

  constructor(study: Study, budget: Budget, screen: Screen, confirmer: Confirmer) {
    this.study = study;
    this.budget = budget;
    this.screen = screen;
    this.confirmer = confirmer;
  }

  /** Without a sketch, each trial tells less. */
  settling({ rough }: Descent, finish = this.budget.lesser): number {
    return rough ? finish.settling : Math.max(finish.settling, this.budget.lesser.confirming);
  }

  /** Takes out what the design has no use for, and closes its gaps. */
  async plain(descent: Descent, finish: Finish): Promise<void> {
    if (!descent.feasible || !descent.rough) return;
    await descent.simplify(finish.settling / 2);
    await descent.settle(finish.settling, this.budget.margin, TRIMS);
  }

  /** The design under another goal, tuned again unless it loses little against `least`; and its loss. */
  private async changed(from: Descent, change: Partial<Goal>, least: number): Promise<[Descent, number]> {
    const { margin, retuning } = this.budget;
    const goal = { ...from.brief.goal, ...change };
    const [brief] = from.brief.looks > mostSpacedLooks(goal) ? [] : rebriefed(this.study, from.brief, goal);
    if (!brief) return [from, Infinity];
    const descent = new Descent(this.study, brief, this.screen, from);
    const loss = await descent.settle(this.settling(from), margin);
    if (loss < least + CONVENTION / 2) return [descent, loss];
    await descent.improve(retuning, 'conventions', margin);
    return [descent, await descent.settle(this.settling(from), margin, TRIMS)];
  }

  /** The same design with each conventional setting that costs little. */
  async conventional(free: Descent): Promise<Descent> {
    const conventions = conventionsFor(free.brief.goal, free.design);
    if (!free.feasible || conventions.length === 0 || isAsTyped(free.brief)) return free;
    let [best, least] = [free, await free.settle(this.settling(free), this.budget.margin, TRIMS)];
    for (const choices of conventions) {
      for (const change of choices) {
        const [tried, loss] = await this.changed(best, change, least);
        if (loss >= least + CONVENTION) continue;
        [best, least] = [tried, loss];
        break;
      }
    }
    return best;
  }

  /** Learns from the real engine how far the sketch is out; on more trials where a point of power is dearer. */
  async calibrate(descent: Descent): Promise<void> {
    const { leader, calibrating, margin } = this.budget;
    if (this.calibrated.has(descent)) return;
    this.calibrated.add(descent);
    descent.setRound(false);
    await descent.settle(this.settling(descent, leader), margin);
    const wanted = Math.min(calibrating[1], Math.max(calibrating[0], (descent.sensitivity / STEADY) ** 2));
    // How the sketch errs for a design with little power says nothing of one that meets the goal.
    if (descent.worstGap < FAR) await descent.calibrate(descent.rough ? wanted : leader.confirming);
  }

  /** Before a family is said to miss the goal, it goes on for as long as it gains ground, if that is cheap. */
  private async rescue(descent: Descent): Promise<void> {
    for (let go = 1, before = Infinity; go <= MOST_ATTEMPTS && descent.rough && !descent.feasible; go++) {
      if (descent.worstGap > Math.min(HOPELESS, 0.85 * before)) return;
      before = descent.worstGap;
      await descent.improve(this.budget.scouting, `rescue ${go}`, this.budget.margin);
    }
  }

  /** Leaves `margin` in every gap, with round numbers unless the goal or their cost is against that. */
  private async close(descent: Descent, finish: Finish, margin: number): Promise<void> {
    const { roundNumbers } = descent.brief.goal;
    const trials = this.settling(descent, finish);
    const short = (): boolean => descent.worstGap > (margin > this.budget.margin ? 0 : margin);
    descent.setRound(false);
    await descent.settle(trials, margin, descent.rough ? 1 : 0);
    if (short()) await descent.repair(trials, margin);
    const rounded = (round: Round, allowed: number, rounding = finish.rounding): Promise<boolean> =>
      descent.roundOff(round, { rounding, settling: trials }, margin, allowed);
    if (roundNumbers) await rounded(true, Infinity);
    else if (roundNumbers === undefined && descent.rough && (await rounded('frame', CONVENTION)))
      await rounded(true, ROUND_THRESHOLDS, { ...finish.rounding, rounds: Math.ceil(finish.rounding.rounds / 2) });
    if (short()) await descent.repair(trials, margin);
  }

  /** On numbers that none of the family's designs has been judged on. */
  confirm(descent: Descent, design: Design, replicates: number): Promise<Confirmed> {
    const attempt = (this.attempts.get(descent) ?? 0) + 1;
    this.attempts.set(descent, attempt);
    return this.confirmer.confirm({ design, attempt, replicates });
  }

  /**
   * Closes the design's gaps and confirms it. If it falls short by more than chance, it is tuned on with a wider
   * margin, and confirmed afresh; and so is one with much to spare.
   */
  async land(descent: Descent, finish = this.budget.lesser): Promise<Found | null> {
    const { goal, eased = [] } = descent.brief;
    const { budget } = this;
    await this.rescue(descent);
    if (descent.worstGap > FAR && (descent.rough || descent.worstGap < HOPELESS))
      await descent.repair(this.settling(descent), budget.margin);
    const hopeless = descent.worstGap > FAR;
    const leads = finish === budget.leader;
    const replicates = hopeless && !leads ? Math.round(0.4 * finish.confirming) : finish.confirming;
    if (hopeless) descent.setRound(goal.roundNumbers ?? true);
    else if (leads) await this.calibrate(descent);
    let passed: Found | null = null;
    for (let attempt = 1, margin = budget.margin; ; attempt++) {
      if (!hopeless) await this.close(descent, finish, margin);
      // With few patients at a look, rounding can change how the sketch errs.
      if (!hopeless && leads && attempt === 1 && descent.rough && !budget.dear) {
        await descent.calibrate(budget.calibrating[0]);
        await descent.settle(this.settling(descent, finish), margin);
      }
      if (!(await descent.vet())) return passed;
      const confirmed = await this.confirm(descent, descent.design, replicates);
      const meets = meetsButFor(confirmed, ['maxPatients', ...eased]);
      if (meets) passed = { descent, confirmed };
      const gaps = confirmedGaps(goal, confirmed);
      const short = !meets && Math.max(...gaps) > 0 && descent.feasible;
      const generous = attempt === 1 && Math.max(...gaps) < descent.worstGap - 4 / Math.sqrt(replicates);
      if (hopeless || attempt === MOST_ATTEMPTS || !(short || generous)) return passed ?? { descent, confirmed };
      descent.learn(gaps, replicates);
      if (meets) continue;
      margin += budget.margin / 2;
      await descent.improve(budget.varying, `after miss ${attempt}`, margin);
    }
  }
}
