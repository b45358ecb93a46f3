import { canClaimAt, SPENDING } from '../../bounds/spending.ts';
import type { ZBoundaries } from '../../model/types.ts';
import { followedAs, type Plan } from '../../setting/plan.ts';
import { formatNumber, inWords, monthsInWords } from '../../text/format.ts';
import type { BoundaryTable, DesignDescription, ProtocolSection } from '../description.ts';
import { allocationSentence, formula, scheduleSentence, text, whole, type Block } from '../protocol.ts';
import { looksOf, plannedSize, reassesses, type SpendingDesign, type StagedDesign } from './design.ts';
import { canBind } from './futility-option.ts';
import { looksInWords } from './futility-wording.ts';
import type { FutilityDesign } from './futility.ts';
import { awaitedSizes, lookSizes, plannedTotal } from './information.ts';
import { FIXED_WEIGHTS, timingWording } from './timing-wording.ts';
import { isTimed } from './timing.ts';

function looksWording(plan: Plan, design: StagedDesign, selects: boolean): Block[] {
  const sizes = lookSizes(plan, design).map(whole);
  const several = sizes.length > 1;
  const timed = isTimed(design);
  const analyses = (several ? 'The looks are' : 'The analysis is') + (timed ? ' planned' : '');
  const end = `${monthsInWords(followedAs(plan, design).conduct.followUpMonths)} after the last patient enters`;
  const openEnded = awaitedSizes(plan, design)[0] === Infinity;
  const planned = sizes.map((size) =>
    openEnded ? 'the end of follow-up' : `its planned ${size} ${plan.survival ? 'events' : 'outcomes'}`,
  );
  const timing = timed ? timingWording(plan, design.timing!, planned, selects) : [];
  if (plan.survival) {
    if (openEnded && !timed) return [text(`The analysis is ${end}; about ${sizes[0]} events are expected by then.`)];
    const counted = text(
      !openEnded && `${analyses} at ${inWords(sizes)} events.`,
      selects &&
        `After a selection, only events in the open subgroups count towards ${timed ? 'a planned number' : 'the next look'}.`,
      `If follow-up ends first, ${end}, the last analysis is made then${several ? ', as the last look and with all the remaining weight' : ''}.`,
    );
    return [counted, ...timing];
  }
  const counted = text(
    `${analyses} ${timed ? 'for' : 'made'} when the outcomes of ${inWords(sizes)} patients are due.`,
    several && plan.conduct.delayMonths > 0 && 'Enrolment goes on meanwhile.',
    selects &&
      plan.conduct.delayMonths > 0 &&
      'Patients of dropped subgroups who were still waiting do not count towards later looks; each later stage takes its planned size × the outcomes still to come from open subgroups ÷ those planned to be still to come, rounded.',
    timed && 'The last analysis is made at the latest when every outcome is due.',
  );
  return [counted, ...timing];
}

export function stagedEnrolment(
  plan: Plan,
  design: StagedDesign,
  selects: boolean,
  more: (string | false)[] = [],
): ProtocolSection {
  return {
    heading: 'Enrolment',
    blocks: [
      text(
        `Up to ${whole(design.maxPatients)} patients are enrolled, ${selects || more.length > 0 ? 'at first ' : ''}from all subgroups.`,
        reassesses(design) && `The plan is for ${whole(plannedSize(design))}, unless a rule reassesses the size.`,
        ...more,
        allocationSentence(plan),
        scheduleSentence(plan, 'patient'),
      ),
      ...looksWording(plan, design, selects),
    ],
  };
}

/** `whenTimed` says what becomes of the boundaries if a look is not at its planned fraction. */
export function spendingWording(design: StagedDesign, whenTimed = FIXED_WEIGHTS): Block[] {
  if (!('looks' in design)) return [];
  return [...plannedSpending(design), ...(isTimed(design) && design.looks.length > 1 ? [text(whenTimed)] : [])];
}

function plannedSpending(design: SpendingDesign): Block[] {
  const silent = [...design.looks.keys()].filter((look) => !canClaimAt(design, look)).map((look) => String(look + 1));
  if (design.alphaSpent) {
    const [fractions, levels] = [design.looks, design.alphaSpent].map((all) =>
      all.map((one) => formatNumber(one)).join(', '),
    );
    const barred =
      design.futilityOnly?.length && `No α is spent at ${looksInWords(design.futilityOnly)}: the next look catches up.`;
    return [
      text(
        `The efficacy boundaries are for the fractions t = ${fractions}, by which α(t) is ${levels}, whatever the information then.`,
        barred || false,
        design.alphaSpent.some((level, look, all) => level === (all[look - 1] ?? 0)) &&
          'No claim is made at a look at which α(t) does not rise.',
      ),
    ];
  }
  if (design.spending === 'none')
    return [
      text('No claim is made before the last look, which has the whole of α: there is no other efficacy boundary.'),
    ];
  const { label, formula: written } = SPENDING[design.spending];
  const gamma = design.spending === 'hwang-shih-decani' ? ` with γ = ${formatNumber(design.gamma)}` : '';
  return [
    text(
      `The efficacy boundaries are ${isTimed(design) ? 'planned' : 'fixed in advance'} at the fractions t = ${design.looks.map((look) => formatNumber(look)).join(', ')}, by this spending function (${label}${gamma}):`,
    ),
    formula(written),
    ...(silent.length > 0
      ? [
          text(
            `No claim is made at look${silent.length > 1 ? 's' : ''} ${inWords(silent)}, and no α is spent there: the next look with a boundary catches up with α(t).`,
          ),
        ]
      : []),
  ];
}

export function stagedBoundaries(
  plan: Plan,
  design: StagedDesign & Pick<FutilityDesign, 'futility'>,
  { efficacy, futility }: ZBoundaries,
  futilityLabel: string,
  note: string,
): BoundaryTable {
  const finite = (values: number[]): (number | null)[] => values.map((z) => (Number.isFinite(z) ? z : null));
  const series: BoundaryTable['series'] = [{ label: 'Efficacy', kind: 'efficacy', z: finite(efficacy) }];
  if (futility.length > 0) series.push({ label: futilityLabel, kind: 'futility', z: finite(futility) });
  return {
    xLabel: (plan.survival ? 'Events' : 'Patients with an outcome due') + (isTimed(design) ? ', as planned' : ''),
    x: lookSizes(plan, design),
    discrete: true,
    series,
    note: !canBind(design.futility)
      ? `${note} Futility goes by the estimate: its z is that of the full population at the planned information.`
      : note,
  };
}

export function stagedDerived(plan: Plan, design: StagedDesign): DesignDescription['derived'] {
  const sizes = `${inWords(lookSizes(plan, design).map(whole))} ${plan.survival ? 'events' : 'patients'}`;
  const expected = plan.survival && design.maxEvents === null;
  return [
    ...(expected
      ? [{ label: 'Events expected at the relevant effect', value: whole(plannedTotal(plan, design)) }]
      : []),
    ...(looksOf(design).length > 1 ? [{ label: isTimed(design) ? 'Looks planned at' : 'Looks at', value: sizes }] : []),
  ];
}
