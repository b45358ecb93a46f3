import { namesIn } from '../setting/populations.ts';
import type { Study } from '../study/types.ts';
import { MEASURES, measuresOf } from './measures.ts';
import type { TrialRow } from './results.ts';
import { Simulator } from './simulator.ts';

export const orNull = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null);

/** The trials behind a cell's figures, one by one. */
export function trialRows(study: Study, design: number, scenario: number, from: number, count: number): TrialRow[] {
  const simulator = new Simulator(study, design, scenario);
  const measures = measuresOf(study);
  return Array.from({ length: count }, (_, index) => {
    const trial = simulator.run(from + index);
    return {
      replicate: from + index,
      reason: trial.reason,
      claimed: namesIn(study, trial.claimed),
      dropped: namesIn(study, trial.dropped),
      patientsBySubgroup: [...trial.cohort.enrolled],
      measures: Object.fromEntries(measures.map((name) => [name, orNull(MEASURES[name].read(simulator))])),
    };
  });
}
