import { lowest, membersOf, sizeOf, sumOver, type SubgroupSet } from '../numerics/sets.ts';
import type { Plan } from '../setting/plan.ts';

/**
 * The subgroup that is furthest behind its prevalence (Sainte-Laguë's rule; a tie goes to the first). Enrolling by a
 * fixed schedule, not by random draws, keeps the spread between subgroups out of the pooled variance.
 */
export function nextInSchedule({ spacing }: Plan, enrolled: Int32Array, open: SubgroupSet, unit: number): number {
  let next = 0;
  let soonest = Infinity;
  for (let rest = open; rest !== 0; rest &= rest - 1) {
    const group = lowest(rest);
    const due = (enrolled[group]! + unit / 2) * spacing[group]!;
    if (due < soonest * (1 - 1e-12)) {
      soonest = due;
      next = group;
    }
  }
  return next;
}

/** Adds `patients` to `enrolled` as that many steps of the schedule would, jumping over most of them. */
export function apportion(plan: Plan, enrolled: Int32Array, open: SubgroupSet, patients: number): void {
  const { prevalence } = plan;
  const target = sumOver(open, enrolled) + patients;
  const level = (target - sizeOf(open)) / sumOver(open, prevalence);
  for (const group of membersOf(open)) {
    enrolled[group] = Math.max(enrolled[group]!, Math.floor(level * prevalence[group]!));
  }
  for (let total = sumOver(open, enrolled); total < target; total++) {
    enrolled[nextInSchedule(plan, enrolled, open, 1)]!++;
  }
}
