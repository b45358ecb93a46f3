import { betaSpendingBoundaries } from '../../bounds/beta-spending.ts';
import { shareOut } from '../../bounds/spending.ts';
import { estimateScale } from '../../endpoints/scale.ts';
import type { SpendingName, ZBoundaries } from '../../model/types.ts';
import type { Plan } from '../../setting/plan.ts';
import { estimateIn, Threshold, zIn } from '../rules/threshold.ts';
import type { SpendingDesign } from './design.ts';
import { atRelevantEffect, zAtPower } from './forecast.ts';
import { plannedTotal, worthOfOutcome } from './information.ts';
import { DEFAULT_GAMMA, efficacyOf } from './options.ts';

/** One value for each interim look, with null where there is no rule. */
export type ByLook = (number | null)[];

/** Exactly one of `betaSpending`, `conditionalPower` and `effect` is given. A single number holds at every interim look. */
export interface FutilityScale {
  betaSpending?: Exclude<SpendingName, 'none'>;
  gamma?: number;
  /** With β spending: the looks that have a rule, counted from 1. */
  looks?: number[];
  conditionalPower?: number | ByLook;
  /** The effect from which the conditional power is reckoned: the estimate, unless this says otherwise. */
  assuming?: 'estimate' | 'relevant-effect';
  effect?: number | ByLook;
}

/** A plain list is of z values. */
export type FutilityRule = ByLook | FutilityScale;

export interface FutilityDesign extends SpendingDesign {
  futility?: FutilityRule | null;
}

export const scaleOf = (rule: FutilityDesign['futility']): FutilityScale => (Array.isArray(rule) ? {} : (rule ?? {}));

export const atEachInterim = ({ looks }: SpendingDesign, values: number | ByLook): ByLook =>
  Array.isArray(values) ? values : looks.slice(1).map(() => values);

/** At each interim look, on the user's scale. Empty unless the rule is on the effect. */
export function limitsOnEffect(design: FutilityDesign): ByLook {
  const { effect } = scaleOf(design.futility);
  return effect === undefined ? [] : atEachInterim(design, effect);
}

/** The rule on the z scale, for one test with these efficacy boundaries. For a rule on the effect, z is only as planned. */
function onZScale(plan: Plan, design: FutilityDesign, efficacy: number[]): number[] {
  const { looks, futility } = design;
  const each = (values: number | ByLook, z: (value: number, time: number) => number): number[] =>
    atEachInterim(design, values).map((value, look) => (value === null ? -Infinity : z(value, looks[look]!)));
  if (Array.isArray(futility)) return each(futility, (z) => z);
  const {
    betaSpending,
    gamma = DEFAULT_GAMMA,
    looks: chosen,
    conditionalPower,
    assuming,
    effect,
  } = scaleOf(design.futility);
  if (betaSpending) {
    const used = (look: number): boolean => look === looks.length - 1 || (chosen?.includes(look + 1) ?? true);
    const spent = shareOut(plan.beta, { looks, spending: betaSpending, gamma }, used);
    return betaSpendingBoundaries(looks, spent, efficacy);
  }
  const inAll = plannedTotal(plan, design);
  if (effect !== undefined) {
    const information = worthOfOutcome(plan).information * inAll;
    return each(effect, (value, t) => estimateScale(plan.endpoint).benefit(value) * Math.sqrt(information * t));
  }
  const assumed = assuming === 'relevant-effect' ? atRelevantEffect(plan, plan.everyone, inAll) : undefined;
  return each(conditionalPower!, (power, time) => zAtPower({ time, boundary: efficacy.at(-1)!, assumed }, power));
}

/**
 * Both boundaries of a single test. With a futility rule, its last value is the last efficacy boundary. A binding rule
 * and the efficacy boundaries depend on each other, and are computed in turn until they settle, efficacy last.
 */
export function boundariesWithFutility(plan: Plan, design: FutilityDesign, binding = false): ZBoundaries {
  let efficacy = efficacyOf(plan, design);
  if (!design.futility) return { futility: [], efficacy };
  for (let round = 0; ; round++) {
    const futility = onZScale(plan, design, efficacy);
    const before = efficacy.at(-1)!;
    if (binding) efficacy = efficacyOf(plan, design, futility);
    if (Math.abs(efficacy.at(-1)! - before) < 1e-6 || round === 30)
      return { futility: [...futility, efficacy.at(-1)!], efficacy };
  }
}

/** The `futility` option, on all data so far. The last look has no limit. */
export function futilityOf(
  plan: Plan,
  design: FutilityDesign,
  { futility }: ZBoundaries = boundariesWithFutility(plan, design),
): Threshold {
  const { effect } = scaleOf(design.futility);
  if (effect === undefined) return new Threshold(zIn(0), futility.slice(0, -1));
  const limits = atEachInterim(design, effect).map((value) =>
    value === null ? -Infinity : estimateScale(plan.endpoint).benefit(value),
  );
  return new Threshold(estimateIn(0), limits, true);
}
