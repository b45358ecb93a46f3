import { SUMMARY_TABLES } from './csv/summaries.ts';
import type { CsvTable } from './csv/text.ts';
import { trialsTable } from './csv/trials.ts';
import type { Machine } from './machine.ts';
import type { ReportSource, Rerun } from './source.ts';

/** The files that every export has, and that others refer to by name. */
export const FILES = { pdf: 'report.pdf', study: 'study.json', record: 'run.json', trials: 'trials.csv' };

/** The files that are written on request. Each key is a flag of `enrich report`, and a choice of `report.export`. */
export const EXTRAS = {
  trials: 'also write trials.csv, with a row for each simulated trial',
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
  ...Object.fromEntries(
    Object.entries(SUMMARY_TABLES).map(([name, table]) => [
      `${name}.csv`,
      { table: ({ result }: Rerun) => table(result) },
    ]),
  ),
  [FILES.trials]: { extra: 'trials', table: ({ study }, machine) => trialsTable(study, machine) },
};
