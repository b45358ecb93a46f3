import type { LookBoundary, LookSummary, LookTable } from '../simulation/look-table.ts';
import { formatLevel, formatSe, formatValue, formatZ } from '../text/format.ts';

export interface LookRows {
  head: string[];
  rows: string[][];
  note: string;
}

const DECISIONS = {
  stopsWithClaim: 'Ends with a claim',
  claimsAndGoesOn: 'Claims and goes on',
  enriches: 'Enriches and goes on',
  stopsForFutility: 'Stops for futility',
} as const;

/** A column for each look. A row that would hold nothing is left out. */
export function lookRows({ looks, boundaries, survival, replicates, meanBoundary, ...table }: LookTable): LookRows {
  const { estimate = survival ? 'hazard ratio' : 'difference' } = table;
  const row = (label: string, cell: (look: LookSummary) => string): string[] => [label, ...looks.map(cell)];
  const scales: [string, (boundary: LookBoundary) => string][] = [
    ['z', ({ z }) => formatZ(z)],
    ['p', ({ p }) => formatLevel(p, 3)],
    [estimate, ({ effect }) => formatValue('effect', effect)],
  ];
  const decisions = (Object.keys(DECISIONS) as (keyof typeof DECISIONS)[]).filter(
    (key) => key === 'stopsWithClaim' || looks.some((look) => look[key] > 0),
  );
  const rows = [
    ...(looks.some(({ month }) => month !== null) ? [row('Month', ({ month }) => formatValue('months', month))] : []),
    row('Patients enrolled', ({ patients }) => formatValue('patients', patients)),
    row(survival ? 'Events' : 'Outcomes due', ({ outcomes }) => formatValue('patients', outcomes)),
    ...boundaries
      .filter((series) => series.looks.some(Boolean))
      .flatMap(({ label, looks }) =>
        scales.map(([scale, cell]) => [`${label}: ${scale}`, ...looks.map((one) => (one ? cell(one) : '–'))]),
      ),
    row('Trials that make the look', ({ made }) => formatValue('rate', made)),
    ...decisions.map((key) => row(DECISIONS[key], (look) => formatValue('rate', look[key]))),
  ];
  const note = [
    `From ${formatValue('patients', replicates)} simulated trials. Shares are of all trials, with a standard error of at most ${formatSe('rate', 0.5 / Math.sqrt(replicates))} points; the first rows are means over those that make the look.`,
    looks.some(({ enriches }) => enriches > 0) && 'The counts include subgroups that were dropped.',
    meanBoundary && 'The efficacy boundary follows the information observed, and its mean is given.',
    'p is one-sided and nominal.',
    `The ${estimate} is the estimate that has that z at the mean standard error of the subgroups still open, or of the population named. A smaller population, or one that shares α in a closed test, needs a larger effect.`,
  ];
  return {
    head: ['Look', ...looks.map((_, look) => (look === looks.length - 1 ? 'Final' : `Interim ${look + 1}`))],
    rows,
    note: note.filter(Boolean).join(' '),
  };
}
