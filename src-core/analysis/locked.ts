import type { StagedDesign } from '../design/staged/design.ts';
import { layoutOf } from '../design/staged/layout.ts';
import { hasPlannedLooks, methodOf } from '../methods/index.ts';
import { itemAt } from '../model/input-error.ts';
import { planOf } from '../setting/plan.ts';
import type { Study } from '../study/types.ts';
import { ALL_COMERS } from '../trial/layout.ts';
import type { TrialRecord } from './record.ts';

/** The record of a trial that has made no look. */
export function lock(study: Study, index: number, replicate: number | null = null): TrialRecord {
  const design = itemAt(study.designs, index, 'design');
  return { study: { ...study, goal: undefined, designs: [design] }, replicate, start: null, looks: [], patients: [] };
}

/** The locked design, ready to decide. */
export function prepare({ study, replicate }: TrialRecord) {
  const plan = planOf(study);
  const exact = replicate === null;
  const locked = study.designs[0]!;
  const design = (exact && methodOf(locked).asObserved?.(plan, locked)) || locked;
  const procedure = methodOf(design).prepare(plan, design);
  const staged: StagedDesign | null = hasPlannedLooks(design) ? design : null;
  const layout = procedure.monitored ? ALL_COMERS : layoutOf(plan, staged!, procedure.settledEnrolment);
  return { plan, design, staged, procedure, layout, exact };
}

export type Prepared = ReturnType<typeof prepare>;
