import * as z from 'zod';
import { SPENDING, spendingBoundaries, type SpendingPlan } from '../../bounds/spending.ts';
import { list, number, oneOf, quotedList, wholeNumber, type Range } from '../../model/fields.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Option } from '../../model/option.ts';
import type { Violation } from '../../model/problems.ts';
import type { SpendingName } from '../../model/types.ts';
import { followedAs, type Plan } from '../../setting/plan.ts';
import { formatNumber } from '../../text/format.ts';
import { expectedEvents } from '../../trial/expected-events.ts';
import { choiceOption, numberOption, onlyForSurvival, optionalNumberOption } from '../option-builders.ts';
import { looksOf, plannedSize, type StagedDesign } from './design.ts';
import { lookSizes, untimedTotal } from './information.ts';
import { checkTiming, timingOption } from './timing-option.ts';

const MAX_EVENTS = optionalNumberOption(
  {
    label: 'Events at the last look',
    help: 'Looks are fractions of this number. The end of follow-up brings the last look forward if it comes first.',
    applies: onlyForSurvival,
  },
  { what: 'a whole number', whole: true, min: 1, max: LIMITS.patients },
  'from accrual and follow-up',
);

const LOG_RANK: Option<StagedDesign['logRank']> = {
  ...choiceOption(
    { label: 'Log-rank test', help: 'Whether z allows for its skew.', rare: true, applies: onlyForSurvival },
    {
      plain: { label: 'Plain', help: 'The usual test. With unequal allocation its error can be above α.' },
      corrected: {
        label: 'Corrected for skew',
        help: 'Keeps α with unequal allocation, and is nearly the same at 1:1.',
      },
    },
    'plain',
  ),
  fallback: () => undefined,
  preferred: 'corrected',
};

const FOLLOW_UP: Option<number | null | undefined> = {
  ...optionalNumberOption(
    {
      label: 'Follow-up (months)',
      help: "The longest wait after the last patient enters, for this design alone. A scenario's own follow-up still holds.",
      rare: true,
      applies: onlyForSurvival,
    },
    { what: 'a number of months', min: 0, max: 1200 },
    "the study's",
  ),
  fallback: () => undefined,
};

/** What every design with planned looks has. */
export const analysisOptions = (mostLooks: number) => ({
  maxEvents: MAX_EVENTS,
  timing: timingOption(mostLooks),
  logRank: LOG_RANK,
  followUpMonths: FOLLOW_UP,
});

export const Z_VALUE: Range = { what: 'a z value', min: -20, max: 40 };
export const GAMMA: Range = { what: 'a number', min: -10, max: 5 };
export const DEFAULT_GAMMA = -4;

export const zValues = (fewest: number, most: number) =>
  list(number(Z_VALUE).nullable(), 'z values or nulls', fewest, most);

const levels = (mostLooks: number) => list(number({ what: 'a level', min: 0, max: 0.4 }), 'levels', 1, mostLooks);

export function spendingSchema(mostLooks: number) {
  const names = Object.keys(SPENDING) as SpendingName[];
  const error = `one of ${quotedList(names)}, or a list of the α spent by each look`;
  return z.union([oneOf(names), levels(mostLooks)], { error });
}

/** A study file may give the α of each look as `spending`. A design holds it apart, so that `spending` is always a name. */
export const withSpendingSpelledOut = (given: Record<string, unknown>): Record<string, unknown> =>
  Array.isArray(given.spending) ? { ...given, alphaSpent: given.spending, spending: undefined } : given;

/** `level` is what the list must end at, if anything. */
export function* checkSpent(
  path: Violation['path'],
  spent: number[],
  looks: number,
  level?: number,
): Generator<Violation> {
  const last = spent.at(-1)!;
  if (spent.length !== looks) yield { path, allowed: `a list of ${looks}: the α spent by each look` };
  else if (spent.some((value, look) => value < (spent[look - 1] ?? 0)) || !(last > (spent.at(-2) ?? 0)))
    yield { path, allowed: 'cumulative: it never falls, and it rises at the last look' };
  else if (level !== undefined && Math.abs(last / level - 1) > 1e-6)
    yield { path, allowed: `cumulative, and end at ${formatNumber(level, 8)}, all the α that there is to spend` };
}

