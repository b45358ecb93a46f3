import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError, parseStudy, type CellResult, type RunResult, type Study } from '../../src-core/index.ts';
import { correctionsSince, isLater, PRINTED, type Correction } from '../../src-core/study/corrections.ts';
import { counted } from '../../src-core/text/counted.ts';
import { sha256OfFile } from '../files.ts';
import { VERSION } from '../installation.ts';
import { EXPORT_FILES, FILES } from './contents.ts';
import { correctionsInRecord, correctionsInTrials } from './corrected.ts';
import { inLayout } from './csv/layout.ts';
import { SUMMARY_TABLES } from './csv/summaries.ts';
import { compareCsv, compareJson, Differences } from './differences.ts';
import { computePlanning, holdingFor } from './findings.ts';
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
import { engineOn, errorsIgnoringFutility } from './resimulate.ts';
import { isObject, project, type Shape } from './shape.ts';
import { studyHash, type Planning, type Rerun } from './source.ts';
import { answer } from './supplement.ts';

export interface Verification {
  /** But for rounding noise, and for the figures under `corrections`. */
  identical: boolean;
  summary: string;
  /** The first twenty of each file. */
  differences: string[];
  /** What later releases have put right in this export, each with the first twenty such figures of each file. */
  corrections: { engine: string; summary: string; count: number; figures: string[] }[];
}

/** What an examination learns, besides the differences. */
interface Examined {
  /** The release that wrote the export. */
  release?: string;
  /** Missing if it was not run again. */
  study?: Study;
  remarks: string[];
}

/** Releases 1.0.0 and 1.1.0 both wrote 1.0.0, and only the second listed an export's contents. */
function releaseOf(json: unknown): string | undefined {
  if (!isObject(json) || typeof json.version !== 'string' || !/^\d+\.\d+\.\d+/.test(json.version)) return undefined;
  return json.version === '1.0.0' && json.contents ? '1.1.0' : json.version;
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
  const { runtime = 'a runtime that it does not name' } = record;
  const rounding = `Rounding alone moves the last digits of ${counted(differences.rounded, 'figure')}.`;
  const held = [...record.files, ...Object.keys(contents.tables)];
  const strangers = Object.keys(EXPORT_FILES).filter((name) => !held.includes(name) && existsSync(join(folder, name)));
  return [
    differences.rounded > 0 && rounding,
    differences.rounded > 0 && runtime !== RUNTIME && `The export was made on ${runtime}, and this is ${RUNTIME}.`,
    strangers.length > 0 && `Not part of the export, and not checked: ${strangers.join(', ')}.`,
  ].filter((remark) => remark !== false);
}

function compareFigures(
  json: Record<string, unknown>,
  rerun: Rerun,
  shape: Shape,
  release: string,
  differences: Differences,
): void {
  const given = new Set<unknown>();
  JSON.stringify(rerun.study, (_, value: unknown) => (given.add(value), value));
  // A phrase that the study did not supply is the workbench's own.
  const isWording = (text: string) => text.includes(' ') && !given.has(text);
  const rules = { isWording, causes: correctionsInRecord(release, rerun) };
  const figures: Record<string, unknown> = figuresOf(rerun);
  for (const [key, inner] of Object.entries(shape)) {
    // The trip through JSON drops what the file cannot hold, such as the sign of zero.
    const [expected] = JSON.parse(JSON.stringify([project(figures[key], inner)])) as unknown[];
    compareJson(FILES.record, json[key], expected ?? undefined, differences, rules, key);
  }
}

/** The run as its run.json gives it, or null if that is too damaged to make tables from. */
function asRecorded({ results }: Record<string, unknown>, { engineVersion }: RunResult): RunResult | null {
  const recorded = { engineVersion, scenarios: [{ cells: results as CellResult[], pairedSe: {} }] };
  try {
    for (const table of Object.values(SUMMARY_TABLES)) Array.from(table(recorded).batches as Iterable<unknown>);
    return recorded;
  } catch (error) {
    if (error instanceof TypeError) return null;
    throw error;
  }
}

