import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { InputError } from '../../../src-core/model/input-error.ts';
import { UNLISTED } from '../../../src-core/pilot/types.ts';
import { readInputFile, refuseOversize } from '../../import/input-file.ts';
import type { DataFile } from '../../import/table-file.ts';
import { packagePath } from '../../installation.ts';
import { byId, bytesInput, nothing, operation } from '../operation.ts';

/** Files being mapped stay in memory, never on disk, so that each change of mapping need not send them again. */
const held = new Map<string, DataFile>();
const MOST_HELD = 4;
const EXAMPLE = 'example-pilot.csv';

const text = z.string().max(1000);
const texts = z.array(text).max(200);
const numbers = z.array(z.number()).max(200);
const outcomeType = z.enum(['binary', 'normal', 'survival', 'ordinal']);
const file = z.object({ name: text, bytes: bytesInput });
const fileOptions = z.object({ encoding: text, sheet: text, decimal: z.enum(['.', ',']) }).partial();
const reading = fileOptions
  .extend({
    headerRow: z.int().min(1).max(10_000),
    missing: texts,
    notMissing: texts,
    matchCase: z.boolean(),
    joinSheet: text,
  })
  .partial();
const timeUnit = z.enum(['days', 'weeks', 'months', 'years']).optional();
const where = z
  .array(z.object({ column: text, value: text }))
  .max(200)
  .optional();
export const mapping = z.object({
  subgroups: texts.min(1),
  cuts: z
    .array(
      z.object({
        column: text,
        at: numbers.optional(),
        percent: z.boolean().optional(),
        quantiles: numbers.optional(),
      }),
    )
    .max(200)
    .optional(),
  arm: text,
  control: text,
  treated: texts.optional(),
  outcome: text,
  type: outcomeType.optional(),
  status: text.optional(),
  events: texts.optional(),
  timeUnit,
  where,
  categories: texts.optional(),
  early: z
    .object({
      type: z.enum(['survival', 'binary']),
      outcome: text.optional(),
      status: text.optional(),
      events: texts.optional(),
      timeUnit,
      where,
    })
    .optional(),
  subject: text.nullish(),
  joinSubject: text.optional(),
  unlisted: z.enum(UNLISTED).optional(),
});
export const opened = z.object({ id: text, joinId: text.optional(), reading });

export function heldFile(id: string): DataFile {
  const found = held.get(id);
  if (!found) throw new InputError('The file is no longer open. Choose it again.');
  // The file used longest ago is the first to go.
  held.delete(id);
  held.set(id, found);
  return found;
}

export const joinedFile = ({ joinId }: { joinId?: string }) => (joinId === undefined ? undefined : heldFile(joinId));

export const importOperations = {
  'pilot.open': operation(file, async (chosen) => {
    refuseOversize(chosen.name, chosen.bytes.length, 'data');
    const id = randomUUID();
    if (held.set(id, chosen).size > MOST_HELD) held.delete([...held.keys()][0]!);
    return { id };
  }),

  'pilot.example': operation(nothing, async () => ({
    name: EXAMPLE,
    bytes: new Uint8Array(await readInputFile(packagePath('resources', 'pilot', EXAMPLE), 'data')),
  })),

  'pilot.close': operation(byId, async ({ id }) => held.delete(id)),

  'pilot.profile': operation(opened, (input, { quickWorkers, signal }) =>
    quickWorkers.call('profilePilotFile', [heldFile(input.id), input.reading, joinedFile(input)], { signal }),
  ),

  'pilot.summarise': operation(opened.extend({ mapping }), (input, { quickWorkers, signal }) =>
    quickWorkers.call('summarisePilotFile', [heldFile(input.id), input.mapping, input.reading, joinedFile(input)], {
      signal,
    }),
  ),

  'tables.read': operation(
    z.object({
      file,
      kind: z.enum(['subgroups', 'scenarios']),
      setting: z.object({
        endpoint: z.object({ type: outcomeType }),
        subgroups: z.array(z.object({ name: text })),
      }),
      options: fileOptions,
    }),
    (input, { quickWorkers, signal }) =>
      quickWorkers.call('readAssumptionFile', [input.file, input.kind, input.setting, input.options], { signal }),
  ),
};
