import { direction } from '../endpoints/scale.ts';
import { everyConduct } from '../model/conduct.ts';
import { membersOf, sizeOf, without } from '../numerics/sets.ts';
import type { Study } from '../study/types.ts';
import type { MeasureKind } from '../text/format.ts';
import { adjusted, adjustedInterval, naiveInterval, sampledWidth, WIDTH_EVERY } from './claim-estimates.ts';
import type { MeasureName, StopReason } from './results.ts';
import type { Simulator } from './simulator.ts';

export interface MeasureWords {
  label: string;
  help: string;
  kind: MeasureKind;
  /** The figure is the square root of the mean of what is read. */
  root?: boolean;
  /** A rate to which a trial adds any share from 0 to 1, so that it is a mean and has no exact interval. */
  graded?: boolean;
}

interface Measure extends MeasureWords {
  /** Left out of a lean run. */
  costly?: true;
  applies?(study: Study): boolean;
  /** The last trial's value; NaN if it has none, and then the mean leaves it out. */
  read(simulator: Simulator): number;
}

const hasCalendar = (study: Study): boolean =>
  everyConduct(study).some(({ accrualPerMonth }) => accrualPerMonth !== null);

const hasEarlyEndpoint = (study: Study): boolean => study.earlyEndpoint !== undefined;

const TARGET = 'The target is the subgroups that ought to be claimed in the scenario.';
export const LOG_SCALE = ' For time to event, on the log hazard ratio.';
const BY_EVENTS = " For time to event, pooled subgroups count by their events, as in the trial's own test.";

