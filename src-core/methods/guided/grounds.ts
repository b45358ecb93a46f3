import type { Posterior } from '../../design/staged/posterior.ts';
import type { SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationName } from '../../setting/populations.ts';
import { formatValue } from '../../text/format.ts';
import type { Ground } from '../../trial/track.ts';
export const NOBODY_LIKELY_TO_BENEFIT: Ground = () =>
  'The trial stops for futility: the odds that anybody benefits have fallen below the futility line.';

export function posteriorSentence(plan: Plan, posterior: Posterior, sets: SubgroupSet[], selected: number): string {
  const percent = (chance: number): string =>
    chance > 0.999 ? 'above 99.9%' : chance < 0.001 ? 'below 0.1%' : formatValue('rate', chance);
  const likeliest = posterior.likeliest([...sets.keys()]);
  const somebody = `The posterior chance that somebody benefits is ${percent(posterior.chanceOfAny)}`;
  if (sets.length === 1) return `${somebody}.`;
  return (
    `${somebody}; if so, most likely ${populationName(plan, sets[likeliest]!)} (${percent(posterior.chance[likeliest]!)}). ` +
    `The design selects ${populationName(plan, sets[selected]!)}.`
  );
}
