import type { Violation } from '../../model/problems.ts';
import { firstSubgroups, only, without } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';

/** A bit set of hypotheses, by their place in the graph. */
export type Hypotheses = number;

/** Hypothesis i is tested at `weights[i]` · α. Once it is rejected, the share `transitions[i][j]` of that goes to j. */
export interface Graph {
  weights: number[];
  transitions: number[][];
}

/** Shares that add up to 1 on paper may leave a rounding error. */
const ROUNDING = 1e-9;

/** Each passes all to the next. */
export const chain = (size: number): number[][] =>
  Array.from({ length: size }, (_, from) => Array.from({ length: size }, (_, to) => Number(to === from + 1)));

/** Each passes to the others in proportion to their weights; equally, if they have none. */
export function proportional(weights: number[]): number[][] {
  return weights.map((_, from) => {
    const others = weights.filter((_, to) => to !== from);
    const even = others.every((weight) => weight === others[0]);
    const sum = total(others);
    return weights.map((weight, to) => (to === from ? 0 : even ? 1 / others.length : weight / sum));
  });
}

/** The graph once a hypothesis is rejected (Bretz and others, 2009). It keeps its place, without weight or arrows. */
export function afterRejecting({ weights, transitions }: Graph, rejected: number): Graph {
  const onward = transitions[rejected]!;
  return {
    weights: weights.map((weight, to) => (to === rejected ? 0 : weight + weights[rejected]! * onward[to]!)),
    transitions: transitions.map((row, from) => {
      const via = row[rejected]!;
      if (via === 0 && from !== rejected) return row;
      const joined = row.map((share, to) =>
        from === rejected || to === rejected || to === from ? 0 : share + via * onward[to]!,
      );
      // The second is never the larger but by rounding, which would then create α.
      const divisor = Math.max(1 - via * onward[from]!, total(joined));
      return joined.map((share) => (share > 0 ? share / divisor : 0));
    }),
  };
}

const MOST_KEPT = 1024;

/** The graph for any set of hypotheses left. Those rejected are taken out in one order, so rounding never differs. */
export function graphsOf(initial: Graph): (left: Hypotheses) => Graph {
  const all = firstSubgroups(initial.weights.length);
  const kept = new Map<Hypotheses, Graph>();
  return function graphFor(left): Graph {
    let graph = left === all ? initial : kept.get(left);
    if (graph) return graph;
    const last = 31 - Math.clz32(without(all, left));
    graph = afterRejecting(graphFor(left | only(last)), last);
    if (kept.size >= MOST_KEPT) kept.clear();
    kept.set(left, graph);
    return graph;
  };
}

/** Those that have a weight. */
export function holders({ weights }: Graph): Hypotheses {
  let set = 0;
  for (let hypothesis = 0; hypothesis < weights.length; hypothesis++)
    if (weights[hypothesis]! > 0) set |= only(hypothesis);
  return set;
}

/** Those that get no α, even if all the others are rejected. */
export function unreachable(graph: Graph): Hypotheses {
  const graphFor = graphsOf(graph);
  let left = firstSubgroups(graph.weights.length);
  while (holders(graphFor(left)) !== 0) left = without(left, holders(graphFor(left)));
  return left;
}

const addsUpTo = (shares: number[]): string => `adds up to ${Number(total(shares).toPrecision(10))}`;

/** `names` are those of the hypotheses. Each share is taken to lie between 0 and 1. */
export function* checkGraph(
  names: string[],
  { weights, transitions }: { [Key in keyof Graph]: Graph[Key] | null },
  what = 'population',
): Generator<Violation> {
  const each = `one for each ${what} (${names.join('; ')})`;
  if (weights && weights.length !== names.length) {
    yield { path: ['weights'], allowed: `a list of ${names.length}, ${each}` };
  } else if (weights && (total(weights) === 0 || total(weights) > 1 + ROUNDING)) {
    yield { path: ['weights'], found: addsUpTo(weights), allowed: 'shares that add up to more than 0 and at most 1' };
  }
  if (transitions && transitions.length !== names.length)
    return yield { path: ['transitions'], allowed: `a list of ${names.length} rows, ${each}` };
  for (const [from, row] of (transitions ?? []).entries()) {
    const path = ['transitions', from];
    if (row.length !== names.length) yield { path, allowed: `a list of ${names.length}, ${each}` };
    else if (row[from] !== 0) yield { path: [...path, from], allowed: `0, as ${names[from]} passes nothing to itself` };
    else if (total(row) > 1 + ROUNDING)
      yield { path, found: addsUpTo(row), allowed: `shares of the α of ${names[from]} that add up to at most 1` };
  }
}
