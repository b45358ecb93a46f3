import type { EndpointRole } from '../../model/types.ts';
import { only, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationsOf, type Population } from '../../setting/populations.ts';
import { INSTANT } from '../../trial/cohort.ts';
import type { Condition, Cut } from '../../trial/cut.ts';
import { viewFor, type EnrolmentLimit } from './enrolment.ts';

/** When one look happens. Without `patients`, `events`, `outcomes` or `month`, its planned fraction sets it off. */
export interface LookTiming {
  /** Enrolled. */
  patients?: number;
  /** Survival only. */
  events?: number;
  /** Other endpoints: patients whose outcome is due. */
  outcomes?: number;
  /** The population or subgroup in which those are counted; if left out, everyone, dropped or not. */
  in?: string;
  /** Whose events or outcomes those are; if left out, the main endpoint's. */
  endpoint?: EndpointRole;
  month?: number;
  /** Of several of the above; if left out, the latest. */
  whichever?: 'latest' | 'earliest';
  /** Of the last patient, or of the last of `patients`. */
  minFollowUpMonths?: number;
  /** Since the look before. */
  minGapMonths?: number;
}

/** One for each look. Null leaves a look at its planned fraction. */
export type Timing = (LookTiming | null)[];

type Grouping = Parameters<typeof populationsOf>[0];

const COUNTS = ['patients', 'events', 'outcomes'] as const;

/** Whether a look has a count or a month of its own, in place of its planned fraction. */
export const hasTrigger = (look: LookTiming | null | undefined): boolean =>
  (look?.patients ?? look?.events ?? look?.outcomes ?? look?.month) !== undefined;

const uses = (timing: Timing | null | undefined, keys: readonly (keyof LookTiming)[]): boolean =>
  timing?.some((look) => keys.some((key) => look?.[key] !== undefined)) ?? false;

const IN_MONTHS = ['month', 'minFollowUpMonths', 'minGapMonths'] as const;

export const needsCalendar = (design: { timing?: Timing | null; enrolment?: EnrolmentLimit[] | null }): boolean =>
  uses(design.timing, IN_MONTHS) || (design.enrolment?.some(({ month }) => month !== undefined) ?? false);

/** Whether any look can fall elsewhere than at its planned fraction. */
export const isTimed = (design: { timing?: Timing | null }): boolean =>
  uses(design.timing, IN_MONTHS) || uses(design.timing, COUNTS);

/** All in which a look can count: the study's populations, and then its subgroups. */
export function countable(study: Grouping): Population[] {
  const all = [...populationsOf(study), ...study.subgroups.map(({ name }, group) => ({ name, set: only(group) }))];
  return all.filter(({ name }, at) => all.findIndex((other) => other.name === name) === at);
}

/** Of a population or a subgroup; without a name, everyone. */
export const setCalled = (plan: Plan, called: string | undefined): SubgroupSet =>
  countable(plan).find(({ name }) => name === called)?.set ?? plan.everyone;

/** A count in a population with a limit of enrolment is of the patients in its test. */
export function countedIn(plan: Plan, look: LookTiming, limits?: EnrolmentLimit[] | null) {
  const among = setCalled(plan, look.in);
  return { among, view: viewFor(plan, look.in === undefined ? null : limits, look.endpoint ?? 'main', among) };
}

/** For the same study under other names. */
export function renamedTiming(timing: Timing, before: Grouping, after: Grouping): Timing {
  return timing.map((look) => {
    const set = countable(before).find(({ name }) => name === look?.in)?.set;
    const name = countable(after).find((population) => population.set === set)?.name;
    return name === undefined ? look : { ...look, in: name };
  });
}

const oneCut = (kind: 'latest' | 'earliest', of: Cut[]): Cut => (of.length === 1 ? of[0]! : { kind, of });

/** `planned` is the condition that stands for the look's planned fraction. */
export function cutOf(plan: Plan, look: LookTiming, planned: Condition, limits?: EnrolmentLimit[] | null): Cut {
  const { patients, month, minFollowUpMonths: followUp, minGapMonths: gap } = look;
  const count = look.events ?? look.outcomes;
  const triggers: Cut[] = hasTrigger(look) ? [] : [planned];
  const floors: Cut[] = [];
  if (followUp !== undefined)
    (patients === undefined ? floors : triggers).push({ kind: 'followUp', months: followUp, patient: patients });
  else if (patients !== undefined) triggers.push({ kind: 'patients', count: patients });
  if (count !== undefined) triggers.push({ kind: 'outcomes', count, ...countedIn(plan, look, limits) });
  if (month !== undefined) triggers.push({ kind: 'month', month });
  if (gap !== undefined) floors.push({ kind: 'gap', months: gap });
  return oneCut('latest', [oneCut(look.whichever ?? 'latest', triggers), ...floors]);
}

/** For a trial `ratio` times as large: counts of patients, events and outcomes keep their shares, and months stay. */
export function scaledTiming(timing: Timing, ratio: number): Timing {
  return timing.map((look) => {
    if (!look) return look;
    const scaled = { ...look };
    for (const key of COUNTS) if (look[key] !== undefined) scaled[key] = Math.max(1, Math.round(look[key] * ratio));
    return scaled;
  });
}

/** Whether one timing is the other, scaled; to within the rounding of a count that was scaled twice. */
export function isScaled(from: Timing, to: Timing, ratio: number): boolean {
  const agrees = (one: LookTiming, other: LookTiming): boolean =>
    (Object.keys({ ...one, ...other }) as (keyof LookTiming)[]).every((key) =>
      COUNTS.some((count) => count === key)
        ? Math.abs(Number(one[key]) - Number(other[key])) <= 1
        : one[key] === other[key],
    );
  return from.length === to.length && scaledTiming(from, ratio).every((look, at) => agrees(look ?? {}, to[at] ?? {}));
}

/** Of the looks from `next` on, the one that comes first; of several at the same moment, the latest. */
export function firstToCome(next: number, lastLook: number, momentOf: (look: number) => number): number {
  let first = lastLook;
  let soonest = momentOf(lastLook);
  for (let look = lastLook - 1; look >= next; look--) {
    const moment = momentOf(look);
    if (moment < soonest - INSTANT) [first, soonest] = [look, moment];
  }
  return first;
}
