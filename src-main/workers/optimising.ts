import { type Optimum, type OptimumProgress, type OptimumRequest, type Study } from '../../src-core/index.ts';
import { objectiveInWords } from '../../src-core/planning/goal/wording.ts';
import { goalOf, optimise } from '../../src-core/planning/optimiser/optimise.ts';
import type { ReportProgress } from '../progress.ts';
import type { Workers } from './pool.ts';

const STEPS = 1000;

function labelOf(study: Study, { stage, best }: OptimumProgress): string {
  if (!best) return stage;
  return `${stage} (best so far: ${best.design.name}, with ${objectiveInWords(goalOf(study), best.objective)})`;
}

/** Searches in the workers. The progress's label names the stage, and the best design so far. */
export async function optimiseOn(
  { workers, progress, signal }: { workers: Workers; progress: ReportProgress; signal?: AbortSignal },
  study: Study,
  request: OptimumRequest,
): Promise<Optimum> {
  // When one piece of work fails, the others are of no use.
  const ended = new AbortController();
  const options = { signal: AbortSignal.any(signal ? [signal, ended.signal] : [ended.signal]) };
  try {
    return await optimise(study, request, {
      simulate: (one, asked) => workers.simulate(one, { ...asked, ...options }),
      screen: (screening) => workers.call('screen', [screening], options),
      onProgress: (now) => progress(Math.round(STEPS * now.share), STEPS, labelOf(study, now)),
    });
  } finally {
    ended.abort();
  }
}
