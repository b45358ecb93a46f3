import { z } from 'zod';
import { parseStudy, searchWorstCase, sizeDesign, type Study } from '../../src-core/index.ts';
import { confirmAgain } from '../../src-core/planning/optimiser/optimise.ts';
import { shortlistSchema, sizingRequest } from '../../src-core/planning/requests.ts';
import type { Simulate } from '../../src-core/planning/types.ts';
import { isOptimumStale, isSizingStale, isWorstCaseStale } from '../../src-core/planning/staleness.ts';
import { findingStands } from '../../src-core/study/corrections.ts';
import type { Machine } from './machine.ts';
import type { Finding, Planning } from './source.ts';

interface Kind<Request, Result> {
  /** The part of a result that says what was asked. A key that some exports lack must be optional. */
  request: z.ZodType<Request>;
  compute(study: Study, request: Request, simulate: Simulate, machine: Machine): Promise<Result>;
  isStale(finding: Finding<Result>, study: Study): boolean;
}

const kind = <Request, Result>(entry: Kind<Request, Result>) => entry;

const KINDS = {
  sizing: kind({
    request: sizingRequest,
    compute: (study, request, simulate) => sizeDesign(study, request, simulate),
    isStale: isSizingStale,
  }),
  worstCase: kind({
    request: z.object({
      design: z.string(),
      replicates: z.number().optional(),
      worst: z.object({ replicates: z.number() }).optional(),
      futilityIgnored: z.object({}).nullish(),
    }),
    compute(study, { design, replicates, worst, futilityIgnored }, simulate) {
      const asPlannedOnly = worst !== undefined && futilityIgnored === undefined;
      return searchWorstCase(
        study,
        { design, replicates, confirmReplicates: worst?.replicates, asPlannedOnly },
        simulate,
      );
    },
    isStale: isWorstCaseStale,
  }),
  // The designs found are simulated again, and the search is not repeated: a later release may search differently.
  optimum: kind({ request: shortlistSchema, compute: confirmAgain, isStale: isOptimumStale }),
} satisfies { [Name in keyof Planning]: Kind<unknown, Planning[Name][number]['result']> };

type Kinds = typeof KINDS;

/** What to search for: findings without their answers. */
export type PlanningRequests = { [Name in keyof Kinds]?: Finding<z.output<Kinds[Name]['request']>>[] };

const kinds = Object.entries(KINDS) as [keyof Kinds, Kind<unknown, unknown>][];

const study = z.unknown().transform((draft) => parseStudy(draft));

/** Reads what was searched for from a run.json. */
export const requestsSchema = z.object(
  Object.fromEntries(
    kinds.map(([name, { request }]) => [name, z.array(z.object({ study, result: request })).optional()]),
  ),
) as z.ZodType<PlanningRequests>;

/** Keeps the findings that were computed for this study's own setting and designs, and that no correction has touched. */
export function holdingFor(study: Study, planning: Partial<Planning>): Planning {
  const holding = kinds.map(([name, { isStale }]) => [
    name,
    (planning[name] ?? [])
      .filter((finding) => findingStands(name, finding))
      .map(({ study, result }) => ({ study, result }))
      .filter((finding) => !isStale(finding, study)),
  ]);
  return Object.fromEntries(holding) as Planning;
}

export async function computePlanning(requests: PlanningRequests, machine: Machine): Promise<Planning> {
  const simulate = machine.workers.stepwise(machine.progress, machine.signal);
  const planning = {} as Record<keyof Planning, Finding<unknown>[]>;
  for (const [name, { compute }] of kinds) {
    planning[name] = [];
    for (const { study, result } of requests[name] ?? []) {
      planning[name].push({ study, result: await compute(study, result, simulate, machine) });
    }
  }
  return planning as Planning;
}
