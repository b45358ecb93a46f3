import { SPENDING } from '../../bounds/spending.ts';
import { estimateScale } from '../../endpoints/scale.ts';
import type { Plan } from '../../setting/plan.ts';
import { formatNumber, formatPercent, inWords } from '../../text/format.ts';
import { formula, text, type Block } from '../protocol.ts';
import {
  atEachInterim,
  scaleOf,
  type ByLook,
  type FutilityDesign,
  type FutilityRule,
  type FutilityScale,
} from './futility.ts';
import { worthOfOutcome } from './information.ts';
import { DEFAULT_GAMMA } from './options.ts';

const listed = (values: number | ByLook, written: (value: number) => string = formatNumber): string =>
  [values]
    .flat()
    .map((value) => (value === null ? 'none' : written(value)))
    .join(', ');

export const looksInWords = (looks: number[]): string =>
  `look${looks.length > 1 ? 's' : ''} ${inWords(looks.map(String))}`;

const spendingName = ({ betaSpending, gamma = DEFAULT_GAMMA }: FutilityScale): string =>
  SPENDING[betaSpending!].label + (betaSpending === 'hwang-shih-decani' ? ` with γ = ${formatNumber(gamma)}` : '');

const assumed = ({ assuming }: FutilityScale): string =>
  assuming === 'relevant-effect' ? 'the smallest relevant effect' : 'the estimated effect';

/** For a list of options. */
export function futilityInWords(rule: FutilityRule): string {
  if (Array.isArray(rule)) return `z below ${listed(rule)}`;
  if (rule.effect !== undefined) return `estimate worse than ${listed(rule.effect)}`;
  if (rule.conditionalPower !== undefined)
    return `conditional power below ${listed(rule.conditionalPower, formatPercent)}, at ${assumed(rule)}`;
  return `β spending, ${spendingName(rule)}${rule.looks ? `, at ${looksInWords(rule.looks)}` : ''}`;
}

function byLook(design: FutilityDesign, values: number | ByLook, written: (value: number) => string): string {
  const given = atEachInterim(design, values).flatMap((value, look) =>
    value === null ? [] : `${written(value)} at look ${look + 1}`,
  );
  return inWords(given) || 'none at any look';
}

/** What it is for a population to fall short. It follows "if". */
export function shortfallWording(plan: Plan, design: FutilityDesign): string {
  const { effect } = scaleOf(design.futility);
  if (effect === undefined) return 'z, on all data so far, is below the futility boundary';
  const { ratio, name } = estimateScale(plan.endpoint);
  const estimate = ratio ? `${name}, exp(${plan.survival ? '−Σ U(j) / Σ V(j)' : 'Σ U(j) / Σ h(j)'})` : name;
  return `estimated ${estimate}, on all data so far, is worse than the limit (${byLook(design, effect, formatNumber)})`;
}

/** Where the futility boundaries come from. `single` says that the design has one hypothesis. */
export function futilityOrigin(plan: Plan, design: FutilityDesign, single: boolean): Block[] {
  const scale = scaleOf(design.futility);
  const asSingle = !single && 'They are computed as for a single test of one population, without selection.';
  if (scale.betaSpending) {
    return [
      text(
        `The futility boundaries are fixed in advance. They spend β = ${formatNumber(plan.beta)}${scale.looks ? `, at ${looksInWords(scale.looks)} and the last,` : ''} at the effect for which they meet the efficacy boundary at the last look.`,
        asSingle,
        `The spending function (${spendingName(scale)}) is`,
      ),
      formula(SPENDING[scale.betaSpending].formula.replaceAll('α', 'β')),
    ];
  }
  if (scale.conditionalPower === undefined) return [];
  const planned = scale.assuming === 'relevant-effect';
  const spread = planned ? formatNumber(worthOfOutcome(plan).spread, 4) : '1';
  return [
    text(
      `The futility boundaries are fixed in advance, at the z that gives a conditional power of ${byLook(design, scale.conditionalPower, formatPercent)}.`,
      asSingle,
      `The conditional power is the chance of passing the last efficacy boundary c if ${assumed(scale)} is true. With ${planned ? `δ that effect over the standard error that the test is planned to take at the last look${spread === '1' ? '' : `, and ${spread} the standard deviation of z at that effect`}` : 'δ = z / √t'}, it is`,
    ),
    formula(`Φ( (z √t + δ (1 − t) − c) / ${spread === '1' ? '√(1 − t)' : `(${spread} √(1 − t))`} )`),
  ];
}
