import type { Goal } from '../../model/goal.ts';
import { marginOf, type Check } from '../goal/verdict.ts';
import { burdenOf, gapsOf } from './scores.ts';
import type { Confirmed } from './types.ts';

/** In the order of a reading's figures. */
export function confirmedGaps(goal: Goal, { checks, design }: Confirmed): number[] {
  const simulated = checks.filter(({ source }) => source === 'requirement' || source === 'maxMonths');
  return gapsOf(
    goal,
    simulated.map(({ figure }) => figure.value!),
    design,
  );
}

/** It meets the goal, or would but for these limits. */
export const meetsButFor = ({ checks, error }: Confirmed, limits: Check['source'][]): boolean =>
  !error.exceedsAlpha && checks.every(({ source, status }) => limits.includes(source) || status !== 'missed');

export const meetsButForSize = (one: Confirmed): boolean => meetsButFor(one, ['maxPatients']);

/** The checks of the limits on patients and months that a design passes. */
export const limitsPassed = ({ checks }: Confirmed): Check[] =>
  checks.filter(({ source, status }) => status === 'missed' && (source === 'maxPatients' || source === 'maxMonths'));

/** Of designs that would meet the goal under wider limits, those that no other undercuts in what it needs of both. */
export function remediesAmong(designs: Confirmed[]): Confirmed[] {
  const need = (one: Confirmed, limit: Check['source']): number =>
    Math.ceil(limitsPassed(one).find(({ source }) => source === limit)?.figure.value ?? 0);
  const all = designs
    .filter((one) => meetsButFor(one, ['maxPatients', 'maxMonths']))
    .sort((a, b) => need(a, 'maxMonths') - need(b, 'maxMonths') || need(a, 'maxPatients') - need(b, 'maxPatients'));
  return all.filter((one, at) =>
    all.slice(0, at).every((sooner) => need(one, 'maxPatients') < need(sooner, 'maxPatients')),
  );
}

/** As a share of the objective: by how much a design must lead, if it was confirmed on fewer trials than a leader is. */
const DOUBT = 0.005;

/**
 * Those that meet the goal by their objective, and then the others by how near they come. A leader has `sure`
 * replicates.
 */
export function bestFirst(goal: Goal, designs: Confirmed[], sure = 0): Confirmed[] {
  const rank = (one: Confirmed): number => {
    if (!one.met) return Math.max(...confirmedGaps(goal, one));
    return one.objective.value! * (1 + burdenOf(goal, one.design, one.looks) + (one.replicates < sure ? DOUBT : 0));
  };
  return designs.toSorted((a, b) => Number(b.met) - Number(a.met) || rank(a) - rank(b) || a.looks - b.looks);
}

/** Rates within so much of their level, and amounts within this share of it, have no room left. */
const TIGHT = 0.02;

const room = (check: Check): number => marginOf(check) / (check.kind === 'rate' ? 1 : check.level);

/** The places of the checks that a design misses, the worst first; or if there are none, of those with no room left. */
export function bindingChecks({ checks }: Confirmed): number[] {
  const places = [...checks.keys()].sort((a, b) => room(checks[a]!) - room(checks[b]!));
  const missed = places.filter((at) => checks[at]!.status === 'missed');
  return missed.length > 0 ? missed : [...checks.keys()].filter((at) => room(checks[at]!) < TIGHT);
}

/** By maximum size, those whose mean is below that of every smaller one; and the winner in any case. */
export function frontier({ minimise }: Goal, winner: Confirmed, others: Confirmed[]): Confirmed[] {
  const mean = (one: Confirmed): number => (minimise === 'durationMonths' ? one.meanMonths : one.meanPatients).value!;
  const size = ({ design }: Confirmed): number => design.maxPatients;
  const all = [winner, ...others.filter((one) => size(one) !== size(winner))]
    .filter(meetsButForSize)
    .sort((a, b) => size(a) - size(b) || mean(a) - mean(b));
  return all.filter((one, at) => one === winner || all.slice(0, at).every((smaller) => mean(one) < mean(smaller)));
}
