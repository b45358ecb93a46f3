import type { Hypothesis } from '../setting/hypothesis.ts';
import type { ExampleKind } from './results.ts';

/** Running means, three numbers each: count, sum, and sum of squares. */
export type Moments = Float64Array;

export const newMoments = (means: number): Moments => new Float64Array(3 * means);

/** NaN is no observation. */
export function observe(moments: Moments, mean: number, value: number): void {
  if (Number.isNaN(value)) return;
  moments[3 * mean]!++;
  moments[3 * mean + 1]! += value;
  moments[3 * mean + 2]! += value * value;
}

/** The three numbers of one mean, had it observed these values. */
export function momentsOf(values: Float64Array, from: number, to: number): number[] {
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let at = from; at < to; at++) {
    const value = values[at]!;
    if (Number.isNaN(value)) continue;
    count++;
    sum += value;
    squares += value * value;
  }
  return [count, sum, squares];
}

export const BINS = 400;
export const STEPS_A_MONTH = 10;
/** How many trials of each kind are kept to choose a typical one from. */
export const EXAMPLES_KEPT = 101;
/** With many subgroups nearly every trial can claim a set of its own; the rarest are forgotten to keep memory flat. */
const SETS_KEPT = 20_000;

/** What is kept of many trials of one design. It adds up, and can be sent between threads. */
export interface CellTally {
  measures: Moments;
  /** Subgroup by subgroup. */
  subgroups: Moments;
  /** Patients at the j-th discovery, and at the j-th removal. */
  discoveries: Moments;
  removals: Moments;
  discoveriesByBin: Float64Array;
  removalsByBin: Float64Array;
  /** Claims in each of the study's populations. */
  populations: Float64Array;
  /** The design's hypotheses, and how often its test rejects each. */
  hypotheses: Hypothesis[];
  rejections: Float64Array;
  /** By hypothesis, in a study with two endpoints. */
  signsOfHarm: Float64Array;
  /** Efficacy, futility, budget. */
  reasons: Float64Array;
  trialSizes: Map<number, number>;
  /** Rounded up to whole steps; empty without a calendar. */
  durations: Map<number, number>;
  claimedSets: Map<number, number>;
  examples: Record<ExampleKind, { replicate: number; patients: number }[]>;
}

/** Many trials of all designs in one scenario. */
export interface Tally {
  cells: CellTally[];
  /** For each measure and pair of designs, over the trials in which both have a value: n, Σx, Σy, Σxy. */
  products: Float64Array;
}

/** Pairs of designs are numbered (1, 0), (2, 0), (2, 1), (3, 0), … */
export function pairIndex(one: number, other: number): number {
  const later = Math.max(one, other);
  return (later * (later - 1)) / 2 + Math.min(one, other);
}

export const pairCount = (designs: number): number => pairIndex(designs, 0);

export function countIn(counts: Map<number, number>, key: number, times = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + times);
}

export const mostFrequent = (counts: Map<number, number>, kept: number): [number, number][] =>
  [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, kept);

function addInto(total: Float64Array, more: Float64Array): void {
  for (let i = 0; i < total.length; i++) total[i]! += more[i]!;
}

/** Adds later replicates to `total`. Sums of floats depend on their order, so callers keep it fixed. */
export function mergeTally(total: Tally, more: Tally): Tally {
  addInto(total.products, more.products);
  total.cells.forEach((cell, design) => {
    const next = more.cells[design]!;
    // By their kind, so that a new part is never left out.
    for (const key of Object.keys(cell) as (keyof CellTally)[]) {
      const [part, later] = [cell[key], next[key]];
      if (part instanceof Float64Array) addInto(part, later as typeof part);
      else if (part instanceof Map) for (const [value, times] of later as typeof part) countIn(part, value, times);
      else if (key !== 'examples' && key !== 'hypotheses') throw new Error(`A tally's ${key} cannot be merged.`);
    }
    if (cell.claimedSets.size > 2 * SETS_KEPT) cell.claimedSets = new Map(mostFrequent(cell.claimedSets, SETS_KEPT));
    for (const kind of Object.keys(cell.examples) as ExampleKind[]) {
      cell.examples[kind].push(...next.examples[kind].slice(0, EXAMPLES_KEPT - cell.examples[kind].length));
    }
  });
  return total;
}
