import { resized } from '../design/staged/design.ts';
import { timingInWords } from '../design/staged/timing-wording.ts';
import { hasPlannedLooks, maxEventsOf } from '../methods/index.ts';
import { AIMED_MEASURES, aimNoun, aimsAtPower, isHarm, type Aim } from '../model/aim.ts';
import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import { whyPointless } from '../setting/aims.ts';
import { populationsOf } from '../setting/populations.ts';
import type { CellResult } from '../simulation/results.ts';
import type { Design, Study } from '../study/types.ts';
import { counted } from '../text/counted.ts';
import { formatPercent, formatValue } from '../text/format.ts';
import { BudgetSearch } from './budget-search.ts';
import { freshSeed, named } from './lookup.ts';
import type { Simulate, Sizing, SizingRequest } from './types.ts';

function checkedAim(study: Study, { measure, population }: Aim): Aim {
  if (population !== undefined && measure !== undefined)
    throw new InputError('Both a measure and a population are given; sizing aims at one or the other.');
  if (population !== undefined) return { population: named(populationsOf(study), population, 'population').name };
  if (measure === undefined || measure === 'success') return {};
  const choices = AIMED_MEASURES.map((name) => ({ name }));
  return { measure: named(choices, measure, 'measure').name };
}

function checked(study: Study, { design, scenarios, power }: SizingRequest, aim: Aim): Study {
  if (!(power > 0 && power < 1))
    throw new InputError(`The power is ${power}; it must be above 0 and below 1, such as 0.9.`);
  if (scenarios.length === 0)
    throw new InputError('No scenario is chosen; sizing needs at least one in which a subgroup benefits.');
  const chosen = [...new Set(scenarios)].map((name) => named(study.scenarios, name, 'scenario'));
  const sized = named(study.designs, design, 'design');
  const hypotheses = 'hypotheses' in sized ? sized.hypotheses : null;
  const tested = hypotheses?.map(({ endpoint = 'main' }) => endpoint) ?? ['main' as const];
  for (const scenario of chosen) {
    const why = whyPointless(study, scenario, aim, tested);
    if (why) throw new InputError(`The scenario is "${scenario.name}", ${why.fault}; it must be ${why.allowed}.`);
  }
  return { ...study, goal: undefined, designs: [sized], scenarios: chosen };
}

/** Such as "80% power" or "at most 15% ride-along". */
export function targetInWords(target: Aim & Pick<SizingRequest, 'power'>): string {
  return `${isHarm(target) ? 'at most ' : ''}${formatPercent(target.power)} ${aimNoun(target)}`;
}

function retimed(given: Design, budget: number): string {
  const [before, after] = [given, resized(given, budget)].map(
    (design) => hasPlannedLooks(design) && design.timing && timingInWords(design.timing),
  );
  return before === after ? '' : ` The counts at which it looks were scaled too: ${after}.`;
}

function summaryOf(
  sizing: Omit<Sizing, 'summary'>,
  given: Design,
  budget: number,
  cell: CellResult,
  supply: number,
): string {
  const { outcome, design, power, leastPower } = sizing;
  const [noun, target] = [aimNoun(sizing), targetInWords(sizing)];
  const events = maxEventsOf(resized(given, budget));
  const size = counted(budget, 'patient') + (events === null ? '' : ` and ${counted(events, 'event')}`);
  const found = `${formatValue('rate', sizing.success.value)} in "${cell.scenario}"`;
  if (outcome === 'reached') {
    const also = leastPower === undefined ? '' : ` with at least ${formatPercent(leastPower)} power`;
    const scaled =
      events === maxEventsOf(given)
        ? ''
        : ` Change both: the events were scaled with the patients, from ${formatValue('patients', maxEventsOf(given))}.`;
    return `"${design}" needs a maximum sample size of ${size} for ${target}${also}. On fresh random numbers its ${noun} is ${found}.${scaled}${retimed(given, budget)}`;
  }
  if (budget > supply)
    return `"${design}" does not reach ${target}: accrual ends after about ${counted(Math.round(supply), 'patient')}, and its ${noun} with all of them is ${found}.`;
  if (outcome === 'limit')
    return `"${design}" does not reach ${target} within the limit of ${size}: its ${noun} there is ${found}.`;
  if (!aimsAtPower(sizing))
    return (
      `"${design}" does not reach ${target} at any size tried: its ${noun} is ${found} at ${size}, and has ` +
      'stopped improving. More patients will not help; change how the design selects, tests or gives up.'
    );
  return (
    `Futility stopping caps the power of "${design}" below ${formatPercent(power)}: it is ${found} at ${size}, where ` +
    `${formatValue('rate', cell.stopReasons.futility.value)} of trials stop for futility. More patients will not help; relax the futility rule, or lower the smallest relevant effect.`
  );
}

/**
 * The smallest budget at which a design reaches the target in every chosen scenario. A trial too small to claim
 * anything has no ride-along, so a limit on that is sought only among budgets that have the study's power, 1 − β.
 */
export async function sizeDesign(study: Study, request: SizingRequest, simulate: Simulate): Promise<Sizing> {
  const aim = checkedAim(study, request);
  const alone = checked(study, request, aim);
  const { design, scenarios, power } = request;
  const leastPower = Number((1 - study.beta).toFixed(10));
  const powered = isHarm(aim) ? await sizeDesign(study, { design, scenarios, power: leastPower }, simulate) : null;
  if (powered && powered.maxPatients === null) {
    const why = `A limit on ride-along is sought among sizes with the study's power of ${formatPercent(leastPower)}.`;
    return { ...powered, summary: `${why} ${powered.summary}` };
  }

  const search = new BudgetSearch(alone, aim, power, simulate);
  let { budget, cells } = await search.climb(powered?.maxPatients ?? (await search.foot()));
  let reached = search.reaches(cells);
  if (reached) {
    if (budget !== powered?.maxPatients) budget = await search.narrow(budget);
    // The search stops where luck favoured it. A confirmation that clearly falls short raises the budget.
    for (let attempt = 1; ; attempt++) {
      cells = (await search.run(budget, search.replicates, freshSeed(study.seed, `confirmation ${attempt}`))) ?? cells;
      reached = search.reaches(cells, 2);
      if (reached || budget === LIMITS.patients) break;
      budget = search.rounded(budget * (1 + 0.01 * 2 ** (attempt - 1)));
    }
  }
  const worst = search.weakest(cells);
  const futile = budget < LIMITS.patients || (!isHarm(aim) && worst.stopReasons.futility.value! > 1 - power);
  const given = alone.designs[0]!;
  const sizing: Omit<Sizing, 'summary'> = {
    design,
    scenarios: alone.scenarios.map(({ name }) => name),
    power,
    ...aim,
    ...(powered && { leastPower }),
    outcome: reached ? 'reached' : futile ? 'capped' : 'limit',
    maxPatients: reached ? budget : null,
    maxEvents: reached ? maxEventsOf(resized(given, budget)) : null,
    success: search.figure(worst),
    confirmed: cells.map((cell) => ({
      scenario: cell.scenario,
      success: search.figure(cell),
      patients: cell.measures.patients!,
    })),
    replicates: worst.replicates,
    curve: [...search.curve].sort((a, b) => a[0] - b[0]).map(([maxPatients, success]) => ({ maxPatients, success })),
  };
  return { ...sizing, summary: summaryOf(sizing, given, budget, worst, search.supply) };
}
