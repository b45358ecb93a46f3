import type { Conduct, Scenario, StudyFrame } from './types.ts';

export const DEFAULT_CONDUCT: Conduct = {
  accrualPerMonth: null,
  delayMonths: 0,
  dropout: 0,
  followUpMonths: 12,
  allocation: [1, 1],
};

const greatestCommonDivisor = (a: number, b: number): number => (b === 0 ? a : greatestCommonDivisor(b, a % b));

/** The conduct that is planned or, given a scenario, the one that comes about. The allocation is in lowest terms. */
export function conductOf(study: Pick<StudyFrame, 'conduct'>, scenario?: Scenario): Conduct {
  const conduct = { ...DEFAULT_CONDUCT, ...study.conduct, ...scenario?.conduct };
  const [treated, control] = conduct.allocation;
  const divisor = greatestCommonDivisor(treated, control);
  return { ...conduct, allocation: [treated / divisor, control / divisor] };
}

/** The planned conduct, and that of each scenario. */
export function everyConduct(study: StudyFrame): Conduct[] {
  return [conductOf(study), ...study.scenarios.map((scenario) => conductOf(study, scenario))];
}
