import type { BoundaryTable } from '../../design/description.ts';
import { adjustedLevel, stagedEstimate } from '../../design/estimation/wording.ts';
import type { MethodAccount } from '../../design/method.ts';
import { formula, populationHypotheses, text, type Block } from '../../design/protocol.ts';
import { REFERENCES } from '../../design/references.ts';
import { rulesSections } from '../../design/rules/protocol.ts';
import { futilityOrigin, shortfallWording } from '../../design/staged/futility-wording.ts';
import { boundariesWithFutility } from '../../design/staged/futility.ts';
import { plannedInformation } from '../../design/staged/information.ts';
import * as staged from '../../design/staged/protocol.ts';
import { AT_A_REAL_LOOK } from '../../design/staged/timing-wording.ts';
import { isTimed } from '../../design/staged/timing.ts';
import { zWording } from '../../design/staged/z-wording.ts';
import type { ZBoundaries } from '../../model/types.ts';
import { firstSubgroups, lowest, membersOf } from '../../numerics/sets.ts';
import { endpointName } from '../../setting/early.ts';
import { hypothesisLabel } from '../../setting/hypothesis.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationInFull } from '../../setting/populations.ts';
import { formatNumber, inWords } from '../../text/format.ts';
import {
  enrolmentWording,
  expectedInformationWording,
  observedWording,
  PLANNED_BOUNDARIES_STAND,
  RULES_IN_A_GRAPH,
} from './by-population.ts';
import { enriches, graphOf, isCumulative, type GraphicalDesign } from './design.ts';
import { holders, type Graph } from './graph.ts';
import { intervalSection } from './interval.ts';
import { bonferroniLevels, parametricLevels, symbolOf } from './nominal-levels.ts';
import { ObservedTest, testOf } from './observed-test.ts';
import type { GraphTest } from './tests.ts';

const MOST_SERIES = 4;

const numbers = (values: number[]): string => values.map((value) => formatNumber(value)).join(', ');

function arrowsInWords(row: number[]): string {
  const arrows = row.flatMap((share, to) => (share > 0 ? { share: formatNumber(share), to: symbolOf(to) } : []));
  if (arrows.length === 0) return 'nothing on';
  const even =
    arrows.length > 1 && arrows.length === row.length - 1 && arrows.every(({ share }) => share === arrows[0]!.share);
  return even
    ? `${arrows[0]!.share} to each of the others`
    : inWords(arrows.map(({ share, to }) => `${share} to ${to}`));
}

function graphWording({ weights, transitions }: Graph): Block[] {
  const lines = transitions.map(
    (row, from) =>
      `${symbolOf(from)} has the weight ${formatNumber(weights[from]!)}, and passes ${arrowsInWords(row)}.`,
  );
  return [
    text('Each hypothesis i has a weight w(i), and passes the share g(i, j) of it to hypothesis j.', ...lines),
    text('To take hypothesis r out of the graph, set for all different i and j that remain, from the old values,'),
    formula('w(i) ← w(i) + w(r) · g(r, i)'),
    formula('g(i, j) ← ( g(i, j) + g(i, r) · g(r, j) ) / ( 1 − g(i, r) · g(r, i) ), or 0 if the divisor is 0'),
    text('The order in which hypotheses are taken out does not matter.'),
  ];
}

const INFORMATION_FROM = {
  normal: 'its prevalence × its planning variance',
  binary: 'its prevalence × p (1 − p), for its control rate p (taken as at least 0.01 and at most 0.99)',
  ordinal: 'its prevalence × the variance, under its control shares, of the midrank or utility that is tested',
  survival: 'its expected share of the events by that look, if treatment has no effect',
};

function informationWording(plan: Plan, design: GraphicalDesign): Block[] {
  const information = plannedInformation(plan, design);
  const bySubgroup = plan.subgroups.map(
    ({ name }, group) => `${name}: ${numbers(information.map((at) => at[group]!))}`,
  );
  return [
    text(
      `The levels in the table use planned information. That of subgroup j at look k, I(j, k), is the look's fraction t(k) × the subgroup's share, which is in proportion to ${INFORMATION_FROM[plan.endpoint.type]}.`,
      `Look by look, it is ${bySubgroup.join('; ')}.`,
      'With I(P, k) its sum over the subgroups of P, the z of population P at look k and that of Q at look l ≥ k are taken to be standard normal, with the correlation',
    ),
    formula('I(P ∩ Q, k) / √( I(P, k) · I(Q, l) )'),
  ];
}

