import { gsdsDrift } from '../../bounds/gsds-boundaries.ts';
import { SPENDING } from '../../bounds/spending.ts';
import type { DesignDescription, ProtocolSection } from '../../design/description.ts';
import { adjustedLevel, criticalValues, repeatedInterval, stagedEstimate } from '../../design/estimation/wording.ts';
import type { MethodAccount } from '../../design/method.ts';
import { formula, hypothesesSection, text, whole } from '../../design/protocol.ts';
import { REFERENCES } from '../../design/references.ts';
import { futilityOrigin } from '../../design/staged/futility-wording.ts';
import { worthOfOutcome } from '../../design/staged/information.ts';
import * as staged from '../../design/staged/protocol.ts';
import { isTimed } from '../../design/staged/timing.ts';
import { zWording } from '../../design/staged/z-wording.ts';
import type { Plan } from '../../setting/plan.ts';
import { formatNumber, formatZ } from '../../text/format.ts';
import { boundariesOfGsds, gsdsPlan, isBinding } from './boundaries.ts';
import { assumesVariance, type GsdsDesign } from './design.ts';
import { GsdsInterval } from './interval.ts';

/** The information at which the full population is kept and rejected with power 1 − β, at the smallest relevant effect. */
function gsdsMaxInformation(plan: Plan, design: GsdsDesign): number {
  return (gsdsDrift(gsdsPlan(plan, design), boundariesOfGsds(plan, design), 1 - plan.beta) / plan.minBenefit) ** 2;
}

function informationNeeded(plan: Plan, design: GsdsDesign): DesignDescription['derived'] {
  const information = gsdsMaxInformation(plan, design);
  const complete = { ...plan, conduct: { ...plan.conduct, dropout: 0, treatedDropout: 0 } };
  const size = Math.ceil(
    information / worthOfOutcome(complete, plan.everyone, assumesVariance(plan, design)).information,
  );
  const power = `${formatNumber(100 * (1 - plan.beta))}% power in the full population`;
  return [
    {
      label: `Maximum information for ${power}`,
      value: `${formatNumber(information, 4)} (${whole(size)} ${plan.survival ? 'events' : 'outcomes'})`,
    },
  ];
}

function intervalSection(plan: Plan, design: GsdsDesign): ProtocolSection {
  const { sets, boundaries } = new GsdsInterval(plan, design);
  return repeatedInterval(
    plan,
    `one over the number of sets that can be kept (${whole(sets)}) in the first stage, and 1 in the others`,
    `By the look of the claim, c is ${criticalValues(boundaries)}: the boundaries of one z statistic without futility, ${design.alphaSpent ? 'by the α given for each look' : `by the spending function (${SPENDING[design.spending].label})`}.`,
  );
}

export function describeGsds(plan: Plan, design: GsdsDesign): MethodAccount {
  const boundaries = boundariesOfGsds(plan, design);
  const assumed = assumesVariance(plan, design) && !plan.survival;
  const selects = boundaries.futility[0]! > -Infinity;
  const threshold = selects ? formatZ(boundaries.futility[0]!) : 'none';
  const binding = isBinding(design);
  const order = plan.ordered === 'best-last' ? 'from the last listed to the first' : 'in the order listed';
  const origin = design.boundaries
    ? [text('The boundaries were entered by hand.')]
    : [
        ...staged.spendingWording(design),
        text(
          design.futility ? 'They are' : 'The futility boundaries spend 1 − α linearly in t. Both are',
          'computed under the global null by numerical integration over all sets that can be kept, for this study’s subgroups.',
          !binding &&
            'Futility is not binding: the efficacy boundaries are those of a trial that never stops for it, and that goes on with the full population if no subgroup is kept. The simulation always stops.',
        ),
        ...futilityOrigin(plan, design, false),
      ];
  return {
    derived: [
      ...staged.stagedDerived(plan, design),
      { label: 'Selection threshold z', value: threshold },
      ...informationNeeded(plan, design),
    ],
    interval: adjustedLevel(plan),
    boundaries: staged.stagedBoundaries(
      plan,
      design,
      boundaries,
      `Futility (${binding ? 'binding' : 'not binding'})`,
      "At the first look, the futility value is the threshold for each subgroup's own z. All other values apply to the pooled Z of the kept subgroups.",
    ),
    protocol: [
      hypothesesSection(plan, 'The null hypothesis is θ(P) ≤ 0 for the population P kept at the first look.'),
      staged.stagedEnrolment(plan, design, true),
      {
        heading: 'Statistics',
        blocks: [
          ...zWording(plan, design, assumed),
          text(
            "With z(k) the kept population's z on the data of stage k alone, its statistic at a look sums over the stages so far:",
          ),
          formula('Z = Σ √w(k) · z(k) / √( Σ w(k) )'),
          text(
            `The weights are the planned information: w(1) = t(1) × ${plan.survival ? "P's share of the first look's events" : 'the prevalence of P'}, and w(k) = t(k) − t(k − 1).`,
            plan.survival &&
              `The subgroups' shares, as expected without an effect, are ${gsdsPlan(plan, design)
                .shares.map((share) => formatNumber(share))
                .join(', ')}.`,
            'When all goes to plan, Z is the cumulative z.',
          ),
        ],
      },
      {
        heading: 'Decision rules',
        blocks: [
          text(
            !selects
              ? 'At the first look, every subgroup is kept.'
              : design.selection === 'each'
                ? `At the first look, each subgroup whose own z is above ${threshold} is kept.`
                : `At the first look, the subgroups are kept ${order}, up to the last whose own z is above ${threshold}.`,
            selects &&
              'If none is kept, the trial stops for futility. Otherwise all later patients come from the kept subgroups.',
            'At this and each later look, a benefit is claimed and the trial ends if Z is above the efficacy boundary.',
            (isTimed(design) || plan.conduct.accrualPerMonth !== null) &&
              `The first look that is made selects, at that threshold, even if it is the last.${design.boundaries ? '' : ` If ${binding ? 'a' : 'the first'} look is not made, the efficacy boundaries from then on are computed for the design without it.`}`,
            design.looks.length > 2 &&
              'At a later interim look it stops for futility if Z is below the futility boundary.',
          ),
          ...origin,
        ],
      },
      stagedEstimate(plan),
      intervalSection(plan, design),
    ],
    notes:
      assumed && plan.endpoint.type === 'binary'
        ? ['The variance is taken at a rate of 50%, which costs power when the rates are far from it.']
        : [],
    references: [REFERENCES.magnusson],
  };
}
