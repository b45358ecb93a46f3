import { benefit, minBenefit } from '../endpoints/scale.ts';
import type { Setting } from '../model/option.ts';
import type { EarlyEndpoint, Scenario } from '../model/types.ts';
import { earlySetting } from '../setting/early.ts';
import { earlyEffectsFor } from '../study/generators.ts';
import { quoteAll } from '../tables/cells.ts';
import { provisionalMinEffect, rounded, type Assumption } from './assumptions.ts';
import type { EarlySummary } from './types.ts';

/** Of the main median: what an early one is cut to where the pilot's is no shorter. */
const LONGEST = 0.95;
const USUAL = { tau: 0.5, delayMonths: 2 };

/** A study's early endpoint from a pilot's. `own` is the one that the study had, and `notes` gains what was chosen. */
export function earlyEndpointOf(
  summary: EarlySummary,
  [main, early]: [Assumption[], Assumption[]],
  own: EarlyEndpoint | undefined,
  notes: string[],
): EarlyEndpoint {
  const { type, dependence } = summary;
  const kept = own?.type === type ? own : undefined;
  const tooLong = early.filter(({ control }, group) => type === 'survival' && control >= main[group]!.control);
  if (tooLong.length > 0)
    notes.push(
      `The early median must be below the main one, so it is cut to ${100 * LONGEST}% of that in ${quoteAll(tooLong.map(({ name }) => name))}.`,
    );
  const minEffect = kept?.minEffect ?? provisionalMinEffect(summary, 'higher');
  if (!kept) {
    const delay = type === 'binary' ? `, as is its delay of ${USUAL.delayMonths} months` : '';
    notes.push(`The early endpoint's smallest relevant effect, ${minEffect}, is provisional${delay}.`);
  }
  const tau = dependence?.tau ?? kept?.tau ?? USUAL.tau;
  if (!dependence) notes.push(`The pilot says nothing of τ, so ${tau} is provisional.`);
  return {
    ...(type === 'binary' && { delayMonths: USUAL.delayMonths }),
    ...kept,
    type,
    control: early.map((each, group) =>
      tooLong.includes(each) ? rounded(LONGEST * main[group]!.control) : each.control,
    ),
    minEffect,
    tau,
  };
}

/** The scenario with these early effects, as far as it leaves room for them. Without any, they follow the main ones. */
export function withEarlyEffects(setting: Setting, scenario: Scenario, effects?: number[]): Scenario {
  if (!setting.earlyEndpoint) return scenario;
  const source = effects ? earlySetting(setting, setting.earlyEndpoint) : setting;
  const multiple = (group: number) =>
    benefit(source.endpoint, (effects ?? scenario.effects)[group]!) / minBenefit(source);
  const earlyEffects = earlyEffectsFor(setting, scenario, multiple);
  const cut = effects?.some((effect, group) => earlyEffects[group]! > effect + 1e-3);
  const remark = cut
    ? ' An early hazard ratio is raised where patients would otherwise die faster than they progress or die.'
    : '';
  return { ...scenario, earlyEffects, ...(remark && { rationale: `${scenario.rationale}${remark}` }) };
}
