import { monitoredEstimate } from '../../design/estimation/wording.ts';
import type { MethodAccount } from '../../design/method.ts';
import { Gauge } from '../../design/monitored/gauge.ts';
import * as monitored from '../../design/monitored/protocol.ts';
import {
  allocationSentence,
  ANALYSED_MIX,
  formula,
  hypothesesSection,
  scheduleSentence,
  text,
  type Block,
} from '../../design/protocol.ts';
import { normalUpperQuantile } from '../../numerics/normal.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationInFull, populationsOf } from '../../setting/populations.ts';
import { formatNumber, formatZ } from '../../text/format.ts';
import { levelOfPopulation, sharingOfInterval, type AdagcpiDesign } from './design.ts';

const WORST = 'the open subgroup with the smallest lower confidence limit, (S − r(α)) / N';

function populationRuleWording({ removal, futilityLevel }: AdagcpiDesign): Block {
  const guard = `, provided that its own sums satisfy it at the level m × ${formatNumber(futilityLevel)} (at most 0.5)`;
  return text(
    `If the same inequality holds for the population as it stood at the start of the look, ${WORST}, is dropped as well${removal === 'guarded' ? guard : ''}.`,
    'A subgroup without data is not ranked while another has some, and ties are broken at random.',
  );
}

function budgetRuleWording(plan: Plan, gauge: Gauge): Block[] {
  const perPatient = formatNumber(gauge.fullSize / gauge.pacing.budget);
  return [
    text(
      `If no other rule drops a subgroup, two or more are open, their N is above ${formatNumber(gauge.sizeToForecast)} and enrolment has not ended, ${WORST}, is dropped when, for the population,`,
    ),
    formula(`S + M · ( S / N + ${formatZ(normalUpperQuantile(plan.beta))} · √(w / N + w / M) ) ≤ r`),
    text(
      `Here M is ${perPatient} times the patients yet to be enrolled or still waiting in open subgroups;`,
      `w is the prevalence-weighted mean, over the open subgroups, of ${gauge.rate.map((rate) => formatNumber(rate)).join(', ')};`,
      'and r is the efficacy radius with the information raised by M · w / u, rounded up.',
    ),
  ];
}

function restrictionWording(plan: Plan): Block {
  const names = populationsOf(plan).map(({ set }) => populationInFull(plan, set));
  return text(
    `The open subgroups always form one of these populations: ${names.join('; ')}.`,
    'After a drop, the largest of them that lies within the subgroups left goes on, by prevalence and with a tie going to the first listed, and all other subgroups are dropped too.',
    'Where a rule picks the subgroup with the smallest lower limit, it picks among those without which such a population is left.',
    'If there is none, a rule for futility picks among all open subgroups, and any other rule drops nothing.',
  );
}

export function describeAdagcpi(plan: Plan, design: AdagcpiDesign): MethodAccount {
  const gauge = new Gauge(plan, design);
  const { groups } = plan;
  const bySize = design.multiplicity === 'subsets' || gauge.bound.calibrated;
  const levels = Array.from({ length: bySize ? groups : 1 }, (_, dropped) => {
    const size = groups - dropped;
    const level = levelOfPopulation(plan, design.multiplicity, size);
    const label = dropped ? `${size} subgroup${size > 1 ? 's' : ''}` : 'full population';
    return { label: bySize ? label : 'any population', level, nominal: gauge.nominalLevel(level, true, dropped === 0) };
  });
  const restricted = design.multiplicity === 'populations';
  const written = {
    subsets: `α / (${groups} · C(${groups}, m))`,
    populations: `α / ${populationsOf(plan).length}`,
    bonferroni: `α / ${groups}`,
    none: 'α',
  };
  const unit = monitored.enrolmentUnit(plan);
  return {
    derived: monitored.monitoredDerived(plan, gauge, levels),
    interval: monitored.monitoredInterval(
      plan,
      gauge,
      `That of a claimed population of m subgroups uses its pooled sums at ${written[sharingOfInterval(design)]}, and is for the mean effect over its patients analysed.`,
    ),
    boundaries: monitored.monitoredBoundaries(plan, design, gauge, levels, true),
    protocol: [
      hypothesesSection(
        plan,
        'The null hypothesis is θ(P) ≤ 0 for the population P of the subgroups still open.',
        groups > 1 && !plan.survival && ANALYSED_MIX,
      ),
      {
        heading: 'Enrolment',
        blocks: [
          text('All subgroups are open at first.', allocationSentence(plan), scheduleSentence(plan, unit)),
          monitored.looksWording(
            plan,
            design,
            gauge,
            `after each round of as many ${unit}s as there are open subgroups`,
          ),
        ],
      },
      monitored.statisticsSection(plan, gauge, true),
      {
        heading: 'Decision rules',
        blocks: [
          text(
            'At each look, a benefit is claimed in the population of the m open subgroups, and the trial ends, if its sums satisfy',
          ),
          formula(`S > r(${written[design.multiplicity]})`),
          ...(design.multiplicity === 'subsets' ? [text('where C is the binomial coefficient.')] : []),
          ...monitored.calibrationWording(gauge, levels),
          ...monitored.futilityWording(plan, design),
          ...(design.removal !== 'subgroup' && design.futilityLevel > 0 ? [populationRuleWording(design)] : []),
          ...(design.budgetRemoval ? budgetRuleWording(plan, gauge) : []),
          ...(restricted ? [restrictionWording(plan)] : []),
          text(
            "A dropped subgroup's data leave the pooled sums.",
            !gauge.pacing.natural && 'What remains is tested for efficacy once more at the same look.',
            'The trial ends without a claim when no subgroup is open, or after its last look.',
          ),
        ],
      },
      monitoredEstimate(plan, true),
    ],
    notes: [
      ...(groups > 1
        ? ['A claim is about the average effect: the claimed population can include a subgroup that does not benefit.']
        : []),
      ...monitored.monitoredNotes(plan, design, gauge),
    ],
    references: monitored.monitoredReferences(design),
  };
}
