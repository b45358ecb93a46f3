import type { SpendingDesign } from '../../design/staged/stages.ts';
import type { Plan } from '../../setting/plan.ts';
export interface CombinationDesign extends SpendingDesign {
  method: 'combination';
  populations: string[][];
  intersection: 'simes' | 'bonferroni';
  selection: 'best' | 'epsilon' | 'threshold';
  epsilon: number;
  threshold: number | null;
}

/** The candidate populations as sets of subgroups: those listed, then the full population. */
export function populationsOf({ subgroups, everyone }: Plan, design: CombinationDesign): number[] {
  const listed = design.populations.map((names) =>
    subgroups.reduce((set, { name }, group) => (names.includes(name) ? set | (1 << group) : set), 0),
  );
  return [...new Set(listed.filter((set) => set !== everyone)), everyone];
}
