import type { Conduct, Scenario, StudyFrame } from './types.ts';

export const DEFAULT_CONDUCT: Conduct = {
  accrualPerMonth: null,
  delayMonths: 0,
  dropout: 0,
  followUpMonths: 12,
  allocation: [1, 1],
};

/** What a new study with a calendar starts with. A study file that leaves these keys out has neither. */
export const BY_CHANCE = { arrivals: 'random', membership: 'random' } as const;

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

/** Under control, and under treatment. */
export const dropoutByArm = ({ dropout, treatedDropout = dropout }: Conduct): number[] => [dropout, treatedDropout];

export const losesPatients = (conduct: Conduct): boolean => Math.max(...dropoutByArm(conduct)) > 0;

export const accrualEnds = ({ accrualPerMonth: accrual }: Conduct): boolean =>
  Array.isArray(accrual) && accrual.at(-1)!.rate === 0;

/** Whether a look at so many patients may find fewer complete blocks of outcomes. */
export const disturbsLooks = (conduct: Conduct): boolean =>
  conduct.delayMonths > 0 || losesPatients(conduct) || conduct.membership === 'random' || accrualEnds(conduct);
