import { searchWorstCase, sizeDesign, type Sizing, type Study, type WorstCase } from '../../src-core/index.ts';
import { isSizingStale, isWorstCaseStale } from '../../src-core/planning/staleness.ts';
import type { Machine } from './machine.ts';

/** Sizings and worst-case searches, each with the study that it was computed for. */
export interface Planning {
  sizing: { study: Study; result: Sizing }[];
  worstCase: { study: Study; result: WorstCase }[];
}

/** Keeps the findings that were computed for this study's own setting and designs. */
export function holdingFor(study: Study, { sizing, worstCase }: Planning): Planning {
  const undated = <Result>({ study, result }: { study: Study; result: Result }) => ({ study, result });
  return {
    sizing: sizing.filter((finding) => !isSizingStale(finding, study)).map(undated),
    worstCase: worstCase.filter((finding) => !isWorstCaseStale(finding, study)).map(undated),
  };
}

/** What to search for: findings without their answers. */
export interface PlanningRequests {
  sizing: { study: Study; result: Pick<Sizing, 'design' | 'scenarios' | 'power'> }[];
  worstCase: { study: Study; result: { design: string; replicates?: number; worst?: { replicates: number } } }[];
}

export async function computePlanning(requests: PlanningRequests, machine: Machine): Promise<Planning> {
  const simulate = machine.workers.stepwise(machine.progress, machine.signal);
  const planning: Planning = { sizing: [], worstCase: [] };
  for (const { study, result } of requests.sizing) {
    const { design, scenarios, power } = result;
    planning.sizing.push({ study, result: await sizeDesign(study, { design, scenarios, power }, simulate) });
  }
  for (const { study, result } of requests.worstCase) {
    const request = {
      design: result.design,
      replicates: result.replicates,
      confirmReplicates: result.worst?.replicates,
    };
    planning.worstCase.push({ study, result: await searchWorstCase(study, request, simulate) });
  }
  return planning;
}
