import type { ByLook, FutilityDesign } from '../../design/staged/futility.ts';
import type { Setting } from '../../model/option.ts';

export interface GsdsDesign extends FutilityDesign {
  method: 'gsds';
  selection: 'each' | 'ordered';
  variance: 'assumed' | 'estimated';
  boundaries: { futility: ByLook; efficacy: ByLook } | null;
  /** Left out, it binds. */
  bindingFutility?: boolean;
}

/** No variance is published for an ordinal endpoint, so there it is always estimated. */
export const assumesVariance = ({ endpoint }: Setting, { variance }: GsdsDesign): boolean =>
  variance === 'assumed' && endpoint.type !== 'ordinal';
