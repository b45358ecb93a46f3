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
import { COMBINATION_WORDING } from '../../design/staged/combination-wording.ts';
import { futilityOrigin, shortfallWording } from '../../design/staged/futility-wording.ts';
import { boundariesWithFutility } from '../../design/staged/futility.ts';
import * as staged from '../../design/staged/protocol.ts';
import { zWording } from '../../design/staged/z-wording.ts';
import { estimateScale } from '../../endpoints/scale.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationInFull } from '../../setting/populations.ts';
import { formatNumber, formatZ } from '../../text/format.ts';
import { candidatesOf, type CombinationDesign } from './design.ts';

export function describeCombination(plan: Plan, design: CombinationDesign): MethodAccount {
  const boundaries = boundariesWithFutility(plan, design);
  const populations = candidatesOf(plan, design).map((set) => populationInFull(plan, set));
  const chosen = {
    best: 'the population with the best estimate goes on (a tie is broken at random)',
    epsilon: `all populations whose estimate of θ is within ${formatNumber(design.epsilon)} of the best go on`,
    threshold: 'all populations go on',
    rules: 'all populations that no rule closes go on',
  }[design.selection];
  const threshold =
    design.threshold === null
      ? ''
      : `, provided that the estimated ${estimateScale(plan.endpoint).name} is better than ${formatNumber(design.threshold)}`;
  return {
    derived: [
      ...staged.stagedDerived(plan, design),
      { label: 'Candidate populations', value: String(populations.length) },
      { label: 'Last critical z', value: formatZ(boundaries.efficacy.at(-1)!) },
    ],
    interval: adjustedLevel(plan),
    boundaries: staged.stagedBoundaries(
      plan,
      design,
      boundaries,
      'Futility (not binding)',
      design.futility
        ? "Efficacy is for the combined Z of each intersection of hypotheses, and futility for each population's own z on all data so far."
        : 'For the combined Z of each intersection of hypotheses.',
    ),
    protocol: [
      populationHypotheses(plan, populations),
      staged.stagedEnrolment(plan, design, true),
      {
        heading: 'Statistics',
        blocks: [
          ...zWording(plan, design),
          text(
            `In each stage, each population still selected has p = 1 − Φ(z), from that stage's ${plan.survival ? 'increments of U and V' : 'outcomes'} alone.`,
            'For an intersection of hypotheses, order the p-values of its m selected members. Its p-value in stage k is',
          ),
          formula(design.intersection === 'simes' ? 'q(k) = min over i of m · p(i) / i' : 'q(k) = min(1, m · p(1))'),
          ...COMBINATION_WORDING,
        ],
      },
      {
        heading: 'Decision rules',
        blocks: [
          text(
            'An intersection is rejected, for good, once its Z is above the efficacy boundary. One without a selected member is not tested further.',
            'A benefit is claimed in each selected population all of whose intersections are rejected, and the trial ends at the first look with a claim.',
            design.intersection === 'bonferroni' &&
              'If every selected population lies in an unrejected intersection with q = 1, no claim is possible any more and the trial stops for futility.',
            Boolean(design.futility) &&
              `At an interim look with a futility rule, a population is no longer selected if its ${shortfallWording(plan, design)}. If none is left, the trial stops for futility; this is not binding.`,
            `Otherwise, at an interim look, ${design.futility ? 'of those left, ' : ''}${chosen}${threshold}. The estimate is Σ U(j) / Σ ${plan.survival ? 'V(j)' : 'h'} on all data so far, and 0 without data.`,
            `Later patients come from the selected populations only.${threshold && ' If there is none, the trial stops for futility; this is not binding.'}`,
          ),
          ...staged.spendingWording(design),
          ...futilityOrigin(plan, design, false),
        ],
      },
      ...rulesSections(
        plan,
        design,
        'At an interim look without a claim, stops come first, then closings, then the selection among those left. A closed population is no longer selected, and if none is left the trial stops for futility.',
      ),
      stagedEstimate(plan),
      repeatedInterval(plan, 'one over the number of populations selected for the stage', CLOSED_TEST_BOUNDARY),
    ],
    notes:
      populations.length === 1 && plan.groups > 1
        ? ['No smaller population is listed, so this design cannot enrich.']
        : [],
    references: [REFERENCES.lehmacher, REFERENCES.marcus, REFERENCES.lanDeMets],
  };
}
