import { isAmount, type Goal } from '../../model/goal.ts';
import { total } from '../../numerics/total.ts';
import type { Reading } from './screen.ts';
import type { Brief } from './space.ts';

/** Of designs that the goal cannot tell apart, the smaller is better. */
const TIE_BREAK = 0.01;

export const objectiveOf = ({ minimise }: Goal, reading: Reading, maxPatients: number): number =>
  ({ patients: reading.patients, durationMonths: reading.months, maxPatients })[minimise];

/** On the log scale, so that 0.01 is one percent. */
export function costOf({ goal, eased }: Brief, reading: Reading, maxPatients: number): number {
  const needs = { maxPatients, maxMonths: reading.figures.at(-1)! };
  const amounts = eased?.map((limit) => needs[limit]) ?? [objectiveOf(goal, reading, maxPatients)];
  return total(amounts.map(Math.log)) / amounts.length + TIE_BREAK * Math.log(maxPatients * reading.patients);
}

/** On this scale a rate's standard error is 1 / √trials everywhere, and 0.01 of power is about one percent of patients. */
const angle = (rate: number): number => 2 * Math.asin(Math.sqrt(Math.min(1, rate)));

/** By how much each of a reading's figures misses its level; negative where there is room. */
export function gapsOf(goal: Goal, figures: number[]): number[] {
  return figures.map((figure, at) => {
    const { measure, atLeast, atMost } = goal.require[at] ?? { measure: 'durationMonths', atMost: goal.maxMonths };
    if (isAmount(measure)) return Math.log(Math.max(figure / atMost!, 0.1));
    return atLeast === undefined ? angle(figure) - angle(atMost!) : angle(atLeast) - angle(figure);
  });
}
