import type { Study } from '../../study/types.ts';
import type { Effort } from './types.ts';

/** So many rounds, each with so many trials for each design tried and scenario. */
export interface Rounds {
  rounds: number;
  trials: number;
}

export interface Budget {
  /** For every family; for the best of each method; for those near the lead; and for each point of a trade-off. */
  scouting: Rounds;
  tuning: Rounds;
  /** Generations of the evolution strategy, for those near the lead. */
  exploring: Rounds;
  refining: Rounds;
  varying: Rounds;
  /** Trials of a confirmation, in each scenario. */
  confirming: number;
  /** The share of those for a design that does not lead. */
  lesser: number;
  /** Whether the real engine's trials are to be spared. */
  dear: boolean;
}

/** Against the standard effort. */
export interface Scale {
  rounds: number;
  trials: number;
}

const SCALES: Record<Effort, Scale> = {
  quick: { rounds: 0.6, trials: 0.2 },
  standard: { rounds: 1, trials: 1 },
  thorough: { rounds: 1.6, trials: 3 },
};

/** Trials with events cost several times as much as others, and their designs have more to tune. */
const SURVIVAL = { leastScale: { rounds: 0.8, trials: 0.4 }, refining: 900, varying: 300, lesser: 0.2 };
const FEWEST_LESSER = 2000;

export function budgetFor(effort: Effort, { replicates, endpoint }: Study, scale = SCALES[effort]): Budget {
  const dear = endpoint.type === 'survival' ? SURVIVAL : undefined;
  const least = dear?.leastScale ?? scale;
  const scaled = (rounds: number, trials: number): Rounds => ({
    rounds: Math.round(rounds * Math.max(scale.rounds, least.rounds)),
    trials: Math.max(120, trials * Math.max(scale.trials, least.trials)),
  });
  const confirming = Math.max(
    20_000 * scale.trials,
    effort === 'quick' ? 0 : 10 * Math.floor(Math.min(100_000, replicates) / 10),
  );
  return {
    scouting: scaled(4, 200),
    tuning: scaled(5, 500),
    exploring: scaled(8, 300),
    refining: scaled(8, dear?.refining ?? 1500),
    varying: scaled(5, dear?.varying ?? 500),
    confirming,
    dear: dear !== undefined,
    lesser: Math.max(dear?.lesser ?? 0.5, FEWEST_LESSER / confirming),
  };
}
