import type { ProtocolSection } from '../../design/description.ts';
import {
  adjustedLevel,
  CLOSED_TEST_BOUNDARY,
  repeatedInterval,
  stagedEstimate,
} from '../../design/estimation/wording.ts';
import type { MethodAccount } from '../../design/method.ts';
import { formula, populationHypotheses, text } from '../../design/protocol.ts';
import { REFERENCES } from '../../design/references.ts';
import { rulesSections } from '../../design/rules/protocol.ts';
import { MOST_IN_CLOSURE } from '../../design/staged/closed-test.ts';
import { COMBINATION_WORDING } from '../../design/staged/combination-wording.ts';
import { efficacyOf } from '../../design/staged/options.ts';
import { FEW_SUBGROUPS, posteriorCandidates } from '../../design/staged/posterior.ts';
import * as staged from '../../design/staged/protocol.ts';
import { zWording } from '../../design/staged/z-wording.ts';
import { estimateScale } from '../../endpoints/scale.ts';
import type { Plan } from '../../setting/plan.ts';
import { hasPopulations, populationInFull } from '../../setting/populations.ts';
import { formatNumber, formatValue, formatZ, inWords } from '../../text/format.ts';
import { futilityChance, type GuidedDesign } from './design.ts';

const exactly = (value: number): string => formatNumber(value, 12);

function posteriorSection(plan: Plan, design: GuidedDesign, candidates: number): ProtocolSection {
  const variances = plan.expectedVariance.map((variance, group) => formatNumber(variance / plan.slope[group]!, 10));
  const planned =
    new Set(variances).size === 1
      ? `${variances[0]} in every subgroup`
      : `${variances.join(', ')} in the subgroups, in order`;
  const late = plan.survival || plan.conduct.delayMonths > 0;
  return {
    heading: 'Posterior',
    blocks: [
      text(
        `In a working model, either nobody benefits or exactly one of the populations does, by δ = ${estimateScale(plan.endpoint).ratio ? `${plan.survival ? '−' : ''}ln ${exactly(plan.minEffect)}` : exactly(plan.minBenefit)} in each of its subgroups.`,
        `On all data so far, those of dropped subgroups included${late ? ' (even if they came after the drop)' : ''}, the odds of population P against nobody are`,
      ),
      formula(
        plan.survival
          ? 'o(P) = π(P) · exp( Σ over j in P of ( δ · U(j) − δ² · V(j) / 2 ) )'
          : 'o(P) = π(P) · exp( Σ over j in P of ( δ · U(j) − δ² · h(j) / 2 ) / ( c · v(j) ) )',
      ),
      text(
        candidates > 1
          ? `The prior π is ${exactly(design.fullPrior)} for the full population, and the other populations share the rest equally.`
          : 'The prior π is 1.',
        !plan.survival &&
          `The planned variance of one outcome, v(j), is ${planned}; c = Σ V(j) / Σ h(j) · v(j), over all subgroups, scales it to the data.`,
        'Before the first look, and without any variance, o(P) = π(P).',
        "With O the sum of o(P) over all populations, a subgroup's chance of benefit is the sum of o(P) / O over those that hold it.",
      ),
    ],
  };
}

function testSection(plan: Plan, design: GuidedDesign, candidates: number): ProtocolSection {
  const closure = [
    text(
      'For an intersection of hypotheses, let G be the total weight of its open members, and G(P) that of those whose p-value is at most p(P). Its p-value in stage k is the weighted Simes p-value, over its open members:',
    ),
    formula('q(k) = min over P of p(P) · G / G(P)'),
  ];
  const shortcut = [
    text(
      `With more than ${MOST_IN_CLOSURE} populations, the intersections are not listed. Each open population P takes a bound on the weighted Simes p-value of every intersection that holds it.`,
      'With G(P) the total weight of the open populations whose p-value is above p(P), and p* the largest p-value of an open population, that is',
    ),
    formula('q(k) = min( p*, p(P) · (1 + G(P) / g(P)) )'),
  ];
  return {
    heading: 'Closed test',
    blocks: [
      text(
        'A population is open in a stage if all its subgroups are.',
        `Each open population P has p(P) = 1 − Φ(z), from that stage's ${plan.survival ? 'increments of U and V' : 'outcomes'} alone, and a weight from the odds as they stood at the look before the stage:`,
      ),
      formula(`g(P) = max( (o(P) / o*)^${exactly(design.focus)}, 10^−100 )`),
      text('Here o* is the largest odds of an open population.'),
      ...(candidates > MOST_IN_CLOSURE ? shortcut : closure),
      ...COMBINATION_WORDING,
      text(
        candidates > MOST_IN_CLOSURE
          ? 'A population is rejected, for good, once its Z is above the efficacy boundary.'
          : 'An intersection is rejected, for good, once its Z is above the efficacy boundary. A population is rejected when every intersection that holds it is, itself alone included.',
      ),
      ...staged.spendingWording(design),
    ],
  };
}

