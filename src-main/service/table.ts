import { analysisOperations } from './operations/analysis.ts';
import { appOperations } from './operations/app.ts';
import { backupOperations } from './operations/backups.ts';
import { computeOperations } from './operations/compute.ts';
import { documentOperations } from './operations/documents.ts';
import { helpOperations } from './operations/help.ts';
import { importOperations } from './operations/import.ts';
import { planningOperations } from './operations/planning.ts';
import { projectOperations } from './operations/projects.ts';
import { reportOperations } from './operations/report.ts';
import { runOperations } from './operations/runs.ts';
import { shellOperations } from './operations/shell.ts';

/** Everything that a window may ask for. */
export const operations = {
  ...analysisOperations,
  ...appOperations,
  ...backupOperations,
  ...computeOperations,
  ...documentOperations,
  ...helpOperations,
  ...importOperations,
  ...planningOperations,
  ...projectOperations,
  ...reportOperations,
  ...runOperations,
  ...shellOperations,
};
