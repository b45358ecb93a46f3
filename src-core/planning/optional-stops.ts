import { isReassessment } from '../design/rules/rule.ts';
import { binds } from '../methods/group-sequential/design.ts';
import { isBinding } from '../methods/gsds/boundaries.ts';
import type { Design } from '../study/types.ts';

/** Whether a design has a stop that does not bind. If not, its trials are the same with futility ignored. */
export function canIgnoreFutility(design: Design): boolean {
  if ('rules' in design && design.rules?.some((rule) => !isReassessment(rule))) return true;
  switch (design.method) {
    case 'fixed':
      return false;
    case 'group-sequential':
      return design.futility !== null && !binds(design);
    case 'gsds':
      return !isBinding(design);
    case 'guided':
      return design.futilityLogOdds !== null;
    case 'graphical':
      return design.futility !== null;
    case 'combination':
      return design.threshold !== null || Boolean(design.futility);
    case 'adaggi':
      return design.futilityLevel > 0;
    case 'adagcpi':
      return design.futilityLevel > 0 || design.budgetRemoval;
  }
}
