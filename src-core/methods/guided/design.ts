import type { Reassessed, SpendingDesign } from '../../design/staged/design.ts';
export interface GuidedDesign extends SpendingDesign, Reassessed {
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

/** The log odds below which the trial stops at a look of this fraction. */
export function futilityAt({ futilityLogOdds: line }: GuidedDesign, fraction: number): number {
  return line ? line[0]! + (line[1]! - line[0]!) * fraction : -Infinity;
}

/** The same, as a chance that somebody benefits. */
export const futilityChance = (design: GuidedDesign, fraction: number): number =>
  1 / (1 + Math.exp(-futilityAt(design, fraction)));
