import { z } from 'zod';
import { searchWorstCase, sizeDesign, type Simulate, type Study } from '../../../src-core/index.ts';
import { sizingRequest } from '../../../src-core/planning/requests.ts';
import type { Findings } from '../../store/documents.ts';
import { byProject, operation, studyInput } from '../operation.ts';
import { announceDocument } from './documents.ts';

const worstCaseRequest = z.object({
  design: z.string(),
  replicates: z.number().optional(),
  confirmReplicates: z.number().optional(),
});

/** A search over simulations, whose finding is kept with the project if one is named. */
function search<Kind extends keyof Findings, Request, Outcome extends Findings[Kind][number]['result']>(
  kind: Kind,
  request: z.ZodType<Request, Request>,
  find: (study: Study, request: Request, simulate: Simulate) => Promise<Outcome>,
) {
  const input = z.object({ study: studyInput, request, projectId: z.string().optional() });
  return operation(input, async ({ study, request, projectId }, context) => {
    const outcome = await find(study, request, context.workers.stepwise(context.progress, context.signal));
    if (projectId !== undefined) {
      context.library.documents.addFinding(projectId, kind, study, outcome);
      announceDocument(context, projectId, kind);
    }
    return outcome;
  });
}

export const planningOperations = {
  'planning.size': search('sizing', sizingRequest, sizeDesign),

  'planning.worstCase': search('worstCase', worstCaseRequest, searchWorstCase),

  'planning.findings': operation(byProject, ({ projectId }, { library }) => library.documents.findings(projectId)),
};
