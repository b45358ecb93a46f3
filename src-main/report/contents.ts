import { SUMMARY_TABLES } from './csv/summaries.ts';
import type { CsvTable } from './csv/text.ts';
import { trialsTable } from './csv/trials.ts';
import { findingSheets } from './excel/findings.ts';
import { resultSheets } from './excel/sheets.ts';
import type { Machine } from './machine.ts';
import { rProgram } from './r/program.ts';
import type { ReportSource, Rerun } from './source.ts';

/** The files that every export has, and that others refer to by name. */
export const FILES = { pdf: 'report.pdf', study: 'study.json', record: 'run.json', trials: 'trials.csv' };

/** The files that are written on request. Each key is a flag of `enrich report`, and a choice of `report.export`. */
export const EXTRAS = {
  word: 'also write report.docx, the report as a Word document',
  excel: 'also write results.xlsx, a workbook of the study and the tables of results',
  trials: 'also write trials.csv, with a row for each simulated trial',
  r: 'also write design.R, an R program that states, analyses and simulates the chosen design',
};

export type Extras = Partial<Record<keyof typeof EXTRAS, boolean>>;

export interface Document {
  bytes: Uint8Array;
  pages?: number;
  warnings?: string[];
}

/** A table is verified figure by figure against a rerun, and a document by its SHA-256. */
type ExportFile = { extra?: keyof Extras } & (
  | { /** Null if this study has no such table. */ table(rerun: Rerun, machine: Machine): CsvTable | null }
  | { document(source: ReportSource, machine: Machine): Promise<Document> }
);

/** All that an export can hold besides study.json and run.json, in the order of writing. */
export const EXPORT_FILES: Record<string, ExportFile> = {
  [FILES.pdf]: {
    document(source, { workers, progress, signal }) {
      progress(0, null, 'Laying out the pages');
      return workers.call('renderReport', [source], { signal });
    },
  },
  'report.docx': {
    extra: 'word',
    async document(source, { workers, progress, signal }) {
      progress(0, null, 'Writing the Word document');
      return { bytes: await workers.call('renderWord', [source], { signal }) };
    },
  },
  'results.xlsx': {
    extra: 'excel',
    async document(source, machine) {
      machine.progress(0, null, 'Writing the workbook');
      const tables = Object.entries(EXPORT_FILES).flatMap(([name, file]) => {
        const table = 'table' in file && !file.extra && file.table(source, machine);
        return table ? { name, table } : [];
      });
      const results = await resultSheets(tables);
      results.sheets.splice(1, 0, ...findingSheets(source));
      const bytes = await machine.workers.call('renderWorkbook', [source.study, results], { signal: machine.signal });
      return { bytes, warnings: results.leftOut };
    },
  },
  'design.R': {
    extra: 'r',
    async document({ study, settings }) {
      const { text, warnings } = rProgram(study, settings.chosenDesign);
      return { bytes: Buffer.from(text), warnings };
    },
  },
  ...Object.fromEntries(
    Object.entries(SUMMARY_TABLES).map(([name, table]) => [
      `${name}.csv`,
      { table: ({ result }: Rerun) => table(result) },
    ]),
  ),
  [FILES.trials]: { extra: 'trials', table: ({ study }, machine) => trialsTable(study, machine) },
};