const BONFERRONI = {
  levels:
    'A hypothesis with the weight w has the boundaries of a group sequential test of its z alone, at the level w · α: they are such that the chance of having passed one by look k is α(t(k)), with w · α in place of α. When its weight changes, all its boundaries are those of the new weight, as if it had had that from the start. A weight of 0 gives no boundary.',
  rule: 'At each look, a hypothesis that is left is rejected if its z is above its boundary for that look, at its present weight. It is taken out of the graph, and this is repeated until no more can be rejected.',
};

const PARAMETRIC = {
  levels:
    "An intersection's weights w(i) are those that remain when all other hypotheses are taken out of the graph, and W is their sum. At look k, its member i has the nominal level w(i) · c(k). The factors c(k) are such that the chance of any member having passed a boundary by look k is α(t(k)), with W · α in place of α. A weight of 0 gives no boundary.",
  rule: "At each look, a hypothesis that is left is rejected if, in every intersection of hypotheses left that includes it (itself alone being one), some member's z is above that member's boundary for that intersection and look. Those rejected are taken out of the graph.",
};

function endWording(plan: Plan, design: GraphicalDesign): Block {
  const { futility, looks, stopOnFullClaim } = design;
  return text(
    looks.length > 1 &&
      `${enriches(design) ? 'A claim changes nobody’s enrolment or follow-up' : 'Enrolment and follow-up go on in all subgroups after a claim'}. The trial ends at the last look, or once no hypothesis that is left has a weight${stopOnFullClaim ? ', or once a benefit is claimed in the full population' : ''}.`,
    looks.length === 1 && 'The trial then ends.',
    looks.length > 1 &&
      Boolean(design.rules?.length || isCumulative(design)) &&
      'For that, a hypothesis that is closed, or has had its last look, counts as having none; but the trial goes on while a claim is held back.',
    futility !== null &&
      `Otherwise, after the rejections of a look with a futility rule, it stops if every hypothesis left that has a weight falls short: its ${shortfallWording(plan, design)}${design.enrolment ? ', in all patients of its subgroups, whatever the limits of enrolment' : ''}. Earlier claims stand. This futility rule is not binding: the levels ignore it. The simulation always follows it.`,
  );
}

function levelWording(plan: Plan, design: GraphicalDesign, test: GraphTest): Block[] {
  const single = design.looks.length === 1;
  if (!single && test instanceof ObservedTest) return [...observedWording(plan, test), text(AT_A_REAL_LOOK)];
  if (single && design.test === 'bonferroni')
    return [text('A hypothesis with the weight w has the nominal level w · α, and so the boundary Φ⁻¹(1 − w · α).')];
  return [
    ...(single
      ? [text('There is one look, at t = 1, and α(t) = α there.')]
      : staged.spendingWording(design, isCumulative(design) ? PLANNED_BOUNDARIES_STAND : undefined)),
    text((design.test === 'parametric' ? PARAMETRIC : BONFERRONI).levels),
    ...(isCumulative(design) ? expectedInformationWording(plan, test) : informationWording(plan, design)),
    ...(design.test === 'bonferroni' && !isTimed(design) ? [text(AT_A_REAL_LOOK)] : []),
  ];
}

/** Those of the first hypothesis that has a weight, at the start. */
export function firstBoundaries(plan: Plan, design: GraphicalDesign): ZBoundaries {
  const test = testOf(plan, design);
  const all = firstSubgroups(test.members.length);
  const efficacy = test.within(all, lowest(holders(test.graphFor(all))));
  return {
    efficacy,
    futility: design.futility ? boundariesWithFutility(plan, design).futility.with(-1, efficacy.at(-1)!) : [],
  };
}

