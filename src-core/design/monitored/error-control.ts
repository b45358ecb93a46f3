import { controlMoments } from '../../endpoints/moments.ts';
import { disturbsLooks } from '../../model/conduct.ts';
import { allEqual, type Plan } from '../../setting/plan.ts';
import {
  pooling,
  SD_NOT_ABOVE_PLAN,
  SOUND_DATA,
  type Assumption,
  type Breach,
  type Guarantee,
  type Tested,
} from '../error-control.ts';
import { Gauge } from './gauge.ts';
import type { MonitoredDesign } from './options.ts';
import { calibratedLooks } from './protocol.ts';

type Verdict = Omit<Guarantee, 'assumptions'>;

const SHARING = {
  holm: "Holm's procedure shares α between the subgroups",
  bonferroni: "Bonferroni's inequality shares α between the subgroups",
  subsets: 'the levels of all possible populations add up to α',
  populations: "the study's populations, which alone can be claimed, share α equally",
  none: 'there is only one hypothesis',
};

const NOT_NORMAL: Breach = {
  by: ({ scenario }) => scenario.assay !== undefined,
  leaves: 'asymptotic',
  why: 'the assay mixes subgroups, so outcomes are not normal, and the bound holds only in large samples.',
};

const BOUNDED = 'Utilities lie between the best and the worst. Nothing else is assumed of their distribution.';

const SHIFTED_AS_A_WHOLE: Assumption = {
  text: 'Where treatment does not help, it leaves the shares of the categories as they are, or worsens them with proportional odds. If it changes them and leaves only the mean utility, the bound holds in large samples.',
  breach: {
    by: ({ scenario }) => scenario.assay !== undefined && scenario.effects.some((effect) => effect !== 1),
    leaves: 'asymptotic',
    why: 'the assay mixes subgroups, so the odds are not proportional, and the bound holds only in large samples.',
  },
};

/** Where a block's difference in utility has a skewness below −1, its square mostly understates its variance. */
function skewedBlocks(plan: Plan): Assumption | false {
  const [a, b] = plan.conduct.allocation;
  const skews = plan.subgroups.map((_, group) => {
    const [variance, third] = controlMoments(plan, group);
    return (third * (1 / a ** 2 - 1 / b ** 2)) / (variance * (1 / a + 1 / b)) ** 1.5;
  });
  const text =
    'Unequal arms skew the differences in utility at the planned shares, and with the observed variance the error can then be above α by half. Choose the bound with the assumed variance, which is proved, or allocate evenly.';
  return Math.min(...skews) < -1 && { text, warnsAt: ['bound'] };
}

const SDS_DIFFER: Breach = {
  by: ({ sdRatios }) => !allEqual(sdRatios),
  leaves: 'asymptotic',
  why: 'the SDs differ between subgroups. Where benefit and harm cancel out in a population, the bound then holds only in large samples.',
};

const LOOKS_DISTURBED: Breach = {
  by: ({ conduct }) => disturbsLooks(conduct),
  why: 'the conduct disturbs the looks, and the bound is calibrated to looks at which every outcome is in a complete block.',
};

/** The first gap in the proofs of docs/proofs.md that this design falls into, if any. */
function gapInProof(plan: Plan, design: MonitoredDesign, pooled: boolean): Verdict | null {
  const binary = plan.endpoint.type === 'binary';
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
  if (plan.analysis === 'utilities') {
    if (design.bound === 'exact')
      return asymptotic(
        'The bound is calibrated to normal outcomes with the largest variance that the utilities allow.',
      );
    if (design.bound === 'adaptive' && plan.blockSize > 2)
      return asymptotic(
        "With unequal allocation a block's difference in utility is skewed, so its square is a variance only in large samples.",
      );
    if (design.bound === 'adaptive' && pooled) return unlessMixed('with utilities');
  }
  if (design.bound === 'exact' && binary) {
    if (plan.blockSize > 2)
      return asymptotic('With unequal allocation the bound is calibrated to a normal approximation.');
    if (pooled) return unlessMixed('with the exact bound');
  }
  if (design.bound === 'adaptive' && pooled) {
    if (binary && plan.blockSize > 2) return unlessMixed('with unequal allocation');
    if (!binary && !allEqual(plan.assumedVariance)) return unlessMixed('with SDs that differ between subgroups');
  }
  return null;
}

/** `tested` is left out by a design that tests each subgroup on its own. */
export function monitoredGuarantee(plan: Plan, design: MonitoredDesign, tested?: Tested): Guarantee {
  const gauge = new Gauge(plan, design);
  const pooled = tested !== undefined && plan.groups > 1;
  const normal = plan.endpoint.type === 'normal';
  const proved: Verdict = {
    status: 'proved',
    basis:
      `The bound holds at all looks ${gauge.bound.calibrated ? 'up to the maximum sample size' : 'at once'}, in samples of any size, and ` +
      `${SHARING[plan.groups === 1 ? 'none' : design.multiplicity]}. Control is strong, and does not rely on any futility rule being followed.` +
      (pooled ? ' It is proved for the mean effect over the patients analysed in the claimed population.' : ''),
  };
  const spread = gauge.observed
    ? {
        text: `Outcomes are normal, with an SD that may be unknown${pooled ? ' but is the same in all subgroups' : ''}.`,
        ...(pooled && { breach: SDS_DIFFER }),
      }
    : { text: 'Outcomes are normal, and their SD is as planned.', breach: SD_NOT_ABOVE_PLAN };
  return {
    ...(gapInProof(plan, design, pooled) ?? proved),
    assumptions: [
      ...SOUND_DATA,
      ...(normal ? [spread, { breach: NOT_NORMAL }] : []),
      plan.analysis === 'utilities' && (gauge.observed ? SHIFTED_AS_A_WHOLE : BOUNDED),
      plan.analysis === 'utilities' && gauge.observed && skewedBlocks(plan),
      !plan.survival && calibratedLooks(plan, gauge, pooled) !== null && { breach: LOOKS_DISTURBED },
      ...(tested ? pooling(plan, tested) : []),
    ],
  };
}
