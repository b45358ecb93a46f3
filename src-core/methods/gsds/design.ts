import type { ByLook, FutilityDesign } from '../../design/staged/futility.ts';

export interface GsdsDesign extends FutilityDesign {
  method: 'gsds';
  selection: 'each' | 'ordered';
  variance: 'assumed' | 'estimated';
  boundaries: { futility: ByLook; efficacy: ByLook } | null;
  /** Left out, it binds. */
  bindingFutility?: boolean;
}
