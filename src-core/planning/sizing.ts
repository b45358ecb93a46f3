import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import { planOf } from '../setting/plan.ts';
import { isNullScenario } from '../setting/truth.ts';
import type { CellResult, Estimate } from '../simulation/results.ts';
import { cellsOf } from '../simulation/summary.ts';
import { violationsOf } from '../study/rules.ts';
import type { Design, Study } from '../study/types.ts';
import { formatPercent, formatValue } from '../text/format.ts';
import { freshSeed, named } from './lookup.ts';
import type { Simulate, Sizing, SizingRequest } from './types.ts';

/** Replicates for a first try of a budget, and the range of those used where that leaves doubt. */
const ROUGH = 2000;
const FINE = { fewest: 20_000, most: 200_000 };
/** The search stops within this share of the answer: finer steps would drown in Monte Carlo error. */
const RESOLUTION = 0.005;

const successOf = (cell: CellResult): Estimate => cell.measures.success!;
const weakest = (cells: CellResult[]): CellResult =>
  cells.reduce((a, b) => (successOf(b).value! < successOf(a).value! ? b : a));

/** Planned events keep their ratio to the patients. */
function withBudget(design: Design, maxPatients: number): Design {
  if (!('maxEvents' in design) || design.maxEvents === null) return { ...design, maxPatients };
  return {
    ...design,
    maxPatients,
    maxEvents: Math.max(1, Math.round((design.maxEvents * maxPatients) / design.maxPatients)),
  };
}

class Search {
  readonly replicates: number;
  readonly curve = new Map<number, Estimate>();
  private readonly study: Study;
  private readonly power: number;
  private readonly simulate: Simulate;
  private readonly step: number;

  constructor(study: Study, power: number, simulate: Simulate) {
    this.study = study;
    this.power = power;
    this.simulate = simulate;
    this.replicates = Math.min(FINE.most, Math.max(FINE.fewest, study.replicates));
    this.step = planOf(study).blockSize;
  }

  /** Null for a budget too small to be valid. */
  async run(budget: number, replicates: number, seed = this.study.seed): Promise<CellResult[] | null> {
    const study = { ...this.study, designs: [withBudget(this.study.designs[0]!, budget)], replicates, seed };
    if (budget < 2 || violationsOf(study).length > 0) return null;
    const cells = cellsOf(await this.simulate(study));
    if (seed === this.study.seed) this.curve.set(budget, successOf(weakest(cells)));
    return cells;
  }

  /** `slack` is in standard errors. */
  reaches(cells: CellResult[] | null, slack = 0): boolean {
    return cells !== null && cells.every((cell) => successOf(cell).value! + slack * successOf(cell).se! >= this.power);
  }

  /** A rough run settles a budget that is far from the target; one near it gets the full replicates. */
  async probe(budget: number): Promise<CellResult[] | null> {
    const cells = await this.run(budget, ROUGH);
    const doubt = 4 * Math.sqrt((this.power * (1 - this.power)) / ROUGH);
    return cells && Math.abs(successOf(weakest(cells)).value! - this.power) < doubt
      ? this.run(budget, this.replicates)
      : cells;
  }

  rounded(budget: number): number {
    return Math.min(LIMITS.patients, this.step * Math.ceil(budget / this.step));
  }

  /** Doubles the budget until it is enough, or until more patients are of no use. */
  async climb(): Promise<{ budget: number; cells: CellResult[] }> {
    let before: CellResult[] | null = null;
    for (let budget = this.rounded(this.study.designs[0]!.maxPatients); ; budget = this.rounded(2 * budget)) {
      const cells = (await this.probe(budget))!;
      // Trials that end before the budget does would end the same way under a larger one.
      const stuck = cells.some((cell, at) => {
        const grew = !before || cell.measures.patients!.value! > 1.2 * before[at]!.measures.patients!.value!;
        return (
          !grew &&
          successOf(cell).value! + cell.stopReasons.budget.value! < this.power &&
          cell.stopReasons.budget.value! < 0.005
        );
      });
      if (this.reaches(cells) || stuck || budget === LIMITS.patients) return { budget, cells };
      before = cells;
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

function checked(study: Study, { design, scenarios, power }: SizingRequest): Study {
  if (!(power > 0 && power < 1))
    throw new InputError(`The power is ${power}; it must be above 0 and below 1, such as 0.9.`);
  if (scenarios.length === 0)
    throw new InputError('No scenario is chosen; sizing needs at least one in which a subgroup benefits.');
  const chosen = [...new Set(scenarios)].map((name) => named(study.scenarios, name, 'scenario'));
  const useless = chosen.find((scenario) => isNullScenario(study, scenario));
  if (useless)
    throw new InputError(
      `The scenario is "${useless.name}", in which no subgroup benefits; it must have a benefit to have power.`,
    );
  return { ...study, designs: [named(study.designs, design, 'design')], scenarios: chosen };
}

function summaryOf(
  { outcome, design, power }: Pick<Sizing, 'outcome' | 'design' | 'power'>,
  budget: number,
  cell: CellResult,
): string {
  const [target, patients] = [formatPercent(power), formatValue('patients', budget)];
  const found = `${formatValue('rate', successOf(cell).value)} in "${cell.scenario}"`;
  if (outcome === 'reached')
    return `"${design}" needs a budget of ${patients} patients for ${target} power. On fresh random numbers its power is ${found}.`;
  if (outcome === 'limit')
    return `"${design}" does not reach ${target} power within the limit of ${patients} patients: its power there is ${found}.`;
  return (
    `Futility stopping caps the power of "${design}" below ${target}: it is ${found} at ${patients} patients, where ` +
    `${formatValue('rate', cell.stopReasons.futility.value)} of trials stop for futility. More patients will not help; relax the futility rule, or lower the smallest relevant effect.`
  );
}

/** The smallest budget at which a design reaches the target power in every chosen scenario. */
export async function sizeDesign(study: Study, request: SizingRequest, simulate: Simulate): Promise<Sizing> {
  const alone = checked(study, request);
  const search = new Search(alone, request.power, simulate);
  let { budget, cells } = await search.climb();
  let reached = search.reaches(cells);
  if (reached) {
    budget = await search.narrow(budget);
    // The search stops where luck favoured it. A confirmation that clearly falls short raises the budget.
    for (let attempt = 1; ; attempt++) {
      cells = (await search.run(budget, search.replicates, freshSeed(study.seed, `confirmation ${attempt}`))) ?? cells;
      reached = search.reaches(cells, 2);
      if (reached || budget === LIMITS.patients) break;
      budget = search.rounded(budget * (1 + 0.01 * 2 ** (attempt - 1)));
    }
  }
  const worst = weakest(cells);
  const futile = budget < LIMITS.patients || worst.stopReasons.futility.value! > 1 - request.power;
  const outcome = reached ? 'reached' : futile ? 'capped' : 'limit';
  const sized = withBudget(alone.designs[0]!, budget);
  return {
    design: request.design,
    scenarios: alone.scenarios.map(({ name }) => name),
    power: request.power,
    outcome,
    maxPatients: reached ? budget : null,
    maxEvents: reached && 'maxEvents' in sized ? sized.maxEvents : null,
    success: successOf(worst),
    confirmed: cells.map((cell) => ({
      scenario: cell.scenario,
      success: successOf(cell),
      patients: cell.measures.patients!,
    })),
    replicates: worst.replicates,
    curve: [...search.curve].sort((a, b) => a[0] - b[0]).map(([maxPatients, success]) => ({ maxPatients, success })),
    summary: summaryOf({ ...request, outcome }, budget, worst),
  };
}
