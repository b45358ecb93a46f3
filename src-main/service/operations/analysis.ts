// Nothing here touches the library: a running trial's data are unblinded.
import { z } from 'zod';
import { LIMITS } from '../../../src-core/model/limits.ts';
import { readRecord } from '../../analysis/record-file.ts';
import { operation, studyInput } from '../operation.ts';
import { heldFile, joinedFile, mapping as pilotMapping, opened } from './import.ts';

const text = z.string().max(1000);
const index = z.int().nonnegative();
const design = z.object({ study: studyInput, designIndex: index });
const simulated = design.extend({ scenarioIndex: index, replicate: index.max(LIMITS.replicates - 1) });
const mapping = pilotMapping.extend({ subgroups: z.array(text), entry: text, outcomeDate: text }).partial();
const request = z.object({ cutoff: text, final: z.boolean(), look: z.int(), start: text }).partial();

export const analysisOperations = {
  'analysis.open': operation(
    z.object({ record: z.string(), overrule: text.optional() }),
    (input, { quickWorkers, signal }) => quickWorkers.call('openRecord', [input.record, input.overrule], { signal }),
  ),

  'analysis.look': operation(
    opened.extend({ from: z.union([z.string(), design]), mapping, request }),
    (input, { quickWorkers, signal }) => {
      const { from, mapping, reading, request } = input;
      const data = { file: heldFile(input.id), joined: joinedFile(input), mapping, early: mapping.early, reading };
      return quickWorkers.call('addLook', [from, data, request], { signal });
    },
  ),

  'analysis.report': operation(
    z.object({ record: z.string(), kind: z.enum(['closed', 'sponsor']) }),
    ({ record, kind }, { quickWorkers, signal }) =>
      quickWorkers.call('renderLookReport', [readRecord(record), kind, new Date().toJSON()], { signal }),
  ),

  'analysis.rehearse': operation(
    simulated,
    ({ study, designIndex, scenarioIndex, replicate }, { quickWorkers, signal }) =>
      quickWorkers.call('rehearseTrial', [study, designIndex, scenarioIndex, replicate], { signal }),
  ),

  'analysis.patients': operation(
    simulated,
    ({ study, designIndex, scenarioIndex, replicate }, { quickWorkers, signal }) =>
      quickWorkers.call('patientsFile', [study, designIndex, scenarioIndex, replicate], { signal }),
  ),
};
