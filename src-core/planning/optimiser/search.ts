import { METHODS, type Design, type MethodName } from '../../methods/index.ts';
import type { Goal } from '../../model/goal.ts';
import type { Study } from '../../study/types.ts';
import { fewerLooks, isAsked, isAsTyped, isOffered, type Change } from './briefs.ts';
import type { Confirmer } from './confirm.ts';
import { Descent, FAR, HOPELESS, type Found } from './descent.ts';
import type { Budget, Rounds } from './effort.ts';
import { Landing } from './landing.ts';
import type { Screen } from './meter.ts';
import { bestFirst } from './ranking.ts';
import { endsByMonth } from './scores.ts';
import type { Brief } from './space.ts';
import type { OptimumProgress } from './types.ts';

/** In merit, which is about a share of the objective: how far behind a family may be, and still go on. */
const BEHIND = { ownMethod: 0.04, toBeTuned: 0.35, toBeRefined: 0.06 };
const MOST_REFINED = 2;
/** So many designs may overtake the leader, and be landed with the same care. */
const MOST_PROMOTED = 3;
/** The share of the way to its cautious settings at which a design that is given looks starts. */
const GROWING = 0.5;

/** Without a sketch, trials are dear, and only this share of them is spent. */
const THRIFT = 0.5;

/** What the progress is called, and the share of it at which that ends. */
type Stage = [name: string, upTo: number];

const behind = (one: Descent, other = one): number => one.merit - other.merit;

const byMerit = (descents: Descent[]): Descent[] =>
  descents.toSorted((a, b) => Number(b.feasible) - Number(a.feasible) || a.merit - b.merit);

/**
 * Only the best of a kind goes on. A design that is kept as typed must not crowd out a family that can get better; nor
 * looks by events those by month, which allow more rules, and show their worth late.
 */
const kindOf = ({ brief, design }: Descent): string =>
  [brief.method, brief.looks, isAsTyped(brief), brief.looks > 1 && endsByMonth(design)].join();

