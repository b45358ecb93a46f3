import type { Problem } from '../../model/types.ts';
import type { Plan } from '../../setting/plan.ts';
import { endOfFollowUp, expectedEvents, monthOfEvents } from '../../trial/expected-events.ts';
import { whole } from '../protocol.ts';
import { SKEWED_LOG_RANK } from './protocol.ts';
import type { StagedDesign } from './stages.ts';
function* eventsOutOfReach(plan: Plan, { maxPatients, maxEvents }: StagedDesign): Generator<Problem> {
  if (maxEvents === null) return;
  const expected = Math.round(expectedEvents(plan, maxPatients));
  if (expected >= maxEvents) return;
  const end = endOfFollowUp(plan, maxPatients);
  const needed = monthOfEvents(plan, maxPatients, maxEvents);
  const followUp = Math.ceil(plan.conduct.followUpMonths + needed - end);
  const remedy = Number.isFinite(needed)
    ? `They take about ${whole(needed)} months, which needs a follow-up of ${whole(followUp)} months or more.`
    : 'No follow-up is long enough for them.';
  yield {
    path: ['maxEvents'],
    message:
      `${whole(maxEvents)} events are planned, but follow-up ends in month ${whole(end)}, when about ${whole(expected)} are ` +
      `expected at the weakest relevant hazard ratio. The last analysis is then made early, with less power. ${remedy}`,
  };
}

/** What any design with planned looks may warn of. */
export function* stagedWarnings(plan: Plan, design: StagedDesign): Generator<Problem> {
  if (!plan.survival) return;
  yield* eventsOutOfReach(plan, design);
  if (plan.blockSize > 2) yield { path: [], message: SKEWED_LOG_RANK };
}
