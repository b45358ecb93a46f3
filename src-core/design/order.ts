import type { Problem } from '../model/types.ts';
import { only } from '../numerics/sets.ts';
import type { Plan } from '../setting/plan.ts';
import type { Population } from '../setting/populations.ts';
import { inWords } from '../text/format.ts';
import type { Circumstances } from './method.ts';
/** A difference in benefit counts from this share of the smallest relevant effect. */
const NOTICEABLE = 0.1;
const MOST_NAMED = 3;

/** Warns where a population that comes later in `order` benefits, and more than one before it. */
export function* againstSequence(
  path: Problem['path'],
  plan: Plan,
  order: Population[],
  { scenarios }: Circumstances,
): Generator<Problem> {
  const contrary = scenarios.filter(({ truth }) => {
    const gains = order.map(({ set }) => Math.max(0, truth.gain(set)));
    return gains.some((gain, place) => gain > Math.min(...gains.slice(0, place)) + NOTICEABLE * plan.minBenefit);
  });
  if (contrary.length === 0) return;
  const named = contrary.slice(0, MOST_NAMED).map(({ name }) => `"${name}"`);
  const where = inWords(contrary.length > MOST_NAMED ? [...named, `${contrary.length - MOST_NAMED} more`] : named);
  const [best, worst] = [order[0]!, order.at(-1)!].map(({ name }) => name);
  yield {
    path,
    message: `The benefit is taken to fall from ${best} to ${worst}, but the effects run against that order in ${where}.`,
  };
}

/** The same, for an order of subgroups. */
export function againstOrder(
  path: Problem['path'],
  plan: Plan,
  order: number[],
  circumstances: Circumstances,
): Generator<Problem> {
  const alone = order.map((group) => ({ name: plan.subgroups[group]!.name, set: only(group) }));
  return againstSequence(path, plan, alone, circumstances);
}
