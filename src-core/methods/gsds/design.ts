import type { SpendingDesign } from '../../design/staged/stages.ts';
import type { ZBoundaries } from '../../model/types.ts';
export interface GsdsDesign extends SpendingDesign {
  method: 'gsds';
  selection: 'each' | 'ordered';
  variance: 'assumed' | 'estimated';
  boundaries: ZBoundaries | null;
}
