import type { Setting } from '../model/option.ts';
import { membersOf, type SubgroupSet } from '../numerics/sets.ts';
import { inWords } from '../text/format.ts';
import type { Plan } from './plan.ts';
export const namesIn = ({ subgroups }: Pick<Setting, 'subgroups'>, set: SubgroupSet): string[] =>
  membersOf(set).map((group) => subgroups[group]!.name);

export function populationName(plan: Plan, set: SubgroupSet): string {
  return set === plan.everyone && plan.groups > 1 ? 'the full population' : inWords(namesIn(plan, set));
}
