import { looksOf } from '../../design/staged/design.ts';
import { mostSpacedLooks } from '../../design/staged/schedule-tuning.ts';
import { hasPlannedLooks, METHODS, type Design, type MethodName } from '../../methods/index.ts';
import type { Goal } from '../../model/goal.ts';
import type { Study } from '../../study/types.ts';
import { AS_TYPED, conventionsFor, isAsked, isOffered, rebriefed, type Change } from './briefs.ts';
import type { Confirmer } from './confirm.ts';
import { Descent, type Found, type Screen } from './descent.ts';
import type { Budget, Rounds } from './effort.ts';
import { confirmedGaps, meetsButFor } from './ranking.ts';
import type { Brief } from './space.ts';
import type { OptimumProgress } from './types.ts';

/** In merit, which is about a share of the objective: how far behind a family may be, and still go on. */
const BEHIND = { ownMethod: 0.04, toBeTuned: 0.35, toBeRefined: 0.06 };
const MOST_REFINED = 2;
/** Conventional settings are taken if together they cost less than this. */
const CONVENTION = 0.02;
const TRIMS = 2;
const MOST_ATTEMPTS = 3;
/** A gap that no adjustment will close. */
const FAR = 0.1;

const byMerit = (descents: Descent[]): Descent[] =>
  descents.toSorted((a, b) => Number(b.feasible) - Number(a.feasible) || a.merit - b.merit);

const looksIn = (design: Design): number[] => (hasPlannedLooks(design) ? looksOf(design) : []);

const sameKind = ({ brief: one }: Descent, { brief: other }: Descent): boolean =>
  one.method === other.method && one.looks === other.looks;

const bestOfEachKind = (descents: Descent[]): Descent[] =>
  byMerit(descents).filter((one, at, all) => all.findIndex((other) => sameKind(one, other)) === at);

/**
 * Spends a budget of trials on families of designs. Every choice is made between phases, from figures that depend on
 * the seed alone, so the order in which the threads finish cannot change the answer.
 */
export class Search {
  /** Of each method that has no design to offer: why. */
  readonly refusals = new Map<MethodName, string>();
  private readonly study: Study;
  private readonly budget: Budget;
  private readonly screen: Screen;
  private readonly confirmer: Confirmer;
  private readonly onProgress: (progress: OptimumProgress) => void;
  /** The room left in each gap: a confirmation's standard error, so that most confirmations pass outright. */
  private readonly margin: number;
  private share = 0;
  private best: OptimumProgress['best'] = null;

  constructor(study: Study, budget: Budget, screen: Screen, confirmer: Confirmer, onProgress: Search['onProgress']) {
    this.study = study;
    this.budget = budget;
    this.screen = screen;
    this.confirmer = confirmer;
    this.onProgress = onProgress;
    this.margin = 1 / Math.sqrt(budget.confirming);
  }

  /** Does `work` on all side by side. Each tick, of `ticks` for each, brings the progress nearer to `upTo`. */
  async phase<Item, Result>(
    stage: string,
    [upTo, ticks]: [number, number],
    items: Item[],
    work: (item: Item, tick: () => void) => Promise<Result>,
  ): Promise<Result[]> {
    const gain = (upTo - this.share) / (ticks * items.length);
    const report = () => this.onProgress({ share: Math.min(upTo, this.share), stage, best: this.best });
    report();
    const results = await Promise.all(items.map((item) => work(item, () => ((this.share += gain), report()))));
    this.share = upTo;
    return results;
  }

  private noteLeader(descents: Descent[], goal: Goal): Descent | undefined {
    const leader = byMerit(descents).find(({ brief }) => isAsked(goal, brief.method));
    if (leader?.feasible) {
      const design = { ...leader.design, name: METHODS[leader.brief.method].label };
      this.best = { design, objective: leader.objective };
    }
    return leader;
  }

  /** A sketch of one look costs next to nothing, and the others are measured against that design. */
  private settling({ brief }: Descent, leader = false): number {
    const { confirming, lesser } = this.budget;
    return (brief.looks === 1 ? 2 : 1) * Math.round((leader ? 1 + lesser : 3 * lesser) * confirming);
  }

  /** Closes the design's gaps, and learns from the real engine how far the sketch is out. */
  private async calibrate(descent: Descent, round: string, share = 1): Promise<void> {
    await descent.settle(Math.ceil(0.6 * this.budget.confirming), this.margin);
    // How the sketch errs for a design with little power says nothing of one that meets the goal.
    if (descent.worstGap < 4 * FAR) await descent.calibrate(share * this.budget.confirming, round);
  }

  /** Before a family is said to miss the goal, it goes on for as long as it gains ground, if that is cheap. */
  private async rescue(descent: Descent): Promise<void> {
    for (let go = 1, before = Infinity; go <= MOST_ATTEMPTS && descent.rough && !descent.feasible; go++) {
      if (descent.worstGap > Math.min(4 * FAR, 0.85 * before)) return;
      before = descent.worstGap;
      await descent.improve(this.budget.scouting, `rescue ${go}`, this.margin, () => undefined);
    }
  }

