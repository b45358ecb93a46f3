import type { Problem } from '../../model/types.ts';
import { followedAs, type Plan } from '../../setting/plan.ts';
import { formatNumber, formatValue } from '../../text/format.ts';
import { endOfFollowUp, expectedEvents, monthOfEvents } from '../../trial/expected-events.ts';
import { whole } from '../protocol.ts';
import { looksOf, plannedSize, type StagedDesign } from './design.ts';
import { isSkewed, SKEWED_LOG_RANK } from './error-control.ts';
import { expectedLooks, type ExpectedLook } from './expected-looks.ts';
import { hasTrigger, isTimed } from './timing.ts';

/** With this share of the patients enrolled, a selection has little left to change. */
const TOO_LATE_TO_ENRICH = 0.8;
/** A look this far from its planned fraction wastes a few percent of the information. */
const OFF_PLAN = 0.1;

const basis = (plan: Plan): string => (plan.survival ? ' at the weakest relevant hazard ratio' : '');

function* eventsOutOfReach(plan: Plan, design: StagedDesign): Generator<Problem> {
  const { maxEvents, timing } = design;
  const maxPatients = plannedSize(design);
  if (maxEvents === null || hasTrigger(timing?.at(-1))) return;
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

function* lateInterim(plan: Plan, design: StagedDesign): Generator<Problem> {
  const lastLook = looksOf(design).length - 1;
  if (lastLook === 0 || plan.conduct.accrualPerMonth === null) return;
  const [first] = expectedLooks(plan, design);
  const { look, month } = first!;
  const [patients, inAll] = [Math.round(first!.patients), Math.round(first!.allPatients)];
  if (look === lastLook || patients < inAll * TOO_LATE_TO_ENRICH) return;
  const all = patients >= inAll;
  const enrolled = `${all ? 'all' : `${whole(patients)} of the`} ${whole(inAll)} patients are enrolled`;
  const effect = all ? 'It can save time, but no patients.' : 'That leaves little for a selection to change.';
  yield {
    path: [hasTrigger(design.timing?.[look]) ? 'timing' : 'looks'],
    message:
      `The first interim analysis comes too late to change enrolment: it is expected in month ${formatValue('months', month)}${basis(plan)}, ` +
      `when ${enrolled}. ${effect} Move it earlier, or time it by the patients enrolled.`,
  };
}

function offPlan(plan: Plan, planned: number, made: ExpectedLook | undefined, final: ExpectedLook): string | null {
  if (!made) return `is not expected to be made${basis(plan)}: a later look, or the end of follow-up, comes first.`;
  const unit = plan.survival ? 'events' : 'outcomes';
  if (made.outcomes < 2 * plan.blockSize * plan.groups)
    return `is expected with only ${whole(made.outcomes)} ${unit}${basis(plan)}, too few to decide on.`;
  const fraction = made.outcomes / final.outcomes;
  if (Math.abs(fraction - planned) <= OFF_PLAN) return null;
  return (
    `is planned at the fraction ${formatNumber(planned, 2)}, but is expected at ${whole(made.outcomes)} of ${whole(final.outcomes)} ${unit}${basis(plan)}. ` +
    `The error control does not depend on that. Give it ${formatNumber(fraction, 2)} as its fraction, which suits it better.`
  );
}

function* looksOffPlan(plan: Plan, design: StagedDesign): Generator<Problem> {
  const expected = [...expectedLooks(plan, design)];
  for (const [look, planned] of looksOf(design).slice(0, -1).entries()) {
    const made = expected.find((one) => one.look === look);
    const complaint = offPlan(plan, planned, made, expected.at(-1)!);
    if (complaint) yield { path: ['timing', look], message: `Look ${look + 1} ${complaint}` };
  }
  const { look, month, cutShort } = expected.at(-1)!;
  const when = plan.conduct.accrualPerMonth === null ? '' : ` in month ${formatValue('months', month)},`;
  if (cutShort && hasTrigger(design.timing?.[look])) {
    yield {
      path: ['timing', look],
      message: `Follow-up is expected to end${when} before the conditions of the last look are met${basis(plan)}. The last analysis is made then.`,
    };
  }
}

function* warningsOf(plan: Plan, design: StagedDesign, enriches: boolean): Generator<Problem> {
  if (enriches && plan.groups > 1) yield* lateInterim(plan, design);
  if (isTimed(design)) yield* looksOffPlan(plan, design);
  if (!plan.survival) return;
  yield* eventsOutOfReach(followedAs(plan, design), design);
  if (isSkewed(plan, design)) yield { path: ['logRank'], message: SKEWED_LOG_RANK };
}

/** What a design with planned looks may warn of, if only a rule of its own can narrow its enrolment. */
export const stagedWarnings = (plan: Plan, design: StagedDesign): Generator<Problem> =>
  warningsOf(plan, design, design.rules?.some(({ action }) => action === 'close') ?? false);

/** The same, for one that can select. */
export const enrichingWarnings = (plan: Plan, design: StagedDesign): Generator<Problem> =>
  warningsOf(plan, design, true);
