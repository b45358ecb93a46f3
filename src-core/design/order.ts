import type { Problem } from '../model/types.ts';
import { only } from '../numerics/sets.ts';
import type { Plan } from '../setting/plan.ts';
import { inWords } from '../text/format.ts';
import type { Circumstances } from './method.ts';

/** A difference in benefit counts from this share of the smallest relevant effect. */
const NOTICEABLE = 0.1;
const MOST_NAMED = 3;

export function scenariosInWords(scenarios: { name: string }[]): string {
  const named = scenarios.slice(0, MOST_NAMED).map(({ name }) => `"${name}"`);
  return inWords(scenarios.length > MOST_NAMED ? [...named, `${scenarios.length - MOST_NAMED} more`] : named);
}

/** Warns where a subgroup that comes later in `order` benefits, and more than one before it. */
export function* againstOrder(
  path: Problem['path'],
  plan: Plan,
  order: number[],
  { scenarios }: Circumstances,
): Generator<Problem> {
  const contrary = scenarios.filter(({ truth }) => {
    const gains = order.map((group) => Math.max(0, truth.gain(only(group))));
    return gains.some((gain, place) => gain > Math.min(...gains.slice(0, place)) + NOTICEABLE * plan.minBenefit);
  });
  if (contrary.length === 0) return;
  const [best, worst] = [order[0]!, order.at(-1)!].map((group) => plan.subgroups[group]!.name);
  yield {
    path,
    message: `The benefit is taken to fall from ${best} to ${worst}, but the effects run against that order in ${scenariosInWords(contrary)}.`,
  };
}
