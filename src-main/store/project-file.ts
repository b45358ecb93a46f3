import { z } from 'zod';
import { shortlistSchema } from '../../src-core/planning/requests.ts';
import { checkStudy, InputError } from '../../src-core/index.ts';
import type { ScenarioResult } from '../../src-core/simulation/results.ts';
import type { Study } from '../../src-core/study/types.ts';
import { sha256 } from '../files.ts';
import { decodeText } from '../import/decode.ts';
import { PRODUCT, VERSION } from '../installation.ts';
import type { Library } from './library.ts';
import { RUN_STATUSES, timestamp, type Project } from './records.ts';

const KIND = 'enrichment-workbench-project';
const FORMAT = 1;

const date = z.iso.datetime();
const figure = z.number().nullable();
const estimate = z.looseObject({ value: figure, se: figure });
const milestones = z.array(z.looseObject({ reached: estimate, patients: estimate }));
const numbers = z.array(z.number());

const cell = z.looseObject({
  design: z.string(),
  scenario: z.string(),
  replicates: z.number(),
  measures: z.record(z.string(), estimate),
  subgroups: z.array(z.looseObject({ name: z.string(), claimed: estimate, dropped: estimate, patients: estimate })),
  stopReasons: z.record(z.string(), estimate),
  claimedSets: z.array(z.looseObject({ subgroups: z.array(z.string()), share: estimate })),
  patientQuantiles: z.array(estimate),
  discoveries: milestones,
  removals: milestones,
  enrolment: z.looseObject({ upTo: numbers, share: numbers, discovered: numbers, removed: numbers }),
  examples: z.record(z.string(), figure),
});

const study = z.unknown().transform((value, context): Study => {
  const checked = checkStudy(value);
  for (const { path, message } of checked.problems) context.addIssue({ code: 'custom', path, message });
  return checked.study ?? z.NEVER;
});

const run = z
  .object({
    id: z.uuid(),
    number: z.int().positive(),
    label: z.string(),
    status: z.enum(RUN_STATUSES),
    error: z.string().nullable(),
    engineVersion: z.string(),
    startedAt: date,
    finishedAt: date.nullable(),
    study,
    results: z.array(z.looseObject({ cells: z.array(cell), pairedSe: z.record(z.string(), z.array(figure)) })),
  })
  .refine(
    ({ status, study, results }) =>
      (status === 'finished' ? results.length === study.scenarios.length : results.length <= study.scenarios.length) &&
      results.every(({ cells }) => cells.length === study.designs.length),
    'The results do not match the designs and scenarios of the study',
  );

const findingsOf = (result: z.ZodType) =>
  z.array(z.looseObject({ study, result, engineVersion: z.string(), computedAt: date })).optional();
const findings = findingsOf(z.looseObject({ design: z.string() }));
const optimum = findingsOf(z.custom((result) => shortlistSchema.safeParse(result).success));
const change = z.object({
  path: z.array(z.union([z.string(), z.number()])),
  before: z.unknown().optional(),
  after: z.unknown().optional(),
});

const projectFile = z.object({
  createdAt: date,
  draft: z.record(z.string(), z.unknown()),
  documents: z.looseObject({ sizing: findings, worstCase: findings, optimum }),
  runs: z
    .array(run)
    .refine((runs) => new Set(runs.map(({ number }) => number)).size === runs.length, 'Two runs share a number'),
  history: z.array(z.object({ at: date, action: z.string(), summary: z.string(), changes: z.array(change) })),
});

const byKey = ([one]: [string, unknown], [other]: [string, unknown]) => (one < other ? -1 : 1);

/** The same whatever the layout of the JSON, the order of its keys and the composition of its accents. */
function checksumOf(...values: unknown[]): string {
  const sorted = (_key: string, value: unknown) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort(byKey)) : value;
  return sha256(JSON.stringify(values, sorted).normalize());
}

/** The parts of a file, as it was written, that hold computed figures. Version 1.0.0 wrote no checksums. */
interface Figures {
  runs: { number: number; study: unknown; results: unknown; checksum?: unknown }[];
  documents: Record<string, unknown>;
  findingsChecksum?: unknown;
}