function boundaryTable(plan: Plan, design: GraphicalDesign, test: GraphTest): BoundaryTable {
  const names = test.members.map((one) => hypothesisLabel(plan, one));
  const all = firstSubgroups(names.length);
  const tested = membersOf(holders(test.graphFor(all)));
  const alike =
    tested.length > 1 && !isCumulative(design) && new Set(tested.map((at) => test.within(all, at).join())).size === 1;
  const shown = tested.slice(0, alike ? 1 : MOST_SERIES);
  const note = [
    design.test === 'parametric' ? 'For the intersection of all the hypotheses.' : 'Before any hypothesis is rejected.',
    !alike && shown.length < tested.length ? `Only the first ${MOST_SERIES} hypotheses are shown.` : '',
    'The protocol lists the others.',
  ];
  const futility = design.futility ? boundariesWithFutility(plan, design).futility.with(-1, -Infinity) : [];
  const tableFor = (hypothesis: number): BoundaryTable =>
    staged.stagedBoundaries(
      plan,
      design,
      { efficacy: test.within(all, hypothesis), futility },
      'Futility (not binding)',
      note.filter(Boolean).join(' '),
    );
  const table = tableFor(shown[0]!);
  const efficacy = shown.map((at) => ({
    ...tableFor(at).series[0]!,
    label: alike ? 'Each with a weight' : names[at]!,
    ...(!alike && { set: test.members[at]!.set, view: test.members[at]!.view || undefined }),
  }));
  return { ...table, series: [...efficacy, ...table.series.slice(1)] };
}

export function describeGraphical(plan: Plan, design: GraphicalDesign): MethodAccount {
  const test = testOf(plan, design);
  const names = test.members.map((one) => hypothesisLabel(plan, one));
  const graph = graphOf(design, names.length);
  const parametric = design.test === 'parametric';
  const levels = parametric ? parametricLevels(test) : bonferroniLevels(test);
  const key = names.map((name, at) => `${symbolOf(at)}: ${name}`);
  const wording = parametric ? PARAMETRIC : BONFERRONI;
  const hypotheses = test.members.map(
    ({ set, endpoint }, at) =>
      `${symbolOf(at)}, ${populationInFull(plan, set)}${plan.early ? `, on ${endpointName(plan, endpoint)}` : ''}`,
  );
  return {
    derived: staged.stagedDerived(plan, design),
    interval: adjustedLevel(plan),
    boundaries: boundaryTable(plan, design, test),
    protocol: [
      populationHypotheses(plan, hypotheses),
      staged.stagedEnrolment(plan, design, false, enrolmentWording(plan, design)),
      { heading: 'Statistics', blocks: zWording(plan, design) },
      {
        heading: 'Graph',
        blocks: graphWording(graph),
        graph: { names, ...graph },
      },
      {
        heading: 'Decision rules',
        blocks: [
          text(
            wording.rule,
            isTimed(design) && !isCumulative(design)
              ? "Each z is Σ √d(k) · z(k) / √( Σ d(k) ) over the stages so far, where z(k) is from that stage's data alone and d(k) is the growth of the population's planned information I(P, k)."
              : 'Each z is from all data so far.',
            test instanceof ObservedTest
              ? 'Between its own looks, and after its last, a hypothesis keeps the z of its latest, which is held against the boundary of that look at its present weight.'
              : 'Only those of the present look count.',
            'A benefit is claimed in each population whose hypothesis is rejected.',
          ),
          endWording(plan, design),
          ...futilityOrigin(plan, design, false),
        ],
      },
      {
        heading: 'Nominal levels',
        blocks: levelWording(plan, design, test),
        table: { ...levels, note: `${key.join('; ')}. ${levels.note}` },
      },
      ...rulesSections(plan, design, RULES_IN_A_GRAPH),
      ...(test.members.some(({ endpoint }) => endpoint === 'main')
        ? [stagedEstimate(plan), intervalSection(plan, design, test)]
        : []),
    ],
    notes: [
      !enriches(design) && 'This design enrols all comers to the end, and never enriches.',
      test.members.some(({ endpoint }) => endpoint === 'early') &&
        'Estimates, intervals, reach and ride-along are of the main endpoint alone.',
    ].filter((note) => note !== false),
    references: [
      REFERENCES.bretz,
      REFERENCES.maurerBretz,
      ...(parametric ? [REFERENCES.anderson, REFERENCES.marcus] : []),
      REFERENCES.lanDeMets,
    ],
  };
}
