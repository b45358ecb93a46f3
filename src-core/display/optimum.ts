import type { Goal } from '../model/goal.ts';
import { OBJECTIVE_WORDS } from '../planning/goal/wording.ts';
import type { Check } from '../planning/goal/verdict.ts';
import type { Confirmed, Optimum, Stretch } from '../planning/optimiser/types.ts';
import { MEASURES } from '../simulation/measures.ts';
import type { MeasureName } from '../simulation/results.ts';
import { formatEstimate, formatValue, inWords } from '../text/format.ts';

/** The first row is the head. */
export type Rows = string[][];

const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const whole = (count: number): string => formatValue('patients', count);

export function standingInWords({ met, checks, error }: Confirmed): string {
  if (met) return checks.some(({ status }) => status === 'near') ? 'Met, within chance' : 'Met';
  if (error.exceedsAlpha) return 'Error above α';
  const missed = checks.filter(({ status }) => status === 'missed').map(({ source }) => source);
  if (missed.includes('requirement')) return 'Missed';
  return { maxPatients: 'Too large', maxLooks: 'Too many looks' }[missed[0] as string] ?? 'Too long';
}

/** What designs cost, a row each. Means are over the scenarios, by their weights. */
export function costRows(designs: Confirmed[]): Rows {
  const timed = designs.some(({ meanMonths }) => meanMonths.value !== null);
  const events = ({ design }: Confirmed): number | null => ('maxEvents' in design ? design.maxEvents : null);
  const counted = designs.some((one) => events(one) !== null);
  const columns: ([string, (one: Confirmed) => string] | false)[] = [
    ['Design', ({ design }) => design.name],
    ['Goal', standingInWords],
    [OBJECTIVE_WORDS.patients.label, ({ meanPatients }) => formatEstimate('patients', meanPatients)],
    timed && ['Mean months', ({ meanMonths }) => formatEstimate('months', meanMonths)],
    ['Maximum', ({ design }) => whole(design.maxPatients)],
    counted && ['Events', (one) => formatValue('patients', events(one))],
    ['Analyses', ({ looks }) => whole(looks)],
    ['Largest error', ({ error }) => formatEstimate('rate', error.familywiseError)],
  ];
  const shown = columns.filter((column) => column !== false);
  return [shown.map(([head]) => head), ...designs.map((one) => shown.map(([, cell]) => cell(one)))];
}

const isSimulated = ({ source }: Check): boolean => source === 'requirement' || source === 'maxMonths';

export const MISSED_MARK = '*';

/** Each requirement's figure, a row for each design. */
export function requirementRows(designs: Confirmed[]): Rows {
  const cell = ({ kind, figure, status }: Check): string =>
    (status === 'missed' ? `${MISSED_MARK} ` : '') + formatEstimate(kind, figure);
  return [
    ['Design', ...designs[0]!.checks.filter(isSimulated).map(({ what, wanted }) => `${capital(what)}: ${wanted}`)],
    ...designs.map(({ design, checks }) => [design.name, ...checks.filter(isSimulated).map(cell)]),
  ];
}

/** Null where the goal is missed, which the summary explains, or where nothing binds. */
export function bindingSentence({ designs, binding }: Optimum): string | null {
  const { met, checks } = designs[0]!;
  const tight = binding.map((at) => `the ${checks[at]!.what}`);
  return met && tight.length > 0 ? `What holds it back is ${inWords(tight)}.` : null;
}

export const stretchTitle = ({ kind, scenarios: [from, to] }: Stretch): string =>
  kind === 'scaled' ? `The effects of "${from}", scaled` : `From "${from}" to "${to}"`;

/** What to show along a stretch: power, the goal's own rates, and the costs. */
export function stretchMeasures({ require }: Goal, { points }: Stretch): MeasureName[] {
  const rates = require.flatMap(({ measure }) => (measure && MEASURES[measure].kind === 'rate' ? measure : []));
  const wanted = new Set<MeasureName>(['trueClaim', ...rates, 'rideAlong', 'patients', 'durationMonths']);
  return [...wanted].filter((measure) => points.every(({ winner }) => measure in winner.measures));
}