export const MEASURES: Record<MeasureName, Measure> = {
  success: {
    label: 'Power',
    help: 'Share of trials that claim a benefit in some population. Where no subgroup benefits, this is the type I error.',
    kind: 'rate',
    read: ({ trial }) => Number(trial.hasClaim),
  },
  familywiseError: {
    label: 'Familywise error',
    help: `Share of trials that claim a benefit in a population that has none on average.${BY_EVENTS}`,
    kind: 'rate',
    read: (simulator) => Number(simulator.madeFalseClaim()),
  },
  patients: {
    label: 'Mean patients',
    help: 'Patients enrolled, over both arms.',
    kind: 'patients',
    read: ({ trial }) => trial.cohort.total,
  },
  selectedSubgroups: {
    label: 'Subgroups claimed',
    help: 'Mean size of the claimed subpopulation; a trial without a claim counts as 0.',
    kind: 'count',
    read: ({ trial }) => sizeOf(trial.claimed),
  },
  goodSubgroupsMissed: {
    label: 'Good subgroups missed',
    help: 'Mean number of subgroups with a benefit, of any size, that are not claimed.',
    kind: 'count',
    read: ({ trial, truth }) => sizeOf(truth.good & ~trial.claimed),
  },
  claimedWithoutBenefit: {
    label: 'Claimed without benefit',
    help: 'Mean number of subgroups without a benefit that are part of a claim. In a pooled claim this need not be an error.',
    kind: 'count',
    read: ({ trial, truth }) => sizeOf(trial.claimed & ~truth.good),
  },
  patientsToFirstGood: {
    label: 'Patients to first discovery',
    help: 'Patients enrolled when a subgroup with a benefit is first claimed, over the trials in which that happens.',
    kind: 'patients',
    read({ trial: { claims }, truth }) {
      for (let claim = 0; claim < claims.length; claim++)
        if (claims.set[claim]! & truth.good) return claims.patients[claim]!;
      return NaN;
    },
  },
  patientsToFirstRemoval: {
    label: 'Patients to first removal',
    help: 'Patients enrolled when a subgroup is first dropped, over the trials in which that happens.',
    kind: 'patients',
    read: ({ trial: { drops } }) => (drops.length > 0 ? drops.patients[0]! : NaN),
  },
  treatedWithoutBenefit: {
    label: 'Treated without benefit',
    help: 'Mean patients given the new treatment in subgroups where it does not help.',
    kind: 'patients',
    read({ trial: { cohort }, truth, plan }) {
      let treated = 0;
      for (const group of membersOf(without(plan.everyone, truth.good)))
        treated += cohort.treatedAmong(cohort.enrolled[group]!);
      return treated;
    },
  },
  durationMonths: {
    label: 'Duration (months)',
    help: 'From the start of accrual to the look that ends the trial.',
    kind: 'months',
    applies: hasCalendar,
    read: ({ trial }) => trial.cohort.month,
  },
  patientsScreened: {
    label: 'Patients screened',
    help: 'Patients seen up to the last one enrolled, including those turned away because their subgroup was not recruiting.',
    kind: 'patients',
    applies: hasCalendar,
    read: ({ trial }) => trial.cohort.screened,
  },
  patientsPending: {
    label: 'Waiting at the stop',
    help: 'Enrolled patients whose outcome (or event) had not arrived when the trial ended.',
    kind: 'patients',
    applies: hasCalendar,
    read: ({ trial, plan }) => trial.cohort.pending(plan.everyone),
  },
  events: {
    label: 'Events',
    help: 'Events observed when the trial ends, over all subgroups.',
    kind: 'patients',
    applies: ({ endpoint }) => endpoint.type === 'survival',
    read: ({ trial }) => trial.cohort.observed,
  },
  bias: {
    label: 'Bias',
    help: `Naive estimate minus the truth in the claimed subpopulation, over the trials with a claim.${LOG_SCALE} Pooled subgroups then count by their events.`,
    kind: 'effect',
    read: ({ claimedAccuracy, plan }) => direction(plan.endpoint) * claimedAccuracy.error,
  },
  rmse: {
    label: 'Root mean squared error',
    help: `Of the naive estimate in the claimed subpopulation, over the trials with a claim.${LOG_SCALE}`,
    kind: 'effect',
    root: true,
    read: ({ claimedAccuracy }) => claimedAccuracy.error ** 2,
  },
  coverage: {
    label: 'Coverage',
    help:
      "Share of the trials with a claim whose own 1 − 2α interval holds the claimed subpopulation's true effect. " +
      'It is conditional on a claim, so it is low where claims are rare or false. For GSDS, combination, guided and graphical designs it is that of the naive interval.',
    kind: 'rate',
    read: ({ claimedAccuracy }) => claimedAccuracy.covered,
  },
  naiveCoverage: {
    label: 'Naive coverage',
    help: 'Share of the trials with a claim whose usual 1 − 2α interval, which ignores the looks and the selection, holds the true effect.',
    kind: 'rate',
    read: ({ claimedAccuracy }) => claimedAccuracy.naiveCovered,
  },
  trueClaim: {
    label: 'True claim',
    help: `Share of trials that claim a benefit in a population that has one on average.${BY_EVENTS}`,
    kind: 'rate',
    read: (simulator) => Number(simulator.trulyClaimed() !== 0),
  },
  reach: {
    label: 'Reach',
    help: `Mean share of the target's patients that true claims cover; 0 for a trial without one. ${TARGET}`,
    kind: 'rate',
    graded: true,
    read(simulator) {
      const { truth } = simulator;
      return truth.share(simulator.trulyClaimed() & truth.target) / truth.share(truth.target);
    },
  },
  exactClaim: {
    label: 'Exact claim',
    help: `Share of trials whose claims together cover the target, and nobody else. ${TARGET}`,
    kind: 'rate',
    read: ({ trial, truth }) => (truth.target === 0 ? NaN : Number(trial.claimed === truth.target)),
  },
  rideAlong: {
    label: 'Ride-along',
    help: `Mean share of all eligible patients who are covered by a claim, but are outside the target. ${TARGET}`,
    kind: 'rate',
    graded: true,
    read: ({ trial, truth }) => truth.share(without(trial.claimed, truth.target)),
  },
  adjustedBias: {
    label: 'Adjusted bias',
    help: `As bias, for the adjusted estimate, which is the naive one × (1 − 1/z²).${LOG_SCALE}`,
    kind: 'effect',
    costly: true,
    read: (simulator) => direction(simulator.plan.endpoint) * adjusted(simulator).error,
  },
  adjustedRmse: {
    label: 'Adjusted root mean squared error',
    help: `Of the adjusted estimate in the claimed subpopulation, over the trials with a claim.${LOG_SCALE}`,
    kind: 'effect',
    root: true,
    costly: true,
    read: (simulator) => adjusted(simulator).error ** 2,
  },
  adjustedCoverage: {
    label: 'Adjusted coverage',
    help: 'Share of the trials with a claim whose adjusted interval, which allows for the looks and the selection, holds the true effect. No interval promises a level among these trials alone.',
    kind: 'rate',
    costly: true,
    read: (simulator) => (simulator.trial.claimed === 0 ? NaN : 1 - adjusted(simulator).missed),
  },
  adjustedMiss: {
    label: 'Adjusted interval misses',
    help: 'Share of all trials that make a claim whose adjusted interval misses the true effect. The interval keeps its level if this is at most 2α.',
    kind: 'rate',
    costly: true,
    read: (simulator) => adjusted(simulator).missed,
  },
  naiveMiss: {
    label: 'Naive interval misses',
    help: 'Share of all trials that make a claim whose usual 1 − 2α interval misses the true effect.',
    kind: 'rate',
    costly: true,
    read: (simulator) => adjusted(simulator).naiveMissed,
  },
  adjustedWidth: {
    label: 'Adjusted width',
    help: `Mean width of the adjusted interval, over the trials with a claim among every ${WIDTH_EVERY}th; for a hazard ratio, on the log scale.`,
    kind: 'effect',
    costly: true,
    read: (simulator) => sampledWidth(simulator, adjustedInterval),
  },
  naiveWidth: {
    label: 'Naive width',
    help: 'Mean width of the usual interval, over the same trials as the adjusted width.',
    kind: 'effect',
    costly: true,
    read: (simulator) => sampledWidth(simulator, naiveInterval),
  },
  mainClaim: {
    label: 'Claim on the main endpoint',
    help: 'Share of trials that claim a benefit on the main endpoint in some population.',
    kind: 'rate',
    applies: hasEarlyEndpoint,
    read: ({ trial }) => Number(trial.claimed !== 0),
  },
  earlyClaim: {
    label: 'Claim on the early endpoint',
    help: 'Share of trials that claim a benefit on the early endpoint in some population.',
    kind: 'rate',
    applies: hasEarlyEndpoint,
    read: ({ trial }) => Number(trial.earlyClaims.length > 0),
  },
  claimDespiteHarm: {
    label: 'Early claim, with a sign of harm',
    help: 'Share of trials that claim a benefit on the early endpoint in a population whose hazard ratio on the main one is estimated above 1 when the trial ends.',
    kind: 'rate',
    applies: hasEarlyEndpoint,
    read(simulator) {
      const { set, length } = simulator.trial.earlyClaims;
      for (let claim = 0; claim < length; claim++) if (simulator.suggestsHarm(set[claim]!)) return 1;
      return 0;
    },
  },
};

export function measuresOf(study: Study): MeasureName[] {
  return (Object.keys(MEASURES) as MeasureName[]).filter((name) => MEASURES[name].applies?.(study) ?? true);
}

export const STOP_REASONS: Record<StopReason, string> = {
  efficacy: 'Ended on a claim',
  futility: 'Stopped for futility',
  budget: 'Ran to the end',
};