function decisionSection(design: GuidedDesign): ProtocolSection {
  const line = design.futilityLogOdds;
  const slope = line ? line[1]! - line[0]! : 0;
  return {
    heading: 'Decision rules',
    blocks: [
      text(
        `At each look, keep the subgroups of the open population with the largest odds, and each open subgroup whose chance of benefit is above ${exactly(design.keepAbove)}.`,
        'The selected population is the smallest open one that holds them all. Size is by prevalence, and a tie of odds or of size goes to the first listed.',
      ),
      text(
        'At an interim look, a benefit is claimed in the selected population, and the trial ends, if that population is rejected.',
        line !== null && 'Otherwise, at a look of fraction t, the trial stops for futility if',
      ),
      ...(line
        ? [formula(`ln O < ${exactly(line[0]!)} ${slope < 0 ? '−' : '+'} ${exactly(Math.abs(slope))} · t`)]
        : []),
      text(
        line !== null && 'This rule is not binding; the simulation always follows it.',
        'If the trial goes on, the subgroups outside the selected population are dropped for good.',
      ),
      text(
        'At the last look, a benefit is claimed in the largest rejected population within the selected one, itself included; failing that, in the largest rejected population that is open.',
      ),
    ],
  };
}

function notesOf(plan: Plan, candidates: number): string[] {
  return [
    candidates === 1 &&
      plan.groups > 1 &&
      'The study has no population but the full one, so this design cannot enrich.',
    !hasPopulations(plan) &&
      plan.groups > 1 &&
      `The study names no populations, so the candidates are ${plan.groups > FEW_SUBGROUPS ? 'each subgroup alone, and all together' : 'all sets of subgroups'}.`,
    candidates > MOST_IN_CLOSURE &&
      `With more than ${MOST_IN_CLOSURE} populations, a cautious shortcut stands in for the closed test. Fewer populations give more power.`,
    'The posterior only steers the trial. It rests on a working model, and is no statement of the evidence for a claim.',
  ].filter((note) => note !== false);
}

export function describeGuided(plan: Plan, design: GuidedDesign): MethodAccount {
  const efficacy = efficacyOf(plan, design);
  const populations = posteriorCandidates(plan).map((set) => populationInFull(plan, set));
  const stops = design.looks.slice(0, -1).map((fraction) => futilityChance(design, fraction));
  return {
    derived: [
      ...staged.stagedDerived(plan, design),
      { label: 'Candidate populations', value: String(populations.length) },
      ...(design.futilityLogOdds
        ? [
            {
              label: 'Stops if the chance of any benefit is below',
              value: inWords(stops.map((chance) => formatValue('rate', chance))),
            },
          ]
        : []),
      { label: 'Last critical z', value: formatZ(efficacy.at(-1)!) },
    ],
    interval: adjustedLevel(plan),
    boundaries: staged.stagedBoundaries(
      plan,
      design,
      { efficacy, futility: [] },
      '',
      'For the combined Z of each intersection of hypotheses.',
    ),
    protocol: [
      populationHypotheses(plan, populations),
      staged.stagedEnrolment(plan, design, true),
      { heading: 'Statistics', blocks: zWording(plan, design) },
      posteriorSection(plan, design, populations.length),
      testSection(plan, design, populations.length),
      decisionSection(design),
      ...rulesSections(
        plan,
        design,
        'A stop is considered after the claims and the futility rule of its look.',
        design.fullPrior,
      ),
      stagedEstimate(plan),
      repeatedInterval(
        plan,
        "the stage's weight g(P) over the total weight of its open populations",
        CLOSED_TEST_BOUNDARY,
      ),
    ],
    notes: notesOf(plan, populations.length),
    references: [REFERENCES.curth, REFERENCES.lehmacher, REFERENCES.marcus, REFERENCES.lanDeMets],
  };
}
