import { monitoredEstimate } from '../../design/estimation/wording.ts';
import type { MethodAccount } from '../../design/method.ts';
import { Gauge } from '../../design/monitored/gauge.ts';
import { initialPatients } from '../../design/monitored/options.ts';
import * as monitored from '../../design/monitored/protocol.ts';
import {
  allocationSentence,
  effectDefinition,
  formula,
  levelSentence,
  text,
  whole,
  type Block,
} from '../../design/protocol.ts';
import type { Conduct } from '../../model/types.ts';
import type { Plan } from '../../setting/plan.ts';
import { formatNumber } from '../../text/format.ts';
import { levelOfSubgroup, type AdaggiDesign } from './design.ts';
import { SAMPLING, spreadsEnrolment } from './sampling.ts';

const ON_DEMAND =
  'AdaGGI asks for one subgroup at a time, and at most one block of each can be kept waiting. With s screened so far, the next ' +
  'patient of subgroup j is found at f(j) = max(f(j), s − block size / prevalence) + 1 / prevalence, and enters at s = max(s + 1, f(j)).';

const DRAWN_ON_DEMAND =
  'AdaGGI asks for one subgroup at a time. With s screened so far, it takes the earliest of the last block of that subgroup ' +
  'who are still waiting, or else the next to come. If that is the f-th screened, the patient enters at s = max(s + 1, f).';

export const screeningWording = ({ membership }: Conduct): string =>
  membership === 'random' ? DRAWN_ON_DEMAND : ON_DEMAND;

const alternates = (plan: Plan, design: AdaggiDesign): boolean =>
  spreadsEnrolment(plan, design) && design.sampling !== 'thompson' && design.sampling !== 'uniform';

function samplingWording(plan: Plan, design: AdaggiDesign, gauge: Gauge): Block {
  const unit = monitored.enrolmentUnit(plan);
  const { sampling } = design;
  const picks = sampling === 'lucb' ? [SAMPLING.lcb, SAMPLING.ucb] : [SAMPLING[sampling]];
  const cycle = picks.flatMap(({ wording }) => [wording, SAMPLING.uniform.wording]);
  return text(
    allocationSentence(plan),
    `The first ${whole(initialPatients(plan, design))} patients come from the subgroups in turn, ${plan.blockSize} at a time.`,
    alternates(plan, design)
      ? `After that, so as not to act too long on old evidence, the ${unit}s come from these in turn: ${cycle.join('; ')}.`
      : `After that, each ${unit} comes from ${SAMPLING[sampling].wording}.`,
    sampling === 'thompson' && `In the subgroups, w is ${gauge.rate.map((rate) => formatNumber(rate)).join(', ')}.`,
    'The sums are those of the last look. While any open subgroup has no data, the one with the fewest patients is taken. Ties are broken at random.',
  );
}

export function describeAdaggi(plan: Plan, design: AdaggiDesign): MethodAccount {
  const gauge = new Gauge(plan, design);
  const recycles = design.multiplicity === 'holm' && plan.groups > 1;
  const levels = Array.from({ length: recycles ? plan.groups : 1 }, (_, claims) => {
    const level = levelOfSubgroup(plan, design, claims);
    const later = `after ${claims} claim${claims > 1 ? 's' : ''}`;
    return {
      label: recycles ? (claims ? later : 'first claim') : 'each subgroup',
      level,
      nominal: gauge.nominalLevel(level, false, plan.groups === 1),
    };
  });
  const level = { holm: `α / (${plan.groups} − c)`, bonferroni: `α / ${plan.groups}`, none: 'α' }[design.multiplicity];
  return {
    derived: monitored.monitoredDerived(plan, gauge, levels),
    interval: monitored.monitoredInterval(
      plan,
      gauge,
      "That of the claimed subpopulation is the prevalence-weighted mean of its subgroups' intervals at α / K.",
    ),
    boundaries: monitored.monitoredBoundaries(plan, design, gauge, levels, false),
    protocol: [
      {
        heading: 'Hypotheses',
        blocks: [
          text(effectDefinition(plan), 'Each subgroup has its own null hypothesis, θ(j) ≤ 0.', levelSentence(plan)),
        ],
      },
      {
        heading: 'Enrolment',
        blocks: [
          samplingWording(plan, design, gauge),
          monitored.looksWording(
            plan,
            design,
            gauge,
            `after each ${monitored.enrolmentUnit(plan)}${design.sampling === 'lucb' && !spreadsEnrolment(plan, design) ? ', or after both if there are two' : ''}`,
          ),
        ],
      },
      monitored.statisticsSection(plan, gauge, false),
      {
        heading: 'Decision rules',
        blocks: [
          text('At each look, a benefit is claimed in an open subgroup, which then closes, if'),
          formula(`S > r(${level})`),
          ...(design.multiplicity === 'holm'
            ? [
                text(
                  'where c counts the subgroups claimed so far. After a claim, the others are tested again at once at the new level.',
                ),
              ]
            : []),
          ...monitored.calibrationWording(gauge, levels),
          ...monitored.futilityWording(plan, design),
          text('The trial ends when no subgroup is open, or after its last look.'),
        ],
      },
      monitoredEstimate(plan, false),
    ],
    notes: [
      ...(alternates(plan, design)
        ? [
            'With batches or any delay, half of the patients go to the subgroup with the fewest, so enrolment is less focused than with a look after every pair.',
          ]
        : []),
      ...monitored.monitoredNotes(plan, design, gauge),
    ],
    references: monitored.monitoredReferences(design),
  };
}
