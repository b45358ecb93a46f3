import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { ENGINE_VERSION, InputError, parseStudy } from '../../src-core/index.ts';
import { counted } from '../../src-core/text/counted.ts';
import { sha256 } from '../files.ts';
import { EXPORT_FILES, FILES } from './contents.ts';
import { inLayout } from './csv/layout.ts';
import { compareCsv, compareJson, Differences } from './differences.ts';
import { computePlanning, holdingFor } from './findings.ts';
import { FIRST_RELEASE } from './first-release.ts';
import type { Machine } from './machine.ts';
import { checksumOf, figuresOf, parseRecord, readExportedJson, type Contents, type RunRecord } from './record.ts';
import { project, type Shape } from './shape.ts';
import { studyHash, type Rerun } from './source.ts';

export interface Verification {
  identical: boolean;
  summary: string;
  /** The first twenty of each file. */
  differences: string[];
}

const ALTERED = 'its settings, versions, list of contents or wording are not as exported: its checksum does not match.';

/** That release never left a trials.csv of another's in an export. */
function firstReleaseContents({ files, pdfSha256 }: RunRecord, folder: string): Contents {
  const held = (name: string) => name !== FILES.trials || files.includes(name) || existsSync(join(folder, name));
  const tables = Object.fromEntries(Object.entries(FIRST_RELEASE.tables).filter(([name]) => held(name)));
  return { figures: FIRST_RELEASE.figures, tables, documents: { [FILES.pdf]: pdfSha256 } };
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

/** Compares the files with a rerun, and gives what else there is to say of a difference. */
async function examine(folder: string, differences: Differences, machine: Machine): Promise<string | undefined> {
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
  if (!exported || !study) return 'The study was not run again.';
  const { record, json } = exported;
  const contents = record.contents ?? firstReleaseContents(record, folder);

  for (const [name, hash] of Object.entries({ ...contents.documents, [FILES.pdf]: record.pdfSha256 })) {
    await checking(basename(name), async (path) => {
      if (sha256(await readFile(path)) === hash) return;
      throw new InputError('it is not the document that was exported: its SHA-256 is not the one in run.json.');
    });
  }
  const rerun = await checking(FILES.record, async () => {
    const onProgress = (done: number, total: number) => machine.progress(done, total, 'Running the study again');
    const result = await machine.workers.simulate(study, { signal: machine.signal, onProgress });
    return { study, result, planning: holdingFor(study, await computePlanning(record.requests, machine)) };
  });
  if (!rerun) return 'The figures were not compared.';
  compareFigures(json, rerun, contents.figures, differences);
  if ((record.contents || record.checksum) && !differences.has(FILES.record)) {
    if (record.checksum !== checksumOf(json, contents.figures)) differences.add(FILES.record, ALTERED);
  }
  for (const [name, layout] of Object.entries(contents.tables)) {
    const file = EXPORT_FILES[name];
    const table = file && 'table' in file && file.table(rerun, machine);
    if (table) await checking(name, (path) => compareCsv(name, path, inLayout(table, layout), differences));
    else differences.add(name, 'this version makes no such table of the study.');
  }
  if (record.engineVersion === ENGINE_VERSION) return;
  return `The export was made by engine ${record.engineVersion}, and this is ${ENGINE_VERSION}: verify it with the version that made it.`;
}

/** Runs an exported study again, and compares every figure in the folder with the outcome. */
export async function verifyExport(folder: string, machine: Machine): Promise<Verification> {
  if (!existsSync(folder)) throw new InputError(`Cannot verify "${folder}": there is no such folder.`);
  if (![FILES.record, FILES.pdf].some((name) => existsSync(join(folder, name)))) {
    throw new InputError(`"${folder}" is not the folder of an exported report: it holds no ${FILES.record}.`);
  }
  const differences = new Differences();
  const remark = await examine(folder, differences, machine);
  const { total, listed, figures } = differences;
  const summary =
    total === 0
      ? `Verified: all ${counted(figures, 'figure')} are identical to a fresh run, and the study and the PDF are as exported.`
      : [
          `Not verified: ${counted(total, 'difference')}${total > listed.length ? `, of which ${listed.length} are listed` : ''}.`,
          remark ?? [],
        ]
          .flat()
          .join(' ');
  return { identical: total === 0, summary, differences: listed };
}
