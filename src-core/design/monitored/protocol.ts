import { LIL_MAX_LEVEL, type Boundary } from '../../bounds/curves.ts';
import { allEqual, meanOver, type Plan } from '../../setting/plan.ts';
import { formatLevel, formatNumber } from '../../text/format.ts';
import { blockVariances } from '../../trial/block-variance.ts';
import type { BoundaryTable, DesignDescription, ProtocolSection } from '../description.ts';
import { formula, SURVIVAL_INTERVAL, text, whole, type Block } from '../protocol.ts';
import { REFERENCES } from '../references.ts';
import type { Gauge } from './gauge.ts';
import type { MonitoredDesign } from './options.ts';

/** One efficacy curve of a design: what it tests, its level, and the level that goes into the formula. */
export interface EfficacyLevel {
  label: string;
  level: number;
  nominal: number;
}

export const enrolmentUnit = (plan: Plan): string =>
  plan.survival ? 'patient' : plan.blockSize === 2 ? 'pair' : 'block';

export function looksWording(plan: Plan, design: MonitoredDesign, gauge: Gauge, natural: string): Block {
  const { lookEvery, lookEveryEvents } = design;
  const byEvents = `at the moment when ${lookEveryEvents} further events have been seen in the open subgroups`;
  const byPatients =
    lookEvery === null
      ? natural
      : `${plan.survival ? 'at' : 'at the end of the first block at or after'} each multiple of ${whole(lookEvery)} patients enrolled`;
  const rhythm = plan.survival && lookEvery === null ? byEvents : `${byPatients}, and when enrolment ends`;
  return text(
    `The first look is at ${whole(gauge.pacing.firstLook)} patients enrolled. Further looks follow ${rhythm}.`,
    `No more than ${whole(gauge.pacing.budget)} patients are enrolled.`,
    plan.survival &&
      `After that, ${lookEvery === null ? 'looks go on in the same way' : `each look is ${byEvents}`}. The last is at the end of follow-up, or when nobody in the open subgroups is at risk.`,
    !plan.survival &&
      plan.conduct.delayMonths > 0 &&
      'A look uses only the outcomes that have arrived. Once enrolment has ended, looks go on at the same spacing, counted in outcomes (missing ones too) that fall due in the open subgroups, until all are in.',
  );
}

function sumsWording(plan: Plan, gauge: Gauge): Block {
  if (plan.survival) {
    return text(
      'In each subgroup, S is the log-rank score (expected minus observed events under treatment) and N is its variance.',
      gauge.observed
        ? 'The variance measure is V = N.'
        : 'The variance measure V is a quarter of the number of events.',
    );
  }
  const [treated, control] = plan.conduct.allocation;
  const binary = plan.endpoint.type === 'binary';
  const sigma =
    plan.analysis === 'utilities' ? ', where σ is half the range of the utilities' : ' for the planning SD σ';
  let variance = `V = N · v, with v = ${binary ? '¼' : 'σ²'} · (1/${treated} + 1/${control})${binary ? '' : sigma}.`;
  if (gauge.observed && !binary) variance = 'V is the sum of the squared differences.';
  else if (gauge.observed && plan.blockSize === 2) variance = 'V is the number of discordant pairs.';
  else if (gauge.observed) {
    variance = `V adds, for each block with 0, 1, … events counted in the favourable direction, ${blockVariances(treated, control).join(', ')}.`;
  }
  return text(
    `In each subgroup, outcomes form blocks of ${treated} treated and ${control} control in the order in which they arrive.`,
    "A block's difference is that of its arm means, in the direction of benefit. N counts the blocks and S adds their differences.",
    `The variance measure ${variance}`,
  );
}

export function statisticsSection(plan: Plan, gauge: Gauge, pooled: boolean): ProtocolSection {
  const unit = allEqual(gauge.unit)
    ? `u = ${formatNumber(gauge.pooledUnit)}`
    : `u is ${gauge.unit.map((value) => formatNumber(value)).join(', ')} in the subgroups, in order${pooled ? `, and ${formatNumber(gauge.pooledUnit)} for a population` : ''}`;
  return {
    heading: 'Statistics',
    blocks: [
      sumsWording(plan, gauge),
      text(
        pooled && "A population's S, N and V are the sums over its subgroups.",
        `The estimate is S / N. The information t is V / u rounded up to a whole number, where ${unit}.`,
        !gauge.observed &&
          `In a subgroup, t is therefore exactly ${plan.survival ? 'the number of events' : 'N'}${pooled && allEqual(gauge.unit) ? ', and so it is in a population' : ''}.`,
        'The radius at level δ is',
      ),
      formula('r(δ) = √u · b(t, δ)'),
      formula(gauge.bound.formula),
      gauge.bound.tuned
        ? text(
            `with ρ = ${formatNumber(gauge.rho)} exactly. This is a normal mixture of likelihood ratios whose mean lies 3 of its standard deviations above zero; 4.5 is 3² / 2.`,
          )
        : text(`with δ replaced by ${LIL_MAX_LEVEL} if it is larger, and b infinite for t = 0.`),
    ],
  };
}

export function calibrationWording(gauge: Gauge, levels: EfficacyLevel[]): Block[] {
  if (!gauge.bound.calibrated) return [];
  const pairs = levels.map(
    ({ label, level, nominal }) => `${label}, ${formatLevel(nominal, 6)} for ${formatLevel(level, 4)}`,
  );
  return [
    text(
      'In the efficacy rule only, each level is replaced by a larger nominal one, at which the boundary is crossed within the maximum sample size with no more than the chance allowed:',
      `${pairs.join('; ')}.`,
    ),
  ];
}