/** Compares the files with a rerun. */
async function examine(folder: string, differences: Differences, machine: Machine): Promise<Examined> {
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

  const json = (await checking(FILES.record, readExportedJson)) as Record<string, unknown> | undefined;
  const release = releaseOf(json);
  const record = json === undefined ? json : await checking(FILES.record, async () => parseRecord(json));
  const study = await checking(FILES.study, async (path) => {
    const json = await readExportedJson(path);
    if (!record || studyHash(json) === record.studySha256) return parseStudy(json);
    throw new InputError('it is not the study that was exported: its SHA-256 is not the one in run.json.');
  });
  if (!json || !record || !study) return { release, remarks: ['The study was not run again.'] };
  const contents = record.contents ?? firstReleaseContents(record, folder);

  const checkHash = (name: string, hash: string, what: string) =>
    checking(basename(name), async (path) => {
      if ((await sha256OfFile(path)) === hash) return;
      throw new InputError(`it is not the ${what} that was exported: its SHA-256 is not the one in run.json.`);
    });
  for (const [name, hash] of Object.entries({ ...contents.sha256, [FILES.pdf]: record.pdfSha256 })) {
    if (name !== FILES.study && !Object.hasOwn(contents.tables, name)) await checkHash(name, hash, 'document');
  }
  const rerun = await checking(FILES.record, async () => {
    const onProgress = (done: number, total: number) => machine.progress(done, total, 'Running the study again');
    const result = await machine.workers.simulate(study, { signal: machine.signal, onProgress });
    const futilityIgnored =
      'futilityIgnored' in contents.figures ? await errorsIgnoringFutility(study, machine) : undefined;
    return {
      study,
      result,
      futilityIgnored,
      supplement: record.supplement && (await answer(study, record.supplement, engineOn(machine))),
      planning: holdingFor(study, await computePlanning(record.requests, machine)),
    };
  });
  if (!rerun) return { release, remarks: ['The figures were not compared.'] };
  const since = release ?? VERSION;
  compareFigures(json, rerun, contents.figures, since, differences);
  const confirmed = !differences.has(FILES.record);
  if (record.contents) {
    if (confirmed && record.checksum !== checksumOf(json, contents.figures)) differences.add(FILES.record, ALTERED);
  } else {
    const pdf = differences.has(FILES.pdf) ? undefined : readPdfText(await readFile(join(folder, FILES.pdf)));
    const sentences = confirmed ? falseSentences(json as unknown as Planning) : [];
    for (const change of [...alterations(json, record, study, pdf), ...sentences])
      differences.add(FILES.record, change);
  }
  // No rerun confirms a corrected figure. So the tables must then agree with run.json, and keep any hash that they have.
  const recorded = differences.correctedFigures > 0 && asRecorded(json, rerun.result);
  if (recorded === null) differences.add(FILES.record, 'its results do not have the form that was exported.');
  for (const [name, layout] of Object.entries(contents.tables)) {
    const file = EXPORT_FILES[name];
    const table = file && 'table' in file && file.table({ ...rerun, result: recorded || rerun.result }, machine);
    const rules =
      name === FILES.trials
        ? { causes: correctionsInTrials(since, study) }
        : { source: recorded ? FILES.record : undefined };
    if (table) await checking(name, (path) => compareCsv(name, path, inLayout(table, layout), differences, rules));
    else differences.add(name, 'this version makes no such table of the study.');
    const hash = contents.sha256[name];
    if (hash && differences.correctedFigures > 0 && !differences.has(name)) await checkHash(name, hash, 'table');
  }
  return { release, study, remarks: remarksOn(record, contents, folder, differences) };
}

/** Those that changed a figure, and those that may bear on what only the documents hold. */
function correctionsOf({ release, study }: Examined, { corrected }: Differences): Verification['corrections'] {
  const printed: Correction[] = release && study ? correctionsSince(release, study, PRINTED) : [];
  return [...new Set([...corrected.keys(), ...printed])].map((correction) => {
    const { engine, sentence } = correction;
    const { total = 0, listed = [] } = corrected.get(correction) ?? {};
    const effect = [
      total > 0 && `It bears on ${counted(total, 'changed figure')}${ofWhich(total, listed)}.`,
      printed.includes(correction) && 'What the report says of a design may be wrong: export it again.',
    ].filter(Boolean);
    return {
      engine,
      summary: [`Corrected in ${engine}: ${sentence}`, ...effect].join(' '),
      count: total,
      figures: listed,
    };
  });
}

const ofWhich = (total: number, listed: string[]): string =>
  total > listed.length ? `, of which ${listed.length} are listed` : '';

function verdictOn({ total, listed, figures, rounded, correctedFigures }: Differences, release?: string): string {
  const corrected = `${counted(correctedFigures, 'figure')} of release ${release} that a later one has corrected`;
  if (total > 0) {
    const besides = correctedFigures > 0 ? `, besides ${corrected}` : '';
    return `Not verified: ${counted(total, 'difference')}${ofWhich(total, listed)}${besides}.`;
  }
  const rest = 'the study, the settings and the documents are as exported';
  return correctedFigures > 0
    ? `Verified, but for ${corrected}: run the study again for a new report. The other figures agree with a fresh run, and ${rest}.`
    : `Verified: all ${counted(figures, 'figure')} ${rounded > 0 ? 'agree with' : 'are identical to'} a fresh run, and ${rest}.`;
}

/** Runs an exported study again, and compares every figure in the folder with the outcome. */
export async function verifyExport(folder: string, machine: Machine): Promise<Verification> {
  if (!existsSync(folder)) throw new InputError(`Cannot verify "${folder}": there is no such folder.`);
  if (![FILES.record, FILES.pdf].some((name) => existsSync(join(folder, name)))) {
    throw new InputError(`"${folder}" is not the folder of an exported report: it holds no ${FILES.record}.`);
  }
  const differences = new Differences();
  const examined = await examine(folder, differences, machine);
  const { release, remarks } = examined;
  const identical = differences.total === 0;
  if (!identical && release && isLater(release, VERSION)) {
    // Additions and corrections that this version has never heard of cannot be told from changes.
    const summary = `Not verified: the export is of version ${release}, and this is ${VERSION}, so verify it with ${release} or later.`;
    return { identical, summary, differences: [], corrections: [] };
  }
  const summary = [verdictOn(differences, release), ...remarks].join(' ');
  return { identical, summary, differences: differences.listed, corrections: correctionsOf(examined, differences) };
}
