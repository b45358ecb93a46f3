import type { StagedDesign } from '../design/staged/design.ts';
import { layoutOf } from '../design/staged/layout.ts';
import { isTimed } from '../design/staged/timing.ts';
import { namedHypotheses } from '../methods/graphical/design.ts';
import { binds } from '../methods/group-sequential/design.ts';
import { isBinding } from '../methods/gsds/boundaries.ts';
import { hasPlannedLooks, methodOf, type Design } from '../methods/index.ts';
import { itemAt } from '../model/input-error.ts';
import { planOf, type Plan } from '../setting/plan.ts';
import type { Study } from '../study/types.ts';
import { ALL_COMERS } from '../trial/layout.ts';
import type { TrialRecord } from './record.ts';

/** The record of a trial that has made no look. */
export function lock(study: Study, index: number, replicate: number | null = null): TrialRecord {
  const design = itemAt(study.designs, index, 'design');
  return { study: { ...study, goal: undefined, designs: [design] }, replicate, start: null, looks: [], patients: [] };
}

/**
 * A Bonferroni graph that names its hypotheses spends each one's α at the information that it has. One that combines
 * timed stages keeps its planned weights, and so its planned levels.
 */
function spendingAsObserved(plan: Plan, design: Design): Design {
  if (design.method !== 'graphical' || design.test !== 'bonferroni' || isTimed(design)) return design;
  return { ...design, hypotheses: namedHypotheses(plan, design) };
}

/** Whether the design's boundaries count on its stops for futility. */
export const futilityBinds = (design: Design): boolean =>
  design.method === 'gsds' ? isBinding(design) : design.method === 'group-sequential' && binds(design);

/** The locked design, ready to decide. */
export function prepare({ study, replicate }: TrialRecord) {
  const plan = planOf(study);
  const exact = replicate === null;
  const design = exact ? spendingAsObserved(plan, study.designs[0]!) : study.designs[0]!;
  const procedure = methodOf(design).prepare(plan, design);
  const staged: StagedDesign | null = hasPlannedLooks(design) ? design : null;
  const layout = procedure.monitored ? ALL_COMERS : layoutOf(plan, staged!, procedure.settledEnrolment);
  return { plan, design, staged, procedure, layout, exact };
}

export type Prepared = ReturnType<typeof prepare>;
