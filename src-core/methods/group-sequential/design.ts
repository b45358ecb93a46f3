import type { AnalysedDesign, Ruled, SpendingDesign } from '../../design/staged/design.ts';
import { canBind } from '../../design/staged/futility-option.ts';
import { boundariesWithFutility, type FutilityRule } from '../../design/staged/futility.ts';
import type { ZBoundaries } from '../../model/types.ts';
import type { Plan } from '../../setting/plan.ts';

export interface GroupSequentialDesign extends SpendingDesign, Ruled {
  method: 'group-sequential';
  futility: FutilityRule | null;
  bindingFutility: boolean;
}

export type AllComersDesign = GroupSequentialDesign | (AnalysedDesign & { method: 'fixed' });

/** A fixed trial is a group sequential one with a single look. */
export function asSequential(design: AllComersDesign): GroupSequentialDesign {
  if (design.method !== 'fixed') return design;
  return {
    ...design,
    method: 'group-sequential',
    looks: [1],
    spending: 'linear',
    gamma: 0,
    futility: null,
    bindingFutility: false,
  };
}

export const binds = (design: GroupSequentialDesign): boolean =>
  design.bindingFutility && design.futility !== null && canBind(design.futility);

export function allComersBoundaries(plan: Plan, given: AllComersDesign): ZBoundaries {
  const design = asSequential(given);
  return boundariesWithFutility(plan, design, binds(design));
}
