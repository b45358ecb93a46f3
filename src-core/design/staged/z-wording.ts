import { estimateScale } from '../../endpoints/scale.ts';
import { endpointName } from '../../setting/early.ts';
import type { Plan } from '../../setting/plan.ts';
import { formatNumber, monthsInWords } from '../../text/format.ts';
import { readsEarly } from '../../trial/layout.ts';
import { formula, text, type Block } from '../protocol.ts';
import { isCorrected, type StagedDesign } from './design.ts';
import { layoutOf } from './layout.ts';

const RATIO = formula('z = Σ U(j) / √( Σ V(j) )');
const NO_VARIANCE = 'Without any variance, z is 0.';

const SKEW_CORRECTION = [
  text(
    'Wherever z is used, it is corrected for its skew. With p the treated share of those at risk in the subgroup at an event, V adds up p (1 − p), and K adds up p (1 − p) (2p − 1), over the same subgroups and data as U. K is cut to lie between −V and V. With g = K / (V √V), z gives way to',
  ),
  formula('z − g · z² / 6 + g² · z³ / 108'),
];

function earlyWording(plan: Plan): Block[] {
  const { type, minEffect, delayMonths = 0 } = plan.earlyEndpoint!;
  const relevant = `Its smallest relevant effect is ${formatNumber(minEffect)}.`;
  const name = endpointName(plan, 'early');
  if (type === 'survival')
    return [text(`${name} is the time to progression or to the main event, and is tested in the same way.`, relevant)];
  const known = `${name} is known ${monthsInWords(delayMonths)} after entry, and is reported with the same delay as an event. It is missing for a patient who is lost before then. A higher rate is better.`;
  return [text(known, relevant), ...differenceWording(plan.early!, false)];
}

/** How the z of a population comes from one set of data. */
export function zWording(plan: Plan, design: StagedDesign, assumed = false): Block[] {
  if (plan.analysis === 'ranks') return RANK_WORDING;
  if (!plan.survival) return differenceWording(plan, assumed);
  return [
    text(
      'In subgroup j, U(j) is the log-rank score (expected minus observed events under treatment) and V(j) its variance. Over a population,',
    ),
    RATIO,
    text(NO_VARIANCE),
    ...(isCorrected(plan, design) ? SKEW_CORRECTION : []),
    ...(readsEarly(layoutOf(plan, design)) ? earlyWording(plan) : []),
  ];
}

const RANK_WORDING = [
  text(
    "The arms are compared by van Elteren's stratified Wilcoxon test. In subgroup j there are a treated and b control outcomes, n in all, of which m(i) are in category i. Of the a b pairs of a treated patient and a control, the treated patient fares better in W and worse in L. Then",
  ),
  formula('U(j) = (W − L) / (n + 1)'),
  formula('V(j) = a · b · (n³ − Σ m(i)³) / ( 3 n (n − 1) (n + 1)² )'),
  text('Over a population,'),
  RATIO,
  text(
    NO_VARIANCE,
    'For the estimate, take each cut between two neighbouring categories, with the weight of their patients together over n (n + 1). A adds up the weight times the pairs that have the treated patient on the better side of the cut and the control on the worse, and B the reverse, so that U(j) = A − B.',
    "The subgroup's odds ratio is estimated as (A + 1/12) / (B + 1/12), and h(j) is U(j) over its logarithm, or A + 1/12 if A = B. A population's log odds ratio is estimated as Σ U(j) / Σ h(j).",
    'A subgroup with an empty arm, or with all its outcomes in one category, is left out.',
  ),
];

const VARIANCES = {
  rates: 'p (1 − p) · n / (n − 1), where p is the rate over both arms and n = a + b (Cochran–Mantel–Haenszel)',
  means: 's², where s² is the pooled variance within the arms',
  utilities: 's², where s² is the sample variance of the utilities over both arms together (Cochran–Mantel–Haenszel)',
};

function differenceWording(plan: Plan, assumed: boolean): Block[] {
  const analysis = plan.analysis as keyof typeof VARIANCES;
  const student = analysis === 'means';
  const variance = assumed ? (student ? 'σ², for the planning SD σ' : '¼') : VARIANCES[analysis];
  return [
    text(
      `In subgroup j, with a treated and b control outcomes, h = a b / (a + b); U(j) is h times the ${estimateScale(plan.endpoint).name} in the direction of benefit; and V(j) = h · ${variance}. Over a population,`,
    ),
    RATIO,
    text(
      !assumed &&
        student &&
        "This t statistic is turned into the z of the same tail probability, with Satterthwaite's degrees of freedom.",
      `A subgroup with an empty arm${student ? ', or under three outcomes,' : ''} is left out.`,
      NO_VARIANCE,
    ),
  ];
}
