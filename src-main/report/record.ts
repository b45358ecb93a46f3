import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { cellsOf, InputError } from '../../src-core/index.ts';
import { jsonText, sha256 } from '../files.ts';
import { decodeText } from '../import/decode.ts';
import { PRODUCT, VERSION } from '../installation.ts';
import { FILES } from './contents.ts';
import type { Layout } from './csv/layout.ts';
import { requestsSchema, type PlanningRequests } from './findings.ts';
import { shapeOf, type Shape } from './shape.ts';
import { studyHash, type ReportSource, type Rerun } from './source.ts';
import { supplementRequest } from './supplement.ts';

const RECORD_FORMAT = 1;

const { electron, node, v8 } = process.versions;

/** What the last digits of a figure depend on. */
export const RUNTIME = `${electron ? `Electron ${electron}` : `Node ${node}`}, V8 ${v8}, ${process.platform} ${process.arch}`;

/** What an export holds. A later release, which computes more, compares just this much of its rerun. */
export interface Contents {
  /** The keys of run.json that a rerun must reproduce. */
  figures: Shape;
  tables: Record<string, Layout>;
  /** Of each file that the export wrote, but run.json. */
  sha256: Record<string, string>;
}

/** The part of run.json that simulating the study again must reproduce. */
export function figuresOf({ study, result, planning, futilityIgnored, supplement }: Rerun) {
  return {
    seed: study.seed,
    replicates: study.replicates,
    ...planning,
    ...(futilityIgnored && { futilityIgnored }),
    ...(supplement && { supplement }),
    results: cellsOf(result),
  };
}

/**
 * The SHA-256 of all in run.json that a rerun cannot confirm: the entries besides the figures, and the findings' words.
 * The figures are left out, since their last digits depend on the runtime.
 */
export function checksumOf(json: Record<string, unknown>, figures: Shape): string {
  const wordsOnly = (_: string, value: unknown) => (typeof value === 'number' ? undefined : value);
  const entries = Object.keys(json)
    .filter((key) => key !== 'checksum' && key !== 'results')
    .sort()
    .map((key) => [key, JSON.stringify(json[key], Object.hasOwn(figures, key) ? wordsOnly : undefined)]);
  return sha256(JSON.stringify(entries));
}

/** A line for each cell, and those last: as one indented text, the largest run would be past the longest string. */
export function* recordText(source: ReportSource, files: string[], held: Omit<Contents, 'figures'>): Generator<string> {
  const { results, ...figures } = figuresOf(source);
  const contents: Contents = { ...held, figures: shapeOf([{ ...figures, results }]) };
  const head = {
    format: RECORD_FORMAT,
    product: PRODUCT,
    version: VERSION,
    engineVersion: source.result.engineVersion,
    runtime: RUNTIME,
    studySha256: studyHash(source.study),
    pdfSha256: held.sha256[FILES.pdf],
    files,
    settings: source.settings,
    ...figures,
  };
  const checksum = checksumOf({ ...head, contents }, contents.figures);
  yield jsonText({ ...head, checksum }).slice(0, -'\n}\n'.length);
  yield `,\n  "contents": ${JSON.stringify(contents)},\n  "results": [`;
  for (const [index, cell] of results.entries()) yield `${index > 0 ? ',' : ''}\n    ${JSON.stringify(cell)}`;
  yield '\n  ]\n}\n';
}

const names = z.array(z.string());
const shape: z.ZodType<Shape> = z.lazy(() => z.record(z.string(), shape));

/** What must be understood of a run.json to repeat it. An export of the first release has no runtime, contents or checksum. */
const recordSchema = z.object({
  format: z.literal(RECORD_FORMAT),
  product: z.string(),
  version: z.string(),
  engineVersion: z.string(),
  runtime: z.string().optional(),
  studySha256: z.string(),
  pdfSha256: z.string(),
  files: names,
  settings: z.record(z.string(), z.unknown()),
  checksum: z.string().optional(),
  supplement: supplementRequest,
  contents: z
    .object({
      figures: shape,
      tables: z.record(z.string(), z.object({ columns: names, rows: names })),
      sha256: z.record(z.string(), z.string()),
    })
    .optional(),
});

export type RunRecord = z.output<typeof recordSchema> & { requests: PlanningRequests };

function parsed<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const { data, error } = schema.safeParse(input);
  if (data) return data;
  const field = error!.issues[0]!.path.join('.') || 'format';
  if (field !== 'format') throw new InputError(`"${field}" is missing, or is not as it was exported.`);
  throw new InputError(`its format is not ${RECORD_FORMAT}, the one that this version reads.`);
}

export const parseRecord = (input: unknown): RunRecord => ({
  ...parsed(recordSchema, input),
  requests: parsed(requestsSchema, input),
});

/** An exported run.json can be far larger than a study file, so it has no limit but the runtime's. */
export async function readExportedJson(path: string): Promise<unknown> {
  const { text } = decodeText(await readFile(path), 'utf-8');
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError('it is not valid JSON.');
  }
}
