import { resized } from '../../design/staged/design.ts';
import { mostSpacedLooks } from '../../design/staged/schedule-tuning.ts';
import { LIKE_GAMMA } from '../../design/staged/tuning.ts';
import type { Family } from '../../design/tuning.ts';
import type { Design, MethodName } from '../../methods/index.ts';
import { hasPlannedInterims, hasPlannedLooks, METHODS, mostLooks } from '../../methods/index.ts';
import { USUAL_SPACING, type Goal } from '../../model/goal.ts';
import { LIMITS } from '../../model/limits.ts';
import { planOf } from '../../setting/plan.ts';
import type { Study } from '../../study/types.ts';
import { spacingChecks } from '../goal/verdict.ts';
import { looksInWords } from '../goal/wording.ts';
import type { Descent, Found } from './descent.ts';
import type { Brief, Limit } from './space.ts';

/** Planned looks, where the goal sets no limit. More gain next to nothing. */
const USUAL_LOOKS = 5;
/** The limits on patients to try, as multiples of the winner's maximum; and to see what a goal would need, of its limit. */
const SMALLER = 0.9;
const LARGER = [1.12, 1.25];
export const LIFTED = 4;
/** With a mean of this share of its maximum, a design has next to nothing to trade between the two. */
const NEARLY_ALL = 0.95;
/** The share of the way to its cautious settings from which a design is made as small as it can be. */
const CAUTION = 0.6;

/** So many of the study's own designs are places to start from. */
const MOST_STARTS = 4;
const AS_TYPED = 'as typed';

/** One of the study's own designs, of which only the size may change. */
export const isAsTyped = ({ family }: Brief): boolean => family.name === AS_TYPED;

export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];

export const isAsked = ({ methods }: Goal, method: string): boolean => methods?.includes(method) ?? true;

function briefsWith(study: Study, goal: Goal, method: MethodName, looks: number): Brief[] {
  const { fewestLooks, mostLooks, families } = METHODS[method].tuning;
  if (looks < fewestLooks || looks > mostLooks) return [];
  return families(planOf(study), looks, goal).map((family) => ({ method, looks, family, goal }));
}

/** The same kind of design for another goal, or with other looks. One that is kept as it was typed has no others. */
export function rebriefed(study: Study, brief: Brief, goal: Goal, looks = brief.looks): Brief[] {
  const { method, family, eased } = brief;
  if (isAsTyped(brief)) return looks === brief.looks ? [{ ...brief, goal }] : [];
  const same = briefsWith(study, goal, method, looks).filter((one) => one.family.name === family.name);
  return same.map((one) => ({ ...one, eased, family: (!family.otherwise && one.family.otherwise) || one.family }));
}

/** A method that is monitored all along looks at even steps. */
function mostAllowed(goal: Goal, method: MethodName): number {
  const { tuning, looks } = METHODS[method];
  const { maxLooks, earliestLook = 0, leastGap = 0 } = goal;
  if (looks.planned) return Math.min(tuning.mostLooks, maxLooks ?? USUAL_LOOKS, mostSpacedLooks(goal));
  return Math.min(maxLooks ?? Infinity, Math.floor(1 / Math.max(earliestLook, leastGap) + 1e-9));
}

/** Typed α, typed boundaries and a hypothesis's own spending each set the design's function aside. */
function spendsBy(name: Goal['spending'], design: Design): boolean {
  if (!hasPlannedInterims(design)) return true;
  if ('boundaries' in design && design.boundaries) return false;
  const usual = design.alphaSpent ?? design.spending;
  const hypotheses = 'hypotheses' in design ? design.hypotheses : null;
  return (hypotheses?.map(({ spending }) => spending ?? usual) ?? [usual]).every((spending) => spending === name);
}

/** Whether one of the study's own designs is of a kind that the goal asks for. */
export const isOffered = (goal: Goal, design: Design): boolean =>
  isAsked(goal, design.method) && (!goal.spending || spendsBy(goal.spending, design));

/** From each of the study's first designs: that design at another size, and a family of its method that starts there. */
export function ownBriefs(study: Study, goal: Goal): Brief[] {
  const designs = study.designs.filter((design) => hasPlannedLooks(design) && isAsked(goal, design.method));
  return designs.slice(0, MOST_STARTS).flatMap((own) => {
    const { method } = own;
    const [looks, most] = [mostLooks(planOf(study), own), mostAllowed(goal, method)];
    const [tuned] = briefsWith(study, goal, method, looks === 1 ? 1 : most);
    const tells = tuned && Object.keys(tuned.family.read?.({ ...own }) ?? {}).length > 1;
    const typed: Family = { name: AS_TYPED, dials: {}, options: (_, size) => ({ ...resized(own, size) }) };
    const fits =
      looks <= (goal.maxLooks ?? Infinity) &&
      [...spacingChecks(goal, study, own)].every(({ status }) => status === 'met');
    return [
      ...(fits && isOffered(goal, own) ? [{ method, looks, family: typed, goal, own }] : []),
      ...(tells ? [{ ...tuned, own }] : []),
    ];
  });
}

/**
 * What a team would expect of a design's looks, where the goal leaves it open. Each convention is a choice among
 * changes to the goal, with the likeliest to cost little first.
 */
