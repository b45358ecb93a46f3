import type { ArmCount, Decision } from '../analysis/record.ts';
import type { LookFigures } from '../analysis/review.ts';
import type { HypothesisFigures } from '../analysis/tests.ts';
import { estimateScale } from '../endpoints/scale.ts';
import type { EndpointRole } from '../model/types.ts';
import { endpointName } from '../setting/early.ts';
import { planOf } from '../setting/plan.ts';
import type { Study } from '../study/types.ts';
import { formatNumber, formatPercent, formatValue, formatZ, inWords } from '../text/format.ts';

export interface FigureTable {
  caption: string;
  head: string[];
  rows: string[][];
  note?: string;
}

export const DECISIONS: Record<Decision, string> = {
  continue: 'Continue',
  enrich: 'Enrich',
  claim: 'Claim',
  futility: 'Stop for futility',
  end: 'End',
};

export const NOT_VALIDATED = 'This is not validated software. Check every figure by other means before you act on it.';

const NONE = '–';
const whole = (count: number): string => formatValue('patients', count);
const zText = (z?: number | null): string => (typeof z === 'number' ? formatZ(z) : NONE);
const pText = (p: number | null): string => (p === null ? NONE : p < 1e-6 ? '< 0.000001' : formatNumber(p, 4));
const effect = (value: number | null): string => formatValue('effect', value);
const limits = (interval: number[] | null): string => interval?.map(effect).join(' to ') ?? NONE;
const chance = (value?: number | null): string =>
  typeof value !== 'number' ? NONE : value < 0.001 ? '< 0.1%' : value > 0.999 ? '> 99.9%' : formatValue('rate', value);

type Column<Row> = [head: string, cell: (row: Row) => string];

/** A column with nothing to show is left out. */
function tableOf<Row>(caption: string, rows: Row[], columns: Column<Row>[], notes: (string | false)[]): FigureTable {
  const shown = columns.filter(([, cell]) => rows.some((row) => cell(row) !== NONE));
  return {
    caption,
    head: shown.map(([head]) => head),
    rows: rows.map((row) => shown.map(([, cell]) => cell(row))),
    note: notes.filter(Boolean).join(' '),
  };
}

const typeOf = (study: Study, role: EndpointRole) => (role === 'main' ? study.endpoint : study.earlyEndpoint!).type;
const counted = ({ endpoint }: Study): string => (endpoint.type === 'survival' ? 'Events' : 'Outcomes');
export const onEndpoint = (study: Study, name: string, role: EndpointRole): string =>
  study.earlyEndpoint ? `${name}: ${endpointName(study, role)}` : name;

export function lookTitle({ look, plannedLook, cutoff }: LookFigures): string {
  const planned = plannedLook !== null && plannedLook !== look ? ` (planned as look ${plannedLook})` : '';
  return `Look ${look}${planned}${cutoff ? `, cut off on ${cutoff.slice(0, 10)}` : ''}`;
}

export const lookSize = (study: Study, { patients, events }: LookFigures): string =>
  `${whole(patients)} patients, ${whole(events)} ${counted(study).toLowerCase()}`;

function countsTable(study: Study, { subgroups, plannedLook }: LookFigures): FigureTable {
  const outcome = (role: EndpointRole, { observed, sum }: ArmCount): string => {
    const type = typeOf(study, role);
    if (type === 'survival') return whole(sum);
    return `${type === 'binary' ? whole(sum) : formatNumber(sum / observed, 5)} ${type === 'binary' ? 'of' : 'in'} ${whole(observed)}`;
  };
  const { analysis } = planOf(study);
  const measured = study.endpoint.type === 'normal' || study.endpoint.type === 'ordinal';
  const score =
    study.endpoint.type === 'survival'
      ? 'The log-rank score is the events expected under treatment less those observed.'
      : analysis === 'ranks'
        ? "A mean is of the number of worse categories. The score and its variance are van Elteren's, with ties."
        : plannedLook === null
          ? "The score is the sum of the blocks' differences between the arms, in favour of treatment."
          : 'The score is the difference between the arms, in favour of treatment, times n₁n₀ / (n₁ + n₀).';
  return tableOf(
    'Patients and outcomes',
    subgroups,
    [
      [
        'Subgroup',
        ({ subgroup, within, endpoint }) =>
          onEndpoint(study, within ? `${subgroup} (for ${within})` : subgroup, endpoint),
      ],
      ['Control patients', ({ control }) => whole(control.patients)],
      [measured ? 'Control mean' : 'Control events', ({ endpoint, control }) => outcome(endpoint, control)],
      ['Treated patients', ({ treated }) => whole(treated.patients)],
      [measured ? 'Treated mean' : 'Treated events', ({ endpoint, treated }) => outcome(endpoint, treated)],
      ['Score', ({ score }) => formatZ(score)],
      ['Variance', ({ variance }) => formatZ(variance)],
    ],
    [
      score,
      "A population's z on all its data is the sum of its scores over the root of the sum of their variances, before any allowance for skew or for Student's t.",
      subgroups.some(({ within }) => within) &&
        'A row "for" a population has the patients who entered before its limit.',
    ],
  );
}

