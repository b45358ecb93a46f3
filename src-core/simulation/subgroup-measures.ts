import { direction } from '../endpoints/scale.ts';
import { LOG_SCALE, type MeasureWords } from './measures.ts';
import type { SubgroupMeasureName } from './results.ts';
import type { Accuracy, Simulator } from './simulator.ts';

export const SUBGROUP_MEASURES: Record<SubgroupMeasureName, MeasureWords> = {
  claimed: { label: 'Claimed', help: 'Share of trials in which the subgroup is part of a claim.', kind: 'rate' },
  dropped: {
    label: 'Dropped',
    help: 'Share of trials in which the subgroup is dropped, alone or with the rest.',
    kind: 'rate',
  },
  patients: { label: 'Mean patients', help: 'Patients enrolled from the subgroup.', kind: 'patients' },
  bias: {
    label: 'Bias',
    help: `Naive estimate minus the truth, over all trials with data on the subgroup.${LOG_SCALE}`,
    kind: 'effect',
  },
  rmse: {
    label: 'Root mean squared error',
    help: `Of the naive estimate, over all trials with data.${LOG_SCALE}`,
    kind: 'effect',
    root: true,
  },
  coverage: {
    label: 'Coverage',
    help: "Of the design's own 1 − 2α interval, over all trials with data.",
    kind: 'rate',
  },
  naiveCoverage: {
    label: 'Naive coverage',
    help: 'Of the usual 1 − 2α interval, over all trials with data.',
    kind: 'rate',
  },
};

/** Writes the last trial's subgroup measures, in the order above. One function, as it runs for every subgroup. */
export function readSubgroup(simulator: Simulator, group: number, accuracy: Accuracy, values: Float64Array): void {
  const { trial, plan } = simulator;
  simulator.assess(1 << group, false, accuracy);
  values[0] = (trial.claimed >>> group) & 1;
  values[1] = (trial.dropped >>> group) & 1;
  values[2] = trial.cohort.enrolled[group]!;
  values[3] = direction(plan.endpoint) * accuracy.error;
  values[4] = accuracy.error * accuracy.error;
  values[5] = accuracy.covered;
  values[6] = accuracy.naiveCovered;
}
