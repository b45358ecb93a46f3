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
  /** After a conventional setting is imposed. */
  retuning: Rounds;
  /** For the design that leads, and for any other. */
  leader: Finish;
  lesser: Finish;
  /** The real engine's trials in each scenario that show how far the sketch is out: at least, and at most. */
  calibrating: [least: number, most: number];
  /** The same, at each point on the way to other scenarios. */
  stretching: number;
  /** The room left in each gap: at least the standard error of the leader's confirmation, so that most of those pass outright. */
  margin: number;
  /** Whether the real engine's trials are to be spared. */
  dear: boolean;
}

/** What is spent on making a tuned design fit to offer. */
export interface Finish {
  rounding: Rounds;
  /** Trials in each scenario: of the sketch, to close the gaps; and of the real engine, to confirm. */
  settling: number;
  confirming: number;
}

/** Against the standard effort. */
export interface Scale {
  rounds: number;
  trials: number;
}

const SCALES: Record<Effort, Scale> = {
  quick: { rounds: 0.75, trials: 0.2 },
  standard: { rounds: 1, trials: 1 },
  thorough: { rounds: 1.6, trials: 3 },
};

/**
 * Trials with events cost several times as much as others, and their designs have more to tune. So a leader is calibrated
 * once and not twice, and its gaps are closed on more of the sketch's trials. `calibrating` is in confirmations.
 */
const SURVIVAL = {
  ...{ refining: { rounds: 10, trials: 512 }, settling: 16_384, calibrating: 2 },
  ...{ confirming: 20_000, lesser: 0.1, stretching: 0.04 },
};
const OTHERS = {
  ...{ refining: { rounds: 14, trials: 1024 }, settling: 8192, calibrating: 1.25 },
  ...{ confirming: 40_000, lesser: 0.2, stretching: 0.05 },
};
const QUICK_CONFIRMING = 4000;
const FEWEST = { lesser: 2000, settling: 2048, stretching: 400 };
/** The best of several round designs on a sketch seems better than it is by about this gap, unless it is calibrated again. */
const FLATTERY = 0.0035;
const MOST_CALIBRATING = 3;
/** The sketch's trials are spread most evenly in multiples of this. */
const BATCH = 128;

/** `longer` lengthens the search itself, and leaves the trade-offs and the confirmations as they are. */
export function budgetFor(effort: Effort, { replicates, endpoint }: Study, longer = SCALES.standard): Budget {
  const scale = SCALES[effort];
  const kind = endpoint.type === 'survival' ? SURVIVAL : OTHERS;
  const scaled = ({ rounds, trials }: Rounds, more = longer): Rounds => ({
    rounds: Math.round(rounds * scale.rounds * more.rounds),
    trials: BATCH * Math.ceil((trials * scale.trials * more.trials) / BATCH),
  });
  const usual = (rounds: number, trials: number): Rounds => scaled({ rounds, trials }, SCALES.standard);
  const settling = (trials: number): number => Math.max(FEWEST.settling, usual(1, trials).trials);
  const confirming =
    effort === 'quick'
      ? QUICK_CONFIRMING
      : Math.max(kind.confirming * scale.trials, 10 * Math.floor(Math.min(100_000, replicates) / 10));
  return {
    scouting: scaled({ rounds: 4, trials: 128 }),
    tuning: scaled({ rounds: 5, trials: 256 }),
    exploring: scaled({ rounds: 6, trials: 128 }),
    refining: scaled(kind.refining),
    varying: usual(5, 256),
    retuning: scaled({ rounds: 3, trials: 256 }),
    leader: {
      rounding: scaled({ ...kind.refining, rounds: 3 }),
      settling: settling(kind.settling * longer.trials),
      confirming,
    },
    lesser: {
      rounding: usual(2, 256),
      settling: settling(2048),
      confirming: Math.round(Math.max(FEWEST.lesser, kind.lesser * confirming)),
    },
    calibrating: [kind.calibrating * confirming * longer.trials, MOST_CALIBRATING * confirming * longer.trials],
    stretching: Math.ceil(Math.max(FEWEST.stretching, kind.stretching * confirming)),
    dear: kind === SURVIVAL,
    margin: 1 / Math.sqrt(confirming) + (kind === SURVIVAL ? FLATTERY : 0),
  };
}
