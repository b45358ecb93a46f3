import type { DesignBase } from '../model/types.ts';
import type { Plan } from '../setting/plan.ts';
import type { MonitoredDesign } from './monitored/options.ts';
import { Pacing } from './monitored/pacing.ts';

const isMonitored = (design: DesignBase): design is MonitoredDesign => 'lookEvery' in design;

/** The most patients who can be waiting for their outcome at once. */
export function mostWaiting({ conduct: { accrualPerMonth, delayMonths } }: Plan): number {
  const rates = Array.isArray(accrualPerMonth) ? accrualPerMonth.map(({ rate }) => rate) : [accrualPerMonth ?? 0];
  return Math.ceil(delayMonths * Math.max(...rates));
}

/** The most analyses that a trial can have, the final one included. Monitoring goes on through follow-up. */
export function mostLooks(plan: Plan, design: DesignBase & { looks?: number[] }): number {
  if (!isMonitored(design)) return design.looks?.length ?? 1;
  const { budget, firstLook } = new Pacing(plan, design);
  const every = design.lookEvery ?? plan.blockSize;
  const byPatients = plan.survival && design.lookEvery === null ? 0 : Math.ceil((budget - firstLook) / every);
  const afterwards = plan.survival ? budget / design.lookEveryEvents : Math.min(budget, mostWaiting(plan)) / every;
  return 1 + byPatients + Math.ceil(afterwards);
}
