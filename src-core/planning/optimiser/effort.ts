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
  refining: Rounds;
  varying: Rounds;
  /** Trials of a confirmation, in each scenario. */
  confirming: number;
}

const SCALES: Record<Effort, { rounds: number; trials: number }> = {
  quick: { rounds: 0.6, trials: 0.2 },
  standard: { rounds: 1, trials: 1 },
  thorough: { rounds: 1.6, trials: 3 },
};

export function budgetFor(effort: Effort, { replicates }: Study): Budget {
  const scale = SCALES[effort];
  const scaled = (rounds: number, trials: number): Rounds => ({
    rounds: Math.round(rounds * scale.rounds),
    trials: Math.max(120, trials * scale.trials),
  });
  return {
    scouting: scaled(4, 200),
    tuning: scaled(5, 500),
    refining: scaled(8, 1500),
    varying: scaled(5, 500),
    confirming: Math.max(
      20_000 * scale.trials,
      effort === 'quick' ? 0 : 10 * Math.floor(Math.min(100_000, replicates) / 10),
    ),
  };
}
