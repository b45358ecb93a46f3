import type { Problem } from '../../model/types.ts';
import type { Plan } from '../../setting/plan.ts';
import { expectedEvents } from '../../trial/expected-events.ts';
import { whole } from '../protocol.ts';
import type { MonitoredDesign } from './options.ts';

/** Every earlier event's risk set grows with the calendar, so each look works the log-rank score out afresh. */
const MANY_LOOKS = 1000;

export function* monitoredWarnings(
  plan: Plan,
  { maxPatients, lookEvery, lookEveryEvents }: MonitoredDesign,
): Generator<Problem> {
  if (!plan.survival) return;
  const looks = lookEvery === null ? expectedEvents(plan, maxPatients) / lookEveryEvents : maxPatients / lookEvery;
  if (looks <= MANY_LOOKS) return;
  yield {
    path: [lookEvery === null ? 'lookEveryEvents' : 'lookEvery'],
    message: `a trial may have about ${whole(Number(looks.toPrecision(2)))} looks, and each reads every patient, so the simulation is slow. Its time is in proportion to the looks; the default has at most 50.`,
  };
}
