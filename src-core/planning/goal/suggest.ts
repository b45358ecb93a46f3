import { roundTo } from '../../design/tuning.ts';
import { USUAL_SPACING, type Goal, type Requirement } from '../../model/goal.ts';
import { LIMITS } from '../../model/limits.ts';
import type { EndpointRole, Scenario } from '../../model/types.ts';
import { sizeOf, type SubgroupSet } from '../../numerics/sets.ts';
import { earlyScenario, endpointName } from '../../setting/early.ts';
import { planOf, type Plan } from '../../setting/plan.ts';
import { hasPopulations, populationsOf } from '../../setting/populations.ts';
import { Truth } from '../../setting/truth.ts';
import { earlyScenarioRules } from '../../study/early-rules.ts';
import { effectsFor } from '../../study/generators.ts';
import type { Study } from '../../study/types.ts';

const LOOKS = 3;
const MOST_TARGETS = 4;
/** A target counts as fully helped from this share of the smallest relevant effect. */
const NEARLY_RELEVANT = 0.85;

/** Where the early endpoint misses a benefit, so much less reach is asked for. */
const ALLOWANCE = 0.1;

/** The endpoint that alone shows a benefit in a scenario, if the two disagree. */
function aloneIn(plan: Plan, scenario: Scenario): EndpointRole | undefined {
  if (!plan.early) return undefined;
  const [main, early] = [
    new Truth(plan, scenario),
    new Truth(plan.early, earlyScenario(plan.early.endpoint, scenario)),
  ];
  if (main.good === 0) return early.good === 0 ? undefined : 'early';
  const shown = (truth: Truth, { minBenefit }: Plan): number => truth.gain(main.target) / minBenefit;
  return main.target !== 0 && shown(early, plan.early) < shown(main, plan) / 3 ? 'main' : undefined;
}

/** For each way in which the early endpoint can mislead, a scenario in which it does, unless the study has one. */
export function misleadingScenarios(study: Study): Scenario[] {
  const plan = planOf(study);
  const room = LIMITS.cells / study.designs.length - study.scenarios.length;
  if (!plan.early || room < 2) return [];
  return (['early', 'main'] as const).flatMap((role) => {
    if (study.scenarios.some((scenario) => aloneIn(plan, scenario) === role)) return [];
    let name = `${endpointName(study, role).slice(0, 170)} only`;
    while (study.scenarios.some((scenario) => scenario.name === name)) name += '′';
    // Progression-free survival cannot gain much unless survival does too.
    const strongestFirst = [1, 0.5, 0.25].map((multiple) => ({
      name,
      effects: effectsFor(plan, () => (role === 'main' ? multiple : 0)),
      earlyEffects: effectsFor(plan.early!, () => (role === 'early' ? multiple : 0)),
    }));
    return strongestFirst.find((one) => [...earlyScenarioRules({ ...study, scenarios: [one] })].length === 0) ?? [];
  });
}

/** The study for which a goal is suggested. */
export const withMisleadingScenarios = (study: Study): Study => ({
  ...study,
  scenarios: [...study.scenarios, ...misleadingScenarios(study)],
});

/**
 * For each target, the scenario that a trial would be powered for: the weakest that is nearly relevant, or failing that
 * the strongest. Of many targets, a few from the smallest to the largest.
 */
function scenariosToPower(plan: Plan, scenarios: Scenario[]): { name: string; truth: Truth }[] {
  const helped = scenarios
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
 * A goal to start from: reach the target with a power of 1 − β wherever its effect is relevant, and where it can be claimed alone, take along
 * about a third of the others at most. The largest candidate sets the budget. Null if no scenario has a target.
 */
export function suggestGoal(study: Study): Goal | null {
  const plan = planOf(study);
  const power = roundTo(1 - study.beta, 1e-6);
  const unseen = study.scenarios.filter((scenario) => aloneIn(plan, scenario) === 'main');
  const seen = scenariosToPower(
    plan,
    study.scenarios.filter((scenario) => !unseen.includes(scenario)),
  );
  const require = seen.flatMap(({ name: scenario, truth }): Requirement[] => {
    const reach: Requirement = { scenario, measure: 'reach', atLeast: power };
    const atMost = Math.round((20 * (1 - truth.share(truth.target))) / 3) / 20;
    const limited = atMost >= 0.1 && canBeClaimedAlone(study, truth.target);
    return limited ? [reach, { scenario, measure: 'rideAlong', atMost }] : [reach];
  });
  const atLeast = seen.length > 0 ? roundTo(Math.max(power / 2, power - ALLOWANCE), 1e-6) : power;
  for (const { name } of scenariosToPower(plan, unseen).slice(-1))
    require.push({ scenario: name, measure: 'reach', atLeast });
  if (require.length === 0) return null;
  return {
    minimise: study.endpoint.type === 'survival' ? 'durationMonths' : 'patients',
    require,
    maxPatients: Math.max(...study.designs.map(({ maxPatients }) => maxPatients)),
    maxLooks: LOOKS,
    ...USUAL_SPACING,
  };
}
