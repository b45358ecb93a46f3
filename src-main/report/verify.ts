import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ENGINE_VERSION, InputError, parseStudy } from '../../src-core/index.ts';
import { counted } from '../../src-core/text/counted.ts';
import { sha256 } from '../files.ts';
import { SUMMARY_NAMES, SUMMARY_TABLES } from './csv/summaries.ts';
import { trialsTable } from './csv/trials.ts';
import { compareCsv, compareJson, Differences } from './differences.ts';
import { figuresOf, FILES } from './export.ts';
import { computePlanning, holdingFor } from './findings.ts';
import type { Machine } from './machine.ts';
import { parseRecord, readExportedJson } from './record.ts';
import { studyHash } from './source.ts';

export interface Verification {
  identical: boolean;
  summary: string;
  /** The first twenty of each file. */
  differences: string[];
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

  await checking(FILES.pdf, async (path) => {
    if (sha256(await readFile(path)) === record.pdfSha256) return;
    throw new InputError('it is not the document that was exported: its SHA-256 is not the one in run.json.');
  });
  const onProgress = (done: number, total: number) => machine.progress(done, total, 'Running the study again');
  const result = await machine.workers.simulate(study, { signal: machine.signal, onProgress });
  for (const table of SUMMARY_NAMES) {
    const name = `${table}.csv`;
    await checking(name, (path) => compareCsv(name, path, SUMMARY_TABLES[table](result), differences));
  }
  await checking(FILES.record, async () => {
    const planning = holdingFor(study, await computePlanning(record, machine));
    // The trip through JSON drops what the file cannot hold, such as the sign of zero.
    const expected = JSON.parse(JSON.stringify(figuresOf({ study, result, planning }))) as object;
    const found = Object.fromEntries(Object.keys(expected).map((key) => [key, json[key]]));
    compareJson(FILES.record, found, expected, differences);
  });
  if (record.files.includes(FILES.trials) || existsSync(join(folder, FILES.trials))) {
    await checking(FILES.trials, (path) => compareCsv(FILES.trials, path, trialsTable(study, machine), differences));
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
