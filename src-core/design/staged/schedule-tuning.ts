// When the looks of a family's designs fall, and for survival how long the trial lasts.
import type { Goal } from '../../model/goal.ts';
import { sumOver } from '../../numerics/sets.ts';
import { roughly, type Plan } from '../../setting/plan.ts';
import { roundCount, roundTo, type Part, type Round, type Settings } from '../tuning.ts';
import type { EnrolmentLimit } from './enrolment.ts';
import { ExpectedCourse } from './expected-course.ts';
import { countedIn } from './timing.ts';

/** Where the goal does not say. The first look comes no sooner, and no two are closer. */
const SPACING = { earliestLook: 0.1, leastGap: 0.05 };
/** For each subgroup in a stage, where the trial is large enough. A stage with fewer says next to nothing. */
const FEWEST_BLOCKS = 4;
/** The longest follow-up, in control medians: where the goal has no limit on months, and where nothing is left to gain. */
const MEDIANS = { unasked: 3, ever: 8 };
/** Enrolment can end this much sooner than planned, and events can take this many times as long. */
const SLACK = { enrolment: 0.85, events: 1.5 };

/** The fraction at which a search first puts one of so many looks. */
export type Pace = (look: number, looks: number) => number;

/** With a power above 1, the looks start out early. */
export const paced =
  (power: number): Pace =>
  (look, looks) =>
    (look / looks) ** power;

export interface Schedule {
  pace: Pace;
  /** Survival only: whether the looks are by month; and if not, the population whose events set them off. */
  byMonth?: boolean;
  countIn?: string;
  enrolment?: (settings: Settings, maxPatients: number, round?: Round) => EnrolmentLimit[] | null;
}

export const interims = (looks: number): number[] => Array.from({ length: looks - 1 }, (_, look) => look + 1);

/** In whole percents. */
function spacingOf({ earliestLook = SPACING.earliestLook, leastGap = SPACING.leastGap }: Goal) {
  return { first: Math.ceil(100 * earliestLook - 1e-9), gap: Math.ceil(100 * leastGap - 1e-9) };
}

export function mostSpacedLooks(goal: Goal): number {
  const { first, gap } = spacingOf(goal);
  return 1 + Math.floor((100 - first) / gap);
}

/** A dial for each interim look: its fraction. */
function fractionsPart(plan: Plan, looks: number, goal: Goal, pace: Pace) {
  const { first, gap: least } = spacingOf(goal);
  const name = (look: number): string => `look ${look} of ${looks}`;
  const dial = (look: number) => {
    const [min, max] = [(first + (look - 1) * least) / 100, 1 - ((looks - look) * least) / 100];
    return { start: Math.min(max, Math.max(min, pace(look, looks))), step: 0.2 / looks, min, max };
  };
  return {
    dials: Object.fromEntries(interims(looks).map((look) => [name(look), dial(look)])),
    read: ({ looks: own }: Record<string, unknown>): Record<string, number> =>
      Array.isArray(own) && own.length === looks
        ? Object.fromEntries(interims(looks).map((look) => [name(look), own[look - 1] as number]))
        : {},
    fractions(settings: Settings, maxPatients: number, round: Round = false): number[] {
      const fewest = plan.survival ? 0 : (100 * FEWEST_BLOCKS * plan.blockSize * plan.groups) / maxPatients;
      const needed = round ? 5 * Math.ceil(fewest / 5 - 1e-9) : fewest;
      const room = Math.min(100 / looks, (100 - first) / (looks - 1));
      const gap = Math.max(least, Math.min(Math.floor(room), Math.ceil(needed - 1e-9)));
      let before = 0;
      const percent = (look: number): number => {
        const wanted = roundTo(100 * settings(name(look)), round ? 5 : 1);
        const soonest = look === 1 ? Math.max(first, Math.min(gap, Math.ceil(needed))) : before + gap;
        return (before = Math.min(100 - (looks - look) * gap, Math.max(soonest, wanted)));
      };
      return [...interims(looks).map((look) => percent(look) / 100), 1];
    },
  };
}

/** Whether a longer trial is no worse for the objective. */
export const ignoresTime = ({ minimise, prices }: Goal): boolean =>
  minimise !== 'durationMonths' && !(minimise === 'cost' && prices?.month);

/** The study's own follow-up is no limit to a search. */
function longestFollowUp({ subgroups, conduct }: Plan, { maxMonths }: Goal): number {
  const median = Math.max(...subgroups.map(({ control }) => control));
  const longest = Math.min(maxMonths ?? 120, median * MEDIANS[maxMonths === undefined ? 'unasked' : 'ever']);
  return Math.max(conduct.followUpMonths, Math.ceil(longest));
}

/**
 * The looks; and for survival the test, the end and the follow-up that it takes. The end is the logarithm of a share:
 * of the latest month that the goal allows, or of the events expected by then.
 */
export function schedulePart(plan: Plan, looks: number, goal: Goal, schedule: Schedule): Part {
  const { dials, read, fractions } = fractionsPart(plan, looks, goal, schedule.pace);
  if (!plan.survival) return { dials, read, options: (...given) => ({ looks: fractions(...given) }) };

  const { byMonth, countIn } = schedule;
  const [rough, longest, deadline] = [roughly(plan), longestFollowUp(plan, goal), goal.maxMonths ?? Infinity];
  const start = ignoresTime(goal) ? (byMonth ? 0 : -0.05) : deadline < Infinity ? -0.2 : -0.4;
  const end = byMonth ? 'last month' : 'events';
  return {
    dials: { [end]: { start, step: byMonth ? 0.06 : 0.1, min: -3, max: 0, cautious: 0 }, ...dials },
    read,
    options(settings, maxPatients, round) {
      const enrolment = schedule.enrolment?.(settings, maxPatients, round) ?? undefined;
      const course = new ExpectedCourse(rough, { maxPatients, enrolment, followUpMonths: longest });
      const enrolled = course.end - longest - plan.conduct.delayMonths;
      const latest = Math.min(deadline, course.end);
      const { among, view } = countedIn(plan, { in: countIn }, enrolment);
      const eventsBy = (month: number): number => sumOver(among, course.outcomes(view, month));
      const monthOf = (count: number): number =>
        Math.min(latest, course.when({ kind: 'outcomes', count, among, view }));
      const planned = fractions(settings, maxPatients, round);
      const following = (months: number) => ({
        ...{ looks: planned, enrolment, logRank: 'corrected' },
        followUpMonths: months > plan.conduct.followUpMonths ? Math.ceil(months) : undefined,
      });

      if (byMonth) {
        const unit = (round ? 1 : 0.1) / (latest < 15 || (round && !ignoresTime(goal)) ? 2 : 1);
        const wanted = Math.exp(settings(end)) * latest;
        const last = Math.min(deadline, Math.max(looks * unit, roundTo(wanted, unit)));
        let after = last;
        const earlier = (share: number): number =>
          (after = Math.max(unit / 10, roundTo(Math.min(after - unit, monthOf(share * eventsBy(last))), unit)));
        const months = [last, ...planned.slice(0, -1).reverse().map(earlier)].reverse();
        return { ...following(last - SLACK.enrolment * enrolled), timing: months.map((month) => ({ month })) };
      }
      const events = Math.min(maxPatients, roundCount(Math.exp(settings(end)) * eventsBy(latest), round));
      const wait = Math.min(longest, SLACK.events * monthOf(events) - enrolled);
      if (countIn === undefined) return { ...following(wait), maxEvents: events };
      const timing = planned.map((share) => ({ events: Math.max(1, Math.round(share * events)), in: countIn }));
      return { ...following(wait), timing };
    },
  };
}
