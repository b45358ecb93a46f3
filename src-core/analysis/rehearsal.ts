import type { Study } from '../study/types.ts';
import { lock } from './locked.ts';
import type { TrialRecord } from './record.ts';
import { simulatedTrial } from './simulated.ts';
import { takeLook } from './take-look.ts';

/** A simulated trial's record after each of its looks, made from its patients as a real trial's would be. */
export function rehearse(study: Study, design: number, scenario: number, replicate: number): TrialRecord[] {
  const { patients, looks } = simulatedTrial(study, design, scenario, replicate);
  const data = { patients, description: 'The patients are simulated.', warnings: [] };
  const file = { file: `trial ${replicate + 1} of "${study.scenarios[scenario]!.name}"`, sha256: '' };
  let record = lock(study, design, replicate);
  return looks.map((request) => (record = takeLook(record, data, file, request)));
}
