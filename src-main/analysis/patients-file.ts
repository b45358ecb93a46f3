import Papa from 'papaparse';
import { adamRows } from '../../src-core/analysis/adam.ts';
import { simulatedTrial } from '../../src-core/analysis/simulated.ts';
import { planOf } from '../../src-core/setting/plan.ts';
import type { Study } from '../../src-core/study/types.ts';
import { written } from '../report/csv/text.ts';

/** One simulated trial's patients as CSV, and the looks at which the simulator decided. */
export function patientsFile(study: Study, design: number, scenario: number, replicate: number) {
  const trial = simulatedTrial(study, design, scenario, replicate);
  const rows = adamRows(planOf(study), trial).map((row) => row.map(written));
  return { text: `${Papa.unparse(rows, { newline: '\n' })}\n`, patients: trial.patients.length, looks: trial.looks };
}
