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

function differenceWording(plan: Plan, assumed: boolean): Block[] {
  const binary = plan.endpoint.type === 'binary';
  const variance = assumed
    ? `V(j) = h · ${binary ? '¼' : 'σ², for the planning SD σ'}`
    : binary
      ? 'V(j) = h · p (1 − p) · n / (n − 1), where p is the rate over both arms and n = a + b (Cochran–Mantel–Haenszel)'
      : 'V(j) = h · s², where s² is the pooled variance within the arms';
  return [
    text(
      `In subgroup j, with a treated and b control outcomes, h = a b / (a + b); U(j) is h times the difference in the direction of benefit; and ${variance}. Over a population,`,
    ),
    RATIO,
    text(
      !assumed &&
        !binary &&
        "This t statistic is turned into the z of the same tail probability, with Satterthwaite's degrees of freedom.",
      `A subgroup with an empty arm${binary ? '' : ', or under three outcomes,'} is left out.`,
      NO_VARIANCE,
    ),
  ];
}
