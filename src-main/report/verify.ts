import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError, parseStudy } from '../../src-core/index.ts';
import { counted } from '../../src-core/text/counted.ts';
import { sha256OfFile } from '../files.ts';
import { VERSION } from '../installation.ts';
import { EXPORT_FILES, FILES } from './contents.ts';
import { inLayout } from './csv/layout.ts';
import { compareCsv, compareJson, Differences } from './differences.ts';
import { computePlanning, holdingFor, type Planning } from './findings.ts';
import { FIRST_RELEASE } from './first-release/contents.ts';
import { readPdfText } from './first-release/pdf-text.ts';
import { alterations } from './first-release/record.ts';
import { falseSentences } from './first-release/sentences.ts';
import type { Machine } from './machine.ts';
import {
  checksumOf,
  figuresOf,
  parseRecord,
  readExportedJson,
  RUNTIME,
  type Contents,
  type RunRecord,
} from './record.ts';
import { project, type Shape } from './shape.ts';
import { studyHash, type Rerun } from './source.ts';

export interface Verification {
  /** But for rounding noise. */
  identical: boolean;
  summary: string;
  /** The first twenty of each file. */
  differences: string[];
}

const ALTERED =
  'its settings (such as the sponsor or the chosen design), versions, contents or sentences are not as exported: its checksum does not match.';

/** That release never left a trials.csv of another's in an export. */
function firstReleaseContents({ files }: RunRecord, folder: string): Contents {
  const held = (name: string) => name !== FILES.trials || files.includes(name) || existsSync(join(folder, name));
  const tables = Object.fromEntries(Object.entries(FIRST_RELEASE.tables).filter(([name]) => held(name)));
  return { ...FIRST_RELEASE, tables };
}

/** What may explain the differences, or limits the verdict. */
function remarksOn(record: RunRecord, contents: Contents, folder: string, differences: Differences): string[] {
  const { version, runtime = 'a runtime that it does not name' } = record;
  const rounding = `Rounding alone moves the last digits of ${counted(differences.rounded, 'figure')}.`;
  const held = [...record.files, ...Object.keys(contents.tables)];
  const strangers = Object.keys(EXPORT_FILES).filter((name) => !held.includes(name) && existsSync(join(folder, name)));
  return [
    differences.rounded > 0 && rounding,
    differences.rounded > 0 && runtime !== RUNTIME && `The export was made on ${runtime}, and this is ${RUNTIME}.`,
    differences.total > 0 &&
      version.localeCompare(VERSION, 'en', { numeric: true }) > 0 &&
      `The export is of version ${version}, and this is ${VERSION}: verify it with that version or a later one.`,
    strangers.length > 0 && `Not part of the export, and not checked: ${strangers.join(', ')}.`,
  ].filter((remark) => remark !== false);
}

function compareFigures(json: Record<string, unknown>, rerun: Rerun, shape: Shape, differences: Differences): void {
  const given = new Set<unknown>();
  JSON.stringify(rerun.study, (_, value: unknown) => (given.add(value), value));
  // A phrase that the study did not supply is the workbench's own.
  const isWording = (text: string) => text.includes(' ') && !given.has(text);
  const figures: Record<string, unknown> = figuresOf(rerun);
  for (const [key, inner] of Object.entries(shape)) {
    // The trip through JSON drops what the file cannot hold, such as the sign of zero.
    const [expected] = JSON.parse(JSON.stringify([project(figures[key], inner)])) as unknown[];
    compareJson(FILES.record, json[key], expected ?? undefined, differences, isWording, key);
  }
}

/** Compares the files with a rerun, and gives what else there is to say. */
async function examine(folder: string, differences: Differences, machine: Machine): Promise<string[]> {
  /** A file that is missing or cannot be understood is a difference, not a fault. */
  async function checking<Value>(name: string, check: (path: string) => Promise<Value>): Promise<Value | undefined> {
    const path = join(folder, name);
    if (!existsSync(path)) return void differences.add(name, 'the file is missing.');
    try {
      return await check(path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return void differences.add(name, error.message);
    }
  }

  const exported = await checking(FILES.record, async (path) => {
    const json = await readExportedJson(path);
    return { record: parseRecord(json), json: json as Record<string, unknown> };
  });
  const study = await checking(FILES.study, async (path) => {
    const json = await readExportedJson(path);
    if (!exported || studyHash(json) === exported.record.studySha256) return parseStudy(json);
    throw new InputError('it is not the study that was exported: its SHA-256 is not the one in run.json.');
  });
  if (!exported || !study) return ['The study was not run again.'];
  const { record, json } = exported;
  const contents = record.contents ?? firstReleaseContents(record, folder);

  for (const [name, hash] of Object.entries({ ...contents.sha256, [FILES.pdf]: record.pdfSha256 })) {
    if (name === FILES.study || Object.hasOwn(contents.tables, name)) continue;
    await checking(basename(name), async (path) => {
      if ((await sha256OfFile(path)) === hash) return;
      throw new InputError('it is not the document that was exported: its SHA-256 is not the one in run.json.');
    });
  }
  const rerun = await checking(FILES.record, async () => {
    const onProgress = (done: number, total: number) => machine.progress(done, total, 'Running the study again');
    const result = await machine.workers.simulate(study, { signal: machine.signal, onProgress });
    return { study, result, planning: holdingFor(study, await computePlanning(record.requests, machine)) };
  });
  if (!rerun) return ['The figures were not compared.'];
  compareFigures(json, rerun, contents.figures, differences);
  const confirmed = !differences.has(FILES.record);
  if (record.contents) {
    if (confirmed && record.checksum !== checksumOf(json, contents.figures)) differences.add(FILES.record, ALTERED);
  } else {
    const pdf = differences.has(FILES.pdf) ? undefined : readPdfText(await readFile(join(folder, FILES.pdf)));
    const sentences = confirmed ? falseSentences(json as Planning) : [];
    for (const change of [...alterations(json, record, study, pdf), ...sentences])
      differences.add(FILES.record, change);
  }
  for (const [name, layout] of Object.entries(contents.tables)) {
    const file = EXPORT_FILES[name];
    const table = file && 'table' in file && file.table(rerun, machine);
    if (table) await checking(name, (path) => compareCsv(name, path, inLayout(table, layout), differences));
    else differences.add(name, 'this version makes no such table of the study.');
  }
  return remarksOn(record, contents, folder, differences);
}

/** Runs an exported study again, and compares every figure in the folder with the outcome. */
export async function verifyExport(folder: string, machine: Machine): Promise<Verification> {
  if (!existsSync(folder)) throw new InputError(`Cannot verify "${folder}": there is no such folder.`);
  if (![FILES.record, FILES.pdf].some((name) => existsSync(join(folder, name)))) {
    throw new InputError(`"${folder}" is not the folder of an exported report: it holds no ${FILES.record}.`);
  }
  const differences = new Differences();
  const remarks = await examine(folder, differences, machine);
  const { total, listed, figures, rounded } = differences;
  const verdict =
    total === 0
      ? `Verified: all ${counted(figures, 'figure')} ${rounded > 0 ? 'agree with' : 'are identical to'} a fresh run, and the study, the settings and the documents are as exported.`
      : `Not verified: ${counted(total, 'difference')}${total > listed.length ? `, of which ${listed.length} are listed` : ''}.`;
  return { identical: total === 0, summary: [verdict, ...remarks].join(' '), differences: listed };
}
