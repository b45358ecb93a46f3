import { categoriesOf, utilitiesOf } from '../endpoints/ordinal.ts';
import { direction, hasTwoScales, typedScale } from '../endpoints/scale.ts';
import type { Plan } from '../setting/plan.ts';
import { formatNumber, formatValue, inWords } from '../text/format.ts';
import type { ProtocolSection } from './description.ts';

export type Block = ProtocolSection['blocks'][number];

export const text = (...sentences: (string | false)[]): Block => ({ text: sentences.filter(Boolean).join(' ') });
export const formula = (written: string): Block => ({ formula: written });
export const whole = (value: number): string => formatValue('patients', value);

const MEANS_OF = { rates: 'event rates', means: 'means', utilities: 'mean utility' };

export function effectDefinition(plan: Plan): string {
  const { analysis, endpoint } = plan;
  const sign = 'so that a positive value is a benefit.';
  if (analysis === 'log-rank') return `θ(j) is minus the log hazard ratio in subgroup j, ${sign}`;
  const utilities = utilitiesOf(endpoint);
  const categories = categoriesOf(endpoint).map((name, at) => (utilities ? `${name} (${utilities[at]})` : name));
  return [
    categories.length > 0 &&
      `From best to worst, the categories${utilities ? ' and their utilities' : ''} are ${inWords(categories)}.`,
    analysis === 'ranks'
      ? `θ(j) is the log of the common odds ratio of a better category in subgroup j, ${sign}`
      : `θ(j) is the difference in ${MEANS_OF[analysis]} in subgroup j, ${direction(endpoint) > 0 ? 'treated minus control' : 'control minus treated'}, ${sign}`,
    hasTwoScales(endpoint) &&
      `The smallest relevant effect is θ = ${plan.minBenefit}: what the ${typedScale(endpoint).name} of ${formatNumber(plan.minEffect)} gives at the planned control values, averaged by prevalence.`,
  ]
    .filter(Boolean)
    .join(' ');
}

const BY_RANKS =
  "as in the stratified rank test: by prevalence, and by how far a log odds ratio moves the subgroup's ranks, which is less where many outcomes tie. So θ(P) > 0 just if, over the population, a treated patient is more likely to fare better than a control of the same subgroup than to fare worse";

/** What a pooled test is about. */
const populationEffect = ({ survival, analysis }: Plan): string =>
  `The effect θ(P) of a population P is the mean of its subgroups' effects, weighted ${survival ? "as in the stratified log-rank score: by their information, which follows their events. A claim is true if θ(P) > 0 with the weights of the trial's last analysis, and estimates and intervals are of that θ(P). It is not the mean over the population's patients, whose sign can differ if one subgroup benefits and another is harmed" : analysis === 'ranks' ? BY_RANKS : 'by prevalence'}.`;

export const levelSentence = (plan: Plan): string =>
  `The number of subgroups is K = ${plan.groups}, and the one-sided familywise level is α = ${formatNumber(plan.alpha)}.`;

export function allocationSentence({ conduct }: Plan): string {
  return `Within each subgroup, patients are allocated to treatment and control in the ratio ${conduct.allocation.join(':')}.`;
}

export const scheduleSentence = ({ conduct }: Plan, unit: string): string =>
  conduct.membership === 'random'
    ? 'The patients of the open subgroups are enrolled as they come.'
    : `Each ${unit} comes from the open subgroup with the smallest (n + ½) / prevalence, where n counts its ${unit}s so far; a tie goes to the first listed.`;

export const SURVIVAL_INTERVAL =
  'It is only approximate: it holds in large samples for hazard ratios near 1, and can fail far from 1, above all with unequal allocation.';
export const ANALYSED_MIX =
  'A pooled test weights each subgroup by its patients analysed, which follow the prevalences up to rounding, dropout and any chance in who comes. The difference matters only where large benefit and harm cancel out.';

export function hypothesesSection(plan: Plan, ...statements: (string | false)[]): ProtocolSection {
  return {
    heading: 'Hypotheses',
    blocks: [text(effectDefinition(plan), populationEffect(plan), ...statements, levelSentence(plan))],
  };
}

export const populationHypotheses = (plan: Plan, populations: string[]): ProtocolSection =>
  hypothesesSection(plan, `Each of these populations has the null hypothesis θ(P) ≤ 0: ${populations.join('; ')}.`);
