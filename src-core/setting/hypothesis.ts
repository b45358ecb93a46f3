import type { Setting } from '../model/option.ts';
import type { EndpointRole } from '../model/types.ts';
import type { SubgroupSet } from '../numerics/sets.ts';
import { endpointName } from './early.ts';
import type { Plan } from './plan.ts';
import { populationLabel, populationName, populationsOf } from './populations.ts';

/** That a population has no benefit on an endpoint. */
export interface Hypothesis {
  set: SubgroupSet;
  endpoint: EndpointRole;
}

export const onMainEndpoint = (sets: readonly SubgroupSet[]): Hypothesis[] =>
  sets.map((set) => ({ set, endpoint: 'main' }));

/** Those of a design that names none of its own. */
export const studyHypotheses = (plan: Plan): Hypothesis[] => onMainEndpoint(populationsOf(plan).map(({ set }) => set));

/** In a table or a legend. The endpoint is named only in a study that has two. */
export const hypothesisLabel = (setting: Setting, { set, endpoint }: Hypothesis): string =>
  populationLabel(setting, set) + (setting.earlyEndpoint ? `: ${endpointName(setting, endpoint)}` : '');

/** The same, within a sentence. */
export const hypothesisName = (setting: Setting, { set, endpoint }: Hypothesis): string =>
  populationName(setting, set) + (setting.earlyEndpoint ? ` (${endpointName(setting, endpoint)})` : '');
