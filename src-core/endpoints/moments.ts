import { utilitiesOf } from './ordinal.ts';
import { direction } from './scale.ts';
import { meanOf, normalised, rankScores, varianceOf } from './shares.ts';
import type { PlanningValues } from './types.ts';

/** Of what a control patient adds to a binary or an ordinal test: the variance, and the third central moment. */
export function controlMoments({ endpoint, subgroups }: PlanningValues, group: number): [number, number] {
  const { control, shares: given } = subgroups[group]!;
  const shares = given ? normalised(given) : [control, 1 - control];
  const scores = !given ? [direction(endpoint), 0] : (utilitiesOf(endpoint) ?? rankScores(shares));
  const mean = meanOf(shares, scores);
  const cubes = scores.map((score) => (score - mean) ** 3);
  return [varianceOf(shares, scores), meanOf(shares, cubes)];
}
