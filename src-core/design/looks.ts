import type { DesignBase } from '../model/types.ts';
import type { Plan } from '../setting/plan.ts';
import type { MonitoredDesign } from './monitored/options.ts';
import { Pacing } from './monitored/pacing.ts';
import { looksOf, type StagedDesign } from './staged/design.ts';

/** A method's kind of looks. */
export interface Looks<Kind extends DesignBase> {
  /** A few, set in advance, so that its designs are `StagedDesign`s. */
  planned: boolean;
  /** The most analyses that a trial can have, the final one included. */
  most(plan: Plan, design: Kind): number;
}

export const PLANNED_LOOKS: Looks<StagedDesign> = { planned: true, most: (_, design) => looksOf(design).length };

export const MONITORED_LOOKS: Looks<MonitoredDesign> = { planned: false, most: mostMonitored };

/** The most patients who can be waiting for their outcome at once. */
export function mostWaiting({ conduct: { accrualPerMonth, delayMonths } }: Plan): number {
  const rates = Array.isArray(accrualPerMonth) ? accrualPerMonth.map(({ rate }) => rate) : [accrualPerMonth ?? 0];
  return Math.ceil(delayMonths * Math.max(...rates));
}

/** Monitoring goes on through follow-up. */
function mostMonitored(plan: Plan, design: MonitoredDesign): number {
  const { budget, firstLook } = new Pacing(plan, design);
  const every = design.lookEvery ?? plan.blockSize;
  const byPatients = plan.survival && design.lookEvery === null ? 0 : Math.ceil((budget - firstLook) / every);
  const afterwards = plan.survival ? budget / design.lookEveryEvents : Math.min(budget, mostWaiting(plan)) / every;
  return 1 + byPatients + Math.ceil(afterwards);
}
