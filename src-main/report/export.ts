import { cellsOf, ENGINE_VERSION } from '../../src-core/index.ts';
import { nullWarnings } from '../../src-core/display/report-nulls.ts';
import { KnownError } from '../failure.ts';
import { jsonText } from '../files.ts';
import { PRODUCT, VERSION } from '../installation.ts';
import { SUMMARY_NAMES, SUMMARY_TABLES } from './csv/summaries.ts';
import { csvText } from './csv/text.ts';
import { trialsTable } from './csv/trials.ts';
import { replaceFiles, type WriteFile } from './folder.ts';
import type { Machine } from './machine.ts';
import { studyHash, type ReportSource } from './source.ts';

export const RECORD_FORMAT = 1;

export const FILES = { pdf: 'report.pdf', study: 'study.json', record: 'run.json', trials: 'trials.csv' };

/** An earlier export's trials.csv goes even if this one has none, so that a folder never mixes two runs. */
const ALL_FILES = [...Object.values(FILES), ...SUMMARY_NAMES.map((name) => `${name}.csv`)];

/** The part of run.json that simulating the study again must reproduce. */
export function figuresOf({ study, result, planning }: Omit<ReportSource, 'settings'>) {
  return { seed: study.seed, replicates: study.replicates, results: cellsOf(result), ...planning };
}

/** A line for each cell, and those last: as one indented text, the largest run would be past the longest string. */
function* recordText({ results, ...rest }: ReturnType<typeof figuresOf>): Generator<string> {
  yield jsonText(rest).replace(/\n}\n$/, ',\n  "results": [');
  for (const [index, cell] of results.entries()) yield `${index > 0 ? ',' : ''}\n    ${JSON.stringify(cell)}`;
  yield '\n  ]\n}\n';
}

/** Example trials and trials.csv are simulated afresh, so they match a run only on the engine that made it. */
export function requireSameEngine({ result }: ReportSource): void {
  if (result.engineVersion === ENGINE_VERSION) return;
  const versions = `This run was made by engine ${result.engineVersion}, and this is ${ENGINE_VERSION}`;
  throw new KnownError('conflict', `${versions}. Run the study again to report on it.`);
}

export interface Exported {
  folder: string;
  files: string[];
  pages: number;
  warnings: string[];
}

/** `prepare` is called once the folder has proved usable. */
export function exportReport(
  folder: string,
  prepare: () => Promise<ReportSource>,
  { trials }: { trials: boolean },
  machine: Machine,
): Promise<Exported> {
  const fill = async (write: WriteFile) => {
    const source = await prepare();
    const { study, result, settings } = source;
    requireSameEngine(source);
    machine.progress(0, null, 'Laying out the pages');
    const { bytes, pages, warnings } = await machine.workers.call('renderReport', [source], { signal: machine.signal });
    const tables = SUMMARY_NAMES.map((name) => [`${name}.csv`, SUMMARY_TABLES[name](result)] as const);
    const pdfSha256 = await write(FILES.pdf, [bytes]);
    for (const [name, table] of tables) await write(name, csvText(study, table));
    if (trials) await write(FILES.trials, csvText(study, trialsTable(study, machine)));
    await write(FILES.study, [jsonText(study)]);

    const files = [
      FILES.pdf,
      ...tables.map(([name]) => name),
      ...(trials ? [FILES.trials] : []),
      FILES.study,
      FILES.record,
    ];
    const record = {
      format: RECORD_FORMAT,
      product: PRODUCT,
      version: VERSION,
      engineVersion: result.engineVersion,
      studySha256: studyHash(study),
      pdfSha256,
      files,
      settings,
      ...figuresOf(source),
    };
    await write(FILES.record, recordText(record));
    return { folder, files, pages, warnings: [...nullWarnings(study, settings.omitScenarios), ...warnings] };
  };
  return replaceFiles(folder, ALL_FILES, fill, machine.signal);
}