const findingsChecksumOf = ({ sizing, worstCase, optimum }: Figures['documents']) =>
  checksumOf(sizing, worstCase, optimum);

/** Names the first part whose figures are not those that were exported. */
function changedPart({ runs, documents, findingsChecksum }: Figures): string | null {
  const run = runs.find(({ checksum, study, results }) => checksum && checksum !== checksumOf(study, results));
  if (run) return `Run ${run.number}`;
  return findingsChecksum && findingsChecksum !== findingsChecksumOf(documents) ? 'A sizing or search' : null;
}

/** The project with its documents, runs and history, as the text of one file. */
export function exportProject(library: Library, id: string): string {
  const { draft, createdAt } = library.projects.get(id);
  const documents = Object.fromEntries(
    library.documents.names(id).map((name) => [name, library.documents.get(id, name).value]),
  );
  const runs = library.runs
    .list(id)
    .map(({ id, number, label, status, error, engineVersion, startedAt, finishedAt }) => ({
      ...{ id, number, label, status, error, engineVersion, startedAt, finishedAt },
      study: library.runs.study(id),
      results: library.runs.results(id),
    }))
    .map((run) => ({ ...run, checksum: checksumOf(run.study, run.results) }));
  return JSON.stringify({
    ...{ kind: KIND, format: FORMAT, writtenBy: VERSION, exportedAt: timestamp(), createdAt, draft },
    documents,
    findingsChecksum: findingsChecksumOf(documents),
    runs: runs.reverse(),
    history: library.history.list(id).reverse(),
  });
}

/** Tells a project file from a study file, even one that was cut short or saved again in UTF-16. */
export function isProjectFile(bytes: Uint8Array): boolean {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return text.includes(`"${KIND}"`) || text.includes(`"${KIND}`, 0, 'utf16le');
}

function read(bytes: Uint8Array, fileName: string): z.output<typeof projectFile> {
  let content: Figures & { format: unknown };
  try {
    content = JSON.parse(decodeText(bytes).text);
  } catch {
    throw new InputError(`"${fileName}" is damaged or cut short, and nothing was imported. Export the project again.`);
  }
  if (content.format !== FORMAT) {
    throw new InputError(
      `"${fileName}" has format ${JSON.stringify(content.format)}, and this version reads format ${FORMAT}. A newer version of ${PRODUCT} may open it.`,
    );
  }
  const checked = projectFile.safeParse(content);
  if (checked.success) {
    const changed = changedPart(content);
    if (!changed) return checked.data;
    throw new InputError(
      `${changed} in "${fileName}" has changed since it was exported, and nothing was imported. Export the project again.`,
    );
  }
  const { path, message } = checked.error.issues[0]!;
  throw new InputError(`"${fileName}" is damaged at ${z.core.toDotPath(path)}, and nothing was imported. ${message}`);
}

/** Adds the file as a new project, whole or not at all. It never replaces one. */
export function importProject(library: Library, bytes: Uint8Array, fileName: string): Project {
  const file = read(bytes, fileName);
  return library.sql.transaction(() => {
    const projectId = library.projects.insert(file.draft, file.createdAt);
    let documents = JSON.stringify(file.documents);
    for (const { results, ...run } of file.runs) {
      const id = library.runs.insert({
        ...run,
        projectId,
        status: run.status === 'running' ? 'interrupted' : run.status,
      });
      results.forEach((result, index) => library.runs.addResult(id, index, result as unknown as ScenarioResult));
      // A document may refer to a run, whose identity is new in this library.
      documents = documents.replaceAll(run.id, id);
    }
    for (const [name, value] of Object.entries(JSON.parse(documents))) library.documents.put(projectId, name, value);
    for (const { action, summary, changes, at } of file.history)
      library.history.append(projectId, action, summary, changes, at);
    library.history.append(projectId, 'imported', `Imported from "${fileName}".`);
    return library.projects.get(projectId);
  });
}
