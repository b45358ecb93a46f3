import { resized } from '../design/staged/design.ts';
import { aimsAtPower, isHarm, type Aim } from '../model/aim.ts';
import { conductOf } from '../model/conduct.ts';
import { LIMITS } from '../model/limits.ts';
import { planOf } from '../setting/plan.ts';
import type { CellResult, Estimate } from '../simulation/results.ts';
import { cellsOf } from '../simulation/summary.ts';
import { violationsOf } from '../study/rules.ts';
import type { Study } from '../study/types.ts';
import { Accrual } from '../trial/accrual.ts';
import { aimedFigure } from './aims.ts';
import type { Simulate } from './types.ts';

/** Replicates for a first try of a budget, and the range of those used where that leaves doubt. */
const ROUGH = 2000;
const FINE = { fewest: 20_000, most: 200_000 };
/** The search stops within this share of the answer: finer steps would drown in Monte Carlo error. */
const RESOLUTION = 0.005;

const powerOf = (cell: CellResult): number => cell.measures.success!.value!;

/** Tries budgets for a study's only design, until a figure is at its level in all of the study's scenarios. */
export class BudgetSearch {
  readonly replicates: number;
  readonly curve = new Map<number, Estimate>();
  /** The fewest patients who ever come to screening in a scenario; infinite unless accrual ends. */
  readonly supply: number;
  private readonly study: Study;
  private readonly aim: Aim;
  private readonly level: number;
  private readonly simulate: Simulate;
  private readonly step: number;

  constructor(study: Study, aim: Aim, level: number, simulate: Simulate) {
    this.study = study;
    this.aim = aim;
    this.level = level;
    this.simulate = simulate;
    this.replicates = Math.min(FINE.most, Math.max(FINE.fewest, study.replicates));
    this.step = planOf(study).blockSize;
    const accruals = study.scenarios.map((scenario) => conductOf(study, scenario).accrualPerMonth ?? 1);
    this.supply = Math.min(...accruals.map((accrual) => new Accrual(accrual).capacity));
  }

  figure(cell: CellResult): Estimate {
    return aimedFigure(cell, this.aim)!;
  }

  /** How far the figure is on the right side of its level. `slack` is in standard errors. */
  private margin(cell: CellResult, slack = 0): number {
    const { value, se } = this.figure(cell);
    return isHarm(this.aim) ? this.level - (value! - slack * se!) : value! + slack * se! - this.level;
  }

  weakest(cells: CellResult[]): CellResult {
    return cells.reduce((a, b) => (this.margin(b) < this.margin(a) ? b : a));
  }

  /** Null for a budget too small to be valid. */
  async run(budget: number, replicates: number, seed = this.study.seed): Promise<CellResult[] | null> {
    const study = { ...this.study, designs: [resized(this.study.designs[0]!, budget)], replicates, seed };
    if (budget < 2 || violationsOf(study).length > 0) return null;
    const cells = cellsOf(await this.simulate(study, { lean: true }));
    if (seed === this.study.seed) this.curve.set(budget, this.figure(this.weakest(cells)));
    return cells;
  }

  reaches(cells: CellResult[] | null, slack = 0): boolean {
    return cells !== null && cells.every((cell) => this.margin(cell, slack) >= 0);
  }

  /** A rough run settles a budget that is far from the target; one near it gets the full replicates. */
  private async probe(budget: number): Promise<CellResult[] | null> {
    const cells = await this.run(budget, ROUGH);
    const doubt = 4 * Math.sqrt((this.level * (1 - this.level)) / ROUGH);
    return cells && Math.abs(this.margin(this.weakest(cells))) < doubt ? this.run(budget, this.replicates) : cells;
  }

  rounded(budget: number): number {
    return Math.min(LIMITS.patients, this.step * Math.ceil(budget / this.step));
  }

  /**
   * Where to start. A larger trial can do worse on whom it claims, as when it goes on to claim everybody. No such
   * figure exceeds the power, so the climb starts from a budget whose power falls short.
   */
  async foot(): Promise<number> {
    let budget = this.rounded(this.study.designs[0]!.maxPatients);
    if (aimsAtPower(this.aim)) return budget;
    for (let cells = await this.run(budget, ROUGH); cells?.every((cell) => powerOf(cell) >= this.level);) {
      const half = this.rounded(budget / 2);
      cells = half < budget ? await this.run(half, ROUGH) : null;
      if (cells) budget = half;
    }
    // The bisection takes every smaller budget on the curve to have fallen short.
    this.curve.clear();
    return budget;
  }

  /** Trials that end before the budget does would end the same way under a larger one. */
  private endsByItself(cell: CellResult, before: CellResult): boolean {
    const spent = cell.stopReasons.budget.value!;
    const grew = cell.measures.patients!.value! > 1.2 * before.measures.patients!.value!;
    return !grew && this.margin(cell) + spent < 0 && spent < 0.005;
  }

  /** The design makes its claims, but not those aimed at, and twice the patients changed nothing for the better. */
  private levelsOff(cell: CellResult, before: CellResult): boolean {
    const gain = Math.max(this.margin(cell) - this.margin(before), powerOf(cell) - powerOf(before));
    return this.margin(cell) < 0 && powerOf(cell) > Math.max(0.5, this.level) && gain < 0.005;
  }

  /** Raises the budget until it is enough, or until more patients are of no use. */
  async climb(from: number): Promise<{ budget: number; cells: CellResult[] }> {
    const stepsToDouble = aimsAtPower(this.aim) ? 1 : 2;
    const tried: CellResult[][] = [];
    for (let budget = from, last = from; ; last = budget, budget = this.rounded(2 ** (1 / stepsToDouble) * budget)) {
      const cells = await this.probe(budget);
      // A larger trial can be past a limit of the study.
      if (!cells) return { budget: last, cells: tried.at(-1)! };
      const before = tried.at(-stepsToDouble);
      const stuck = cells.some(
        (cell, at) => before && (this.endsByItself(cell, before[at]!) || this.levelsOff(cell, before[at]!)),
      );
      if (this.reaches(cells) || stuck || budget > this.supply || budget === LIMITS.patients) return { budget, cells };
      tried.push(cells);
    }
  }

  /** Bisects on the same random numbers throughout, which makes the curve smooth. */
  async narrow(enough: number): Promise<number> {
    let high = enough;
    let low = Math.max(0, ...[...this.curve.keys()].filter((budget) => budget < enough));
    while (high - low > Math.max(this.step, RESOLUTION * high)) {
      const budget = this.step * Math.floor((low + high) / 2 / this.step);
      if (budget <= low) break;
      if (this.reaches(await this.probe(budget))) high = budget;
      else low = budget;
    }
    return high;
  }
}
