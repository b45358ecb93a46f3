import { direction } from '../endpoints/scale.ts';
import type { Plan } from '../setting/plan.ts';
import { formatNumber, formatValue } from '../text/format.ts';
import type { ProtocolSection } from './description.ts';

export type Block = ProtocolSection['blocks'][number];

export const text = (...sentences: (string | false)[]): Block => ({ text: sentences.filter(Boolean).join(' ') });
export const formula = (written: string): Block => ({ formula: written });
export const whole = (value: number): string => formatValue('patients', value);

export function effectDefinition(plan: Plan): string {
  if (plan.survival) return 'θ(j) is minus the log hazard ratio in subgroup j, so that a positive value is a benefit.';
  const order = direction(plan.endpoint) > 0 ? 'treated minus control' : 'control minus treated';
  return `θ(j) is the difference in ${plan.endpoint.type === 'binary' ? 'event rates' : 'means'} in subgroup j, ${order}, so that a positive value is a benefit.`;
}

/** What a pooled test is about. */
const populationEffect = ({ survival }: Plan): string =>
  `The effect θ(P) of a population P is the mean of its subgroups' effects, weighted ${survival ? "as in the stratified log-rank score: by their information, which follows their events. A claim is true if θ(P) > 0 with the weights of the trial's last analysis, and estimates and intervals are of that θ(P). It is not the mean over the population's patients, whose sign can differ if one subgroup benefits and another is harmed" : 'by prevalence'}.`;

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
