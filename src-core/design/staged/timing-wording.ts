import type { Plan } from '../../setting/plan.ts';
import { formatNumber, inWords, monthsInWords } from '../../text/format.ts';
import { text, whole, type Block } from '../protocol.ts';
import { hasTrigger, type LookTiming, type Timing } from './timing.ts';

/** Follows "at". `planned` stands for the look's planned fraction. */
export function momentInWords(look: LookTiming, planned: string): string {
  const { patients, events, outcomes, month, minFollowUpMonths: followUp, minGapMonths: gap } = look;
  const where = look.in === undefined ? 'in all' : `in ${look.in}`;
  const early = look.endpoint === 'early' ? 'early ' : '';
  const triggers = [
    patients !== undefined &&
      (followUp === undefined
        ? `${whole(patients)} patients enrolled`
        : `${monthsInWords(followUp)} of follow-up for the first ${whole(patients)} patients`),
    events !== undefined && `${whole(events)} ${early}events ${where}`,
    outcomes !== undefined && `${whole(outcomes)} ${early}outcomes due ${where}`,
    month !== undefined && `month ${formatNumber(month)}`,
  ].filter((trigger) => trigger !== false);
  const floors = [
    patients === undefined && followUp !== undefined && `${monthsInWords(followUp)} of follow-up for the last patient`,
    gap !== undefined && `${monthsInWords(gap)} since the look before`,
  ].filter((floor) => floor !== false);
  const several = triggers.length > 1 ? `the ${look.whichever ?? 'latest'} of ` : '';
  const moment = hasTrigger(look) ? several + inWords(triggers) : planned;
  return floors.length > 0 ? `${moment}, but with at least ${inWords(floors)}` : moment;
}

/** For a list of options. */
export const timingInWords = (timing: Timing): string =>
  timing.map((look, at) => `look ${at + 1} at ${momentInWords(look ?? {}, 'its planned fraction')}`).join('; ');

/** `planned` says where each look's planned fraction falls. */
export function timingWording(plan: Plan, timing: Timing, planned: string[], selects: boolean): Block[] {
  const several = timing.length > 1;
  const counts = timing.some((look) => look?.events !== undefined || look?.outcomes !== undefined);
  return [
    text(
      ...timing.map(
        (look, at) =>
          `${several ? `Look ${at + 1}` : 'The analysis'} is at ${momentInWords(look ?? {}, planned[at]!)}.`,
      ),
      selects && counts && 'A count "in all", or in a named population, includes subgroups that were dropped.',
      several &&
        'A look is not made if the conditions of a later one are met first or at the same time: the later one then takes over its weight and its α.',
      several &&
        plan.survival &&
        'Nothing else that is known of the patients still at risk, such as their response, may move a look.',
      several && !plan.survival && 'A look at which no outcome is still to come is the last.',
    ),
  ];
}

export const FIXED_WEIGHTS =
  'Wherever the looks fall, the weights and boundaries stay those of the planned fractions. Each stage has its own z, which is standard normal under the null whatever its size, so the error is kept; a stage far from its planned size costs power.';

export const observedSpendingWording = (plan: Plan, planned: number): string =>
  `The efficacy boundaries in the table are those of the planned fractions. At each look made, the boundary is computed again at the observed fraction t: the ${plan.survival ? 'events' : 'outcomes due'} over the ${whole(planned)} planned, rounded to two decimals, and at least 0.01 above that of the look before. ` +
  'Earlier boundaries stand. An interim look spends up to α(t), with t at most 0.99, and the last spends all that is left, whether its t is below or above 1.';

/** A simulated look comes just when its conditions are met. A real one seldom does. */
export const AT_A_REAL_LOOK =
  'In the trial itself, a look may come early or late. Its boundary is then computed again, at the fraction observed without rounding: the events, or the outcomes that are not missing, in its test over those expected at its last look. Earlier boundaries stand, and the last look spends all that is left.';
