import type { Method } from '../design/method.ts';
import { looksOf, type SpendingDesign, type StagedDesign } from '../design/staged/design.ts';
import type { Timing } from '../design/staged/timing.ts';
import type { Plan } from '../setting/plan.ts';
import { adagcpi } from './adagcpi/index.ts';
import { adaggi } from './adaggi/index.ts';
import { combination } from './combination/index.ts';
import { fixed } from './fixed/index.ts';
import { graphical } from './graphical/index.ts';
import { groupSequential } from './group-sequential/index.ts';
import { gsds } from './gsds/index.ts';
import { guided } from './guided/index.ts';

/** By the name that a study file uses. The types of the designs follow from this table. */
export const METHODS = {
  guided,
  adagcpi,
  adaggi,
  fixed,
  'group-sequential': groupSequential,
  graphical,
  combination,
  gsds,
};

export type MethodName = keyof typeof METHODS;
export type DesignOf<Name extends MethodName> = Parameters<(typeof METHODS)[Name]['prepare']>[1];
export type Design = DesignOf<MethodName>;

export const methodOf = (design: Design): Method<Design> => METHODS[design.method];

export const hasPlannedLooks = (design: Design): design is Extract<Design, StagedDesign> =>
  methodOf(design).looks.planned;

export const hasPlannedInterims = (design: Design): design is Extract<Design, SpendingDesign> =>
  hasPlannedLooks(design) && looksOf(design).length > 1;

/** The patients between the looks of a design that is monitored in batches. */
export const lookEveryOf = (design: Design): number | null => (hasPlannedLooks(design) ? null : design.lookEvery);

export const futilityBinds = (design: Design): boolean => methodOf(design).futility?.(design) === 'binding';

export const mostLooks = (plan: Plan, design: Design): number => methodOf(design).looks.most(plan, design);

/** The events at the last look, where the design states them. */
export const maxEventsOf = (design: Design): number | null => (hasPlannedLooks(design) ? design.maxEvents : null);

export const timingOf = (design: Design): Timing => (hasPlannedLooks(design) && design.timing) || [];
