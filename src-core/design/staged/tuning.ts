import type { Goal } from '../../model/goal.ts';
import { normalUpperQuantile } from '../../numerics/normal.ts';
import type { Plan } from '../../setting/plan.ts';
import { familyOf, fromTight, given, roundTo, turned, type Family, type Part } from '../tuning.ts';
import { ignoresTime, interims, paced, schedulePart, type Schedule } from './schedule-tuning.ts';

const spendingParts = ({ spending }: Goal): Part[] =>
  spending
    ? [given({ spending })]
    : [
        given({ spending: 'hwang-shih-decani' }),
        turned('gamma', { start: -1, step: 1.2, min: -10, max: 4, cautious: -5 }, 0.1),
      ];

/** The γ of the named functions, near enough. */
export const LIKE_GAMMA = { 'obrien-fleming': -4, linear: 0, pocock: 1 } as const;

/** A futility z for each interim look, which never binds. `start` gives it from the look's share of the trial. */
export function futilityPart({ alpha }: Plan, looks: number, start = (share: number) => 1.6 * share - 0.6): Part {
  const name = (look: number): string => `futility ${look} of ${looks}`;
  const max = normalUpperQuantile(alpha) - 0.05;
  const dial = (look: number) => ({
    start: Math.min(max, start(look / looks)),
    step: 0.35,
    min: -2.5,
    max,
    cautious: -1.5,
  });
  return {
    dials: Object.fromEntries(interims(looks).map((look) => [name(look), dial(look)])),
    options: (settings, _, round) => ({
      futility:
        looks === 1 ? null : interims(looks).map((look) => roundTo(settings(name(look)), round === true ? 0.1 : 0.02)),
    }),
    read: ({ futility }) =>
      Array.isArray(futility) && futility.length === looks - 1
        ? Object.fromEntries(futility.map((z: number | null, at) => [name(at + 1), z ?? -Infinity]))
        : {},
  };
}

/** The schedule and the spending, with the method's own parts. */
export function stagedFamily(
  plan: Plan,
  looks: number,
  goal: Goal,
  name: string,
  parts: Part[],
  schedule: Schedule,
): Family {
  const spending = looks > 1 ? spendingParts(goal) : [];
  const how = schedule.byMonth ? ', by month' : '';
  return familyOf(name + how, schedulePart(plan, looks, goal, schedule), ...spending, ...parts);
}

/** Whether to look by month, by events, or to try both. Only a last look by month uses all the time up to a deadline. */
export function clocksFor({ survival }: Plan, goal: Goal): boolean[] {
  if (!survival || goal.maxMonths === undefined) return [false];
  return ignoresTime(goal) ? [true] : [true, false];
}

export const stagedFamilies = (
  plan: Plan,
  looks: number,
  goal: Goal,
  name: string,
  parts: Part[],
  pace = paced(1.1),
): Family[] => clocksFor(plan, goal).map((byMonth) => stagedFamily(plan, looks, goal, name, parts, { pace, byMonth }));

/**
 * For a method that enriches. Where outcomes come late, a look after the end of accrual can no longer enrich, and no
 * small change to it shows what an early one would gain. So there the search also starts from early looks,
 * and for survival with no patients to spare.
 */
export function enrichingFamilies(plan: Plan, looks: number, goal: Goal, name: string, parts: Part[]): Family[] {
  const late = plan.groups > 1 && (plan.survival || plan.conduct.delayMonths > 0);
  const early = late ? stagedFamilies(plan, looks, goal, `${name}, early`, parts, paced(1.9)) : [];
  const tight = early.map((family) => (plan.survival ? fromTight(family, 0.3) : family));
  return [...stagedFamilies(plan, looks, goal, name, parts), ...tight];
}
