import type { Reassessed } from '../../design/staged/design.ts';
import type { FutilityDesign } from '../../design/staged/futility.ts';
import type { SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationsOf, setNamed } from '../../setting/populations.ts';

export interface CombinationDesign extends FutilityDesign, Reassessed {
  method: 'combination';
  /** Null for the study's own. */
  populations: string[][] | null;
  intersection: 'simes' | 'bonferroni';
  selection: 'best' | 'epsilon' | 'threshold' | 'rules';
  epsilon: number;
  threshold: number | null;
}

/** The candidate populations as sets of subgroups: those listed, then the full population. */
export function candidatesOf(plan: Plan, { populations }: CombinationDesign): SubgroupSet[] {
  const listed = populations?.map((names) => setNamed(plan, names)) ?? populationsOf(plan).map(({ set }) => set);
  return [...new Set(listed.filter((set) => set !== plan.everyone)), plan.everyone];
}
