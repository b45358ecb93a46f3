import type { SubgroupSet } from '../numerics/sets.ts';
import type { Plan } from './plan.ts';
import { populationsOf } from './populations.ts';

export type EndpointRole = 'main' | 'early';

/** That a population has no benefit on an endpoint. */
export interface Hypothesis {
  set: SubgroupSet;
  endpoint: EndpointRole;
}

export const onMainEndpoint = (sets: readonly SubgroupSet[]): Hypothesis[] =>
  sets.map((set) => ({ set, endpoint: 'main' }));

/** Those of a design that names none of its own. */
export const studyHypotheses = (plan: Plan): Hypothesis[] => onMainEndpoint(populationsOf(plan).map(({ set }) => set));
