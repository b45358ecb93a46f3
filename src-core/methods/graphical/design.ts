import type { SpendingDesign } from '../../design/staged/design.ts';
import type { FutilityRule } from '../../design/staged/futility.ts';
import { chain, proportional, type Graph } from './graph.ts';

export interface GraphicalDesign extends SpendingDesign {
  method: 'graphical';
  /** Where the weights and the transitions come from, unless they are given. */
  graph: 'holm' | 'sequence';
  /** By the study's populations, the full one last. */
  weights: number[] | null;
  transitions: number[][] | null;
  test: 'bonferroni' | 'parametric';
  /** Never binding. */
  futility: FutilityRule | null;
  stopOnFullClaim: boolean;
}

/** The design's graph at the start, for so many populations. */
export function graphOf(design: Pick<GraphicalDesign, 'graph' | 'weights' | 'transitions'>, size: number): Graph {
  const holm = design.graph === 'holm';
  const weights = design.weights ?? Array.from({ length: size }, (_, place) => (holm ? 1 / size : Number(place === 0)));
  return { weights, transitions: design.transitions ?? (holm ? proportional(weights) : chain(size)) };
}
