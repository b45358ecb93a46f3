import { controlMoments } from '../../endpoints/moments.ts';
import { dropoutByArm } from '../../model/conduct.ts';
import { normalDensity, normalUpperQuantile } from '../../numerics/normal.ts';
import { membersOf, only, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationName } from '../../setting/populations.ts';
import { formatPercent, formatValue } from '../../text/format.ts';
import type { Assumption, Tested } from '../error-control.ts';
import { whole } from '../protocol.ts';
import { looksOf, plannedSize, type StagedDesign } from './design.ts';

/** An error within this multiple of α is as near as the discreteness of a binary test leaves it anyway. */
const WORTH_SAYING = 1.1;

/**
 * The error of one test of a set at α, in a trial of so many patients, by the first term of Edgeworth's series. With
 * the treated share p, a patient adds p(1 − p) times the outcome's variance to the score's, and p(1 − p)(1 − 2p) times
 * its third moment to the score's third cumulant.
 */
export function skewedError(plan: Plan, set: SubgroupSet, patients: number): number {
  const [controlsLost, treatedLost] = dropoutByArm(plan.conduct);
  const [treated, control] = plan.conduct.allocation;
  const seen = treated * (1 - treatedLost!) + control * (1 - controlsLost!);
  const p = (treated * (1 - treatedLost!)) / seen;
  let [variance, cumulant] = [0, 0];
  for (const group of membersOf(set)) {
    const [second, third] = controlMoments(plan, group);
    const own = ((patients * seen) / plan.blockSize) * plan.prevalence[group]! * p * (1 - p);
    variance += own * second;
    cumulant += own * (1 - 2 * p) * third;
  }
  const z = normalUpperQuantile(plan.alpha);
  // The series says nothing of a larger skew.
  const skew = variance > 0 ? Math.min(1, cumulant / variance ** 1.5) : 0;
  return plan.alpha + (skew / 6) * (z * z - 1) * normalDensity(z);
}

/** Where the planned skew matters. A design that chooses among populations does so from its first look on. */
export function binarySkew(plan: Plan, design: StagedDesign, tested: Tested): Assumption | false {
  const { type } = plan.endpoint;
  if (type !== 'binary' && type !== 'ordinal') return false;
  const sets = tested === 'any' ? membersOf(plan.everyone).map(only) : tested;
  const patients = plannedSize(design) * (sets.length > 1 ? looksOf(design)[0]! : 1);
  const errors = sets.map((set) => skewedError(plan, set, patients));
  const worst = Math.max(...errors);
  if (!(worst > WORTH_SAYING * plan.alpha)) return false;
  return {
    text:
      `Unequal arms skew the ${type} score where ${type === 'binary' ? 'the rates are far from a half' : 'a few patients fare far from the rest'}, and the error can then be above α. ` +
      `At the planned ${type === 'binary' ? 'rates' : 'shares'}, with ${whole(patients)} patients in the trial, one test of ${populationName(plan, sets[errors.indexOf(worst)]!)} ` +
      `at ${formatPercent(plan.alpha)} errs in about ${formatValue('rate', worst)}. Search for the worst error, or allocate more evenly.`,
    warnsAt: ['maxPatients'],
  };
}
