import { normalUpperQuantile } from '../../numerics/normal.ts';
import type { Plan } from '../../setting/plan.ts';
import { expectedEvents } from '../../trial/expected-events.ts';
import { familyOf, given, roundTo, turned, type Family, type Part } from '../tuning.ts';

/** The first look comes no sooner, and no two are closer: nobody would convene a committee for less. */
const EARLIEST_LOOK = 0.1;
const LEAST_GAP = 0.05;
/** For each subgroup in a stage, where the trial is large enough. A stage with fewer says next to nothing. */
const FEWEST_BLOCKS = 4;

const interims = (looks: number): number[] => Array.from({ length: looks - 1 }, (_, look) => look + 1);

/** The test, and the planned events as the logarithm of their share of those expected by the end of follow-up. */
export function eventsPart(plan: Plan): Part {
  if (!plan.survival) return given({});
  return {
    dials: { events: { start: -0.15, step: 0.1, min: -3, max: 0, cautious: 0 } },
    options: (settings, maxPatients) => ({
      logRank: 'corrected',
      maxEvents: Math.max(1, Math.floor(Math.exp(settings('events')) * expectedEvents(plan, maxPatients))),
    }),
  };
}

/** With a `pace` above 1 the looks start out early. */
function looksPart(plan: Plan, looks: number, pace: number): Part {
  const name = (look: number): string => `look ${look} of ${looks}`;
  const latest = (look: number): number => 1 - (looks - look) * LEAST_GAP;
  const dial = (look: number) => {
    const start = Math.max(EARLIEST_LOOK, (look / looks) ** pace);
    return { start, step: 0.2 / looks, min: EARLIEST_LOOK, max: latest(look) };
  };
  return {
    dials: Object.fromEntries(interims(looks).map((look) => [name(look), dial(look)])),
    options(settings, maxPatients) {
      const needed = plan.survival ? 0 : (FEWEST_BLOCKS * plan.blockSize * plan.groups) / maxPatients;
      const gap = Math.min(Math.floor(100 / looks), Math.ceil(100 * Math.max(LEAST_GAP, needed) - 1e-9)) / 100;
      let before = 0;
      const fraction = (look: number): number =>
        (before = roundTo(Math.min(1 - (looks - look) * gap, Math.max(before + gap, settings(name(look)))), 0.01));
      return { looks: [...interims(looks).map(fraction), 1] };
    },
  };
}

const SPENDING = [
  given({ spending: 'hwang-shih-decani' }),
  turned('gamma', { start: -1, step: 1.2, min: -10, max: 4, cautious: -5 }, 0.1),
];

/** A futility z for each interim look, which never binds. `start` gives it from the look's share of the trial. */
export function futilityPart({ alpha }: Plan, looks: number, start = (share: number) => 1.6 * share - 0.6): Part {
  const name = (look: number): string => `futility ${look} of ${looks}`;
  const max = normalUpperQuantile(alpha) - 0.05;
  const dial = (look: number) => ({
    start: Math.min(max, start(look / looks)),
    step: 0.35,
    min: -2.5,
    max,
    cautious: -1.5,
  });
  return {
    dials: Object.fromEntries(interims(looks).map((look) => [name(look), dial(look)])),
    options: (settings) => ({
      futility: looks === 1 ? null : interims(looks).map((look) => roundTo(settings(name(look)), 0.02)),
    }),
  };
}

/** The events, the looks and the spending, with the method's own parts. */
export const stagedFamily = (plan: Plan, looks: number, name: string, parts: Part[], pace = 1.1): Family =>
  familyOf(name, eventsPart(plan), looksPart(plan, looks, pace), ...(looks > 1 ? SPENDING : []), ...parts);

/**
 * For a method that enriches. Where outcomes come late, a look after the end of accrual can no longer enrich, and no
 * small change to it shows what an early one would gain. So there the search also starts from early looks.
 */
export function enrichingFamilies(plan: Plan, looks: number, name: string, parts: Part[]): Family[] {
  const late = plan.groups > 1 && (plan.survival || plan.conduct.delayMonths > 0);
  const early = late ? [stagedFamily(plan, looks, `${name}, early`, parts, 1.9)] : [];
  return [stagedFamily(plan, looks, name, parts), ...early];
}
