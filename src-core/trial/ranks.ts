import { logarithmicMean } from '../endpoints/shares.ts';
import type { Strata } from './strata.ts';

/** Added to both sides of the odds ratio. It keeps a small subgroup's finite, and takes out most of its bias. */
const CUSHION = 1 / 12;

/**
 * Van Elteren's stratified Wilcoxon test, with its exact variance under ties. `counts` holds from `at` the controls in
 * each category, from the worst, and then the treated.
 *
 * The score is the difference of two sums over the cuts between categories, whose ratio estimates the common odds
 * ratio. The weight is that by which the score must be divided to give its logarithm.
 */
export function compareRanks(
  counts: Float64Array,
  at: number,
  categories: number,
  group: number,
  strata: Strata,
): void {
  let controls = 0;
  let treated = 0;
  for (let category = at; category < at + categories; category++) {
    controls += counts[category]!;
    treated += counts[category + categories]!;
  }
  const patients = controls + treated;
  let ahead = 0;
  let behind = 0;
  let cubes = 0;
  let controlsBelow = 0;
  let treatedBelow = 0;
  let before = 0;
  for (let category = at; category < at + categories; category++) {
    const tied = counts[category]! + counts[category + categories]!;
    ahead += (before + tied) * (treated - treatedBelow) * controlsBelow;
    behind += (before + tied) * (controls - controlsBelow) * treatedBelow;
    cubes += tied * tied * tied;
    controlsBelow += counts[category]!;
    treatedBelow += counts[category + categories]!;
    before = tied;
  }
  if (ahead + behind === 0) return strata.set(group, 0, 0, 0, 0, Infinity);
  const scale = patients * (patients + 1);
  const variance =
    (controls * treated * (patients * patients * patients - cubes)) / (3 * (patients * patients - 1) * scale);
  const weight = logarithmicMean(ahead / scale + CUSHION, behind / scale + CUSHION);
  strata.set(group, (ahead - behind) / scale, weight, variance, variance, Infinity);
}
