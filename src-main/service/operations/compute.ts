import { z } from 'zod';
import { InputError, LIMITS, type Study } from '../../../src-core/index.ts';
import { operation, studyInput } from '../operation.ts';

const PREVIEW = { fewest: 20, most: 500, patients: 20_000_000 };

/** As many replicates as keep the preview's simulated patients within a fixed allowance. */
function previewReplicates(study: Study): number {
  const patients = study.scenarios.length * study.designs.reduce((sum, design) => sum + design.maxPatients, 0);
  const affordable = Math.floor(PREVIEW.patients / patients / 10) * 10;
  return Math.min(study.replicates, PREVIEW.most, Math.max(PREVIEW.fewest, affordable));
}

function requireEntry(study: Study, list: 'designs' | 'scenarios', index: number): void {
  const count = study[list].length;
  if (index >= count) throw new InputError(`Number ${index + 1} was asked for, but the study has ${count} ${list}.`);
}

const index = z.int().nonnegative();
const designInput = z.object({ study: studyInput, designIndex: index });

export const computeOperations = {
  'preview.run': operation(
    z.object({ study: studyInput, replicates: z.int().min(1).max(LIMITS.replicates).optional() }),
    async (input, { quickWorkers, signal, progress, supersede }) => {
      supersede();
      const study = { ...input.study, replicates: input.replicates ?? previewReplicates(input.study) };
      return { study, result: await quickWorkers.simulate(study, { lean: true, signal, onProgress: progress }) };
    },
  ),

  'designs.describe': operation(designInput, ({ study, designIndex }, { quickWorkers, signal }) => {
    requireEntry(study, 'designs', designIndex);
    return quickWorkers.call('describeDesign', [study, designIndex], { signal });
  }),

  'designs.looks': operation(
    designInput.extend({ scenarioIndex: index }),
    ({ study, designIndex, scenarioIndex }, { quickWorkers, signal }) => {
      requireEntry(study, 'designs', designIndex);
      requireEntry(study, 'scenarios', scenarioIndex);
      return quickWorkers.call('lookTable', [study, designIndex, scenarioIndex], { signal });
    },
  ),

  /** Of the two endpoints' z, at the first design's size. */
  'scenarios.correlation': operation(
    z.object({ study: studyInput, scenarioIndex: index }),
    ({ study, scenarioIndex }, { quickWorkers, signal }) => {
      requireEntry(study, 'scenarios', scenarioIndex);
      return quickWorkers.call('endpointCorrelation', [study, scenarioIndex, study.designs[0]!.maxPatients], {
        signal,
      });
    },
  ),

  'trials.replay': operation(
    designInput.extend({ scenarioIndex: index, replicate: index.max(LIMITS.replicates - 1) }),
    ({ study, designIndex, scenarioIndex, replicate }, { quickWorkers, signal }) => {
      requireEntry(study, 'designs', designIndex);
      requireEntry(study, 'scenarios', scenarioIndex);
      return quickWorkers.call('replayTrial', [study, designIndex, scenarioIndex, replicate], { signal });
    },
  ),
};
