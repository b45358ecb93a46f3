import { mostLooks } from '../../methods/index.ts';
import { pricesOf, type Goal } from '../../model/goal.ts';
import { planOf } from '../../setting/plan.ts';
import { exceedsAlpha } from '../../simulation/estimates.ts';
import type { CellResult, MeasureName } from '../../simulation/results.ts';
import { cellsOf } from '../../simulation/summary.ts';
import { effectsFor } from '../../study/generators.ts';
import type { Design, Scenario, Study } from '../../study/types.ts';
import { verdictOn, type Figures } from '../goal/verdict.ts';
import { freshSeed } from '../lookup.ts';
import { sameTruth } from '../staleness.ts';
import type { Simulate } from '../types.ts';
import type { Confirmed, Proposal } from './types.ts';

/** The measures that an answer keeps, besides those that the goal names. */
const SHOWN: MeasureName[] = [
  ...(['success', 'trueClaim', 'reach', 'exactClaim', 'rideAlong', 'familywiseError'] as const),
  ...(['patients', 'durationMonths'] as const),
];

/** The largest of several errors may pass α by chance, so one that does is run again on so many times the trials. */
const SECOND_OPINION = 5;

/** Runs designs through the whole engine, on random numbers that played no part in the search. */
export class Confirmer {
  readonly study: Study;
  private readonly goal: Goal;
  private readonly simulate: Simulate;
  private readonly known = new Map<string, Promise<Confirmed>>();

  constructor(study: Study, goal: Goal, simulate: Simulate) {
    this.study = study;
    this.goal = goal;
    this.simulate = simulate;
  }

  async cells(design: Design, scenarios: Scenario[], replicates: number, purpose: string): Promise<CellResult[]> {
    const seed = freshSeed(this.study.seed, purpose);
    return cellsOf(
      await this.simulate({ ...this.study, designs: [design], scenarios, replicates, seed }, { lean: true }),
    );
  }

  figures({ scenario, measures, populations, longDuration }: CellResult): Figures {
    const priced = this.goal.minimise === 'cost' ? pricesOf(this.goal) : [];
    const required = [...this.goal.require, ...priced].map(({ measure }): string | undefined => measure);
    const kept = Object.entries(measures).filter(([name]) => [...SHOWN, ...required].includes(name));
    return { scenario, measures: Object.fromEntries(kept), populations, ...(longDuration && { longDuration }) };
  }

  /** A design is run once, whatever it is called. */
  async confirm({ design, attempt, replicates }: Proposal): Promise<Confirmed> {
    const key = JSON.stringify([{ ...design, name: '' }, attempt, replicates]);
    if (!this.known.has(key)) this.known.set(key, this.run({ design, attempt, replicates }));
    return { ...(await this.known.get(key)!), design };
  }

  private async run(proposal: Proposal): Promise<Confirmed> {
    const { study, goal } = this;
    const { design, attempt, replicates } = proposal;
    const plan = planOf(study);
    const globalNull = {
      name: 'Global null',
      effects: effectsFor(plan, () => 0),
      ...(plan.early && { earlyEffects: effectsFor(plan.early, () => 0) }),
    };
    const hasNull = study.scenarios.some((scenario) => sameTruth(scenario, globalNull));
    const scenarios = hasNull ? study.scenarios : [...study.scenarios, globalNull];
    const cells = await this.cells(design, scenarios, replicates, `confirmation ${attempt}`);

    const errors = cells.map(({ measures }) => measures.familywiseError!);
    const worst = errors.reduce((at, { value }, other) => (value! > errors[at]!.value! ? other : at), 0);
    let familywiseError = errors[worst]!;
    if (exceedsAlpha(familywiseError, study.alpha)) {
      const [again] = await this.cells(design, [scenarios[worst]!], SECOND_OPINION * replicates, `error ${attempt}`);
      familywiseError = again!.measures.familywiseError!;
    }
    const exceeds = exceedsAlpha(familywiseError, study.alpha);

    const figures = cells.slice(0, study.scenarios.length).map((cell) => this.figures(cell));
    const verdict = verdictOn(goal, study, design, figures);
    return {
      ...proposal,
      ...verdict,
      met: verdict.met && !exceeds,
      looks: mostLooks(plan, design),
      scenarios: figures,
      error: { scenario: scenarios[worst]!.name, familywiseError, exceedsAlpha: exceeds },
    };
  }
}
