import type { SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationName } from '../../setting/populations.ts';
import type { Ground } from '../../trial/track.ts';
export const HOPELESS: Ground = () =>
  'The trial stops for futility: every population is in an intersection whose p-value is 1, so no claim is possible any more.';

export function selectionSentence(plan: Plan, populations: SubgroupSet[]): string {
  if (populations.length === 0) return 'No population has an estimate past the threshold, so none is selected.';
  return `Selected to go on: ${populations.map((set) => populationName(plan, set)).join('; ')}.`;
}
