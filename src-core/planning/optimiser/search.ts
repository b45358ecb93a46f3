import { METHODS, type MethodName } from '../../methods/index.ts';
import type { Goal } from '../../model/goal.ts';
import type { Study } from '../../study/types.ts';
import type { Confirmer } from './confirm.ts';
import { Descent, type Screen } from './descent.ts';
import type { Budget, Rounds } from './effort.ts';
import { confirmedGaps, meetsButForSize } from './ranking.ts';
import type { Brief } from './space.ts';
import type { Confirmed, OptimumProgress } from './types.ts';

/** A tuned family, and its design as confirmed. */
export interface Found {
  descent: Descent;
  confirmed: Confirmed;
}

/** In merit, which is about a share of the objective: how far behind a family may be, and still go on. */
const BEHIND = { ownMethod: 0.04, toBeTuned: 0.35, toBeRefined: 0.06 };
const MOST_REFINED = 2;
const MOST_ATTEMPTS = 3;
/** A gap that no adjustment will close. */
const FAR = 0.1;

const byMerit = (descents: Descent[]): Descent[] =>
  descents.toSorted((a, b) => Number(b.feasible) - Number(a.feasible) || a.merit - b.merit);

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

  private async improve(descent: Descent, { rounds, trials }: Rounds, name: string, tick: () => void): Promise<void> {
    for (let round = 1; round <= rounds; round++, tick())
      if (!descent.refusal) await descent.improve(trials, `${name} ${round}`, this.margin);
    if (!descent.refusal) await descent.measure(8 * trials, name);
  }

  private noteLeader(descents: Descent[], goal: Goal): Descent | undefined {
    const leader = byMerit(descents).find(({ brief }) => goal.methods?.includes(brief.method) ?? true);
    if (leader?.feasible) {
      const design = { ...leader.design, name: METHODS[leader.brief.method].label };
      this.best = { design, objective: leader.objective };
    }
    return leader;
  }

  /**
   * Measures the design closely, closes its gaps, and confirms it. One that is a little short by more than chance is
   * adjusted and confirmed afresh, and so is a `leader` that is short at all.
   */
  private async land(descent: Descent, leader = false): Promise<Found | null> {
    const { confirming } = this.budget;
    const hopeless = descent.worstGap > FAR;
    for (const share of hopeless ? [] : leader ? [1, 2] : [0.75]) {
      await descent.measure(share * confirming, `landing ${share}`);
      descent.adjust(descent.gaps, this.margin);
    }
    for (let attempt = 1; ; attempt++) {
      if (!(await descent.vet())) return null;
      const replicates = hopeless ? confirming / 4 : confirming;
      const confirmed = await this.confirmer.confirm({ design: descent.design, attempt, replicates });
      const gaps = confirmedGaps(descent.brief.goal, confirmed);
      const worst = Math.max(...gaps);
      const passes = worst <= 0 || (!leader && meetsButForSize(confirmed));
      if (passes || hopeless || worst > FAR / 2 || attempt === MOST_ATTEMPTS) return { descent, confirmed };
      // A confirmation that falls short was partly unlucky, so it counts for half against the gaps aimed at.
      const likely = gaps.map((gap) => Math.min(gap, (gap - this.margin) / 2));
      descent.adjust(likely, this.margin);
    }
  }

  /** The best of each method and number of looks among these. The nearer the lead, the more trials a family gets. */
  async contest(goal: Goal, briefs: Brief[]): Promise<Found[]> {
    const { scouting, tuning, refining } = this.budget;
    const run = async (stage: string, upTo: number, descents: Descent[], rounds: Rounds, name: string) => {
      await this.phase(stage, [upTo, rounds.rounds], descents, async (descent, tick) => {
        if (name === 'scouting') await descent.size(2 * rounds.trials);
        await this.improve(descent, rounds, name, tick);
      });
    };
    const all = briefs.map((brief) => new Descent(this.study, brief, this.screen));
    await run('Trying every method', 0.15, all, scouting, 'scouting');
    for (const { brief, refusal } of all) if (refusal) this.refusals.set(brief.method, refusal);
    const open = all.filter(({ refusal }) => !refusal);
    const behind = (one: Descent, other = one): number => one.merit - other.merit;

    const early = this.noteLeader(open, goal);
    const bests = bestOfEachKind(open);
    const tuned = byMerit(open).filter((one, _, ranked) => {
      const [first, second] = ranked.filter((other) => sameKind(one, other));
      if (behind(one, early) > BEHIND.toBeTuned) return one === first && one.worstGap < 0.15;
      return one === first || (one === second && behind(one, first) < BEHIND.ownMethod);
    });
    await run('Tuning each method', 0.35, tuned, tuning, 'tuning');

    const finalists = bestOfEachKind([...tuned, ...bests]);
    const leader = this.noteLeader(finalists, goal);
    const leaders = finalists.filter(
      (one) => (goal.methods?.includes(one.brief.method) ?? true) && behind(one, leader) < BEHIND.toBeRefined,
    );
    leaders.splice(MOST_REFINED);
    await run('Refining the leaders', 0.6, leaders, refining, 'refining');
    this.noteLeader(finalists, goal);

    const found = await this.phase('Confirming on fresh random numbers', [0.72, 1], finalists, (descent, tick) =>
      this.land(descent, leaders.includes(descent)).finally(tick),
    );
    return found.filter((one) => one !== null);
  }

  /** Tunes for each other brief, starting from a design that is tuned already. Null where that is out of reach. */
  vary(changes: { from: Descent; brief: Brief; resize?: boolean }[]): Promise<(Found | null)[]> {
    const { varying } = this.budget;
    return this.phase('Weighing the trade-offs', [0.93, varying.rounds + 1], changes, async (change, tick) => {
      const descent = new Descent(this.study, change.brief, this.screen, change.from);
      if (change.resize) await descent.size(2 * varying.trials);
      await this.improve(descent, varying, 'varying', tick);
      const wanted = !descent.refusal && (descent.feasible || change.brief.looks !== change.from.brief.looks);
      return (wanted ? this.land(descent) : Promise.resolve(null)).finally(tick);
    });
  }
}
