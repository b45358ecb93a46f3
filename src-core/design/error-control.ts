import { losesPatients } from '../model/conduct.ts';
import type { Conduct, Problem, Scenario } from '../model/types.ts';
import { membersOf, only, type SubgroupSet } from '../numerics/sets.ts';
import type { Plan } from '../setting/plan.ts';
import type { Truth } from '../setting/truth.ts';
import type { ErrorControl } from './description.ts';
import { ANALYSED_MIX } from './protocol.ts';

/** A scenario, as a design's trials meet it. */
export interface Situation {
  name: string;
  plan: Plan;
  scenario: Scenario;
  conduct: Conduct;
  truth: Truth;
  /** By subgroup: the true SD of a normal outcome over the planned one. */
  sdRatios: number[];
  armsDifferInSd: boolean;
  /** The same, for an early endpoint. */
  early?: Situation;
}

export interface Breach {
  by(situation: Situation): boolean;
  /** What is left of the control; if left out, only simulation. */
  leaves?: 'asymptotic';
  /** Follows "In the scenario …". */
  why: string;
}

/** One thing on which an argument rests (docs/proofs.md). */
export interface Assumption {
  /** For the reader. Left out where another assumption says it. */
  text?: string;
  /** It is said only if some scenario gives cause. */
  saidFor?(situation: Situation): boolean;
  breach?: Breach;
  /** Set where the plan itself strains it: the study then warns of the text, at this field of the design. */
  warnsAt?: Problem['path'];
}

/** What a method promises of a design, as long as its assumptions hold. A bare sentence is one that no scenario can break. */
export interface Guarantee extends Pick<ErrorControl, 'status' | 'basis'> {
  assumptions: (Assumption | string | false)[];
}

const STRENGTH = ['simulated', 'asymptotic', 'proved'] as const;

/** The label: a guarantee, weakened by the gravest breach in any scenario. */
export function heldAgainst(guarantee: Guarantee, situations: Situation[]): ErrorControl {
  const all = guarantee.assumptions.flatMap((one): Assumption[] =>
    one === false ? [] : [typeof one === 'string' ? { text: one } : one],
  );
  const assumptions = all.flatMap(({ text, saidFor }) => (text && (!saidFor || situations.some(saidFor)) ? text : []));
  for (const status of STRENGTH.slice(0, STRENGTH.indexOf(guarantee.status))) {
    for (const { breach } of all) {
      const found = breach && (breach.leaves ?? 'simulated') === status && situations.find(breach.by);
      if (!found) continue;
      const basis = `In the scenario "${found.name}", ${breach.why} Otherwise: ${guarantee.basis}`;
      return { status, basis, assumptions };
    }
  }
  return { ...guarantee, assumptions };
}

/** The ways in which the early endpoint can break these assumptions. */
export const onEarlyEndpoint = (assumptions: Assumption[]): Assumption[] =>
  assumptions.flatMap(({ breach }) =>
    breach
      ? { breach: { ...breach, by: ({ early }) => breach.by(early!), why: `on the early endpoint, ${breach.why}` } }
      : [],
  );

/** Of every design. */
export const SOUND_DATA: Assumption[] = [
  { text: "Patients' outcomes are independent, and their distribution does not drift during the trial." },
  { text: 'Dropout is unrelated to the outcome.', saidFor: ({ conduct }) => losesPatients(conduct) },
  {
    breach: {
      by: ({ plan, truth }) => plan.survival && truth.twoSided !== 0,
      why: 'treatment both lowers and raises the hazard within a subgroup. A log-rank test weighs the events seen so far, so it can claim a benefit that later harm undoes, far more often than α.',
    },
  },
];

export const SD_NOT_ABOVE_PLAN: Breach = {
  by: ({ sdRatios }) => sdRatios.some((ratio) => ratio > 1),
  why: 'an SD is larger than planned, and the design takes it as known. The error there can exceed α.',
};

/** The populations that a design may come to test. */
export type Tested = SubgroupSet[] | 'any';

/** Those that hold both benefit and harm. Of all sets, these stand for the rest: each benefit with one harm or all, and everyone. */
function mixedAmong(tested: Tested, { plan, truth }: Situation): SubgroupSet[] {
  const harms = [...membersOf(truth.harmed).map(only), truth.harmed];
  const sets =
    tested === 'any'
      ? [plan.everyone, ...membersOf(truth.good).flatMap((group) => harms.map((harm) => harm | only(group)))]
      : tested;
  return sets.filter((set) => truth.isMixed(set));
}

export const cancelsOut = (tested: Tested, situation: Situation): boolean =>
  mixedAmong(tested, situation).some((set) => situation.truth.isNull(set));

/** Of a design that tests several subgroups together. */
export function pooling(plan: Plan, tested: Tested): Assumption[] {
  if (plan.groups === 1) return [];
  const isRandom = ({ conduct }: Situation): boolean => conduct.membership === 'random';
  if (plan.survival) {
    const breach: Breach = {
      by: (situation) => mixedAmong(tested, situation).some((set) => situation.truth.turnsWithFollowUp(set)),
      why: "benefit and harm cancel out in a population, so the sign of θ(P) depends on whose events have come. A claim can be true of those events, and so no error, though the population's patients do not benefit on average.",
    };
    const text =
      'Whether a population benefits does not depend on the mix of its events. It can only where one subgroup benefits and another is harmed.';
    return [{ text, breach }];
  }
  return [
    { text: ANALYSED_MIX },
    {
      text: 'With random membership, control is for the mix of patients analysed. It carries over to the mix by prevalence where no subgroup of the claimed population benefits.',
      saidFor: isRandom,
      breach: {
        by: (situation) => isRandom(situation) && cancelsOut(tested, situation),
        why: "benefit and harm cancel out in a population, and the subgroups' sizes are random. The error is controlled for the mix of patients analysed, but for the mix by prevalence it can be somewhat above α, even in large samples.",
      },
    },
  ];
}
