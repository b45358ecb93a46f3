import type { Circumstances } from '../../design/method.ts';
import { againstSequence } from '../../design/order.ts';
import { stagedWarnings } from '../../design/staged/warnings.ts';
import type { Problem } from '../../model/types.ts';
import { firstSubgroups, lowest, membersOf, sizeOf, without } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationsOf } from '../../setting/populations.ts';
import { formatNumber, inWords } from '../../text/format.ts';
import { graphOf, type GraphicalDesign } from './design.ts';
import { graphsOf, holders, unreachable, type Graph } from './graph.ts';

/** Shares typed to three digits, such as thirds, lose nothing worth a warning. */
const NEARLY_ALL = 0.995;

/** The hypotheses that the graph tests one after another from the start, each with all the α there is. */
function sequenceOf(graph: Graph): number[] {
  const graphFor = graphsOf(graph);
  const sequence: number[] = [];
  let left = firstSubgroups(graph.weights.length);
  for (let next = holders(graph); sizeOf(next) === 1; next = holders(graphFor(left))) {
    sequence.push(lowest(next));
    left = without(left, next);
  }
  return sequence;
}

export function* graphWarnings(plan: Plan, design: GraphicalDesign, circumstances: Circumstances): Generator<Problem> {
  yield* stagedWarnings(plan, design);
  const populations = populationsOf(plan);
  if (populations.length === 1 && plan.groups > 1) {
    const message =
      'The study names no populations, so only the full one is tested. Name some, or declare the subgroups ordered.';
    yield { path: [], message };
  }
  const graph = graphOf(design, populations.length);
  const never = membersOf(unreachable(graph)).map((at) => populations[at]!.name);
  if (never.length > 0) {
    yield {
      path: [design.transitions ? 'transitions' : 'weights'],
      message: `No α can ever reach ${inWords(never)}, so no benefit can be claimed there.`,
    };
  }
  if (total(graph.weights) < NEARLY_ALL) {
    const message = `The weights add up to ${formatNumber(total(graph.weights))}, so the rest of α is never used.`;
    yield { path: ['weights'], message };
  }
  const sequence = sequenceOf(graph).map((at) => populations[at]!);
  yield* againstSequence([design.weights ? 'weights' : 'graph'], plan, sequence, circumstances);
}
