import { timingOf, type Design } from '../../methods/index.ts';
import { isAmount, pricesOf, type Goal } from '../../model/goal.ts';
import { total } from '../../numerics/total.ts';
import type { Reading } from './screen.ts';
import type { Brief } from './space.ts';

/** Of designs that the goal cannot tell apart, the smaller and the shorter is better. */
const TIE_BREAK = 0.01;

export function objectiveOf(goal: Goal, reading: Reading, maxPatients: number): number {
  const means = { patients: reading.patients, durationMonths: reading.months, patientsScreened: reading.screened };
  if (goal.minimise === 'cost') return total(pricesOf(goal).map(({ price, measure }) => price * means[measure]));
  if (goal.minimise !== 'missedPower') return { ...means, maxPatients }[goal.minimise];
  const powers = reading.figures.filter((_, at) => goal.require[at]?.atLeast !== undefined);
  return 1 - total(powers) / powers.length;
}

/** On the log scale, so that 0.01 is one percent; or for power, about what one percent more patients give. */
export function costOf({ goal, eased }: Brief, reading: Reading, maxPatients: number): number {
  const needs = { maxPatients, maxMonths: reading.figures.at(-1)! };
  const amounts = eased?.map((limit) => needs[limit]) ?? [objectiveOf(goal, reading, maxPatients)];
  const scale = goal.minimise === 'missedPower' && !eased ? angle : Math.log;
  const ties = maxPatients * reading.patients * (reading.months || 1);
  return total(amounts.map(scale)) / amounts.length + TIE_BREAK * Math.log(ties);
}

/**
 * As shares of the objective: what an analysis and a rule must earn; and looks by month, whose power hangs on the rate
 * of events, where no deadline calls for them. So of designs that tie, the plainer comes first.
 */
const BURDEN = { look: 0.0025, rule: 0.0005, calendar: 0.01 };

export const endsByMonth = (design: Design): boolean => timingOf(design).at(-1)?.month !== undefined;

export function burdenOf({ maxMonths }: Goal, design: Design, looks: number): number {
  const rules = ('rules' in design && design.rules?.length) || 0;
  const byMonth = maxMonths === undefined && endsByMonth(design);
  return BURDEN.look * Math.min(10, looks) + BURDEN.rule * rules + (byMonth ? BURDEN.calendar : 0);
}

/** On this scale a rate's standard error is 1 / √trials everywhere, and 0.01 of power is about one percent of patients. */
const angle = (rate: number): number => 2 * Math.asin(Math.sqrt(Math.min(1, rate)));

/** By how much each of a reading's figures misses its level; negative where there is room. */
export function gapsOf(goal: Goal, figures: number[], design: Design): number[] {
  const { month, ...conditions } = timingOf(design).at(-1) ?? {};
  const onTime = Object.keys(conditions).length === 0 && month! <= goal.maxMonths!;
  return figures.map((figure, at) => {
    // A last look in a set month cannot be late, so it needs no room.
    if (onTime && at === goal.require.length) return -1;
    const { measure, atLeast, atMost } = goal.require[at] ?? { measure: 'durationMonths', atMost: goal.maxMonths };
    if (isAmount(measure)) return Math.log(Math.max(figure / atMost!, 0.1));
    return atLeast === undefined ? angle(figure) - angle(atMost!) : angle(atLeast) - angle(figure);
  });
}