export function futilityWording(plan: Plan, design: MonitoredDesign): Block[] {
  if (design.futilityLevel === 0) return [text('No subgroup is dropped for futility.')];
  return [
    text(
      'Failing a claim, an open subgroup is dropped for good if its upper confidence limit is below the smallest relevant effect:',
    ),
    formula(`S + r(${formatNumber(design.futilityLevel)}) < ${formatNumber(plan.minBenefit)} · N`),
  ];
}

/** The first, the strictest and the last of many curves: enough to show their range. */
function representative(levels: EfficacyLevel[]): EfficacyLevel[] {
  const strictest = levels.reduce((a, b) => (b.nominal < a.nominal ? b : a));
  return levels.length <= 3 ? levels : levels.filter((level) => [levels[0], strictest, levels.at(-1)].includes(level));
}

/** Blocks at each look, where the exact bound is calibrated to those looks alone; otherwise null. */
export function calibratedLooks(plan: Plan, gauge: Gauge, pooled: boolean): number[] | null {
  const testsEveryone = pooled || plan.groups === 1;
  return gauge.bound.calibrated && testsEveryone ? gauge.monitoring(true, true).looks : null;
}

export function monitoredBoundaries(
  plan: Plan,
  design: MonitoredDesign,
  gauge: Gauge,
  levels: EfficacyLevel[],
  pooled: boolean,
): BoundaryTable {
  const [treated, control] = plan.conduct.allocation;
  const rate = meanOver(plan, plan.everyone, gauge.rate);
  const unit = meanOver(plan, plan.everyone, gauge.unit);
  const sizeOfOne = plan.survival ? (treated * control) / plan.blockSize ** 2 : 1 / plan.blockSize;
  const step = plan.survival ? 1 : plan.blockSize;
  const last = Math.max(step, plan.survival ? Math.round(gauge.fullSize / sizeOfOne) : gauge.pacing.budget);
  const first = plan.survival ? 1 : pooled ? gauge.pacing.firstLook : design.initialPairs * step;
  const fractions = [0.0125, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.625, 0.75, 0.875, 1];
  const ownLooks = calibratedLooks(plan, gauge, pooled);
  const x = ownLooks
    ? ownLooks.map((blocks) => blocks * step)
    : [...new Set(fractions.map((fraction) => Math.max(first, step * Math.ceil((fraction * last) / step - 1e-9))))];
  const onZScale = (boundary: Boundary, futility: boolean): (number | null)[] =>
    x.map((count) => {
      const variance = count * sizeOfOne * rate;
      const information = plan.survival && !gauge.observed ? count : Math.ceil(variance / unit - 1e-9);
      const radius = Math.sqrt(unit) * boundary.at(information);
      return (futility ? plan.minBenefit * count * sizeOfOne - radius : radius) / Math.sqrt(variance);
    });
  const series: BoundaryTable['series'] = representative(levels).map(({ label, nominal }) => ({
    label: `Efficacy, ${label}`,
    kind: 'efficacy',
    z: onZScale(gauge.boundary(nominal), false),
  }));
  if (design.futilityLevel > 0) series.push({ label: 'Futility', kind: 'futility', z: onZScale(gauge.futility, true) });
  return {
    xLabel: `${plan.survival ? 'Events' : 'Patients with an outcome'} in the ${pooled ? 'population' : 'subgroup'} tested`,
    x,
    discrete: false,
    series,
    note:
      `z = S / √V, at the ${gauge.observed ? 'variance expected in planning; a trial uses the variance that it observes' : 'assumed variance'}. ` +
      'Where futility lies above efficacy, a claim comes first.',
  };
}

export function monitoredDerived(plan: Plan, gauge: Gauge, levels: EfficacyLevel[]): DesignDescription['derived'] {
  const tuning = [
    {
      label: 'Mixture tuned to an effect of',
      value: formatNumber(plan.survival ? Math.exp(-gauge.tunedTo) : gauge.tunedTo, 3),
    },
    { label: 'Mixture precision ρ', value: formatNumber(gauge.rho) },
  ];
  return [
    { label: 'First look', value: `${whole(gauge.pacing.firstLook)} patients` },
    ...representative(levels).map(({ label, level }) => ({ label: `Level, ${label}`, value: formatLevel(level, 3) })),
    ...(gauge.bound.tuned ? tuning : []),
  ];
}

export function monitoredInterval(plan: Plan, gauge: Gauge, forClaim: string): string {
  const standing = gauge.observed
    ? 'Its variance is taken from the data, so its coverage at all looks at once is asymptotic.'
    : 'With the variance as assumed, its coverage at all looks at once is proved.';
  return (
    `A subgroup's always-valid interval is (S ± r(α)) / N, at level 1 − 2α. ${forClaim} ${plan.survival ? SURVIVAL_INTERVAL : standing} ` +
    'The level is over all trials, not over those with a claim.'
  );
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

export const monitoredReferences = (design: MonitoredDesign): string[] => [
  REFERENCES.curth,
  design.bound === 'lil' ? REFERENCES.kaufmann : REFERENCES.howard,
  ...(design.multiplicity === 'holm' ? [REFERENCES.holm] : []),
];
