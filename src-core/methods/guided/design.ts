import type { SpendingDesign } from '../../design/staged/design.ts';
import { membersOf, only, sizeOf, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { hasPopulations, populationsOf } from '../../setting/populations.ts';
export interface GuidedDesign extends SpendingDesign {
  method: 'guided';
  /** The prior chance, given that somebody benefits, that everybody does. */
  fullPrior: number;
  /** A subgroup goes on if its chance of benefit, given that somebody benefits, is above this. */
  keepAbove: number;
  /** The futility line for the log odds that somebody benefits, at the start and at the end of the trial. */
  futilityLogOdds: number[] | null;
  /** The power to which the odds are raised to weight the intersection tests. */
  focus: number;
}

/** Up to so many subgroups, every set of them is a candidate if the study names none. */
export const FEW_SUBGROUPS = 3;

/** The populations among which the design selects, with the full one last. */
export function candidatesOf(plan: Plan): SubgroupSet[] {
  if (hasPopulations(plan)) return populationsOf(plan).map(({ set }) => set);
  if (plan.groups > FEW_SUBGROUPS) return [...membersOf(plan.everyone).map(only), plan.everyone];
  return Array.from({ length: plan.everyone }, (_, index) => index + 1).sort((a, b) => sizeOf(a) - sizeOf(b));
}

export function priorOf(candidates: number, { fullPrior }: GuidedDesign): number[] {
  return candidates === 1
    ? [1]
    : [...new Array<number>(candidates - 1).fill((1 - fullPrior) / (candidates - 1)), fullPrior];
}

/** The log odds below which the trial stops at a look of this fraction. */
export function futilityAt({ futilityLogOdds: line }: GuidedDesign, fraction: number): number {
  return line ? line[0]! + (line[1]! - line[0]!) * fraction : -Infinity;
}

/** The same, as a chance that somebody benefits. */
export const futilityChance = (design: GuidedDesign, fraction: number): number =>
  1 / (1 + Math.exp(-futilityAt(design, fraction)));
