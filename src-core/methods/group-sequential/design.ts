import type { AnalysedDesign, SpendingDesign } from '../../design/staged/stages.ts';
export interface GroupSequentialDesign extends SpendingDesign {
  method: 'group-sequential';
  /** One z value for each interim look. */
  futility: number[] | null;
  bindingFutility: boolean;
}

/** A fixed trial is a group sequential one with a single look. */
export type AllComersDesign = GroupSequentialDesign | (AnalysedDesign & { method: 'fixed' });