function resultOf({ claimed, rejected, z }: HypothesisFigures): string {
  return claimed ? 'Claimed' : rejected ? 'Rejected' : z === null ? 'Not tested' : 'Not rejected';
}

/** With several looks, each row names its own. */
export function testsTable(study: Study, looks: LookFigures[]): FigureTable {
  const rows = looks.flatMap(({ look, hypotheses }) =>
    hypotheses.filter(({ z }) => looks.length === 1 || z !== null).map((one) => ({ look, ...one })),
  );
  // A stage's own figures are no news where the test takes all data at once.
  const byStages = rows.some(
    ({ z, cumulativeZ, adjustedZ }) => adjustedZ !== undefined || (z !== null && Math.abs(z - cumulativeZ) > 1e-9),
  );
  const closed = rows.some(({ adjustedZ }) => adjustedZ !== undefined);
  return tableOf(
    'Tests',
    rows,
    [
      [
        'Hypothesis',
        ({ look, population, endpoint }) =>
          (looks.length > 1 ? `Look ${look}: ` : '') + onEndpoint(study, population, endpoint),
      ],
      ['Patients', ({ patients }) => whole(patients)],
      [counted(study), ({ events }) => whole(events)],
      ['Stage z', ({ stageZ, z }) => (byStages && z !== null ? zText(stageZ) : NONE)],
      ['Stage p', ({ stageP, z }) => (byStages && z !== null ? pText(stageP) : NONE)],
      ['z', ({ z }) => zText(z)],
      ['p', ({ p }) => (closed ? NONE : pText(p))],
      ['Lowest z', ({ adjustedZ }) => zText(adjustedZ)],
      ['Efficacy', ({ boundary }) => zText(boundary)],
      ['Futility', ({ futility }) => zText(futility)],
      ['Result', resultOf],
    ],
    [
      'A positive z favours treatment, and is held against the boundaries for efficacy and futility.',
      looks[0]!.plannedLook === null
        ? 'It is the score over the root of its variance.'
        : 'Each p is one-sided and nominal.',
      closed &&
        'Here z combines the stages, and the lowest z of any intersection that holds the hypothesis must pass the boundary.',
    ],
  );
}

function intersectionsTable({ intersections, look }: LookFigures): FigureTable {
  type Row = (typeof intersections)[number];
  const stages = Array.from({ length: look }, (_, at): Column<Row>[] => [
    [`Stage ${at + 1} p`, ({ stages }) => pText(stages[at]!.p)],
    [`Stage ${at + 1} z`, ({ stages }) => (look > 3 ? NONE : zText(stages[at]!.z))],
  ]);
  return tableOf(
    'Intersections of the closed test',
    intersections,
    [
      ['Hypotheses', ({ populations }) => populations.join(' & ')],
      ...stages.flat(),
      ['Combined z', ({ z }) => zText(z)],
      ['Efficacy', ({ boundary }) => zText(boundary)],
      ['Result', ({ rejected }) => (rejected ? 'Rejected' : 'Not rejected')],
    ],
    [
      'The stages are combined by the inverse normal rule, with their planned weights. An intersection stays rejected once it has passed a boundary.',
      intersections.filter(({ populations }) => populations.length === 1).length > 2 &&
        "Of many intersections, only each hypothesis's weakest is listed.",
    ],
  );
}

