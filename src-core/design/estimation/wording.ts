import type { Analysis } from '../../endpoints/types.ts';
import type { Plan } from '../../setting/plan.ts';
import { formatZ } from '../../text/format.ts';
import type { ProtocolSection } from '../description.ts';
import { formula, SURVIVAL_INTERVAL, text, type Block } from '../protocol.ts';

const STANDING =
  'It is reported beside the naive one. It removes part of the bias that a claim brings; where the claim was all but certain, it can understate the effect.';

const onItsScale = ({ survival, analysis }: Plan): string | false =>
  survival ? 'It estimates minus the log hazard ratio.' : analysis === 'ranks' && 'It estimates the log odds ratio.';

/** What is said of z against an effect other than none. */
const SHIFTED: Partial<Record<Analysis, string>> = {
  rates:
    'Where it is larger, Σ V(j) gives way to the sum of h² · (r (1 − r) / a + s (1 − s) / b), for the rates r under treatment and s under control.',
  means: "This t statistic is turned into the z of the same tail probability, with Satterthwaite's degrees of freedom.",
  utilities:
    'Where it is larger, Σ V(j) gives way to the sum of h² · (r / a + s / b), for the sample variances r under treatment and s under control. A subgroup with a single outcome in an arm keeps its V(j).',
  ranks:
    "V(j) is the variance under no effect, so far from an odds ratio of 1 the interval's level is only approximate.",
};

export const stagedEstimate = (plan: Plan): ProtocolSection => ({
  heading: 'Adjusted estimate',
  blocks: [
    text(
      `With U, V and ${plan.survival ? 'h = V' : 'h'} summed over the claimed subgroups, on all their data${plan.survival ? '' : ' and with V from the data'}, the naive estimate is U / h. The adjusted estimate is 0 unless U² > V, and then`,
    ),
    formula('θ* = (U / h) · (1 − V / U²)'),
    text(onItsScale(plan), STANDING),
  ],
});

/** Unless it is `pooled`, a claimed subpopulation is estimated subgroup by subgroup. */
export const monitoredEstimate = (plan: Plan, pooled: boolean): ProtocolSection => ({
  heading: 'Adjusted estimate',
  blocks: [
    text(
      `In each subgroup, let W be ${plan.survival ? 'the variance of the log-rank score' : 'N times the sample variance of the block differences, or 0 with one block'}.`,
      pooled
        ? 'With S, N and W summed over the claimed population, the adjusted estimate is 0 unless S² > W, and then'
        : "A claimed subgroup's adjusted estimate is 0 unless S² > W, and then",
    ),
    formula('θ* = (S / N) · (1 − W / S²)'),
    text(
      !pooled && 'That of the claimed subpopulation is the mean of these, weighted by prevalence.',
      onItsScale(plan),
      STANDING,
    ),
  ],
});

/** How a claimed population is tested against any effect x, on some `data`. */
export function shiftedZ(plan: Plan, data: string): Block[] {
  const remark = SHIFTED[plan.analysis];
  return [
    text(`To test the claimed population P against an effect x, on ${data}, take`),
    formula(`z(x) = Σ ( U(j) − x · ${plan.survival ? 'V(j)' : 'h(j)'} ) / √( Σ V(j) )`),
    ...(remark ? [text(remark)] : []),
  ];
}

/** `share` and `boundary` say what s(k) and c are. */
export const repeatedInterval = (plan: Plan, share: string, boundary: string): ProtocolSection => ({
  heading: 'Adjusted interval',
  blocks: [
    ...shiftedZ(plan, 'the data of stage k alone'),
    text(`With s(k) ${share}, the stage's adjusted p-value is`),
    formula('q(k) = min( 1, (1 − Φ(z(x))) / s(k) )'),
    text('With w(k) the growth of the planned fraction t over stage k, the lower limit is the x at which'),
    formula('c = Σ √w(k) · Φ⁻¹(1 − q(k)) / √( Σ w(k) )'),
    text(
      'The upper limit is the same with −z(x) for z(x).',
      'A stage without variance adds nothing to the numerator.',
      boundary,
    ),
  ],
});

export const criticalValues = (byLook: number[]): string =>
  byLook.map((z) => (Number.isFinite(z) ? formatZ(z) : 'none')).join(', ');

export const CLOSED_TEST_BOUNDARY =
  'The sums run to the latest look so far that has an efficacy boundary, and c is that boundary.';

/** What is known of the adjusted interval of a design that selects at planned looks. */
export const adjustedLevel = (plan: Plan): string =>
  [
    'The adjusted interval of a claim holds for all populations and looks at once: at most 2α of all trials make a claim whose interval misses. That is no promise among the trials with a claim.',
    plan.survival ? SURVIVAL_INTERVAL : 'It is asymptotic.',
    'It is more cautious than the test, so it can hold no effect though a benefit is claimed.',
    'The figures named coverage, and those by subgroup, are of the naive 1 − 2α interval.',
  ].join(' ');
