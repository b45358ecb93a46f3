import type { Estimate } from '../../simulation/results.ts';
import type { Design, Scenario } from '../../study/types.ts';
import type { Figures, Verdict } from '../goal/verdict.ts';

export const EFFORTS = ['quick', 'standard', 'thorough'] as const;

export type Effort = (typeof EFFORTS)[number];

export interface OptimumRequest {
  /** How many trials the search and the confirmation spend. The default is `standard`. */
  effort?: Effort;
}

/** A design, with all that is needed to confirm it again. */
export interface Proposal {
  design: Design;
  /** Which set of fresh random numbers confirms it, from 1. One that falls short is adjusted, and gets the next. */
  attempt: number;
  /** In each scenario. A design that is far from the goal gets fewer. */
  replicates: number;
}

/** A design as the engine found it on fresh random numbers. */
export interface Confirmed extends Proposal, Verdict {
  /** The most analyses that it can have. */
  looks: number;
  /** In the order of the study's scenarios. */
  scenarios: Figures[];
  /** The largest familywise error under the global null and in the study's scenarios. Above α, `met` is false. */
  error: { scenario: string; familywiseError: Estimate; exceedsAlpha: boolean };
}

/** A line through scenarios that the designs were not tuned to. */
export interface Stretch {
  /** `scaled`: one scenario's effects times `x`. `between`: the share `x` of the way from one scenario to another. */
  kind: 'scaled' | 'between';
  scenarios: string[];
  points: { x: number; scenario: Scenario; winner: Figures; reference: Figures | null }[];
}

/** The answer to a goal. All its figures are confirmed ones. */
export interface Optimum extends Required<OptimumRequest> {
  /** Each method's best, best first. Those that miss the goal come last, the nearest first. */
  designs: Confirmed[];
  /** The study's own designs, the first twelve, as they stood. */
  candidates: Confirmed[];
  /** The best design that does not adapt, with one analysis. Where it must, it passes the goal's limit on patients. */
  reference: Confirmed | null;
  /**
   * Mean against maximum size: the first design, and of all found those with a lower mean than every smaller one; by
   * maximum size. Each meets the requirements, though it may pass the goal's own limit. None if the goal is missed.
   */
  bySize: Confirmed[];
  /** What each further look buys: the best found with each number of analyses, from the fewest. */
  byLooks: Confirmed[];
  /** If the goal is missed: designs that would meet it under wider limits on patients, months or both; quickest first. */
  remedies: Confirmed[];
  /** How the first design fares between and beyond the scenarios. */
  stretches: Stretch[];
  stretchReplicates: number;
  /** Places in the first design's `checks`: those that it misses, the worst first, or else those with no room left. */
  binding: number[];
  /** The methods that were not searched, each with the reason as a sentence. */
  leftOut: { method: string; reason: string }[];
  /** The finding: what is saved and at what price, or which requirement binds and how near the best design came. */
  summary: string;
}

export interface OptimumProgress {
  /** From 0 to 1. */
  share: number;
  stage: string;
  /** The leader of the search. Its figure is provisional, and is never part of the answer. */
  best: { design: Design; objective: number } | null;
}
