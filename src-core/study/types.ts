import type { Design } from '../methods/index.ts';
import type { Goal } from '../model/goal.ts';
import type { StudyFrame } from '../model/types.ts';

export type { Design, MethodName } from '../methods/index.ts';
export type * from '../model/types.ts';

/** A validated study with every option spelled out. */
export interface Study extends StudyFrame {
  designs: Design[];
  /** What the optimiser is to find. No simulated figure depends on it. */
  goal?: Goal;
}
