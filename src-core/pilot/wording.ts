import { ENDPOINTS } from '../endpoints/index.ts';
import type { Better } from '../model/types.ts';
import type { PilotCut, PilotRecord } from '../study/types.ts';
import { formatNumber, formatPercent, formatValue, inWords } from '../text/format.ts';
import type { ArmSummary, Contrast, EarlySummary, Estimates, Marker, OutcomeType, PilotSummary } from './types.ts';

export const EFFECT_NAMES = {
  binary: 'Difference in rates',
  normal: 'Difference in means',
  survival: 'Hazard ratio',
  ordinal: 'Common odds ratio',
};

export const ESTIMATION_NOTES = {
  binary: "Treated minus control, with Newcombe's interval. Overall is the mean weighted by prevalence.",
  normal: 'Treated minus control, with a t interval on the pooled SD. Overall is the mean weighted by prevalence.',
  survival: "Cox's estimate with a Wald interval; overall it is stratified. Medians are Kaplan–Meier, in months.",
  ordinal:
    'The odds of a better category, treated to control, as the rank test estimates them; overall it is stratified.',
};

const FLATTERY = 'A cut chosen by looking at the outcome flatters the effect.';
export const CUT_WARNING = `${FLATTERY} Choose it on other grounds, or plan on the shrunk or overall effect.`;

export const MARKER_NOTE =
  'Each estimate is of the patients in a window of marker values. Windows overlap, so neighbours agree more than ' +
  'separate samples would, and each 95% interval holds for its own window alone.';

export function cutInWords({ at, quantiles }: PilotCut): string {
  const shares = quantiles?.map((share) => formatPercent(Number(share.toFixed(3))));
  const source = shares
    ? ` (${shares.join() === '50%' ? 'the median' : `the ${inWords(shares)} quantile${shares.length > 1 ? 's' : ''}`})`
    : '';
  return `cut at ${inWords(at.map((value) => String(Number(value.toPrecision(15)))))}${source}`;
}

/** What a report says of a joined file and of cuts. */
export function provenance({ join, cuts = [] }: PilotRecord): string[] {
  const sentences = cuts.map((cut) => `${cut.column} was ${cutInWords(cut)}.`);
  if (cuts.length > 0) {
    sentences.push(
      'A value equal to a cut is in the band above it.',
      FLATTERY,
      'The study does not record why these cuts were chosen.',
    );
  }
  if (!join?.columns.length) return sentences;
  const { file, by, columns, onlyInFirst, onlyInSecond } = join;
  return [
    `${inWords(columns)} came from “${file}”, joined by ${by}.`,
    onlyInFirst + onlyInSecond === 0
      ? 'Every patient was in both files.'
      : `Patients who were in one file only: ${count(onlyInFirst)} in the first, and ${count(onlyInSecond)} in the joined one.`,
    ...sentences,
  ];
}

const ARM_FIGURES = {
  binary: 'events/n (rate)',
  normal: 'n, mean (SD)',
  survival: 'events/n (median)',
  ordinal: 'n (by category, best first)',
};

const count = (value: number) => formatValue('patients', value);

export const isRatio = (type: OutcomeType): boolean => ENDPOINTS[type].noEffect === 1;

/** Where the type, or the order of its categories, settles it. */
export const BETTER: Partial<Record<OutcomeType, Better>> = { survival: 'lower', ordinal: 'higher' };

/** A contrast on the scale that users read: a difference, or a ratio. */
export const onShownScale = (type: OutcomeType, value: number) => (isRatio(type) ? Math.exp(value) : value);

function armText(type: OutcomeType, { n, mean, sd, events = 0, median, counts }: ArmSummary): string {
  if (n === 0) return 'no patients';
  if (counts) return `${count(n)} (${counts.join(' / ')})`;
  if (type === 'normal') return `${count(n)}, ${formatNumber(mean, 4)} (${formatValue('effect', sd ?? null)})`;
  const level = type === 'binary' ? formatValue('rate', mean) : median ? formatValue('months', median) : 'not reached';
  return `${count(events)}/${count(n)} (${level})`;
}

function contrastText({ type, sd }: Estimates, contrast: Contrast | null): string {
  if (!contrast) return 'no estimate';
  const decimals = { binary: 3, survival: 2, ordinal: 2, normal: Math.max(0, 2 - Math.floor(Math.log10(sd ?? 1))) }[
    type
  ];
  const [value, lower, upper] = [contrast.value, contrast.lower, contrast.upper].map((each) =>
    onShownScale(type, each).toFixed(Math.min(decimals, 20)),
  );
  return `${value} (${lower} to ${upper})`;
}

/** The subgroups, and then all patients together. */
export const withOverall = ({ subgroups, overall }: Estimates) => [
  ...subgroups,
  { name: 'Overall', prevalence: 1, ...overall },
];

/** The estimates as the window and the terminal show them; the first row holds the headings. */
export function estimateRows(summary: Estimates): string[][] {
  const { type } = summary;
  const arms = ['Control', 'Treated'].map((arm) => `${arm}: ${ARM_FIGURES[type]}`);
  return [
    ['Subgroup', 'Prevalence', ...arms, `${EFFECT_NAMES[type]} (95% CI)`],
    ...withOverall(summary).map(({ name, prevalence, control, treated, contrast }) => [
      name,
      formatValue('rate', prevalence),
      armText(type, control),
      armText(type, treated),
      contrastText(summary, contrast),
    ]),
  ];
}

export function dependenceSentence({ dependence }: EarlySummary): string {
  if (!dependence) return 'The data hold too little to estimate τ.';
  const [tau, lower, upper, correlation] = [
    dependence.tau,
    dependence.lower,
    dependence.upper,
    dependence.correlation,
  ].map((value) => value.toFixed(2));
  return `Kendall's τ is ${tau} (95% CI ${lower} to ${upper}): the value from 0 to 0.95 at which simulated patients come closest to the pilot's correlation of ${correlation} between the two tests.`;
}

/** The effect along a marker; the first row holds the headings. */
export function markerRows(summary: PilotSummary, { column, windows }: Marker): string[][] {
  return [
    [column, 'Median', 'Patients', `${EFFECT_NAMES[summary.type]} (95% CI)`],
    ...windows.map(({ from, to, median, n, contrast }) => [
      `${formatNumber(from)} to ${formatNumber(to)}`,
      formatNumber(median),
      count(n),
      contrastText(summary, contrast),
    ]),
  ];
}

export function rowsSentence({ rowsUsed, rowsLeftOut }: PilotSummary): string {
  const leftOut = rowsLeftOut.reduce((sum, { rows }) => sum + rows, 0);
  const reasons = rowsLeftOut.map(({ reason, rows }) => `${reason} (${count(rows)})`).join('; ');
  return `${count(rowsUsed)} rows used, ${leftOut === 0 ? 'none left out' : `${count(leftOut)} left out: ${reasons}`}.`;
}