const sameKind = (one: Descent, other: Descent): boolean => kindOf(one) === kindOf(other);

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
  readonly budget: Budget;
  private readonly screen: Screen;
  private readonly landing: Landing;
  private readonly onProgress: (progress: OptimumProgress) => void;
  private share = 0;
  private best: OptimumProgress['best'] = null;

  constructor(study: Study, budget: Budget, screen: Screen, confirmer: Confirmer, onProgress: Search['onProgress']) {
    this.study = study;
    this.budget = budget;
    this.screen = screen;
    this.landing = new Landing(study, budget, screen, confirmer);
    this.onProgress = onProgress;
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

  /** Sized roughly, or as `from` stands; and if it has no design to offer, whatever its family names in its place. */
  private async opened(brief: Brief, from?: Descent): Promise<Descent> {
    const descent = new Descent(this.study, brief, this.screen, from, from && !brief.family.tight ? GROWING : 0);
    await (from ? descent.vet() : descent.size(2 * this.budget.scouting.trials));
    const { otherwise } = brief.family;
    return descent.refusal && otherwise ? this.opened({ ...brief, family: otherwise }, from) : descent;
  }

  private improve(stage: string, upTo: number, descents: Descent[], rounds: Rounds, numbers: string) {
    const { scouting, margin } = this.budget;
    return this.phase(stage, [upTo, rounds.rounds], descents, (descent, tick) => {
      const trials = (descent.worstGap > FAR ? scouting.trials : rounds.trials) * (descent.rough ? 1 : THRIFT);
      return descent.improve({ ...rounds, trials }, numbers, margin, tick);
    });
  }

  /** Scouts the families, tunes the best one or two of each kind, and returns those. `rivals` are tuned already. */
  private async race(goal: Goal, all: Descent[], rivals: Descent[], stages: [Stage, Stage]): Promise<Descent[]> {
    const { scouting, tuning } = this.budget;
    const inReach = (): boolean => [...all, ...rivals].some(({ worstGap }) => worstGap < 2 * FAR);
    const hopeless = ({ worstGap }: Descent): boolean => worstGap > HOPELESS && inReach();
    // Without a sketch, a family that is far from the goal at any size is not worth its trials.
    const scouted = all.filter((one) => one.rough || !hopeless(one));
    await this.improve(...stages[0], scouted, scouting, 'scouting');
    // One that cannot be offered must not set the pace for the rest.
    await Promise.all(all.filter(({ refusal }) => !refusal).map((descent) => descent.vet()));
    for (const { brief, refusal } of all) if (refusal) this.refusals.set(brief.method, refusal);
    const open = all.filter(({ refusal }) => !refusal);
    const early = this.noteLeader([...open, ...rivals], goal);
    const tuned = byMerit(open).filter((one, _, ranked) => {
      const kind = ranked.filter((other) => sameKind(one, other));
      if (behind(one, early) > BEHIND.toBeRefined && kind.every(({ brief }) => brief.own)) return false;
      if (behind(one, early) > BEHIND.toBeTuned) return one === kind[0];
      return one === kind[0] || (one === kind[1] && behind(one, kind[0]) < BEHIND.ownMethod);
    });
    const promising = tuned.filter((one) => !hopeless(one));
    await this.improve(...stages[1], promising, tuning, 'tuning');
    return tuned;
  }

  /**
   * Where the families with interim looks start. Those that gain little by looks are best found from the tuned design
   * without any, and the others from their own start, with room to stop early in.
   */
  private startsOf(briefs: Brief[], singles: Descent[]): Promise<Descent[]> {
    const starts = briefs.flatMap((brief) => {
      const { method, family, own } = brief;
      const kin = own ? [] : byMerit(singles).filter((one) => one.brief.method === method);
      const single = kin.find((one) => one.brief.family.name === family.name);
      const grows = single?.feasible && behind(single, kin[0]) < BEHIND.ownMethod;
      const needless = family.tight && kin[0]?.feasible;
      return [...(grows ? [this.opened(brief, single)] : []), ...(needless ? [] : [this.opened(brief)])];
    });
    return Promise.all(starts);
  }

  /** The best of each method and number of looks among these. The nearer the lead, the more trials a family gets. */
  async contest(goal: Goal, briefs: Brief[]): Promise<Found[]> {
    const { exploring, refining, leader: leading, lesser } = this.budget;
    const [single, staged] = [briefs.filter(({ looks }) => looks === 1), briefs.filter(({ looks }) => looks > 1)];
    const first = await this.phase('Trying every method', [0.02, 1], single, (brief, tick) =>
      this.opened(brief).finally(tick),
    );
    const singles = await this.race(
      goal,
      first,
      [],
      [
        ['Trying every method', 0.04],
        ['Trying every method', 0.06],
      ],
    );
    const others = await this.race(goal, await this.startsOf(staged, singles), singles, [
      ['Trying every method', 0.2],
      ['Tuning each method', 0.3],
    ]);

    const bests = byMerit(
      await this.phase('Tuning each method', [0.34, 1], bestOfEachKind([...singles, ...others]), (descent, tick) =>
        this.landing.conventional(descent).finally(tick),
      ),
    );
    const top = this.noteLeader(bests, goal);
    const tunable = bests.filter(({ brief }) => !isAsTyped(brief));
    const near = tunable.filter((one) => isAsked(goal, one.brief.method) && behind(one, top) < BEHIND.toBeRefined);
    // The others are measured against the best single analysis, which costs next to nothing to tune.
    const yardstick = tunable.filter(({ brief, feasible }) => brief.looks === 1 && feasible).slice(0, 1);
    const ahead = [...near.filter((one) => !yardstick.includes(one)).slice(0, MOST_REFINED), ...yardstick];
    const sketched = ahead.filter(({ rough }) => rough);
    await this.phase('Searching more widely', [0.38, exploring.rounds], sketched, (descent, tick) =>
      descent.explore(exploring, tick),
    );
    await this.improve('Refining the leaders', 0.48, ahead, refining, 'refining');
    const plain = await this.phase('Refining the leaders', [0.5, 1], bests, async (descent, tick) => {
      // A convention that seemed dear may not be, now that the design is refined.
      const usual = ahead.includes(descent) ? await this.landing.conventional(descent) : descent;
      await this.landing.plain(usual, ahead.includes(descent) ? leading : lesser);
      tick();
      return usual;
    });
    const refined = byMerit(plain).find(({ brief }) => isAsked(goal, brief.method) && !isAsTyped(brief));
    const fewer = await this.varied(
      'Trying fewer looks',
      0.56,
      refined ? fewerLooks(this.study, refined) : [],
      leading,
    );
    const finalists = [...plain, ...fewer.filter(({ refusal }) => !refusal)];

    const leader = this.noteLeader(finalists, goal);
    await this.phase('Checking the sketch', [0.62, 1], leader ? [leader] : [], (descent, tick) =>
      this.landing.calibrate(descent).finally(tick),
    );
    for (const finalist of finalists) if (leader) finalist.borrow(leader);
    const found = await this.phase('Confirming on fresh random numbers', [0.78, 1], finalists, (descent, tick) =>
      this.landing.land(descent, descent === leader ? leading : lesser).finally(tick),
    );
    for (const { brief, refusal } of finalists) if (refusal) this.refusals.set(brief.method, refusal);
    return this.crowned(
      goal,
      found.filter((one) => one !== null),
    );
  }

  /**
   * No design wins on a lesser confirmation. One that would is landed again as a leader or, failing that, confirmed in
   * full as it stands. The list keeps its order.
   */
  async crowned(goal: Goal, all: Found[], promoted = 0): Promise<Found[]> {
    const { leader } = this.budget;
    const asked = all.map(({ confirmed }) => confirmed).filter(({ design }) => isAsked(goal, design.method));
    const [best] = bestFirst(goal, asked, leader.confirming);
    if (!best?.met || best.replicates === leader.confirming) return all;
    const at = all.findIndex(({ confirmed }) => confirmed === best);
    const { descent } = all[at]!;
    const again = promoted < MOST_PROMOTED ? await this.landing.land(descent, leader) : null;
    const confirmed = again?.confirmed ?? (await this.landing.confirm(descent, best.design, leader.confirming));
    return this.crowned(goal, all.with(at, { descent, confirmed }), promoted + 1);
  }

  /** Whether a design that was not searched for may be offered as an answer. */
  async allows(goal: Goal, design: Design): Promise<boolean> {
    const study = { ...this.study, designs: [design], replicates: 1 };
    return isOffered(goal, design) && !('refusal' in (await this.screen({ study, goal, vet: true, rough: true })));
  }

  /** Tunes for each other brief, starting from a design that is tuned already. */
  private varied(stage: string, upTo: number, changes: Change[], finish = this.budget.lesser): Promise<Descent[]> {
    const { varying, margin } = this.budget;
    return this.phase(stage, [upTo, varying.rounds], changes, async ({ brief, from, caution, resize }, tick) => {
      const descent = new Descent(this.study, brief, this.screen, from, caution);
      if (resize) await descent.size(2 * varying.trials);
      await descent.improve(varying, 'varying', margin, tick);
      // It starts from a design that misses the goal, and so has further to go.
      if (brief.eased) await descent.improve({ ...varying, rounds: 2 * varying.rounds }, 'easing', margin);
      if (!descent.feasible) await descent.repair(this.landing.settling(descent), margin);
      await this.landing.plain(descent, finish);
      return descent;
    });
  }

  /** The same, confirmed. Null where the other brief is out of reach. */
  async vary(changes: Change[], upTo: number): Promise<(Found | null)[]> {
    const stage = 'Weighing the trade-offs';
    const varied = await this.varied(stage, (this.share + upTo) / 2, changes);
    return this.phase(stage, [upTo, 1], varied, async (descent, tick) => {
      const inReach = descent.feasible || (descent.brief.eased !== undefined && descent.worstGap < FAR);
      const found = inReach && !descent.refusal ? await this.landing.land(descent) : null;
      tick();
      return found;
    });
  }
}
