import { maxEventsOf } from '../methods/index.ts';
import type { Goal } from '../model/goal.ts';
import type { Check, Verdict } from '../planning/goal/verdict.ts';
import { OBJECTIVE_WORDS } from '../planning/goal/wording.ts';
import type { Confirmed, Optimum, Stretch } from '../planning/optimiser/types.ts';
import { same } from '../planning/staleness.ts';
import { MEASURES } from '../simulation/measures.ts';
import type { Estimate, MeasureName } from '../simulation/results.ts';
import type { Design } from '../study/types.ts';
import { formatErrorRate, formatEstimate, formatValue, inWords, type MeasureKind } from '../text/format.ts';

/** The first row is the head. */
export type Rows = string[][];

/** A simulated figure that is yet to be written. */
export interface Entry {
  kind: MeasureKind;
  figure: Estimate;
  status?: Check['status'];
  isTypeOne?: true;
}

export interface Column<Item = Confirmed> {
  head: string;
  /** What a requirement wants of the figure. */
  wanted?: string;
  read(item: Item): string | Entry;
}

export const MISSED_MARK = '*';

const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const whole = (count: number): string => formatValue('patients', count);

export function standingInWords({ checks, error }: Verdict & { error: { exceedsAlpha: boolean } }): string {
  if (error.exceedsAlpha) return 'Error above α';
  const has = (wanted: Check['status']) => checks.filter(({ status }) => status === wanted).map(({ source }) => source);
  const missed = has('missed');
  if (missed.includes('requirement')) return 'Missed';
  if (missed.includes('maxPatients') && missed.includes('maxMonths')) return 'Too large and long';
  if (missed[0] === 'earliestLook' || missed[0] === 'leastGap') return 'Looks too early or close';
  if (missed[0]) return { maxPatients: 'Too large', maxLooks: 'Too many looks' }[missed[0] as string] ?? 'Too long';
  return has('unknown').length > 0 ? 'Not known' : has('near').length > 0 ? 'Met, within chance' : 'Met';
}

/** What designs cost. Means are over the scenarios, by their weights. */
export function costColumns(designs: Confirmed[], goal?: Goal): Column[] {
  const timed = designs.some(({ meanMonths }) => meanMonths.value !== null);
  const events = ({ design }: Confirmed): number | null => maxEventsOf(design);
  const counted = designs.some((one) => events(one) !== null);
  const columns: (Column | false)[] = [
    { head: 'Goal', read: standingInWords },
    goal?.minimise === 'cost' && {
      head: OBJECTIVE_WORDS.cost.label,
      read: ({ objective }) => ({ kind: 'patients', figure: objective }),
    },
    goal?.minimise === 'missedPower' && {
      head: 'Mean power',
      read: ({ objective: { value, se } }) => ({ kind: 'rate', figure: { value: 1 - value!, se } }),
    },
    { head: OBJECTIVE_WORDS.patients.label, read: ({ meanPatients }) => ({ kind: 'patients', figure: meanPatients }) },
    timed && { head: 'Mean months', read: ({ meanMonths }) => ({ kind: 'months', figure: meanMonths }) },
    { head: 'Maximum', read: ({ design }) => whole(design.maxPatients) },
    counted && { head: 'Events', read: (one) => formatValue('patients', events(one)) },
    { head: 'Analyses', read: ({ looks }) => whole(looks) },
    { head: 'Largest error', read: ({ error }) => ({ kind: 'rate', figure: error.familywiseError, isTypeOne: true }) },
  ];
  return columns.filter((column) => column !== false);
}

export const checkHead = ({ what, wanted }: Check): string => `${capital(what)}: ${wanted}`;

/** The checks that rest on simulated figures. */
export const requirementColumns = ({ checks }: Verdict): Column<Verdict>[] =>
  checks.flatMap((check, at) =>
    check.source === 'requirement' || check.source === 'maxMonths'
      ? { head: capital(check.what), wanted: check.wanted, read: (one: Verdict) => one.checks[at]! }
      : [],
  );

function rowsOf(designs: Confirmed[], columns: Column[], write: typeof formatEstimate): Rows {
  const figureOf = ({ kind, figure, isTypeOne }: Entry) => (isTypeOne ? formatErrorRate(figure) : write(kind, figure));
  const written = (entry: string | Entry): string =>
    typeof entry === 'string' ? entry : (entry.status === 'missed' ? `${MISSED_MARK} ` : '') + figureOf(entry);
  return [
    ['Design', ...columns.map(({ head, wanted }) => (wanted ? `${head}: ${wanted}` : head))],
    ...designs.map((one) => [one.design.name, ...columns.map(({ read }) => written(read(one)))]),
  ];
}

export const costRows = (designs: Confirmed[], write = formatEstimate, goal?: Goal): Rows =>
  rowsOf(designs, costColumns(designs, goal), write);

export const requirementRows = (designs: Confirmed[], write = formatEstimate): Rows =>
  rowsOf(designs, requirementColumns(designs[0]!), write);

/** The best design that does not adapt, unless it is its method's best too. */
export const referenceApart = ({ designs, reference }: Optimum): Confirmed[] =>
  reference && !designs.some(({ design }) => design.name === reference.design.name) ? [reference] : [];

/** The one of `designs` that has the options of a design that was found, whatever it is called. */
export const twinOf = ({ design }: Confirmed, designs: Design[]): Design | undefined =>
  designs.find((other) => same({ ...design, name: other.name }, other));

/** Null where the goal is missed, which the summary explains, or where nothing binds. */
export function bindingSentence({ designs, binding }: Optimum): string | null {
  const { met, checks } = designs[0]!;
  const tight = binding.map((at) => `the ${checks[at]!.what}`);
  return met && tight.length > 0 ? `What holds it back is ${inWords(tight)}.` : null;
}

export const SIZES = {
  title: 'Mean against maximum size',
  note: 'Of all the designs found that meet the requirements: the best, and each with a lower mean than every smaller one.',
};

export const REMEDIES = {
  title: 'What it would take',
  note: 'Each design meets the requirements, but exceeds the limit on patients, the limit on months, or both.',
};

/** What stands in for the table of mean against maximum size, where that would hold the winner alone. */
export const noTradeOffSentence = ({ bySize }: Optimum): string | null =>
  bySize.length === 1
    ? `No trade-off between mean and maximum size was found: of the designs that meet the requirements, "${bySize[0]!.design.name}" has the smallest of both.`
    : null;

export const stretchTitle = ({ kind, scenarios: [from, to] }: Stretch): string =>
  kind === 'scaled' ? `The effects of "${from}", scaled` : `From "${from}" to "${to}"`;

/** What to show along a stretch: power, the goal's own rates, and the costs. */
export function stretchMeasures({ require }: Goal, { points }: Stretch): MeasureName[] {
  const rates = require.flatMap(({ measure }) => (measure && MEASURES[measure].kind === 'rate' ? measure : []));
  const wanted = new Set<MeasureName>(['trueClaim', ...rates, 'rideAlong', 'patients', 'durationMonths']);
  return [...wanted].filter((measure) => points.every(({ winner }) => measure in winner.measures));
}
