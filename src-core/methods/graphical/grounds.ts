import { claimedBecause, isDropped, zInWords } from '../../design/grounds.ts';
import type { Threshold } from '../../design/rules/threshold.ts';
import { estimateScale } from '../../endpoints/scale.ts';
import { membersOf } from '../../numerics/sets.ts';
import { hypothesisName, type Hypothesis } from '../../setting/hypothesis.ts';
import type { Plan } from '../../setting/plan.ts';
import { formatNumber, inWords } from '../../text/format.ts';
import type { Look } from '../../trial/look.ts';
import type { Ground } from '../../trial/track.ts';
import { holders, type Graph } from './graph.ts';

export const CLOSURE_REJECTS = claimedBecause(
  ({ z }) => `z = ${zInWords(z![0])} is above the ${zInWords(z![1])} that it needs in the closed test`,
);

export const NO_LONGER_HELD = claimedBecause(() => 'its hypothesis is rejected, no rule holds the claim back any more');

export const NOTHING_TO_TEST: Ground = () => 'The trial ends: no hypothesis that can still be tested has any α.';

export const IN_NO_OPEN_POPULATION: Ground = (decision) => `${isDropped(decision)}, being in no open population.`;

export const rejectedSentence = (plan: Plan, hypothesis: Hypothesis): string =>
  `The hypothesis of ${hypothesisName(plan, hypothesis)} is rejected.`;

/** Where a hypothesis that is not rejected stands. */
export function standingSentence(plan: Plan, hypothesis: Hypothesis, z: number, boundary: number): string {
  const needs = Number.isFinite(boundary) ? `is short of ${zInWords(boundary)}` : 'has no boundary at this look';
  return `No claim in ${hypothesisName(plan, hypothesis)}: z = ${zInWords(z)} ${needs}.`;
}

export function weightsSentence(plan: Plan, hypotheses: Hypothesis[], graph: Graph): string {
  const held = membersOf(holders(graph)).map(
    (at) => `${formatNumber(graph.weights[at]!, 4)} for ${hypothesisName(plan, hypotheses[at]!)}`,
  );
  return held.length > 0 ? `The weights become ${inWords(held)}.` : 'No hypothesis that is left has any α.';
}

export const allBelowFutility =
  (futility: Threshold, look: Look, afterClaim: boolean): Ground =>
  ({ plan }) => {
    const limit = futility.limit(look);
    const shortfall = futility.onEstimate
      ? `an estimate worse than ${formatNumber(estimateScale(plan.endpoint).effect(limit))}`
      : `z below the futility boundary, ${zInWords(limit)}`;
    return `${afterClaim ? 'No further claim is pursued' : 'The trial stops for futility'}: every hypothesis that has a weight has ${shortfall}.`;
  };
