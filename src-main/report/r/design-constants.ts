import { canClaimAt } from '../../../src-core/bounds/spending.ts';
import { isForecast, isPosterior, looksOfRule } from '../../../src-core/design/rules/rule.ts';
import { limitOf, setRead } from '../../../src-core/design/rules/rulebook.ts';
import { MOST_IN_CLOSURE } from '../../../src-core/design/staged/closed-test.ts';
import {
  isCorrected,
  looksOf,
  plannedSize,
  reassesses,
  type RuledDesign,
  type StagedDesign,
} from '../../../src-core/design/staged/design.ts';
import { intakesOf } from '../../../src-core/design/staged/enrolment.ts';
import { boundariesWithFutility, futilityOf, type FutilityDesign } from '../../../src-core/design/staged/futility.ts';
import { awaitedSizes, plannedTotal } from '../../../src-core/design/staged/information.ts';
import { efficacyOf } from '../../../src-core/design/staged/options.ts';
import { DEFAULT_FULL_PRIOR, posteriorCandidates } from '../../../src-core/design/staged/posterior.ts';
import { countedIn, isTimed, setCalled } from '../../../src-core/design/staged/timing.ts';
import { estimateScale } from '../../../src-core/endpoints/scale.ts';
import type { Design, DesignOf } from '../../../src-core/index.ts';
import { candidatesOf, type CombinationDesign } from '../../../src-core/methods/combination/design.ts';
import { enriches, graphOf, isCumulative, type GraphicalDesign } from '../../../src-core/methods/graphical/design.ts';
import type { Member } from '../../../src-core/methods/graphical/members.ts';
import { testOf } from '../../../src-core/methods/graphical/observed-test.ts';
import * as sequential from '../../../src-core/methods/group-sequential/design.ts';
import { boundariesOfGsds, efficacyAfter, gsdsPlan } from '../../../src-core/methods/gsds/boundaries.ts';
import { assumesVariance, type GsdsDesign } from '../../../src-core/methods/gsds/design.ts';
import { futilityAt, type GuidedDesign } from '../../../src-core/methods/guided/design.ts';
import type { EndpointRole, ZBoundaries } from '../../../src-core/model/types.ts';
import { firstSubgroups, membersOf, type SubgroupSet } from '../../../src-core/numerics/sets.ts';
import { total } from '../../../src-core/numerics/total.ts';
import { planFor, type Plan } from '../../../src-core/setting/plan.ts';
import { endpointOf, intakeOf, type View } from '../../../src-core/trial/layout.ts';
import { List, type Value } from './literal.ts';
import { byRole, numbered } from './study-constants.ts';

// The numbers that a protocol fixes in advance, and the parts of the program that use them.

export type PlannedDesign = Exclude<Design, { method: 'adaggi' | 'adagcpi' }>;

interface Programmed {
  constants: Record<string, Value>;
  /** Files of resources/r. */
  parts: string[];
  /** Of a method that reads a posterior of its own. */
  fullPrior?: number;
}

/** Beyond so many timed looks, GSDS has too many courses for a list of their boundaries. */
export const MOST_TIMED_GSDS_LOOKS = 6;

const listOfSets = (sets: SubgroupSet[]): List => new List(sets.map(numbered));
const nonEmptySubsets = (size: number): SubgroupSet[] => Array.from({ length: 2 ** size - 1 }, (_, at) => at + 1);

/** The program lists only the intakes that there are. 0 stands for all patients. */
const intakeNumber = (plan: Plan, design: StagedDesign, view: View): number =>
  intakesOf(plan, design)
    .slice(0, intakeOf(view) + 1)
    .filter(Boolean).length;

function spendingConstants({ spending, gamma, alphaSpent }: Member['spending'], canClaim: boolean[]): Value {
  if (alphaSpent)
    return { by: 'shares', shares: alphaSpent.map((level) => level / alphaSpent.at(-1)!), can_claim: canClaim };
  // The limit of Hwang, Shih and DeCani's function at 0.
  const by = spending === 'hwang-shih-decani' && gamma === 0 ? 'linear' : spending;
  return { by, gamma: by === 'hwang-shih-decani' ? gamma : undefined, can_claim: canClaim };
}

const spendingOf = (design: RuledDesign): Value =>
  spendingConstants(
    design,
    design.looks.map((_, look) => canClaimAt(design, look)),
  );

/** By look, with −∞ where there is no rule. A limit on the estimate is a benefit. */
function futilityConstants(plan: Plan, design: FutilityDesign, boundaries?: ZBoundaries) {
  const { limits, onEstimate } = futilityOf(plan, design, boundaries);
  return {
    futility_on: onEstimate ? 'estimate' : 'z',
    futility: design.looks.map((_, look) => limits[look] ?? -Infinity),
  };
}

