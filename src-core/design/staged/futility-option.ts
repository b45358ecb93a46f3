import { z } from 'zod';
import { SPENDING } from '../../bounds/spending.ts';
import { estimateScale } from '../../endpoints/scale.ts';
import { list, number, object, oneOf, wholeNumber, type Range } from '../../model/fields.ts';
import type { Option } from '../../model/option.ts';
import type { Violation } from '../../model/problems.ts';
import type { ZBoundaries } from '../../model/types.ts';
import type { Plan } from '../../setting/plan.ts';
import { formatZ } from '../../text/format.ts';
import {
  boundariesWithFutility,
  scaleOf,
  type FutilityDesign,
  type FutilityRule,
  type FutilityScale,
} from './futility.ts';
import { GAMMA, notInterim, Z_VALUE } from './options.ts';

export const BETA_SPENDING = (Object.keys(SPENDING) as (keyof typeof SPENDING)[]).filter((name) => name !== 'none');

/** `help` says what the method does with the rule. */
export function futilityOption(mostLooks: number, help: string): Option<FutilityRule | null> {
  const byLook = (range: Range, what: string) => list(number(range).nullable(), `${what} or nulls`, 1, mostLooks - 1);
  const oneOrByLook = (range: Range, what: string) =>
    z.union([number(range), byLook(range, what)], { error: `${range.what}, or a list of ${what} or nulls` });
  const scale = object({
    betaSpending: oneOf(BETA_SPENDING).optional(),
    gamma: number(GAMMA).optional(),
    looks: list(wholeNumber(1, mostLooks - 1), 'numbers of looks', 1, mostLooks - 1).optional(),
    conditionalPower: oneOrByLook({ what: 'a probability', above: 0, below: 1 }, 'probabilities').optional(),
    assuming: oneOf(['estimate', 'relevant-effect']).optional(),
    effect: oneOrByLook({ what: 'an effect' }, 'effects').optional(),
  });
  const error = 'a list of z values or nulls, or an object with betaSpending, conditionalPower or effect';
  return {
    label: 'Futility',
    help,
    control: { kind: 'futility', empty: 'no futility stop' },
    schema: z.union([byLook(Z_VALUE, 'z values'), scale], { error }).nullable(),
    fallback: () => null,
    convert: (rule, { effect }) => ('effect' in rule ? { ...rule, effect: effect(rule.effect) } : rule),
  };
}

const KINDS = ['betaSpending', 'conditionalPower', 'effect'] as const;

function* checkScale(plan: Plan, design: FutilityDesign, scale: FutilityScale): Generator<Violation> {
  const kinds = KINDS.filter((kind) => scale[kind] !== undefined);
  if (kinds.length !== 1) {
    const found = kinds.length > 0 ? `has ${kinds.join(' and ')}` : 'names no rule';
    return yield { path: [], found, allowed: 'just one of betaSpending, conditionalPower and effect' };
  }
  for (const [key, belongs, owner] of [
    ['gamma', scale.betaSpending === 'hwang-shih-decani', 'betaSpending is "hwang-shih-decani"'],
    ['looks', kinds[0] === 'betaSpending', 'the rule is betaSpending; in a list of values, null leaves a look out'],
    ['assuming', kinds[0] === 'conditionalPower', 'the rule is conditionalPower'],
  ] as const) {
    if (scale[key] !== undefined && !belongs) yield { path: [key], allowed: `left out, unless ${owner}` };
  }
  yield* notInterim(['looks'], scale.looks ?? [], design.looks);
  yield* checkLength(kinds, scale[kinds[0]!], design);
  const { ratio, name } = estimateScale(plan.endpoint);
  if (ratio && [scale.effect].flat().some((value) => (value ?? 1) <= 0))
    yield { path: ['effect'], allowed: `${name}s above 0` };
}

function* checkLength(path: Violation['path'], values: unknown, { looks }: FutilityDesign): Generator<Violation> {
  if (Array.isArray(values) && values.length !== looks.length - 1)
    yield { path, allowed: `a list of ${looks.length - 1}: a value or null for each look but the last` };
}

/** For a design whose looks are valid. `boundaries` is asked only if the rule is well formed. */
export function checkFutility(
  plan: Plan,
  design: FutilityDesign,
  boundaries = (): ZBoundaries => boundariesWithFutility(plan, design),
): Violation[] {
  const { futility: rule, looks } = design;
  if (!rule) return [];
  if (looks.length === 1) return [{ path: ['futility'], allowed: 'left out, since there is no interim look' }];
  const malformed = [...(Array.isArray(rule) ? checkLength([], rule, design) : checkScale(plan, design, rule))];
  if (malformed.length > 0) return malformed.map((one) => ({ ...one, path: ['futility', ...one.path] }));
  const { futility, efficacy } = boundaries();
  const look = futility.slice(0, -1).findIndex((z, at) => z >= efficacy[at]!);
  if (look >= 0) {
    const allowed = `below the efficacy boundary at that look, ${formatZ(efficacy[look]!)}`;
    const found = `comes to z = ${formatZ(futility[look]!)} at look ${look + 1}`;
    return [Array.isArray(rule) ? { path: ['futility', look], allowed } : { path: ['futility'], found, allowed }];
  }
  const spendsAll = efficacy.every((z) => z >= 0);
  return spendsAll
    ? []
    : [{ path: ['futility'], allowed: 'low enough, if binding, to leave trials on which α can be spent' }];
}

/** A boundary counts on a z, and an estimate has no fixed one. */
export const canBind = (rule: FutilityRule | null | undefined): boolean => scaleOf(rule).effect === undefined;
