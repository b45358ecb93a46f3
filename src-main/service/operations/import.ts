import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { InputError } from '../../../src-core/model/input-error.ts';
import { readInputFile, refuseOversize } from '../../import/input-file.ts';
import type { DataFile } from '../../import/table-file.ts';
import { packagePath } from '../../installation.ts';
import { byId, bytesInput, nothing, operation } from '../operation.ts';

/** Files being mapped stay in memory, never on disk, so that each change of mapping need not send them again. */
const held = new Map<string, DataFile>();
const MOST_HELD = 3;
const EXAMPLE = 'example-pilot.csv';

const text = z.string().max(1000);
const texts = z.array(text).max(200);
const outcomeType = z.enum(['binary', 'normal', 'survival']);
const file = z.object({ name: text, bytes: bytesInput });
const fileOptions = z.object({ encoding: text, sheet: text, decimal: z.enum(['.', ',']) }).partial();
const reading = fileOptions
  .extend({ headerRow: z.int().min(1).max(10_000), missing: texts, notMissing: texts, matchCase: z.boolean() })
  .partial();
const mapping = z.object({
  subgroups: texts.min(1),
  arm: text,
  control: text,
  treated: texts.optional(),
  outcome: text,
  type: outcomeType.optional(),
  status: text.optional(),
  events: texts.optional(),
  timeUnit: z.enum(['days', 'weeks', 'months', 'years']).optional(),
  where: z
    .array(z.object({ column: text, value: text }))
    .max(200)
    .optional(),
  subject: text.nullish(),
});

function heldFile(id: string): DataFile {
  const found = held.get(id);
  if (!found) throw new InputError('The file is no longer open. Choose it again.');
  return found;
}

export const importOperations = {
  'pilot.open': operation(file, async (opened) => {
    refuseOversize(opened.name, opened.bytes.length, 'data');
    const id = randomUUID();
    if (held.set(id, opened).size > MOST_HELD) held.delete([...held.keys()][0]!);
    return { id };
  }),

  'pilot.example': operation(nothing, async () => ({
    name: EXAMPLE,
    bytes: new Uint8Array(await readInputFile(packagePath('resources', 'pilot', EXAMPLE), 'data')),
  })),

  'pilot.close': operation(byId, async ({ id }) => held.delete(id)),

  'pilot.profile': operation(z.object({ id: text, reading }), (input, { quickWorkers, signal }) =>
    quickWorkers.call('profilePilotFile', [heldFile(input.id), input.reading], { signal }),
  ),

  'pilot.summarise': operation(z.object({ id: text, reading, mapping }), (input, { quickWorkers, signal }) =>
    quickWorkers.call('summarisePilotFile', [heldFile(input.id), input.mapping, input.reading], { signal }),
  ),

  'tables.read': operation(
    z.object({
      file,
      kind: z.enum(['subgroups', 'scenarios']),
      setting: z.object({ endpoint: z.object({ type: outcomeType }), subgroups: z.array(z.object({ name: text })) }),
      options: fileOptions,
    }),
    (input, { quickWorkers, signal }) =>
      quickWorkers.call('readAssumptionFile', [input.file, input.kind, input.setting, input.options], { signal }),
  ),
};