  /**
   * Closes the design's gaps and confirms it. If it falls short by more than chance, or has much to spare, it is
   * adjusted and confirmed afresh; so is a `leader` that falls short at all. A miss is tuned on, with a wider margin.
   */
  private async land(descent: Descent, leader = false): Promise<Found | null> {
    const { goal, eased = [] } = descent.brief;
    const { confirming, lesser } = this.budget;
    const trials = this.settling(descent, leader);
    await this.rescue(descent);
    if (descent.worstGap > FAR) await descent.repair(trials, this.margin);
    const hopeless = descent.worstGap > FAR;
    const replicates = Math.round(confirming * (leader ? 1 : hopeless ? 0.4 * lesser : lesser));
    if (hopeless) descent.roundOff();
    let passed: Found | null = null;
    for (let attempt = 1, margin = this.margin; ; attempt++) {
      if (!hopeless) {
        await descent.settle(trials, margin);
        if (descent.worstGap > (margin > this.margin ? 0 : margin)) await descent.repair(trials, margin);
      }
      if (!(await descent.vet())) return passed;
      const confirmed = await this.confirmer.confirm({ design: descent.design, attempt, replicates });
      const meets = meetsButFor(confirmed, ['maxPatients', ...eased]);
      if (meets) passed = { descent, confirmed };
      const gaps = confirmedGaps(goal, confirmed);
      const worst = Math.max(...gaps);
      const short = worst > 0 && (leader || !meets) && descent.feasible;
      const generous = attempt === 1 && worst < descent.worstGap - 4 / Math.sqrt(replicates);
      if (hopeless || attempt === MOST_ATTEMPTS || !(short || generous)) return passed ?? { descent, confirmed };
      descent.learn(gaps, replicates);
      if (meets) continue;
      margin += this.margin / 2;
      await descent.improve(this.budget.varying, `after miss ${attempt}`, margin, () => undefined);
    }
  }

  /** Sized roughly; and if it has no design to offer, whatever its family names in its place. */
  private async opened(brief: Brief): Promise<Descent> {
    const descent = new Descent(this.study, brief, this.screen);
    await descent.size(2 * this.budget.scouting.trials);
    const { otherwise } = brief.family;
    return descent.refusal && otherwise ? this.opened({ ...brief, family: otherwise }) : descent;
  }

  /** Where a method's looks have gained it little over one analysis, it starts again from that, with cautious ones. */
  private grownFrom(bests: Descent[]): Descent[] {
    return bests.flatMap((staged) => {
      const { method, looks, goal } = staged.brief;
      const single = bests.find(({ brief }) => brief.method === method && brief.looks === 1);
      if (looks === 1 || !single?.feasible || (staged.feasible && single.merit > staged.merit + BEHIND.ownMethod))
        return [];
      const briefs = rebriefed(this.study, single.brief, goal, looks);
      return briefs.map((brief) => new Descent(this.study, brief, this.screen, single));
    });
  }

  /** The same design with as many conventional settings as cost little in all, and without what it has no use for. */
  private async conventional(free: Descent): Promise<Descent> {
    const { study, budget, margin } = this;
    const trials = Math.ceil(0.6 * budget.confirming);
    if (!free.feasible || free.brief.family.name === AS_TYPED) return free;
    await free.simplify(Math.ceil(trials / 2));
    const least = await free.settle(trials, margin, TRIMS);
    let best = free;
    for (const convention of conventionsFor(free.brief.goal, free.design)) {
      const goal = { ...best.brief.goal, ...convention };
      const [brief] = free.brief.looks > mostSpacedLooks(goal) ? [] : rebriefed(study, best.brief, goal);
      if (!brief) continue;
      const tried = new Descent(study, brief, this.screen, best);
      tried.holdIdle();
      if (convention.leastGap) await tried.improve(budget.varying, 'conventions', margin, () => undefined);
      const loss = await tried.settle(trials, margin, goal.roundNumbers ? 0 : TRIMS);
      if (loss < least + CONVENTION) best = tried;
    }
    return best;
  }

