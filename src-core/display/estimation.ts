import type { MeasureName } from '../simulation/results.ts';

/** Those that every run has, for the claim and for each subgroup. */
export const NAIVE_ESTIMATION = ['bias', 'rmse', 'coverage', 'naiveCoverage'] as const;

/** The tables on a claim's estimate and interval. A run of format 1 has nothing `adjusted`. */
export function estimationGroups(adjusted: boolean): { title: string; measures: MeasureName[] }[] {
  const title = 'Estimation in the claimed subpopulation';
  if (!adjusted) return [{ title, measures: [...NAIVE_ESTIMATION] }];
  return [
    { title, measures: ['bias', 'adjustedBias', 'rmse', 'adjustedRmse'] },
    {
      title: 'Intervals of claims',
      measures: ['naiveMiss', 'adjustedMiss', 'naiveCoverage', 'adjustedCoverage', 'naiveWidth', 'adjustedWidth'],
    },
  ];
}
