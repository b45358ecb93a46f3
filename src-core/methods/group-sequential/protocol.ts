import { stagedEstimate } from '../../design/estimation/wording.ts';
import type { MethodAccount } from '../../design/method.ts';
import { hypothesesSection, SURVIVAL_INTERVAL, text } from '../../design/protocol.ts';
import { REFERENCES } from '../../design/references.ts';
import { rulesSections } from '../../design/rules/protocol.ts';
import { futilityOrigin, shortfallWording } from '../../design/staged/futility-wording.ts';
import { plannedTotal } from '../../design/staged/information.ts';
import * as staged from '../../design/staged/protocol.ts';
import { AT_A_REAL_LOOK, observedSpendingWording } from '../../design/staged/timing-wording.ts';
import { isTimed } from '../../design/staged/timing.ts';
import { zWording } from '../../design/staged/z-wording.ts';
import type { Plan } from '../../setting/plan.ts';
import { formatZ } from '../../text/format.ts';
import { allComersBoundaries, binds, type AllComersDesign } from './design.ts';

const CUT_SHORT =
  'If the trial is cut short, its last boundary is computed again, to spend what is left of α: after the interim looks made, at their planned fractions, and at the observed fraction, rounded to two decimals and at least 0.01 above the one before.';

export function describeAllComers(plan: Plan, design: AllComersDesign): MethodAccount {
  const boundaries = allComersBoundaries(plan, design);
  const sequential = design.method === 'group-sequential';
  const stopsForFutility = sequential && design.futility !== null;
  const binding = sequential && binds(design);
  const decisions = sequential
    ? text(
        'At each look, a benefit is claimed and the trial ends if z, on all data so far, is above the efficacy boundary.',
        stopsForFutility &&
          `At an interim look with a futility rule, it stops if its ${shortfallWording(plan, design)}.`,
        stopsForFutility &&
          (binding
            ? `This rule is binding: the efficacy boundaries count on it.${isTimed(design) ? '' : ` ${CUT_SHORT}`}`
            : 'This rule is not binding: the efficacy boundaries ignore it. The simulation always follows it.'),
      )
    : text(`A benefit is claimed if z is above ${formatZ(boundaries.efficacy[0]!)}.`);
  return {
    derived: [
      ...staged.stagedDerived(plan, design),
      { label: sequential ? 'Last critical z' : 'Critical z', value: formatZ(boundaries.efficacy.at(-1)!) },
    ],
    interval:
      (sequential
        ? `The repeated confidence interval: the estimate ± its standard error × the efficacy boundary of the last look made, computed without futility. ${boundaries.efficacy.includes(Infinity) ? 'At a look without a claim it is unbounded. ' : ''}`
        : 'The usual confidence interval. ') +
      `Its level, 1 − 2α, is over all trials and not over those with a claim. ${plan.survival ? SURVIVAL_INTERVAL : 'It is asymptotic.'}`,
    boundaries: staged.stagedBoundaries(
      plan,
      design,
      boundaries,
      `Futility (${binding ? 'binding' : 'not binding'})`,
      'z of the full population, on all data so far.',
    ),
    protocol: [
      hypothesesSection(plan, 'The only null hypothesis is θ(P) ≤ 0 for the full population.'),
      staged.stagedEnrolment(plan, design, false),
      { heading: 'Statistics', blocks: zWording(plan, design) },
      {
        heading: 'Decision rules',
        blocks: [
          decisions,
          ...staged.spendingWording(design, observedSpendingWording(plan, plannedTotal(plan, design))),
          ...(sequential && design.looks.length > 1 ? [text(AT_A_REAL_LOOK)] : []),
          ...(sequential ? futilityOrigin(plan, design, true) : []),
        ],
      },
      ...(sequential
        ? rulesSections(plan, design, 'A stop is considered after the claims and the futility rule of its look.')
        : []),
      stagedEstimate(plan),
    ],
    notes: plan.groups > 1 ? ['A claim is about the full population, and says nothing of any one subgroup.'] : [],
    references: sequential ? [REFERENCES.lanDeMets] : [],
  };
}
