import { dropoutByArm } from '../../model/conduct.ts';
import { planAsMet } from '../../setting/mix.ts';
import { allEqual, type Plan } from '../../setting/plan.ts';
import { pooling, SOUND_DATA, type Assumption, type Guarantee, type Situation, type Tested } from '../error-control.ts';
import { binarySkew } from './binary-skew.ts';
import { isCorrected, type StagedDesign } from './design.ts';
import { expectedLooks } from './expected-looks.ts';
import { isTimed } from './timing.ts';

export const SKEWED_LOG_RANK =
  'Unequal allocation skews the log-rank score: with a few hundred events, the error can be above α by a quarter, and by half if small subgroups are tested alone. The corrected log-rank test allows for that.';

export const isSkewed = (plan: Plan, design: StagedDesign): boolean =>
  plan.survival && plan.blockSize > 2 && !isCorrected(plan, design);

export const STAGES_LARGE_ENOUGH =
  "Each stage's own data are enough for the z of every population that it tests to be nearly normal.";

const ARMS_ALIKE: Assumption = {
  breach: {
    by: ({ plan, conduct, armsDifferInSd }) =>
      armsDifferInSd && (plan.blockSize > 2 || !allEqual(dropoutByArm(conduct))),
    why: 'the arms differ both in size and in SD. A test that takes them to have one SD then misses its level, even in large samples.',
  },
};

/** Of every design with planned looks. A binary test that has `assumed` the largest variance has room for its skew. */
export const stagedAssumptions = (
  plan: Plan,
  design: StagedDesign,
  tested: Tested,
  assumed = false,
): Guarantee['assumptions'] => [
  ...SOUND_DATA,
  plan.endpoint.type === 'normal'
    ? 'Each subgroup has enough patients at each look for its mean and variance.'
    : `Each look has enough ${plan.endpoint.type === 'ordinal' ? 'patients, in more than one category,' : 'events'} for z to be nearly normal.`,
  isSkewed(plan, design) && SKEWED_LOG_RANK,
  !assumed && binarySkew(plan, design, tested),
  Boolean(design.hypotheses?.some(({ endpoint }) => endpoint === 'early')) && binarySkew(plan.early!, design, tested),
  ARMS_ALIKE,
  ...pooling(plan, tested),
];

/** Only to be compared. */
export const plannedControls = ({ subgroups }: Plan): string[] =>
  subgroups.map(({ control, shares }) => String(shares ?? control));

/** Whether these subgroups' outcomes under control carry information in other proportions than planned. */
export function controlsOffPlan({ plan, scenario, sdRatios }: Situation, groups: readonly number[]): boolean {
  const alike = (values: unknown[]): boolean => allEqual(groups.map((group) => values[group]!));
  if (plan.endpoint.type === 'normal') return !alike(sdRatios);
  const planned = plannedControls(plan);
  const control = (scenario.shares ?? scenario.control)?.map(String) ?? planned;
  return groups.some((group) => control[group] !== planned[group]) && !(alike(planned) && alike(control));
}

function mixOffPlan({ plan, scenario, armsDifferInSd }: Situation): boolean {
  const { prevalence } = planAsMet(plan, scenario);
  if (armsDifferInSd || prevalence.some((share, group) => Math.abs(share / plan.prevalence[group]! - 1) > 1e-9))
    return true;
  return Boolean(scenario.assay ?? scenario.cured ?? scenario.hazardPeriods?.some(({ control }) => control));
}

/** Of boundaries that count on each subgroup's share of the information. `offPlan` is the method's own further test. */
export function plannedShares(
  plan: Plan,
  design: StagedDesign,
  offPlan: (situation: Situation) => boolean,
): Assumption[] {
  if (plan.groups === 1) return [];
  const sharesDrift = plan.survival && !allEqual(plannedControls(plan));
  const otherPace = ({ conduct }: Situation): boolean =>
    JSON.stringify(conduct.accrualPerMonth) !== JSON.stringify(plan.conduct.accrualPerMonth);
  return [
    {
      breach: {
        by: (situation) => mixOffPlan(situation) || offPlan(situation) || (sharesDrift && otherPace(situation)),
        why: 'the subgroups need not share the information as planned, and the boundaries count on those shares.',
      },
    },
    {
      breach: {
        by: () => sharesDrift && isTimed(design),
        why: "a timed look need not come at its planned events. The subgroups' medians differ, so their shares of each stage's events then leave the plan, and the boundaries count on those shares.",
      },
    },
  ];
}

/** With fewer events or outcomes than this, z falls below a boundary far more or less often than a normal one would. */
const FEWEST_TO_BIND = 20;

/** Of boundaries that count on the trials that stop for futility. */
export const bindingStops = (design: StagedDesign, text: string): Assumption => ({
  text,
  breach: {
    by: ({ plan, conduct }) =>
      isTimed(design) &&
      [...expectedLooks({ ...plan, conduct }, design)].slice(0, -1).some(({ outcomes }) => outcomes < FEWEST_TO_BIND),
    why: `a timed look is expected with fewer than ${FEWEST_TO_BIND} outcomes or events, too few to stop trials as often as the binding boundaries count on.`,
  },
});
