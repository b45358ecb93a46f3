import { armShares, categoriesOf, utilitiesOf } from '../endpoints/ordinal.ts';
import { meanOf, rankScores } from '../endpoints/shares.ts';
import type { Scenario, StudyFrame } from '../model/types.ts';
import { formatNumber, formatValue } from '../text/format.ts';

/** One subgroup's two bars. Shares run from the best category to the worst. */
export interface Shift {
  name: string;
  /** The odds ratio, and what it comes to. */
  effect: string;
  control: number[];
  treated: number[];
}

export const SHIFT_NOTE = 'The percentage of patients in each category, from the best on the left to the worst.';

export function shareShifts(study: StudyFrame, scenario: Pick<Scenario, 'effects' | 'shares'>): Shift[] {
  const utilities = utilitiesOf(study.endpoint);
  return study.subgroups.map(({ name }, group) => {
    const [control, treated] = armShares(study, scenario, group) as [number[], number[]];
    const outcome = utilities
      ? `mean utility ${[control, treated].map((shares) => formatNumber(meanOf(shares, utilities), 3)).join(' to ')}`
      : `a treated patient fares better than a control in ${formatValue('rate', (1 + meanOf(treated, rankScores(control))) / 2)} of pairs, with ties split`;
    return { name, effect: `odds ratio ${formatNumber(scenario.effects[group]!)}; ${outcome}`, control, treated };
  });
}

/** Where each category's part of a bar starts, and last where the bar ends. */
export function edgesOf(shares: number[]): number[] {
  let edge = 0;
  return [0, ...shares.map((share) => (edge += share))];
}

/** From light to dark, so that the order shows in grey too. `ink` can be read on `fill`. */
export function categoryStyles({ endpoint }: StudyFrame): { name: string; fill: string; ink: string }[] {
  return categoriesOf(endpoint).map((name, at, { length }) => {
    const depth = at / (length - 1);
    const levels = [228, 239, 250].map((light, part) => Math.round(light + depth * ([12, 52, 104][part]! - light)));
    const fill = `#${levels.map((level) => level.toString(16).padStart(2, '0')).join('')}`;
    return { name, fill, ink: depth > 0.57 ? '#ffffff' : '#000000' };
  });
}