export function conventionsFor(goal: Goal, design: Design): Partial<Goal>[][] {
  if (!hasPlannedInterims(design)) return [];
  const { earliestLook = USUAL_SPACING.earliestLook, leastGap = USUAL_SPACING.leastGap } = goal;
  const spaced = earliestLook === goal.earliestLook && leastGap === goal.leastGap;
  const names = Object.keys(LIKE_GAMMA) as (keyof typeof LIKE_GAMMA)[];
  const nearest = names.sort((a, b) => Math.abs(LIKE_GAMMA[a] - design.gamma) - Math.abs(LIKE_GAMMA[b] - design.gamma));
  return [
    ...(spaced ? [] : [[{ earliestLook, leastGap }]]),
    ...(goal.spending ? [] : [nearest.slice(0, 2).map((spending) => ({ spending }))]),
  ];
}

/**
 * Each method with the most looks allowed, as a look never raises a mean; with the fewest too, if the maximum is to be
 * small; and, asked for or not, with one look, to measure the others against.
 */
export function firstBriefs(study: Study, goal: Goal): Brief[] {
  return METHOD_NAMES.flatMap((method) => {
    const { fewestLooks } = METHODS[method].tuning;
    const most = mostAllowed(goal, method);
    const asked = isAsked(goal, method) ? [most, ...(goal.minimise === 'maxPatients' ? [fewestLooks] : [])] : [];
    return [...new Set([...asked, 1])]
      .filter((looks) => looks <= most)
      .flatMap((looks) => briefsWith(study, goal, method, looks));
  });
}

/** Why a method that was asked for has no brief. */
export function whyNoBrief(goal: Goal, method: MethodName): string {
  const { fewestLooks } = METHODS[method].tuning;
  return fewestLooks > mostAllowed(goal, method)
    ? `it needs at least ${looksInWords(fewestLooks)}`
    : 'it adds nothing in a study with these populations';
}

export interface Change {
  from: Descent;
  brief: Brief;
  resize?: boolean;
  caution?: number;
}

/** The same family with each smaller number of looks, down to two. */
export function fewerLooks(study: Study, from: Descent): Change[] {
  const { goal, looks } = from.brief;
  return Array.from({ length: Math.max(0, Math.min(looks - 1, USUAL_LOOKS) - 1) }, (_, at) => at + 2).flatMap((count) =>
    rebriefed(study, from.brief, goal, count).map((brief) => ({ from, brief })),
  );
}

function lifted(goal: Goal, limits: Limit[]): Goal {
  const most = { maxPatients: LIMITS.patients, maxMonths: Infinity };
  return {
    ...goal,
    ...Object.fromEntries(limits.map((limit) => [limit, Math.min(most[limit], LIFTED * goal[limit]!)])),
  };
}

/** The same family with the goal's limit on patients lifted. */
export function withoutLimit(study: Study, { descent: from }: Found): Change[] {
  const { goal } = from.brief;
  if (goal.maxPatients === undefined || goal.minimise === 'missedPower') return [];
  return rebriefed(study, from.brief, lifted(goal, ['maxPatients'])).map((brief) => ({ from, brief, resize: true }));
}

/** The same family with the goal's limit on patients, on months, and on both lifted, to need as little more as it can. */
export function easings(study: Study, { descent: from }: Found): Change[] {
  const { goal } = from.brief;
  const choices: Limit[][] = [['maxPatients'], ['maxMonths'], ['maxPatients', 'maxMonths']];
  return choices
    .filter((eased) => eased.every((limit) => goal[limit] !== undefined))
    .flatMap((eased) => rebriefed(study, { ...from.brief, eased }, lifted(goal, eased)))
    .map((brief) => ({ from, brief, resize: true, caution: CAUTION }));
}

/**
 * The same family with the smallest maximum that it can have, under a tighter limit, and a wider one if the goal's
 * binds. The tighter one stays above `plain`, the size of a single analysis, where that is the smaller.
 */
export function otherLimits(study: Study, asked: Goal, { descent: from, confirmed }: Found, plain: number): Change[] {
  // The spending that suits the winner may not suit another size.
  const goal = { ...from.brief.goal, spending: asked.spending };
  const { looks } = from.brief;
  const [brief = from.brief] = rebriefed(study, from.brief, goal);
  const size = confirmed.design.maxPatients;
  const change = (minimise: Goal['minimise'], factor: number): Change => {
    const maxPatients = Math.min(LIMITS.patients, Math.round(Number((factor * size).toPrecision(2))));
    return { from, brief: { ...brief, goal: { ...goal, minimise, maxPatients } } };
  };
  if (goal.minimise === 'missedPower') return [];
  const usesAll = confirmed.meanPatients.value! > NEARLY_ALL * size && goal.minimise === 'patients';
  if (usesAll || (looks === 1 && goal.minimise !== 'durationMonths')) return [];
  if (goal.minimise === 'maxPatients') return LARGER.map((factor) => change('patients', factor));
  const binds = size > 0.97 * (goal.maxPatients ?? Infinity);
  const tighter = plain < size ? Math.max(SMALLER, (1 + plain / size) / 2) : SMALLER;
  const factors = [tighter, ...(binds ? LARGER.slice(-1) : [])];
  const smallest = { ...change('maxPatients', 1), resize: true, caution: CAUTION };
  return [smallest, ...factors.map((factor) => change(goal.minimise, factor))];
}
