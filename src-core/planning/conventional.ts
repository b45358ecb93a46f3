// The yardstick of an adaptive design: the best design with one analysis, at the same size.
import type { StagedDesign } from '../design/staged/design.ts';
import { hasTrigger } from '../design/staged/timing.ts';
import { hasPlannedLooks, methodOf, mostLooks, timingOf, type Design } from '../methods/index.ts';
import { InputError } from '../model/input-error.ts';
import { total } from '../numerics/total.ts';
import { planOf } from '../setting/plan.ts';
import { populationsOf } from '../setting/populations.ts';
import type { CellResult, RunResult } from '../simulation/results.ts';
import { preferredOptions } from '../study/defaults.ts';
import { parseStudy } from '../study/parse.ts';
import type { Study } from '../study/types.ts';

/** The full population's shares of α that are tried. The other populations split the rest. */
const FULL_WEIGHTS = [0.2, 0.5, 0.8];
const MOST_CORRELATED = 4;

/** Null if the study does not allow these changes. */
export function variantOf(study: Study, changes: { designs: unknown[]; scenarios?: unknown[] }): Study | null {
  try {
    return parseStudy({ ...study, goal: undefined, ...changes });
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function testsFor(study: Study, design: Design): object[] {
  const graph = { method: 'graphical', looks: [1] };
  const { hypotheses }: Partial<StagedDesign> = design;
  const own = methodOf(design).conventional?.(design) ?? [];
  // A design that tests fewer endpoints would lose on power for that reason alone.
  if (hypotheses?.some(({ endpoint }) => endpoint === 'early')) return own;
  const others = populationsOf(study).length - 1;
  const weighted = FULL_WEIGHTS.map((full) => ({
    ...graph,
    test: others < MOST_CORRELATED ? 'parametric' : 'bonferroni',
    weights: [...Array<number>(others).fill(Math.floor((1000 * (1 - full)) / others + 1e-9) / 1000), full],
  }));
  return [{ method: 'fixed' }, ...(others > 0 ? [...weighted, { ...graph, graph: 'sequence' }] : []), ...own];
}

/** The most events for which a design waits, on any path. */
const mostEvents = ({ maxEvents, rules }: StagedDesign): number | null =>
  maxEvents && Math.max(maxEvents, ...(rules ?? []).map(({ events }) => events ?? 0));

/**
 * Designs with one analysis, and the design's own maximum sample size: first those of `among`, then an all-comers test
 * and graphs over the populations, analysed when the design's last look is due. None is the design itself.
 */
export function conventionalDesigns(study: Study, design: Design, among: Design[]): Design[] {
  const { maxPatients } = design;
  const last = timingOf(design).at(-1);
  const timing = hasTrigger(last) || last?.minFollowUpMonths ? [{ ...last, minGapMonths: undefined }] : undefined;
  const analysis = hasPlannedLooks(design)
    ? { maxEvents: mostEvents(design), logRank: design.logRank, followUpMonths: design.followUpMonths, timing }
    : preferredOptions('fixed');
  let name = 'Conventional';
  while (study.designs.some((each) => each.name.toLowerCase() === name.toLowerCase())) name += ' design';
  const made = testsFor(study, design).flatMap(
    (test) => variantOf(study, { designs: [{ name, maxPatients, ...analysis, ...test }] })?.designs ?? [],
  );
  const own = among.filter((each) => each.maxPatients === maxPatients && mostLooks(planOf(study), each) === 1);
  const all = [design, ...own, ...made];
  const options = all.map((each) => JSON.stringify({ ...each, name }));
  return all.filter((_, at) => at > 0 && options.indexOf(options[at]!) === at);
}

/** The place of the design with the highest power and reach, summed over a run's scenarios. */
export function strongest({ scenarios }: RunResult): number {
  const merit = ({ measures: { success, reach } }: CellResult): number => success!.value! + (reach?.value ?? 0);
  const merits = scenarios[0]!.cells.map((_, at) => total(scenarios.map(({ cells }) => merit(cells[at]!))));
  return merits.indexOf(Math.max(...merits));
}
