import { SPENDING } from '../../bounds/spending.ts';
import { formula, text, whole, type Block } from '../../design/protocol.ts';
import { limitInWords } from '../../design/staged/enrolment.ts';
import { looksInWords } from '../../design/staged/futility-wording.ts';
import { setCalled } from '../../design/staged/timing.ts';
import { membersOf } from '../../numerics/sets.ts';
import { planFor, type Plan } from '../../setting/plan.ts';
import { populationName } from '../../setting/populations.ts';
import { formatNumber, inWords } from '../../text/format.ts';
import { closesSome, enriches, type GraphicalDesign } from './design.ts';
import type { Member } from './members.ts';
import { symbolOf } from './nominal-levels.ts';
import type { GraphTest } from './tests.ts';

// The protocol of a graph whose hypotheses have their own patients, looks or rules.

export function enrolmentWording(plan: Plan, design: GraphicalDesign): (string | false)[] {
  const limits = (design.enrolment ?? []).map(
    (limit) =>
      `The enrolment of ${populationName(plan, setCalled(plan, limit.population))} ends at ${limitInWords(limit)}.`,
  );
  if (!enriches(design)) return [];
  return [
    ...limits,
    'A subgroup is enrolled while an open population that holds it is short of its limit; without one, a population is enrolled up to the maximum.',
    Boolean(design.hypotheses) && 'For that, only the full population and those with a hypothesis count.',
    limits.length > 0 &&
      "A population's test, and a count of events or outcomes in it, take only the patients who entered by its own limit.",
    closesSome(design) &&
      'Nobody takes the place of a patient who is turned away after a closing: that patient counts towards the maximum, and towards the date on which follow-up ends.',
    closesSome(design) &&
      `After a closing, only ${plan.survival ? 'events' : 'outcomes'} in subgroups that an open population holds count towards a look at its planned number; a count "in all", or in a named population, includes the others.`,
  ];
}

export const RULES_IN_A_GRAPH =
  "At each look, claims come first, then stops, then closings. A closed hypothesis is never rejected, counts for no intersection's test, and passes no α on. A population is closed once one of its hypotheses is, and each of its others is closed or claimed. A claim that is held back still passes its α on, and is made at the first later look at which no rule holds it back.";

export const PLANNED_BOUNDARIES_STAND = 'Wherever the looks fall, the boundaries stay as planned.';

const unitOf = (plan: Plan, { endpoint }: Member): string =>
  planFor(plan, endpoint).survival ? 'events' : 'outcomes due';

function spendingInWords({ spending, gamma, alphaSpent }: Member['spending']): string {
  if (alphaSpent)
    return `in the cumulative shares ${alphaSpent.map((level) => formatNumber(level / alphaSpent.at(-1)!)).join(', ')}`;
  return `by ${SPENDING[spending].label}${spending === 'hwang-shih-decani' ? ` with γ = ${formatNumber(gamma)}` : ''}`;
}

export function observedWording(plan: Plan, { members }: GraphTest): Block[] {
  const functions = new Set(members.flatMap(({ spending }) => (spending.alphaSpent ? [] : spending.spending)));
  return [
    text(
      ...members.map((member, at) => {
        const counts = inWords(member.looks.map((look) => whole(member.counts![look]!)));
        const looks = looksInWords(member.looks.map((look) => look + 1));
        return `${symbolOf(at)} is tested at ${looks}, planned at ${counts} ${unitOf(plan, member)}, and spends ${spendingInWords(member.spending)}.`;
      }),
    ),
    text(
      'A hypothesis with the weight w has the boundaries of a group sequential test of its z alone, at the level w · α; a weight of 0 gives none. When its weight changes, all its boundaries are those of the new weight, as if it had had that from the start.',
      'The table has them as planned. At each of its looks, the fraction t is its count then over that planned for its last, rounded to two decimals, and at least 0.01 above that of its look before.',
      'It spends up to α(t), with w · α in place of α and t at most 0.99, and at its last look all that is left. If one of its looks is not made, the next look made takes its place.',
    ),
    ...[...functions].flatMap((name) => [text(`${SPENDING[name].label}:`), formula(SPENDING[name].formula)]),
  ];
}

export function expectedInformationWording(plan: Plan, { members }: GraphTest): Block[] {
  const ofMember = ({ set, information }: Member, at: number): string => {
    const bySubgroup = membersOf(set).map(
      (group) => `${plan.subgroups[group]!.name}: ${information.map((each) => formatNumber(each[group]!)).join(', ')}`,
    );
    return `For ${symbolOf(at)}, it is ${bySubgroup.join('; ')}.`;
  };
  return [
    text(
      `The levels use planned information, never the observed: in each subgroup and at each look, the ${unitOf(plan, members[0]!)} expected in a hypothesis's test if treatment has no effect${planFor(plan, members[0]!.endpoint).survival ? '' : ', times the variance of one outcome'}.`,
      ...members.map(ofMember),
      "Two z are taken to be standard normal. Their covariance as scores is the sum, over the subgroups, of the smaller of the two hypotheses' information at the earlier of the two looks.",
    ),
  ];
}
