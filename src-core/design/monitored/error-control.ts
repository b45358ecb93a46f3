import { LIL_MAX_LEVEL } from '../../bounds/curves.ts';
import { disturbsLooks, losesPatients } from '../../model/conduct.ts';
import { allEqual, type Plan } from '../../setting/plan.ts';
import type { ErrorControl } from '../description.ts';
import type { Circumstances } from '../method.ts';
import { ANALYSED_MIX, INDEPENDENT, LOG_RANK_POOLING, RANDOM_DROPOUT } from '../protocol.ts';
import type { Gauge } from './gauge.ts';
import type { MonitoredDesign } from './options.ts';
import { calibratedLooks } from './protocol.ts';

type Verdict = Pick<ErrorControl, 'status' | 'basis'>;

const SHARING = {
  holm: "Holm's procedure shares α between the subgroups",
  bonferroni: "Bonferroni's inequality shares α between the subgroups",
  subsets: 'the levels of all possible populations add up to α',
  populations: "the study's populations, which alone can be claimed, share α equally",
  none: 'there is only one hypothesis',
};

/** The first gap in the proofs of docs/proofs.md that this design falls into, if any. */
function gapInProof(
  plan: Plan,
  design: MonitoredDesign,
  gauge: Gauge,
  { conducts, sds }: Circumstances,
): Verdict | null {
  const pooled = design.method === 'adagcpi' && plan.groups > 1;
  const binary = plan.endpoint.type === 'binary';
  const normal = plan.endpoint.type === 'normal';
  const simulated = (basis: string): Verdict => ({ status: 'simulated', basis });
  const asymptotic = (basis: string): Verdict => ({ status: 'asymptotic', basis });
  const unlessMixed = (condition: string): Verdict =>
    asymptotic(
      `Proved for a claim in a population of which no subgroup benefits. Where benefit and harm cancel out, ${condition} it holds only in large samples.`,
    );

  if (design.multiplicity === 'none' && plan.groups > 1) {
    return simulated('Each hypothesis is tested at the full α, so nothing keeps the familywise error below α.');
  }
  if (pooled && design.multiplicity === 'bonferroni') {
    return simulated(
      'α / K is a heuristic: the data choose which populations are tested. With a tight bound and many subgroups the error exceeds α.',
    );
  }
  if (plan.survival) {
    return asymptotic(
      'Under staggered entry the log-rank score behaves as a Brownian motion only in large samples; the bound then holds at any looks.',
    );
  }
  const abovePlan = (sd: number, group: number): boolean => sd ** 2 > plan.assumedVariance[group]! * (1 + 1e-9);
  if (normal && !gauge.observed && sds.some((truth) => truth.some(abovePlan))) {
    return simulated(
      'The bound takes the SD as known, and a scenario has a larger one than planned. The error there can exceed α.',
    );
  }
  if (design.bound === 'exact') {
    const calibratedToLooks = calibratedLooks(plan, design, gauge) !== null;
    if (calibratedToLooks && conducts.some(disturbsLooks)) {
      return simulated(
        'The bound is calibrated to looks at which every outcome is in a complete block, and the conduct of a scenario disturbs them.',
      );
    }
    if (binary && plan.blockSize > 2)
      return asymptotic('With unequal allocation the bound is calibrated to a normal approximation.');
    if (binary && pooled) return unlessMixed('with the exact bound');
  }
  if (design.bound === 'adaptive' && pooled && binary && plan.blockSize > 2)
    return unlessMixed('with unequal allocation');
  if (design.bound === 'adaptive' && pooled && normal && !sds.every(allEqual))
    return unlessMixed('with SDs that differ between subgroups');
  return null;
}

export function monitoredErrorControl(
  plan: Plan,
  design: MonitoredDesign,
  gauge: Gauge,
  circumstances: Circumstances,
): ErrorControl {
  const pooled = design.method === 'adagcpi' && plan.groups > 1;
  const normal = plan.endpoint.type === 'normal';
  const assumptions = [
    INDEPENDENT,
    circumstances.conducts.some(losesPatients) && RANDOM_DROPOUT,
    normal && !gauge.observed && 'Outcomes are normal, and their SD is as planned.',
    normal &&
      gauge.observed &&
      `Outcomes are normal, with an SD that may be unknown${pooled ? ' but is the same in all subgroups' : ''}.`,
    pooled && (plan.survival ? LOG_RANK_POOLING : ANALYSED_MIX),
  ].filter((assumption) => assumption !== false);
  const proved: Verdict = {
    status: 'proved',
    basis:
      `The bound holds at all looks ${gauge.bound.calibrated ? 'up to the maximum sample size' : 'at once'}, in samples of any size, and ` +
      `${SHARING[plan.groups === 1 ? 'none' : design.multiplicity]}. Control is strong, and does not rely on any futility rule being followed.` +
      (pooled ? ' It is proved for the mean effect over the patients analysed in the claimed population.' : ''),
  };
  return { ...(gapInProof(plan, design, gauge, circumstances) ?? proved), assumptions };
}

export function monitoredNotes(plan: Plan, design: MonitoredDesign, gauge: Gauge): string[] {
  return [
    design.bound === 'lil' &&
      Math.max(design.futilityLevel, plan.alpha) > LIL_MAX_LEVEL &&
      `The published bound is proved only for levels up to ${LIL_MAX_LEVEL}, so any higher level is replaced by ${LIL_MAX_LEVEL}.`,
    gauge.pacing.budget < design.maxPatients &&
      `Patients are enrolled in whole blocks, so at most ${gauge.pacing.budget} are used.`,
    design.futilityLevel > 0 &&
      'Subgroups whose effect is real but below the smallest relevant effect are meant to be dropped, so power against such effects is low at any sample size.',
  ].filter((note) => note !== false);
}
