import { estimateScale } from '../endpoints/scale.ts';
import { sizeOf } from '../numerics/sets.ts';
import { hypothesisName } from '../setting/hypothesis.ts';
import { planFor, type Plan } from '../setting/plan.ts';
import { namesIn, populationName } from '../setting/populations.ts';
import { formatNumber, formatValue, inWords } from '../text/format.ts';
import type { Decision, Ground, Track } from '../trial/track.ts';

const effect = (plan: Plan, gain: number): string => formatValue('effect', estimateScale(plan.endpoint).effect(gain));

/** An estimate and the boundary that it crossed, with as many digits as it takes to tell them apart. */
function apart(plan: Plan, estimate: number, boundary: number): [string, string] {
  const written = (gain: number, digits: number): string =>
    digits === 3 ? effect(plan, gain) : formatNumber(estimateScale(plan.endpoint).effect(gain), digits);
  const digits = [3, 4, 5, 6, 7].find((tried) => written(estimate, tried) !== written(boundary, tried)) ?? 8;
  return [written(estimate, digits), written(boundary, digits)];
}

const estimateWord = (plan: Plan): string => (plan.survival ? 'estimated hazard ratio' : 'estimate');
const estimateOf = ({ plan, set }: Decision): string =>
  `${sizeOf(set) > 1 ? 'the pooled' : 'its'} ${estimateWord(plan)}`;
const underTest = ({ pooled, tracks }: Decision): Track => pooled ?? tracks[0]!;

export const zInWords = (value: number): string => formatNumber(value, 4);

/** The ground of a claim: the reason, and then the estimate. */
export const claimedBecause =
  (reason: (track: Track) => string): Ground =>
  (decision) => {
    const { set = decision.set, endpoint = 'main' } = decision.pooled ?? {};
    const plan = planFor(decision.plan, endpoint);
    const track = underTest(decision);
    return `A benefit is claimed in ${hypothesisName(decision.plan, { set, endpoint })}: ${reason(track)}, and ${estimateOf({ ...decision, plan, set })} is ${effect(plan, track.estimate)}.`;
  };

export const Z_ABOVE_BOUNDARY = claimedBecause(
  ({ z }) => `z = ${zInWords(z![0])} is above the efficacy boundary, ${zInWords(z![1])}`,
);

export const CLOSED_TEST_REJECTS = claimedBecause(
  () => 'every intersection test that includes it has passed its efficacy boundary',
);

export const ESTIMATE_PAST_BOUNDARY: Ground = (decision) => {
  const { plan, set } = decision;
  const { estimate, efficacy } = underTest(decision);
  const [own, boundary] = apart(plan, estimate, efficacy);
  return `A benefit is claimed in ${populationName(plan, set)}: ${estimateOf(decision)}, ${own}, has passed the efficacy boundary, ${boundary}.`;
};

/** How the ground of a drop begins. */
export const isDropped = ({ plan, set }: Decision): string =>
  `${inWords(namesIn(plan, set))} ${sizeOf(set) > 1 ? 'are' : 'is'} dropped`;

export const fellShort = (plan: Plan, { estimate, futility }: Track): string =>
  `${estimateWord(plan)}, ${apart(plan, estimate, futility).join(', has crossed the futility boundary, ')}`;

export const RELEVANT_EFFECT_RULED_OUT: Ground = (decision) =>
  `${isDropped(decision)}: its ${fellShort(decision.plan, decision.tracks[0]!)}, which rules out the smallest relevant effect.`;

export const Z_BELOW_FUTILITY: Ground = ({ pooled }) =>
  `The trial stops for futility: z = ${zInWords(pooled!.z![0])} is below the futility boundary, ${zInWords(pooled!.z![2])}.`;

export const NOT_SELECTED: Ground = (decision) => `${isDropped(decision)}, being in no selected population.`;