function estimatesTable(study: Study, { hypotheses }: LookFigures): FigureTable {
  const level = formatPercent(1 - 2 * study.alpha);
  const alike = hypotheses.every(({ endpoint }) => typeOf(study, endpoint) === study.endpoint.type);
  return tableOf(
    'Estimates',
    hypotheses,
    [
      ['Hypothesis', ({ population, endpoint }) => onEndpoint(study, population, endpoint)],
      [alike ? estimateScale(study.endpoint).label : 'Estimate', ({ estimate }) => effect(estimate)],
      [`Naive ${level} interval`, ({ naiveInterval }) => limits(naiveInterval)],
      ['Adjusted interval', ({ interval }) => limits(interval)],
      ['Power at the estimate', ({ conditionalPower }) => chance(conditionalPower?.atEstimate)],
      ['Power at the relevant effect', ({ conditionalPower }) => chance(conditionalPower?.atRelevantEffect)],
    ],
    [
      study.endpoint.type === 'survival' &&
        "A hazard ratio is exp(−score / variance), which can differ a little from Cox's.",
      hypotheses.some(({ interval }) => interval) &&
        "The adjusted interval is the design's own, and allows for its looks and its selection.",
      hypotheses.some(({ conditionalPower }) => conditionalPower) &&
        "Power is conditional: the chance of passing a later boundary at the hypothesis's present level, if nothing stops the trial and no other hypothesis competes.",
    ],
  );
}

/** Every figure of a look, in the order in which it would be checked by hand. */
export function lookTables(study: Study, look: LookFigures): FigureTable[] {
  const posterior = tableOf(
    'Posterior',
    look.posterior ?? [],
    [
      ['Who benefits', ({ name }) => name],
      ['Chance', (belief) => chance(belief.chance)],
    ],
    ['It steers the trial, and is no evidence for a claim.'],
  );
  const intersections = look.intersections.some(({ populations }) => populations.length > 1)
    ? [intersectionsTable(look)]
    : [];
  const tables = [
    countsTable(study, look),
    testsTable(study, [look]),
    ...intersections,
    estimatesTable(study, look),
    posterior,
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

function enrolmentSentence({ enrolNext }: LookFigures): string {
  const patientsIn = (name: string) =>
    enrolNext.reduce((sum, { subgroup, patients }) => sum + (subgroup === name ? patients : 0), 0);
  const parts = [...new Set(enrolNext.map(({ subgroup }) => subgroup))].map(
    (name) => `${whole(patientsIn(name))} from ${name}`,
  );
  return `Enrol next: ${inWords(parts)}.`;
}

/** Why the design decides as it does, and what follows. */
export function lookSentences(study: Study, look: LookFigures): string[] {
  const { grounds, overruled, final, enrolNext } = look;
  const sentences = [
    ...grounds,
    overruled &&
      `The committee has overruled the design, and goes on. Its reason: "${overruled.reason}" ` +
        (overruled.voidsControl
          ? 'The stop was binding, so the error control is void.'
          : 'The rule does not bind, so the error control stands.'),
    enrolNext.length > 0 && enrolmentSentence(look),
    final &&
      `Allowing for the looks, by the stagewise ordering, the one-sided p is ${pText(final.p)}, the median-unbiased estimate ${effect(final.estimate)}, and its ${formatPercent(1 - 2 * study.alpha)} interval ${limits(final.interval)}.`,
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}

export const CHANGES_LEAD = 'The data differ from those of the look before, which stands as it was made.';

export const historyTable = (study: Study, looks: LookFigures[]): FigureTable =>
  tableOf(
    'The looks so far',
    looks,
    [
      ['Look', ({ look }) => String(look)],
      ['Cut-off', ({ cutoff }) => cutoff?.slice(0, 10) ?? NONE],
      ['Patients', ({ patients }) => whole(patients)],
      [counted(study), ({ events }) => whole(events)],
      ['Decision', ({ decision, overruled }) => DECISIONS[decision] + (overruled ? ' (overruled)' : '')],
      ['SHA-256 of the data', ({ source }) => (source.sha256 ? `${source.sha256.slice(0, 16)}…` : NONE)],
    ],
    [],
  );