function allComers(plan: Plan, given: sequential.AllComersDesign): Programmed {
  const design = sequential.asSequential(given);
  const { efficacy, futility } = sequential.allComersBoundaries(plan, given);
  const limits = futilityConstants(plan, design, { efficacy, futility });
  const binds = sequential.binds(design);
  const observed = isTimed(design) && design.looks.length > 1;
  const again = (observed || binds) && {
    spending: spendingOf(design),
    binding_futility: limits.futility.map((z) => (binds ? z : -Infinity)),
  };
  return {
    constants: {
      ...{ efficacy, ...limits, planned_total: plannedTotal(plan, given) },
      boundaries_at: observed ? 'observed' : binds ? 'planned, unless cut short' : 'planned',
      ...again,
    },
    parts: [...(again ? ['spending'] : []), 'all-comers'],
  };
}

function gsds(plan: Plan, design: GsdsDesign): Programmed {
  const { order, prevalences } = gsdsPlan(plan, design);
  const last = design.looks.length - 1;
  // A trial may be cut short after any look. Only a timed one can leave out others.
  const courses =
    isTimed(design) && design.looks.length <= MOST_TIMED_GSDS_LOOKS
      ? nonEmptySubsets(last + 1)
      : design.looks.flatMap((_, look) => [firstSubgroups(look + 1), firstSubgroups(look) | (1 << last)]);
  return {
    constants: {
      assumed_variance: assumesVariance(plan, design) && !plan.survival ? plan.assumedVariance : undefined,
      order: order?.map((group) => group + 1),
      shares: prevalences,
      futility: boundariesOfGsds(plan, design).futility,
      efficacy_after: [...new Set(courses)].map((course) => {
        const looks = membersOf(course);
        return { looks: numbered(course), boundary: efficacyAfter(plan, design, looks.slice(0, -1), looks.at(-1)!) };
      }),
    },
    parts: ['gsds'],
  };
}

function combination(plan: Plan, design: CombinationDesign): Programmed {
  const { efficacy } = boundariesWithFutility(plan, design);
  const { selection, threshold, epsilon } = design;
  return {
    constants: {
      populations: listOfSets(candidatesOf(plan, design)),
      ...{ lists_intersections: true, intersection: design.intersection, efficacy },
      ...futilityConstants(plan, design),
      threshold: threshold === null ? -Infinity : estimateScale(plan.endpoint).benefit(threshold),
      within_of_best: { best: 0, epsilon, threshold: Infinity, rules: Infinity }[selection],
      selects_one: selection === 'best',
    },
    parts: ['closed-test', 'combination'],
  };
}

function guided(plan: Plan, design: GuidedDesign): Programmed {
  const populations = posteriorCandidates(plan);
  return {
    constants: {
      populations: listOfSets(populations),
      lists_intersections: populations.length <= MOST_IN_CLOSURE,
      efficacy: efficacyOf(plan, design),
      ...{ full_prior: design.fullPrior, focus: design.focus, keep_above: design.keepAbove },
      least_log_odds: design.looks.map((fraction) => futilityAt(design, fraction)),
    },
    parts: ['closed-test', 'guided'],
    fullPrior: design.fullPrior,
  };
}

function graphical(plan: Plan, design: GraphicalDesign): Programmed {
  const test = testOf(plan, design);
  const parametric = design.test === 'parametric';
  const observed = !parametric && isCumulative(design);
  const hypotheses = test.members.map(({ set, endpoint, view, looks, spending, counts, information }): Value => {
    const about = { groups: numbered(set), endpoint, intake: intakeNumber(plan, design, view) };
    if (!observed)
      return { ...about, looks: design.looks.map((_, look) => look + 1), information: information.map(total) };
    const everyLook = looks.map(() => true);
    return {
      ...{ ...about, looks: looks.map((look) => look + 1), planned_count: counts![looks.at(-1)!] },
      spending: spendingConstants(spending, everyLook),
    };
  });
  const intersection = (family: SubgroupSet): Value => ({
    members: numbered(family),
    boundaries: membersOf(family).map((member) => test.within(family, member)),
  });
  const intakes = intakesOf(plan, design)
    .filter((intake) => intake !== null)
    .map(({ set, patients = Infinity, month = Infinity }) => ({ groups: numbered(set), patients, month }));
  const tests = parametric
    ? ['graph-planned', 'graph-parametric']
    : [...(observed ? ['graph-observed'] : ['graph-planned', 'graph-planned-levels']), 'graph-bonferroni'];
  return {
    constants: {
      ...{ hypotheses, ...graphOf(design, hypotheses.length) },
      spending: parametric || observed ? undefined : spendingOf(design),
      combines_stages: observed ? undefined : isTimed(design) && !isCumulative(design),
      intersections: parametric ? nonEmptySubsets(hypotheses.length).map(intersection) : undefined,
      ...futilityConstants(plan, design),
      stops_on_full_claim: design.stopOnFullClaim,
      intakes: enriches(design) ? intakes : undefined,
    },
    parts: [...(parametric ? [] : ['spending']), 'graph', ...tests],
  };
}

