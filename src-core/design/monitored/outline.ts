import type { Plan } from '../../setting/plan.ts';
import { counted } from '../../text/counted.ts';
import type { Decisions, Outline } from '../outline.ts';
import type { MonitoredDesign } from './options.ts';
import { Pacing } from './pacing.ts';

export const DROPS_THE_FUTILE =
  'It drops a subgroup for good once its upper confidence limit is below the smallest relevant effect.';

/** The looks are too many to draw, and all alike. `natural` is their rhythm where the design sets none. */
export function monitoredLooks(
  plan: Plan,
  design: MonitoredDesign,
  natural: string,
  decisions: Decisions,
): Outline['looks'] {
  const { lookEvery, lookEveryEvents } = design;
  const count = lookEvery === null ? counted(lookEveryEvents, 'event') : counted(lookEvery, 'patient');
  const rhythm = lookEvery === null && !plan.survival ? natural : `every ${count}`;
  return [
    {
      title: 'Repeated looks',
      when: `from ${counted(new Pacing(plan, design).firstLook, 'patient')} on, ${rhythm}`,
      ...decisions,
    },
    {
      title: 'Last look',
      when: plan.survival ? 'at the end of follow-up' : 'when all outcomes are in',
      claim: decisions.claim,
    },
  ];
}
