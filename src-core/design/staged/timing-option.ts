import { list, name, nearest, number, object, oneOf, wholeNumber } from '../../model/fields.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Conversion, Option } from '../../model/option.ts';
import type { Violation } from '../../model/problems.ts';
import { followedAs, type Plan } from '../../setting/plan.ts';
import { formatNumber } from '../../text/format.ts';
import { looksOf, plannedSize, type StagedDesign } from './design.ts';
import { countable, type LookTiming, type Timing } from './timing.ts';

const count = wholeNumber(1, LIMITS.patients).optional();
const months = number({ what: 'a number of months', above: 0, max: 1200 }).optional();

const lookTiming = object({
  patients: count,
  events: count,
  outcomes: count,
  in: name().optional(),
  endpoint: oneOf(['main', 'early']).optional(),
  month: months,
  whichever: oneOf(['latest', 'earliest']).optional(),
  minFollowUpMonths: months,
  minGapMonths: months,
});

/** A count loses its meaning with what it counts, or with the population in which it does. */
function convertLook(look: LookTiming, { name, recounted }: Conversion): LookTiming | null {
  const place = look.in === undefined ? undefined : name(look.in);
  if (!recounted && look.in === undefined) return look;
  if (!recounted && place !== undefined) return { ...look, in: place };
  const rest = Object.entries(look).filter(([key]) => !['events', 'outcomes', 'in', 'endpoint'].includes(key));
  return rest.length > 0 ? Object.fromEntries(rest) : null;
}

export const timingOption = (mostLooks: number): Option<Timing | null | undefined> => ({
  label: 'Timing of looks',
  help: 'A look can wait for patients, events or a month, in place of its planned fraction.',
  control: { kind: 'timing', empty: 'at the planned fractions' },
  rare: true,
  schema: list(lookTiming.nullable(), 'timings or nulls, one for each look', 1, mostLooks).nullable(),
  fallback: () => undefined,
  convert: (timing, conversion) => timing.map((look) => look && convertLook(look, conversion)),
});

/** For a field that turns to the early endpoint, in a method whose control `allows` that or not. */
export function* checkEarly(plan: Plan, path: Violation['path'], allows: boolean): Generator<Violation> {
  if (!plan.early) yield { path, allowed: 'left out, unless the study has an earlyEndpoint' };
  else if (!allows) {
    const why =
      "an early endpoint foretells the events of patients who are still at risk, and this method's control needs each stage to be independent of all that steered it";
    yield { path, allowed: `left out: ${why}. A graphical or group sequential design may read it` };
  }
}

/** Paths are relative to the look's timing. */
function* checkLook(plan: Plan, design: StagedDesign, look: LookTiming, last: boolean): Generator<Violation> {
  const { followUpMonths, delayMonths } = followedAs(plan, design).conduct;
  const counted = (look.endpoint === 'early' && plan.early) || plan;
  const [own, other] = counted.survival ? (['events', 'outcomes'] as const) : (['outcomes', 'events'] as const);
  if (look[other] !== undefined) yield { path: [other], allowed: `left out: this endpoint counts "${own}"` };
  for (const key of ['patients', own] as const) {
    if ((look[key] ?? 0) > plannedSize(design))
      yield {
        path: [key],
        allowed: `at most ${plannedSize(design)}, the ${design.plannedPatients ? 'planned' : 'maximum'} sample size`,
      };
  }
  const names = countable(plan).map((population) => population.name);
  if (look.in !== undefined && !names.includes(look.in))
    yield { path: ['in'], allowed: `the name of a population or a subgroup, such as "${nearest(look.in, names)}"` };
  else if (look.in !== undefined && look[own] === undefined)
    yield { path: ['in'], allowed: `left out, unless "${own}" says how many to count there` };
  if (look.endpoint !== undefined && look[own] === undefined)
    yield { path: ['endpoint'], allowed: `left out, unless "${own}" says how many to count on it` };
  const ofEveryone = (look.patients ?? plannedSize(design)) === plannedSize(design);
  const wait = look.minFollowUpMonths;
  const longest = plan.survival ? followUpMonths : delayMonths;
  if (ofEveryone && wait !== undefined && (last ? wait > longest : wait >= longest)) {
    yield {
      path: ['minFollowUpMonths'],
      allowed: `${last ? 'at most' : 'below'} ${formatNumber(longest)}, since the trial ends that many months after its last patient enters`,
    };
  }
}

export function* checkTiming(plan: Plan, design: StagedDesign, early: boolean): Generator<Violation> {
  const { timing } = design;
  if (!timing) return;
  const looks = looksOf(design).length;
  if (timing.length !== looks)
    return yield { path: ['timing'], allowed: `a list of ${looks}: a timing or null for each look, the last included` };
  for (const [at, look] of timing.entries()) {
    if (look?.endpoint === 'early') yield* checkEarly(plan, ['timing', at, 'endpoint'], early);
    for (const violation of look ? checkLook(plan, design, look, at === looks - 1) : [])
      yield { ...violation, path: ['timing', at, ...violation.path] };
  }
}
