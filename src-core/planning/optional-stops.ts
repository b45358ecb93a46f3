import { isReassessment } from '../design/rules/rule.ts';
import type { StagedDesign } from '../design/staged/design.ts';
import { methodOf } from '../methods/index.ts';
import type { Design } from '../study/types.ts';

/** Whether a design has a stop that does not bind. If not, its trials are the same with futility ignored. */
export function canIgnoreFutility(design: Design): boolean {
  const { rules }: Partial<StagedDesign> = design;
  return rules?.some((rule) => !isReassessment(rule)) || methodOf(design).futility?.(design) === 'optional';
}