export function spendingOptions(fewestLooks: number, mostLooks: number, spending: SpendingName) {
  const looks: Option<number[]> = {
    label: 'Looks',
    help: 'Rising fractions of the patients (or events), ending at 1.',
    control: { kind: 'numbers' },
    schema: list(number({ what: 'a fraction', min: 0.01, max: 1 }), 'fractions', fewestLooks, mostLooks),
    fallback: () => [0.5, 1],
  };
  const futilityOnly: Option<number[] | null | undefined> = {
    label: 'Looks without a claim',
    help: 'Interim looks, counted from 1, that only select or stop for futility. Their α goes to the next look with a claim.',
    control: { kind: 'numbers', empty: 'none' },
    rare: true,
    schema: list(wholeNumber(1, mostLooks - 1), 'numbers of looks', 0, mostLooks - 1).nullable(),
    fallback: () => undefined,
    applies: (_, design) => design.spending !== 'none',
  };
  const byFunction = choiceOption(
    { label: 'α spending', help: 'How α is spread over the looks.', applies: (_, design) => !design.alphaSpent },
    SPENDING,
    spending,
  );
  const alphaSpent: Option<number[] | null | undefined> = {
    label: 'α spent by each look',
    help: 'Cumulative, and ending at α, in place of a spending function.',
    control: { kind: 'numbers', empty: 'by the function' },
    rare: true,
    schema: levels(mostLooks).nullable(),
    fallback: () => undefined,
  };
  const { maxEvents, ...later } = analysisOptions(mostLooks);
  return {
    looks,
    spending: { ...byFunction, schema: spendingSchema(mostLooks) as Option<SpendingName>['schema'] },
    gamma: numberOption(
      {
        label: 'γ',
        help: 'The lower, the less is spent early.',
        applies: (_, design) => design.spending === 'hwang-shih-decani' && !design.alphaSpent,
      },
      GAMMA,
      () => DEFAULT_GAMMA,
    ),
    maxEvents,
    futilityOnly,
    ...later,
    alphaSpent,
  };
}

export function spendingPlan({ alpha, rough }: Plan, design: StagedDesign): SpendingPlan {
  if (!('looks' in design)) return { alpha, looks: [1], spending: 'linear', gamma: 0 };
  const { looks, spending, gamma, futilityOnly, alphaSpent } = design;
  return { alpha, looks, spending, gamma, futilityOnly, alphaSpent, rough };
}

/** A design's efficacy boundaries, infinite at a look without a claim. They count on no futility stop but those given. */
export const efficacyOf = (plan: Plan, design: StagedDesign, bindingFutility: number[] = []): number[] =>
  spendingBoundaries(spendingPlan(plan, design), bindingFutility);

/** Two blocks for each subgroup: the fewest that give a difference and its variance. */
const fewestForALook = (plan: Plan): number => 2 * plan.blockSize * plan.groups;

/** Each of these looks, counted from 1, that is not an interim one. */
export function* notInterim(path: Violation['path'], numbers: number[], looks: number[]): Generator<Violation> {
  for (const [at, look] of numbers.entries()) {
    if (look >= looks.length)
      yield { path: [...path, at], allowed: `an interim look, and the last look is number ${looks.length}` };
  }
}

function tooFewEvents({ maxPatients, maxEvents }: StagedDesign, looks: number, expected: number): Violation {
  if (maxEvents !== null) return { path: ['maxEvents'], allowed: `at least ${looks}, an event for each look` };
  return {
    path: ['maxPatients'],
    found: `is ${maxPatients}, among whom too few events are expected by the end of follow-up (${formatNumber(expected, 2)})`,
    allowed: `enough for an event at each of the ${looks} looks; or lengthen the follow-up, or check the control medians`,
  };
}

/** `early` says whether the method's control allows a look to wait for the early endpoint. */
export function* checkStaged(plan: Plan, design: StagedDesign, early = false): Generator<Violation> {
  const looks = looksOf(design);
  if (looks.at(-1) !== 1 || looks.some((fraction, look) => look > 0 && fraction - looks[look - 1]! < 0.01 - 1e-9)) {
    return yield { path: ['looks'], allowed: 'fractions that rise by at least 0.01 and end at 1' };
  }
  yield* checkTiming(plan, design, early);
  const { futilityOnly, alphaSpent } = spendingPlan(plan, design);
  yield* notInterim(['futilityOnly'], futilityOnly ?? [], looks);
  if (alphaSpent) yield* checkSpent(['alphaSpent'], alphaSpent, looks.length, plan.alpha);
  if (plan.survival && design.maxEvents !== null && design.maxEvents > plannedSize(design)) {
    return yield { path: ['maxEvents'], allowed: `at most ${plannedSize(design)}, the number of patients` };
  }
  const sizes = lookSizes(plan, design, untimedTotal(plan, design));
  const first = plan.survival ? plannedSize(design) : sizes[0]!;
  if (first < fewestForALook(plan)) {
    const needed = Math.ceil(fewestForALook(plan) / (plan.survival ? 1 : looks[0]!));
    yield {
      path: [design.plannedPatients ? 'plannedPatients' : 'maxPatients'],
      allowed: `at least ${needed}, so that the first look has ${2 * plan.blockSize} patients for each subgroup`,
    };
  } else if (plan.survival && sizes.at(-1)! < looks.length) {
    yield tooFewEvents(design, looks.length, expectedEvents(followedAs(plan, design), design.maxPatients));
  } else if (new Set(sizes).size < sizes.length) {
    yield {
      path: ['looks'],
      found: `is [${looks.join(', ')}]`,
      allowed: `far enough apart to fall on different ${plan.survival ? 'events' : 'patients'} (they fall on ${sizes.join(', ')})`,
    };
  }
}
