import type { LookBoundary, LookSummary, LookTable, SizePath } from '../simulation/look-table.ts';
import { formatLevel, formatSe, formatValue, formatZ } from '../text/format.ts';

export interface LookRows {
  head: string[];
  rows: string[][];
  note: string;
}

export const DECISIONS = {
  stopsWithClaim: 'Ends with a claim',
  claimsAndGoesOn: 'Claims and goes on',
  enriches: 'Enriches and goes on',
  narrows: 'Drops a subgroup, with enrolment over',
  stopsForFutility: 'Stops for futility',
} as const;

export const lookTitles = (count: number): string[] =>
  Array.from({ length: count }, (_, look) => (look === count - 1 ? 'Final' : `Interim ${look + 1}`));

/** For each rule that sets the size: how often it does so at each look, and how those trials end. */
function pathRows(paths: SizePath[], looks: LookSummary[], survival: boolean): string[][] {
  const figures = [
    ['share', 'rate', ' sets the size'],
    ['patients', 'patients', ': patients in the end'],
    ...(survival ? ([['outcomes', 'patients', ': events in the end']] as const) : []),
    ['power', 'rate', ': claims among those'],
  ] as const;
  return [...new Set(paths.map(({ rule }) => rule))].flatMap((rule) =>
    figures.map(([key, kind, words]) => [
      `Rule ${rule + 1}${words}`,
      ...looks.map((_, look) =>
        formatValue(kind, paths.find((one) => one.rule === rule && one.look === look)?.[key] ?? null),
      ),
    ]),
  );
}

/** A column for each look. A row that would hold nothing is left out. */
export function lookRows({ looks, boundaries, survival, replicates, meanBoundary, ...table }: LookTable): LookRows {
  const { estimate = survival ? 'hazard ratio' : 'difference' } = table;
  const row = (label: string, cell: (look: LookSummary) => string): string[] => [label, ...looks.map(cell)];
  const scales = (scale = estimate): [string, (boundary: LookBoundary) => string][] => [
    ['z', ({ z }) => formatZ(z)],
    ['p', ({ p }) => formatLevel(p, 3)],
    [scale, ({ effect }) => formatValue('effect', effect)],
  ];
  const happens = (key: keyof LookSummary): boolean => looks.some((look) => look[key]);
  const share = (label: string, key: keyof LookSummary) => row(label, (look) => formatValue('rate', look[key] ?? 0));
  const decisions = (Object.keys(DECISIONS) as (keyof typeof DECISIONS)[]).filter(
    (key) => key === 'stopsWithClaim' || happens(key),
  );
  const rows = [
    ...(looks.some(({ month }) => month !== null) ? [row('Month', ({ month }) => formatValue('months', month))] : []),
    row('Patients enrolled', ({ patients }) => formatValue('patients', patients)),
    row(survival ? 'Events' : 'Outcomes due', ({ outcomes }) => formatValue('patients', outcomes)),
    ...(happens('earlyOutcomes')
      ? [row('The same, on the early endpoint', ({ earlyOutcomes = null }) => formatValue('patients', earlyOutcomes))]
      : []),
    ...boundaries
      .filter((series) => series.looks.some(Boolean))
      .flatMap(({ label, looks, estimate }) =>
        scales(estimate).map(([scale, cell]) => [`${label}: ${scale}`, ...looks.map((one) => (one ? cell(one) : '–'))]),
      ),
    share('Trials that make the look', 'made'),
    ...(happens('skips') ? [share('Trials that skip it', 'skips')] : []),
    ...decisions.map((key) => share(DECISIONS[key], key)),
    ...pathRows(table.sizes ?? [], looks, survival),
  ];
  const note = [
    `From ${formatValue('patients', replicates)} simulated trials. Shares are of all trials, with a standard error of at most ${formatSe('rate', 0.5 / Math.sqrt(replicates))} points; the first rows are means over those that make the look.`,
    happens('skips') &&
      'A trial skips a look if a later one, or the end of follow-up, comes first. So more trials can make a later look.',
    (happens('enriches') || happens('narrows')) && 'The counts include subgroups that were dropped.',
    meanBoundary && 'The efficacy boundary follows the information observed, and its mean is given.',
    table.sizes && 'A trial counts for the last rule that set its size; the others keep the planned size.',
    'p is one-sided and nominal.',
    `The ${estimate} is the estimate that has that z at the mean standard error of the subgroups still open, or of the population named. A smaller population, or one that shares α in a closed test, needs a larger effect.`,
  ];
  return {
    head: ['Look', ...lookTitles(looks.length)],
    rows,
    note: note.filter(Boolean).join(' '),
  };
}
