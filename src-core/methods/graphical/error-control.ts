import {
  onEarlyEndpoint,
  pooling,
  SOUND_DATA,
  type Breach,
  type Guarantee,
  type Situation,
} from '../../design/error-control.ts';
import {
  controlsOffPlan,
  plannedControls,
  plannedShares,
  stagedAssumptions,
} from '../../design/staged/error-control.ts';
import { isTimed } from '../../design/staged/timing.ts';
import type { EndpointRole } from '../../model/types.ts';
import { normalTail } from '../../numerics/normal.ts';
import { membersOf, only } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import { departuresOf } from '../../setting/departures.ts';
import { allEqual, planFor, type Plan } from '../../setting/plan.ts';
import { formatValue } from '../../text/format.ts';
import { lookMovedByClosing, TIMING_FOR_CLOSING } from './closing.ts';
import { closesSome, isCumulative, type GraphicalDesign } from './design.ts';
import { familiesOf } from './nominal-levels.ts';
import { testOf } from './observed-test.ts';
import type { GraphTest } from './tests.ts';

/** Whether populations without a benefit share their information otherwise than planned. */
function nullsOffPlan({ members }: GraphTest, situation: Situation): boolean {
  const { plan, truth } = situation;
  const sets = members.map(({ set }) => set);
  const nulls = sets.filter((set) => truth.isNull(set));
  if (nulls.length < 2) return false;
  const groups = membersOf(nulls.reduce((all, set) => all | set));
  if (controlsOffPlan(situation, groups)) return true;
  // An effect moves a rate or a hazard, and the information with it.
  const gains = groups.map((group) => truth.gain(only(group)));
  const alike = allEqual(gains) && allEqual(groups.map((group) => plannedControls(plan)[group]));
  return plan.endpoint.type !== 'normal' && gains.some((gain) => gain !== 0) && !alike;
}

/** Bonferroni's inequality, over the members and the looks of the worst intersection. */
function errorAtMost(test: GraphTest): number {
  const summed = familiesOf(test.members.length).map((family) =>
    total(membersOf(family).flatMap((member) => test.within(family, member).map(normalTail))),
  );
  return Math.max(...summed);
}

const SHARED_AS_PLANNED = {
  normal: "The subgroups' SDs are in the planned proportions.",
  binary: "In populations without a benefit, the subgroups' rates are the planned control rates.",
  ordinal: "In populations without a benefit, the subgroups' shares are the planned control shares.",
  survival: 'In populations without a benefit, the events fall on the subgroups and the looks as planned.',
};

const CLOSING =
  'A closed hypothesis is never rejected and passes no α on, and the others keep their patients and dates. So a closing only takes chances to reject away, whatever it reads.';

/** Where the z are on all data so far, whatever moves the information between the looks or the limits moves the correlations. */
const COURSE_AS_PLANNED: Breach = {
  by: ({ scenario }) => Object.keys(departuresOf(scenario)).some((key) => !['effectDelayMonths', 'tau'].includes(key)),
  why: 'the information need not come as planned, and the levels count on the planned correlations.',
};

function ofTest(plan: Plan, design: GraphicalDesign, test: GraphTest): Guarantee {
  if (design.test === 'bonferroni' || (test.members.length === 1 && !isCumulative(design))) {
    const byFractions = plan.survival && design.looks.length > 1 && !isTimed(design) && !isCumulative(design);
    return {
      status: 'asymptotic',
      basis: `The graph is a closed test of weighted Bonferroni tests, which holds whatever the correlation between the ${design.hypotheses ? 'hypotheses' : 'populations'} (Maurer and Bretz). Its levels rest on the normal approximation to z.`,
      assumptions: [
        byFractions &&
          "Each population has at least its planned fraction of its events at each look. If it has fewer, its test's level rises, but never above the sum of its nominal levels.",
        isCumulative(design) &&
          design.looks.length > 1 &&
          'The dates of the looks do not follow the effects seen so far.',
      ],
    };
  }
  const { endpoint } = test.members[0]!;
  const shares = plannedShares(planFor(plan, endpoint), design, (situation) => nullsOffPlan(test, situation));
  return {
    status: 'asymptotic',
    basis: `This is a closed test, in which each intersection spends its α if the z statistics are normal with the planned correlations. Whatever the correlations, the error in large samples is at most ${formatValue('rate', errorAtMost(test))}.`,
    assumptions: [
      SHARED_AS_PLANNED[planFor(plan, endpoint).endpoint.type],
      ...(endpoint === 'early' ? onEarlyEndpoint(shares) : shares),
      isCumulative(design) && { breach: COURSE_AS_PLANNED },
    ],
  };
}

export function graphicalGuarantee(plan: Plan, design: GraphicalDesign): Guarantee {
  const test = testOf(plan, design);
  const on = (role: EndpointRole) => test.members.filter(({ endpoint }) => endpoint === role).map(({ set }) => set);
  const { status, basis, assumptions: own } = ofTest(plan, design, test);
  const assumptions = [
    ...stagedAssumptions(plan, design, on('main')),
    ...(on('early').length > 0 ? onEarlyEndpoint([...SOUND_DATA, ...pooling(plan.early!, on('early'))]) : []),
    ...own,
  ];
  if (!closesSome(design)) return { status, basis, assumptions };
  const moved = lookMovedByClosing(plan, design);
  if (moved === undefined) return { status, basis: `${basis} ${CLOSING}`, assumptions };
  const why = `A closing can change the date of look ${moved + 1}, so that date follows the effects seen. ${TIMING_FOR_CLOSING}`;
  return { status: 'simulated', basis: `${why} Otherwise: ${basis}`, assumptions };
}
