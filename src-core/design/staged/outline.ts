import type { Plan } from '../../setting/plan.ts';
import { populationsOf } from '../../setting/populations.ts';
import { counted } from '../../text/counted.ts';
import { formatNumber, formatZ } from '../../text/format.ts';
import { allSubgroups, type Decisions, type Outline } from '../outline.ts';
import { whole } from '../protocol.ts';
import { looksOfRule, type Action, type DecisionRule } from '../rules/rule.ts';
import { actionInWords, reasonInWords } from '../rules/wording.ts';
import { looksOf, reassesses, type StagedDesign } from './design.ts';
import { expectedLooks } from './expected-looks.ts';
import { atEachInterim, scaleOf, type FutilityDesign } from './futility.ts';
import { awaitedSizes } from './information.ts';
import { momentInWords } from './timing-wording.ts';
import { setCalled } from './timing.ts';

/** "z > 2.9626", for a look that has such a boundary. */
export const above = (statistic: string, boundary = Infinity): string | false =>
  Number.isFinite(boundary) && `${statistic} > ${formatZ(boundary)}`;

/** What it is to fall short at a look, if it has a futility rule. `boundaries` are those on the z scale. */
export function fallsShort(design: FutilityDesign, boundaries: number[], look: number): string | false {
  const { effect } = scaleOf(design.futility);
  if (effect === undefined) return Number.isFinite(boundaries[look]) && `z < ${formatZ(boundaries[look]!)}`;
  const limit = atEachInterim(design, effect)[look] ?? null;
  return limit !== null && `the estimate is worse than ${formatNumber(limit)}`;
}

export const interimLooks = (design: StagedDesign): string => counted(looksOf(design).length - 1, 'interim look');

/** A look's own decisions, and those of the design's further rules. */
function withRules(plan: Plan, design: StagedDesign, look: number, { futility, adaptation }: Decisions): Decisions {
  const ruled = (action: Action): DecisionRule[] =>
    (design.rules ?? []).filter(
      (rule) => rule.action === action && looksOfRule(rule, looksOf(design).length).includes(look),
    );
  const closable = ruled('close').map(({ population }) => setCalled(plan, population));
  const stops = [
    futility,
    ...ruled('stop').map((rule) => `if ${reasonInWords(plan, rule)}`),
    populationsOf(plan).every(({ set }) => closable.includes(set)) && 'if every population is closed',
  ];
  const changes = [
    ...ruled('close').map((rule) => `Close ${rule.population} if ${reasonInWords(plan, rule)}`),
    adaptation,
    ...ruled('reassess').map((rule) => `If ${reasonInWords(plan, rule)}, ${actionInWords(plan, rule)}`),
  ];
  return {
    futility: stops.filter(Boolean).join(', or ') || false,
    adaptation: changes.filter(Boolean).join('. ') || false,
  };
}

/** The last look takes only the claim of its `decisions`. */
export function stagedOutline(
  plan: Plan,
  design: StagedDesign,
  selects: boolean,
  summary: Outline['summary'],
  decisions: (look: number, last: boolean) => Decisions,
): Outline {
  const dated = plan.conduct.accrualPerMonth !== null;
  const expected = dated ? [...expectedLooks(plan, design)] : [];
  const mayFallShort = selects && plan.survival;
  const looks = awaitedSizes(plan, design).map((size, look, { length }) => {
    const last = look === length - 1;
    const planned = size === Infinity ? 'the end of follow-up' : counted(size, plan.survival ? 'event' : 'outcome');
    const month = expected.find((each) => each.look === look)?.month;
    const moment = momentInWords(design.timing?.[look] ?? {}, planned);
    const about = month && `month ${whole(month)}`;
    const { claim, ...interim } = decisions(look, last);
    return {
      title: last ? 'Final analysis' : `Interim ${look + 1}`,
      when: `at ${moment}${last && mayFallShort && moment === planned && size < Infinity ? ', or the end of follow-up' : ''}${last && reassesses(design) ? ', unless reassessed' : ''}`,
      ...(about && about !== moment && { about: `about ${about}` }),
      claim,
      ...(!last && withRules(plan, design, look, interim)),
    };
  });
  const ratio = plan.survival ? ` at a hazard ratio of ${formatNumber(Math.exp(-plan.minBenefit))}` : '';
  return {
    summary,
    enrolment: allSubgroups(plan),
    looks,
    ...(mayFallShort && { note: 'After a selection, only the open subgroups’ events count towards a planned number.' }),
    ...(dated && { basis: `Months are those expected${ratio}${selects ? ', if no subgroup is dropped' : ''}.` }),
  };
}