type PlannedMethod = PlannedDesign['method'];

const PROGRAMS: { [Name in PlannedMethod]: (plan: Plan, design: DesignOf<Name>) => Programmed } = {
  ...{ fixed: allComers, 'group-sequential': allComers },
  ...{ gsds, combination, guided, graphical },
};

const ofMethod = <Name extends PlannedMethod>(name: Name, plan: Plan, design: DesignOf<Name>): Programmed =>
  PROGRAMS[name](plan, design);

function timingConstants(plan: Plan, design: StagedDesign): Value {
  return design.timing!.map((given) => {
    const look = given ?? {};
    const count = look.events ?? look.outcomes;
    const { among, view } = countedIn(plan, look, design.enrolment);
    const counted = { count, groups: numbered(among), endpoint: endpointOf(view) };
    return {
      patients: look.patients,
      ...(count !== undefined && { ...counted, intake: intakeNumber(plan, design, view) }),
      ...{ month: look.month, whichever: look.whichever ?? 'latest' },
      ...{ follow_up: look.minFollowUpMonths, gap: look.minGapMonths },
    };
  });
}

function ruleConstants(plan: Plan, design: RuledDesign, usualPrior: number): Value {
  return design.rules!.map((rule) => {
    const looks = looksOfRule(rule, design.looks.length);
    const when = rule.when.map((test) => {
      const set = setRead(plan, rule, test);
      return {
        statistic: isForecast(test) ? 'z' : test.statistic,
        groups: numbered(set),
        ...(isPosterior(test)
          ? { full_prior: test.fullPrior ?? usualPrior, early_weight: test.earlyWeight ?? 0 }
          : { endpoint: test.endpoint ?? 'main' }),
        holds_if: test.shortOf === undefined ? 'at least' : 'below',
        limits: design.looks.map((_, look) => (looks.includes(look) ? limitOf(plan, design, test, set, look) : null)),
      };
    });
    const about = rule.population !== undefined && {
      groups: numbered(setCalled(plan, rule.population)),
      endpoints: rule.endpoint ?? ['main', 'early'],
    };
    const { action, patients, events, power, step = plan.survival ? 1 : plan.blockSize } = rule;
    const size = { patients, events, ...(power !== undefined && { power, step }) };
    return { action, ...about, looks: looks.map((look) => look + 1), when: new List(when), ...size };
  });
}

function modelConstants(plan: Plan, roles: EndpointRole[]): Value {
  const ofEndpoint = ({ minBenefit, survival, expectedVariance, slope }: Plan): Value => ({
    delta: minBenefit,
    planned_variance: survival ? undefined : expectedVariance.map((variance, group) => variance / slope[group]!),
  });
  return {
    populations: listOfSets(posteriorCandidates(plan)),
    ...byRole(roles, (role) => ofEndpoint(planFor(plan, role))),
  };
}

export function designProgram(plan: Plan, roles: EndpointRole[], design: PlannedDesign): Programmed {
  const { constants, parts, fullPrior } = ofMethod(design.method, plan, design);
  const { rules } = design as StagedDesign;
  const believes = fullPrior !== undefined || Boolean(rules?.some(({ when }) => when.some(isPosterior)));
  return {
    constants: {
      planned_patients: plannedSize(design),
      max_patients: reassesses(design) ? design.maxPatients : undefined,
      ...{ looks: looksOf(design), sizes: awaitedSizes(plan, design) },
      timing: isTimed(design) ? timingConstants(plan, design) : undefined,
      corrected_for_skew: isCorrected(plan, design),
      ...constants,
      model: believes ? modelConstants(plan, roles) : undefined,
      rules: rules?.length ? ruleConstants(plan, design as RuledDesign, fullPrior ?? DEFAULT_FULL_PRIOR) : undefined,
    },
    parts: [
      ...(parts.includes('spending') || parts.includes('graph') ? ['remembered'] : []),
      ...(believes ? ['posterior'] : []),
      ...parts,
      ...(rules?.length ? ['rules'] : design.method === 'gsds' ? [] : ['no-rules']),
      ...(reassesses(design) ? ['reassessment'] : []),
    ],
  };
}
