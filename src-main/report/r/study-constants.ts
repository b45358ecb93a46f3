import { periodsOf } from '../../../src-core/endpoints/hazards.ts';
import { direction } from '../../../src-core/endpoints/scale.ts';
import { conductOf, dropoutByArm } from '../../../src-core/model/conduct.ts';
import type { EndpointRole, Scenario } from '../../../src-core/model/types.ts';
import { membersOf, type SubgroupSet } from '../../../src-core/numerics/sets.ts';
import { earlyScenario, endpointName } from '../../../src-core/setting/early.ts';
import { planFor, type Plan } from '../../../src-core/setting/plan.ts';
import { populationsOf } from '../../../src-core/setting/populations.ts';
import { Truth } from '../../../src-core/setting/truth.ts';
import type { Value } from './literal.ts';

/** R counts from 1. */
export const numbered = (set: SubgroupSet): number[] => membersOf(set).map((member) => member + 1);

export const byRole = (roles: EndpointRole[], of: (role: EndpointRole) => Value): Record<string, Value> =>
  Object.fromEntries(roles.map((role) => [role, of(role)]));

function endpointConstants(plan: Plan, role: EndpointRole): Value {
  const { endpoint } = planFor(plan, role);
  const common = { name: endpointName(plan, role), type: endpoint.type };
  if (endpoint.type === 'survival')
    return { ...common, parameter: role === 'main' ? 'OS' : 'PFS', shape: endpoint.shape };
  if (endpoint.type === 'ordinal')
    return { ...common, parameter: 'SCORE', categories: endpoint.categories, utilities: endpoint.utilities };
  if (endpoint.type === 'normal') return { ...common, parameter: 'SCORE', sign: direction(endpoint) };
  return {
    ...{ ...common, parameter: 'RESP', sign: direction(endpoint), effect_scale: endpoint.effectScale ?? 'difference' },
    known_after: role === 'early' ? (plan.earlyEndpoint!.delayMonths ?? 0) : undefined,
  };
}

/** `roles` are the endpoints that the design reads. */
export function studyConstants(plan: Plan, roles: EndpointRole[], measures: string[]): Value {
  return {
    alpha: plan.alpha,
    subgroups: plan.subgroups.map(({ name }) => name),
    prevalence: plan.prevalence,
    populations: populationsOf(plan).map(({ name, set }) => ({ name, groups: numbered(set) })),
    allocation: plan.conduct.allocation,
    endpoints: byRole(roles, (role) => endpointConstants(plan, role)),
    measures,
  };
}

/** What is so of one endpoint, by true subgroup. */
function truthConstants({ endpoint, subgroups }: Plan, scenario: Scenario): Value {
  const { effects } = scenario;
  const control = scenario.control ?? subgroups.map((subgroup) => subgroup.control);
  if (endpoint.type === 'binary') return { control, effects };
  if (endpoint.type === 'ordinal') return { shares: scenario.shares ?? subgroups.map(({ shares }) => shares), effects };
  if (endpoint.type === 'normal') {
    const sd = scenario.sd ?? subgroups.map((subgroup) => subgroup.sd ?? endpoint.sd);
    return { control, effects, sd, treated_sd: scenario.treatedSd ?? sd };
  }
  const periods = control.map((median, group) => periodsOf(scenario, group, median));
  return {
    from_month: periods[0]!.map(({ fromMonth }) => fromMonth),
    medians: periods.map((own) => own.map(({ median }) => median)),
    ratios: periods.map((own) => own.map(({ ratio }) => ratio)),
    cured: scenario.cured ?? control.map(() => 0),
  };
}

export function scenarioConstants(plan: Plan, roles: EndpointRole[], scenario: Scenario): Value {
  const conduct = conductOf(plan, scenario);
  const { accrualPerMonth: accrual } = conduct;
  const pieces = typeof accrual === 'number' ? [{ fromMonth: 0, rate: accrual }] : (accrual ?? undefined);
  const own = (role: EndpointRole) => (role === 'main' ? scenario : earlyScenario(plan.early!.endpoint, scenario));
  return {
    name: scenario.name,
    prevalence: scenario.prevalence ?? plan.prevalence,
    assay: scenario.assay,
    ...byRole(roles, (role) => truthConstants(planFor(plan, role), own(role))),
    tau: roles.includes('early') ? (scenario.tau ?? plan.earlyEndpoint!.tau) : undefined,
    target: numbered(new Truth(plan, scenario).target),
    conduct: {
      accrual: pieces && { from_month: pieces.map(({ fromMonth }) => fromMonth), rate: pieces.map(({ rate }) => rate) },
      random_arrivals: conduct.arrivals === 'random',
      random_membership: conduct.membership === 'random',
      delay: conduct.delayMonths,
      dropout: dropoutByArm(conduct),
      follow_up: plan.survival ? conduct.followUpMonths : undefined,
    },
  };
}
