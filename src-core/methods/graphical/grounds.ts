import { claimedBecause, zInWords } from '../../design/grounds.ts';
import type { Futility } from '../../design/staged/futility.ts';
import { effectOf } from '../../endpoints/scale.ts';
import { membersOf } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationName, populationsOf } from '../../setting/populations.ts';
import { formatNumber, inWords } from '../../text/format.ts';
import type { Ground } from '../../trial/track.ts';
import { holders, type Graph } from './graph.ts';

export const CLOSURE_REJECTS = claimedBecause(
  ({ z }) => `z = ${zInWords(z![0])} is above the ${zInWords(z![1])} that it needs in the closed test`,
);

const nameOf = (plan: Plan, hypothesis: number): string => populationName(plan, populationsOf(plan)[hypothesis]!.set);

/** Where a hypothesis that is not rejected stands. */
export function standingSentence(plan: Plan, hypothesis: number, z: number, boundary: number): string {
  const needs = Number.isFinite(boundary) ? `is short of ${zInWords(boundary)}` : 'has no boundary at this look';
  return `No claim in ${nameOf(plan, hypothesis)}: z = ${zInWords(z)} ${needs}.`;
}

export function weightsSentence(plan: Plan, graph: Graph): string {
  const held = membersOf(holders(graph)).map((at) => `${formatNumber(graph.weights[at]!, 4)} for ${nameOf(plan, at)}`);
  return held.length > 0 ? `The weights become ${inWords(held)}.` : 'No hypothesis that is left has any α.';
}

export const allBelowFutility =
  (futility: Futility, look: number, afterClaim: boolean): Ground =>
  ({ plan }) => {
    const limit = futility.limit(look);
    const shortfall = futility.onEstimate
      ? `an estimate worse than ${formatNumber(effectOf(plan.endpoint, limit))}`
      : `z below the futility boundary, ${zInWords(limit)}`;
    return `${afterClaim ? 'No further claim is pursued' : 'The trial stops for futility'}: every hypothesis that has a weight has ${shortfall}.`;
  };
