import type { Goal, Requirement } from '../../model/goal.ts';
import { sizeOf, type SubgroupSet } from '../../numerics/sets.ts';
import { planOf } from '../../setting/plan.ts';
import { hasPopulations, populationsOf } from '../../setting/populations.ts';
import { Truth } from '../../setting/truth.ts';
import type { Study } from '../../study/types.ts';

const REACH = 0.8;
const LOOKS = 3;
const MOST_TARGETS = 4;
/** A target counts as fully helped from this share of the smallest relevant effect. */
const NEARLY_RELEVANT = 0.85;

/**
 * For each target, the scenario that a trial would be powered for: the weakest that is nearly relevant, or failing that
 * the strongest. Of many targets, a few from the smallest to the largest.
 */
function scenariosToPower(study: Study): { name: string; truth: Truth }[] {
  const plan = planOf(study);
  const helped = study.scenarios
    .map((scenario) => ({ name: scenario.name, truth: new Truth(plan, scenario) }))
    .filter(({ truth }) => truth.target !== 0 && !truth.isNull(truth.target));
  const gain = ({ truth }: (typeof helped)[number]): number => truth.gain(truth.target) / plan.minBenefit;
  const relevant = helped.filter((each) => gain(each) >= NEARLY_RELEVANT).sort((a, b) => gain(a) - gain(b));
  const pool = relevant.length > 0 ? relevant : helped.toSorted((a, b) => gain(b) - gain(a)).slice(0, 1);
  const distinct = pool
    .filter(({ truth }, at) => pool.findIndex((other) => other.truth.target === truth.target) === at)
    .sort((a, b) => a.truth.share(a.truth.target) - b.truth.share(b.truth.target));
  const kept = Array.from({ length: MOST_TARGETS }, (_, at) => {
    return distinct[Math.round((at * (distinct.length - 1)) / (MOST_TARGETS - 1))];
  });
  return helped.filter((each) => kept.includes(each));
}

function canBeClaimedAlone(study: Study, target: SubgroupSet): boolean {
  if (!hasPopulations(study)) return sizeOf(target) === 1;
  return populationsOf(study).some(({ set }) => set === target);
}

/**
 * A goal to start from: reach the target wherever its effect is relevant, and where it can be claimed alone, take along
 * about a third of the others at most. The largest candidate sets the budget. Null if no scenario has a target.
 */
export function suggestGoal(study: Study): Goal | null {
  const require = scenariosToPower(study).flatMap(({ name: scenario, truth }): Requirement[] => {
    const reach: Requirement = { scenario, measure: 'reach', atLeast: REACH };
    const atMost = Math.round((20 * (1 - truth.share(truth.target))) / 3) / 20;
    const limited = atMost >= 0.1 && canBeClaimedAlone(study, truth.target);
    return limited ? [reach, { scenario, measure: 'rideAlong', atMost }] : [reach];
  });
  if (require.length === 0) return null;
  return {
    minimise: study.endpoint.type === 'survival' ? 'durationMonths' : 'patients',
    require,
    maxPatients: Math.max(...study.designs.map(({ maxPatients }) => maxPatients)),
    maxLooks: LOOKS,
  };
}