  /** The best of each method and number of looks among these. The nearer the lead, the more trials a family gets. */
  async contest(goal: Goal, briefs: Brief[]): Promise<Found[]> {
    const { scouting, tuning, exploring, refining, lesser } = this.budget;
    const run = (stage: string, upTo: number, descents: Descent[], rounds: Rounds, name: string) =>
      this.phase(stage, [upTo, rounds.rounds], descents, (descent, tick) => {
        const trials = descent.worstGap > FAR ? scouting.trials : rounds.trials;
        return descent.improve({ ...rounds, trials }, name, this.margin, tick);
      });
    const all = await this.phase('Trying every method', [0.03, 1], briefs, (brief, tick) =>
      this.opened(brief).finally(tick),
    );
    // Without a sketch, a family that is far from the goal at any size is not worth its trials.
    const hopeless = all.filter(
      ({ rough, worstGap }) => !rough && worstGap > 4 * FAR && all.some((one) => one.worstGap < 2 * FAR),
    );
    const promising = (descents: Descent[]): Descent[] => descents.filter((one) => !hopeless.includes(one));
    await run('Trying every method', 0.15, promising(all), scouting, 'scouting');
    // One that cannot be offered must not set the pace for the rest.
    await Promise.all(all.filter(({ refusal }) => !refusal).map((descent) => descent.vet()));
    const open = all.filter(({ refusal }) => !refusal);
    const behind = (one: Descent, other = one): number => one.merit - other.merit;

    const early = this.noteLeader(open, goal);
    const tuned = byMerit(open).filter((one, _, ranked) => {
      const [first, second] = ranked.filter((other) => sameKind(one, other));
      if (
        one.brief.own &&
        behind(one, early) > BEHIND.toBeRefined &&
        ranked.every((other) => !sameKind(one, other) || other.brief.own)
      )
        return false;
      if (behind(one, early) > BEHIND.toBeTuned) return one === first;
      return one === first || (one === second && behind(one, first) < BEHIND.ownMethod);
    });
    await run('Tuning each method', 0.3, promising(tuned), tuning, 'tuning');

    const grown = this.grownFrom(bestOfEachKind(tuned));
    await run('Tuning each method', 0.33, grown, tuning, 'tuning');

    const bests = bestOfEachKind([...tuned, ...grown]);
    const leader = this.noteLeader(bests, goal);
    const ahead = bests
      .filter((one) => isAsked(goal, one.brief.method) && behind(one, leader) < BEHIND.toBeRefined)
      // A single analysis has little to gain from more tuning.
      .filter((one) => one.brief.looks > 1 || behind(one, leader) < BEHIND.toBeRefined / 3)
      .slice(0, MOST_REFINED);
    await this.phase('Searching more widely', [0.4, exploring.rounds], ahead, async (descent, tick) => {
      await this.calibrate(descent, 'before refining', lesser);
      if (descent.rough) await descent.explore(exploring, tick);
    });
    await run('Refining the leaders', 0.55, ahead, refining, 'refining');
    const leaders = await this.phase('Rounding off', [0.62, 1], ahead, async (descent, tick) => {
      await this.calibrate(descent, 'after refining', Math.min(1, 3 * lesser));
      const plainer = await this.conventional(descent);
      // With other looks the sketch errs otherwise.
      if (String(looksIn(plainer.design)) !== String(looksIn(descent.design)) && !this.budget.dear)
        await this.calibrate(plainer, 'after conventions');
      tick();
      return plainer;
    });
    const finalists = bests.map((one) => leaders[ahead.indexOf(one)] ?? one);
    for (const finalist of finalists) if (leaders[0]) finalist.borrow(leaders[0]);
    this.noteLeader(finalists, goal);

    const found = await this.phase('Confirming on fresh random numbers', [0.72, 1], finalists, (descent, tick) =>
      this.land(descent, leaders.includes(descent)).finally(tick),
    );
    for (const { brief, refusal } of all) if (refusal) this.refusals.set(brief.method, refusal);
    return found.filter((one) => one !== null);
  }

  /** Whether a design that was not searched for may be offered as an answer. */
  async allows(goal: Goal, design: Design): Promise<boolean> {
    const study = { ...this.study, designs: [design], replicates: 1 };
    return isOffered(goal, design) && !('refusal' in (await this.screen({ study, goal, vet: true, rough: true })));
  }

  /** Tunes for each other brief, starting from a design that is tuned already. Null where that is out of reach. */
  vary(changes: Change[], upTo: number): Promise<(Found | null)[]> {
    const { varying } = this.budget;
    return this.phase('Weighing the trade-offs', [upTo, varying.rounds + 1], changes, async (change, tick) => {
      const descent = new Descent(this.study, change.brief, this.screen, change.from, change.caution);
      if (change.resize) await descent.size(2 * varying.trials);
      await descent.improve(varying, 'varying', this.margin, tick);
      // It starts from a design that misses the goal, and so has further to go.
      if (change.brief.eased)
        await descent.improve({ ...varying, rounds: 2 * varying.rounds }, 'easing', this.margin, () => undefined);
      if (!descent.feasible) await descent.repair(this.settling(descent), this.margin);
      const inReach = descent.feasible || (change.brief.eased !== undefined && descent.worstGap < FAR);
      const wanted = !descent.refusal && (inReach || change.brief.looks !== change.from.brief.looks);
      return (wanted ? this.land(descent) : Promise.resolve(null)).finally(tick);
    });
  }
}
