import type { EndpointRole } from '../model/types.ts';
import type { SubgroupSet } from '../numerics/sets.ts';
import type { Plan } from '../setting/plan.ts';
/** Where a hypothesis stands at a look, on the benefit scale; NaN for what there is not. */
export interface Track {
  estimate: number;
  efficacy: number;
  futility: number;
  /** For a design that decides on the z scale: the statistic and its two boundaries. */
  z?: [statistic: number, efficacy: number, futility: number];
}

/** The same, for a population under test. */
export interface PooledTrack extends Track {
  set: SubgroupSet;
  /** If left out, the main one. */
  endpoint?: EndpointRole;
}

/** A decision as the replay sees it: about whom, and where they and the population under test stood. */
export interface Decision {
  plan: Plan;
  set: SubgroupSet;
  tracks: Track[];
  pooled: PooledTrack | null;
}

/** Why a decision is taken. It is put into words only for a replay. */
export type Ground = (decision: Decision) => string;
