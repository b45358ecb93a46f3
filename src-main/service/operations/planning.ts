import { z } from 'zod';
import { searchWorstCase, sizeDesign, type Simulate, type Study } from '../../../src-core/index.ts';
import { optimumRequest, sizingRequest } from '../../../src-core/planning/requests.ts';
import type { Findings, FoundBy } from '../../store/documents.ts';
import { optimiseOn } from '../../workers/optimising.ts';
import { byProject, operation, studyInput, type Context } from '../operation.ts';
import { announceDocument } from './documents.ts';

const worstCaseRequest = z.object({
  design: z.string(),
  replicates: z.number().optional(),
  confirmReplicates: z.number().optional(),
});

/** A search over simulations, whose finding is kept with the project if one is named. */
function search<Kind extends keyof Findings, Request, Outcome extends FoundBy<Kind>>(
  kind: Kind,
  request: z.ZodType<Request, Request>,
  find: (study: Study, request: Request, simulate: Simulate, context: Context) => Promise<Outcome>,
) {
  const input = z.object({ study: studyInput, request, projectId: z.string().optional() });
  return operation(input, async ({ study, request, projectId }, context) => {
    const outcome = await find(study, request, context.workers.stepwise(context.progress, context.signal), context);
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

  'planning.optimise': search('optimum', optimumRequest, (study, request, _, context) =>
    optimiseOn(context, study, request),
  ),

  'planning.findings': operation(byProject, ({ projectId }, { library }) => library.documents.findings(projectId)),
};
