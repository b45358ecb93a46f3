import type { ErrorControl } from '../design/description.ts';
import { methodOf } from '../methods/index.ts';
import { conductOf, dropoutByArm } from '../model/conduct.ts';
import { membersOf, only, setOf } from '../numerics/sets.ts';
import { armVariances, planAsMet } from '../setting/mix.ts';
import { allEqual, planOf, type Plan } from '../setting/plan.ts';
import { populationsOf } from '../setting/populations.ts';
import { Truth } from '../setting/truth.ts';
import type { Conduct, Design, Scenario, Study } from './types.ts';

interface Case {
  plan: Plan;
  scenario: Scenario;
  conduct: Conduct;
  truth: Truth;
  /** What the design's argument for its error control rests on. */
  design: { pools: boolean; monitored: boolean; countsOnShares: boolean };
}

interface Gap {
  status: ErrorControl['status'];
  opens(found: Case): boolean;
  /** Follows "In the scenario …". */
  why: string;
}

const differ = (one: number[], other: number[]): boolean =>
  one.some((value, at) => Math.abs(value / other[at]! - 1) > 1e-9);

function armsDifferInSd({ plan, scenario }: Case): boolean {
  if (plan.endpoint.type !== 'normal') return false;
  const [control, treated] = armVariances(plan, scenario);
  return differ(control!, treated!);
}

function sharesOffPlan(found: Case): boolean {
  const { plan, scenario } = found;
  if (differ(planAsMet(plan, scenario).prevalence, plan.prevalence) || armsDifferInSd(found)) return true;
  return Boolean(scenario.assay ?? scenario.cured ?? scenario.hazardPeriods?.some(({ control }) => control));
}

/** Whether a population without a benefit holds a subgroup with one. A monitored design may come to test any set. */
function cancelsOut({ plan, truth, design }: Case): boolean {
  const harmed = setOf(membersOf(plan.everyone).filter((group) => truth.gain(only(group)) < 0));
  const sets = design.monitored
    ? membersOf(truth.good).map((group) => harmed | only(group))
    : populationsOf(plan).map(({ set }) => set);
  return sets.some((set) => (set & truth.good) !== 0 && truth.isNull(set));
}

/** The ways in which a scenario's truth leaves what the proofs assume (docs/proofs.md), the gravest first. */
const GAPS: Gap[] = [
  {
    status: 'simulated',
    opens: ({ plan, truth }) => plan.survival && truth.twoSided !== 0,
    why: 'treatment both lowers and raises the hazard within a subgroup. A log-rank test weighs the events seen so far, so it can claim a benefit that later harm undoes, far more often than α.',
  },
  {
    status: 'simulated',
    opens: (found) => found.design.countsOnShares && found.plan.groups > 1 && sharesOffPlan(found),
    why: 'the subgroups need not share the information as planned, and the boundaries count on those shares.',
  },
  {
    status: 'simulated',
    opens: (found) =>
      !found.design.monitored &&
      (found.plan.blockSize > 2 || !allEqual(dropoutByArm(found.conduct))) &&
      armsDifferInSd(found),
    why: 'the arms differ both in size and in SD. A test that takes them to have one SD then misses its level, even in large samples.',
  },
  {
    status: 'simulated',
    opens: (found) => found.design.pools && found.conduct.membership === 'random' && cancelsOut(found),
    why: "benefit and harm cancel out in a population, and the subgroups' sizes are random. The error is controlled for the mix of patients analysed, but for the mix by prevalence it can be somewhat above α, even in large samples.",
  },
  {
    status: 'asymptotic',
    opens: ({ plan, scenario }) => plan.endpoint.type === 'normal' && scenario.assay !== undefined,
    why: 'the assay mixes subgroups, so outcomes are not normal, and the bound holds only in large samples.',
  },
];

const RANDOM_MIX =
  'With random membership, control is for the mix of patients analysed. It carries over to the mix by prevalence where no subgroup of the claimed population benefits.';

const STRENGTH = ['simulated', 'asymptotic', 'proved'];

/** A method's account of its error control, weakened where the study's scenarios leave what it assumes. */
export function inViewOfScenarios(study: Study, design: Design, account: ErrorControl): ErrorControl {
  const plan = planOf(study);
  const method = methodOf(design);
  const { pools, monitored = false } = method.prepare(plan, design);
  const rests = {
    pools: pools && plan.groups > 1,
    monitored,
    countsOnShares: method.countsOnShares?.(design) ?? false,
  };
  const cases = study.scenarios.map((scenario): Case => ({
    plan,
    scenario,
    conduct: conductOf(study, scenario),
    truth: new Truth(plan, scenario),
    design: rests,
  }));
  const random = rests.pools && cases.some(({ conduct }) => conduct.membership === 'random');
  const assumptions = [...account.assumptions, ...(random ? [RANDOM_MIX] : [])];
  for (const { status, opens, why } of GAPS) {
    const found = STRENGTH.indexOf(status) < STRENGTH.indexOf(account.status) && cases.find(opens);
    if (found)
      return {
        status,
        basis: `In the scenario "${found.scenario.name}", ${why} Otherwise: ${account.basis}`,
        assumptions,
      };
  }
  return { ...account, assumptions };
}
