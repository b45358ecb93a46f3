import { METHODS, type MethodName } from '../../methods/index.ts';
import type { Goal } from '../../model/goal.ts';
import { LIMITS } from '../../model/limits.ts';
import { planOf } from '../../setting/plan.ts';
import type { Study } from '../../study/types.ts';
import { looksInWords } from '../goal/wording.ts';
import type { Descent, Found } from './descent.ts';
import type { Brief, Limit } from './space.ts';

/** Planned looks, where the goal sets no limit. More gain next to nothing. */
const USUAL_LOOKS = 5;
/** The limits on patients to try, as multiples of the winner's maximum; and to see what a goal would need, of its limit. */
const SMALLER = 0.9;
const LARGER = [1.12, 1.25];
export const LIFTED = 4;
/** The share of the way to its cautious settings from which a design is made as small as it can be. */
const CAUTION = 0.6;

export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];

export const isAsked = ({ methods }: Goal, method: string): boolean => methods?.includes(method) ?? true;

function briefsWith(study: Study, goal: Goal, method: MethodName, looks: number): Brief[] {
  const { fewestLooks, mostLooks, families } = METHODS[method].tuning;
  if (looks < fewestLooks || looks > mostLooks) return [];
  return families(planOf(study), looks, goal).map((family) => ({ method, looks, family, goal }));
}

/**
 * Each method with the most looks allowed, as a look never raises a mean; with the fewest too, if the maximum is to be
 * small; and, asked for or not, with one look, to measure the others against.
 */
export function firstBriefs(study: Study, goal: Goal): Brief[] {
  return METHOD_NAMES.flatMap((method) => {
    const { fewestLooks, mostLooks } = METHODS[method].tuning;
    const most = Math.min(mostLooks, goal.maxLooks ?? (mostLooks === Infinity ? Infinity : USUAL_LOOKS));
    const asked = isAsked(goal, method) ? [most, ...(goal.minimise === 'maxPatients' ? [fewestLooks] : [])] : [];
    return [...new Set([...asked, 1])]
      .filter((looks) => looks <= most)
      .flatMap((looks) => briefsWith(study, goal, method, looks));
  });
}

/** Why a method that was asked for has no brief. */
export function whyNoBrief({ maxLooks = Infinity }: Goal, method: MethodName): string {
  const { fewestLooks } = METHODS[method].tuning;
  return fewestLooks > maxLooks
    ? `it needs at least ${looksInWords(fewestLooks)}`
    : 'it adds nothing in a study with these populations';
}

export interface Change {
  from: Descent;
  brief: Brief;
  resize?: boolean;
  caution?: number;
}

/** The same family with each smaller number of looks, down to two. */
export function fewerLooks(study: Study, { descent: from }: Found): Change[] {
  const { goal, method, looks, family } = from.brief;
  return Array.from({ length: Math.max(0, Math.min(looks - 1, USUAL_LOOKS) - 1) }, (_, at) => at + 2).flatMap((count) =>
    briefsWith(study, goal, method, count)
      .filter((brief) => brief.family.name === family.name)
      .map((brief) => ({ from, brief })),
  );
}

function lifted(goal: Goal, limits: Limit[]): Goal {
  const most = { maxPatients: LIMITS.patients, maxMonths: Infinity };
  return {
    ...goal,
    ...Object.fromEntries(limits.map((limit) => [limit, Math.min(most[limit], LIFTED * goal[limit]!)])),
  };
}

/** The same family with the goal's limit on patients lifted. */
export function withoutLimit({ descent: from }: Found): Change[] {
  const { goal } = from.brief;
  if (goal.maxPatients === undefined) return [];
  return [{ from, brief: { ...from.brief, goal: lifted(goal, ['maxPatients']) }, resize: true }];
}

/** The same family with the goal's limit on patients, on months, and on both lifted, to need as little more as it can. */
export function easings({ descent: from }: Found): Change[] {
  const { goal } = from.brief;
  const choices: Limit[][] = [['maxPatients'], ['maxMonths'], ['maxPatients', 'maxMonths']];
  return choices
    .filter((eased) => eased.every((limit) => goal[limit] !== undefined))
    .map((eased) => ({
      from,
      brief: { ...from.brief, goal: lifted(goal, eased), eased },
      resize: true,
      caution: CAUTION,
    }));
}

/** The same family with the smallest maximum that it can have, under a tighter limit, and a wider one if the goal's binds. */
export function otherLimits({ descent: from, confirmed }: Found): Change[] {
  const { goal, looks } = from.brief;
  const size = confirmed.design.maxPatients;
  const change = (minimise: Goal['minimise'], factor: number): Change => {
    const maxPatients = Math.min(LIMITS.patients, Math.round(Number((factor * size).toPrecision(2))));
    return { from, brief: { ...from.brief, goal: { ...goal, minimise, maxPatients } } };
  };
  if (looks === 1 && goal.minimise !== 'durationMonths') return [];
  if (goal.minimise === 'maxPatients') return LARGER.map((factor) => change('patients', factor));
  const binds = size > 0.97 * (goal.maxPatients ?? Infinity);
  const factors = [SMALLER, ...(binds ? LARGER.slice(-1) : [])];
  const smallest = { ...change('maxPatients', 1), resize: true, caution: CAUTION };
  return [smallest, ...factors.map((factor) => change(goal.minimise, factor))];
}
