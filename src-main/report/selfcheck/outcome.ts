export interface CheckedValue {
  label: string;
  expected: number;
  tolerance: number;
  found: number | null;
  /** Monte Carlo standard error; null for a boundary. */
  se: number | null;
  outcome: 'pass' | 'fail' | 'not judged';
}

export interface CheckedGroup {
  title: string;
  source: string;
  /** Null when nothing in the group is simulated. */
  replicates: number | null;
  values: CheckedValue[];
}

export interface Selfcheck {
  passed: boolean;
  summary: string;
  checkedAt: string;
  installation: { label: string; value: string }[];
  groups: CheckedGroup[];
}

export const countOf = (groups: CheckedGroup[], outcome: CheckedValue['outcome']): number =>
  groups.flatMap(({ values }) => values).filter((value) => value.outcome === outcome).length;

/** The counts by source, as a table whose first row is its header. */
export const overviewOf = ({ groups }: Selfcheck): string[][] => [
  ['Reference', 'Passed', 'Failed', 'Not judged'],
  ...groups.map((group) => [
    group.title,
    ...(['pass', 'fail', 'not judged'] as const).map((outcome) => String(countOf([group], outcome))),
  ]),
];
