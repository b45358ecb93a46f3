import type * as Core from '../../src-core/index.ts';
import { isCancelled } from './cancellation.ts';

const core = () => import('../../src-core/index.ts');

/** What a worker can be asked to do. Each entry loads its function on first use. */
export const workerFunctions = {
  runTask: async () => {
    const { runTask } = await core();
    return (task: Core.Task) => runTask(task, isCancelled);
  },
  screen: async () => {
    const { screen } = await import('../../src-core/planning/optimiser/screen.ts');
    return (screening: Parameters<typeof screen>[0]) => screen(screening, isCancelled);
  },
  describeDesign: async () => (await core()).describeDesign,
  designBoundaries: async () => (await core()).designBoundaries,
  lookTable: async () => {
    const { lookTable } = await core();
    return (study: Core.Study, design: number, scenario: number) => lookTable(study, design, scenario, isCancelled);
  },
  endpointCorrelation: async () => (await core()).endpointCorrelation,
  replayTrial: async () => (await core()).replayTrial,
  profilePilotFile: async () => (await import('../import/pilot-file.ts')).profilePilotFile,
  summarisePilotFile: async () => (await import('../import/pilot-file.ts')).summarisePilotFile,
  readAssumptionFile: async () => (await import('../import/assumption-file.ts')).readAssumptionFile,
  openRecord: async () => (await import('../analysis/window.ts')).openRecord,
  addLook: async () => (await import('../analysis/window.ts')).addLook,
  rehearseTrial: async () => (await import('../analysis/window.ts')).rehearseTrial,
  patientsFile: async () => (await import('../analysis/patients-file.ts')).patientsFile,
  renderLookReport: async () => (await import('../analysis/reports.ts')).renderLookReport,
  trialRows: async () => (await core()).trialRows,
  renderReport: async () => (await import('../report/document.ts')).renderReport,
  renderWord: async () => (await import('../report/document.ts')).renderWord,
  renderWorkbook: async () => (await import('../report/excel/workbook.ts')).renderWorkbook,
  renderSelfcheck: async () => (await import('../report/selfcheck/record.ts')).renderSelfcheck,
};

export type WorkerFunctionName = keyof typeof workerFunctions;
export type WorkerFunction<Name extends WorkerFunctionName> = Awaited<ReturnType<(typeof workerFunctions)[Name]>>;
