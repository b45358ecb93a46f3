import { looksOf } from '../../design/staged/design.ts';
import { roundTo } from '../../design/tuning.ts';
import { hasPlannedLooks, mostLooks } from '../../methods/index.ts';
import { ON_TIME, pricesOf, weightOf, type Goal, type Objective, type Requirement } from '../../model/goal.ts';
import { total } from '../../numerics/total.ts';
import { planOf } from '../../setting/plan.ts';
import { benefitsOn } from '../../setting/truth.ts';
import { MEASURES } from '../../simulation/measures.ts';
import type { CellResult, Estimate, MeasureName, RunResult } from '../../simulation/results.ts';
import type { Design, Study } from '../../study/types.ts';
import { formatPercent, formatValue, monthsInWords, type MeasureKind } from '../../text/format.ts';
import { aimedFigure } from '../aims.ts';
import { levelInWords, requiredNoun } from './wording.ts';

/** As much of a cell as a goal reads. */
export type Figures = Pick<CellResult, 'scenario' | 'measures' | 'populations' | 'longDuration'>;

/** One requirement or limit of a goal, and how a design stands against it. */
export interface Check {
  source: 'requirement' | 'maxPatients' | 'maxLooks' | 'maxMonths' | 'earliestLook' | 'leastGap';
  /** As they stand in a sentence: 'reach in "All"', and "at least 80%". */
  what: string;
  wanted: string;
  kind: MeasureKind;
  level: number;
  atLeast: boolean;
  figure: Estimate;
  /** `near`: on the wrong side by no more than two standard errors. `unknown`: the run lacks the figure. */
  status: 'met' | 'near' | 'missed' | 'unknown';
}

export interface Verdict {
  objective: Estimate;
  /** No check is missed or unknown. */
  met: boolean;
  /** The requirements in their order, and then the limits. */
  checks: Check[];
  /** The chance of a true claim, over the scenarios by their weights. One without any benefit adds 0. */
  overallSuccess: Estimate;
  /** Over the scenarios by their weights. Months are null without a calendar. */
  meanPatients: Estimate;
  meanMonths: Estimate;
}

const UNKNOWN: Estimate = { value: null, se: null };
const exactly = (value: number): Estimate => ({ value, se: 0 });

/** How far the figure is on the right side of its level. */
export const marginOf = ({ figure, level, atLeast }: Omit<Check, 'status'>): number =>
  (atLeast ? 1 : -1) * ((figure.value ?? NaN) - level);

function judged(check: Omit<Check, 'status'>): Check {
  const margin = marginOf(check) + 1e-12;
  const near = margin + 2 * (check.figure.se ?? 0) >= 0;
  return { ...check, status: Number.isNaN(margin) ? 'unknown' : margin >= 0 ? 'met' : near ? 'near' : 'missed' };
}

function requirementCheck(requirement: Requirement, cells: Figures[]): Check {
  const { scenario, measure = 'success', atLeast, atMost } = requirement;
  const cell = cells.find((each) => each.scenario === scenario);
  return judged({
    source: 'requirement',
    what: `${requiredNoun(requirement)} in "${scenario}"`,
    wanted: levelInWords(requirement),
    kind: MEASURES[measure].kind,
    level: atLeast ?? atMost!,
    atLeast: atLeast !== undefined,
    figure: (cell && aimedFigure(cell, requirement)) ?? UNKNOWN,
  });
}

/** A design that is monitored all along counts as looking at even steps. */
export function* spacingChecks(goal: Goal, study: Study, design: Design): Generator<Check> {
  const looks = hasPlannedLooks(design) ? looksOf(design) : null;
  const even = looks ? 1 : 1 / mostLooks(planOf(study), design);
  const gaps = looks?.slice(1).map((fraction, at) => roundTo(fraction - looks[at]!, 1e-9)) ?? [];
  for (const [source, what, value] of [
    ['earliestLook', 'share of the data at the first analysis', looks?.[0] ?? even],
    ['leastGap', 'least share of the data between analyses', Math.min(even, ...gaps)],
  ] as const) {
    const level = goal[source];
    if (level === undefined) continue;
    const wanted = `at least ${formatPercent(level)}`;
    yield judged({ source, what, wanted, kind: 'rate', level, atLeast: true, figure: exactly(value) });
  }
}

function* limitChecks(goal: Goal, study: Study, design: Design, cells: Figures[]): Generator<Check> {
  const limit = (source: 'maxPatients' | 'maxLooks' | 'maxMonths', what: string, figure: Estimate): Check => {
    const [level, inMonths] = [goal[source]!, source === 'maxMonths'];
    const wanted = `at most ${inMonths ? monthsInWords(level) : formatValue('patients', level)}`;
    return judged({ source, what, wanted, kind: inMonths ? 'months' : 'patients', level, atLeast: false, figure });
  };
  if (goal.maxPatients !== undefined) yield limit('maxPatients', 'maximum sample size', exactly(design.maxPatients));
  if (goal.maxLooks !== undefined)
    yield limit('maxLooks', 'number of analyses', exactly(mostLooks(planOf(study), design)));
  yield* spacingChecks(goal, study, design);
  if (goal.maxMonths === undefined) return;
  const longest = cells
    .map(({ longDuration }) => longDuration ?? UNKNOWN)
    .reduce((a, b) => ((b.value ?? Infinity) > (a.value ?? Infinity) ? b : a));
  yield limit('maxMonths', `time within which ${formatPercent(ON_TIME)} of trials end`, longest);
}

/** Scenarios share their random numbers, so the standard error is an upper bound: that of fully correlated figures. */
function weightedMean(goal: Goal, cells: Figures[], read: (cell: Figures) => Estimate | undefined): Estimate {
  const parts = cells
    .map((cell) => ({ weight: weightOf(goal, cell.scenario), ...(read(cell) ?? UNKNOWN) }))
    .filter(({ weight }) => weight > 0);
  const mean = (key: 'value' | 'se'): number | null =>
    parts.length === 0 || parts.some((part) => part[key] === null)
      ? null
      : total(parts.map((part) => part.weight * part[key]!)) / total(parts.map(({ weight }) => weight));
  return { value: mean('value'), se: mean('se') };
}

/** Of figures that are taken to be fully correlated, as above. */
function sumOf(parts: [times: number, figure: Estimate][], constant = 0): Estimate {
  if (parts.some(([, { value }]) => value === null)) return UNKNOWN;
  return {
    value: constant + total(parts.map(([times, { value }]) => times * value!)),
    se: total(parts.map(([times, { se }]) => Math.abs(times) * (se ?? 0))),
  };
}

/** How one design stands against a goal, given its figures in each of the study's scenarios. */
export function verdictOn(goal: Goal, study: Study, design: Design, cells: Figures[]): Verdict {
  const mean = (measure: MeasureName): Estimate => weightedMean(goal, cells, ({ measures }) => measures[measure]);
  const checks = [
    ...goal.require.map((requirement) => requirementCheck(requirement, cells)),
    ...limitChecks(goal, study, design, cells),
  ];
  const powers = checks.filter(({ source, atLeast }) => source === 'requirement' && atLeast);
  const objectives: Record<Objective, () => Estimate> = {
    patients: () => mean('patients'),
    durationMonths: () => mean('durationMonths'),
    maxPatients: () => exactly(design.maxPatients),
    missedPower: () =>
      sumOf(
        powers.map(({ figure }) => [-1 / powers.length, figure]),
        1,
      ),
    cost: () => sumOf(pricesOf(goal).map(({ price, measure }) => [price, mean(measure)])),
  };
  return {
    objective: objectives[goal.minimise](),
    met: checks.every(({ status }) => status === 'met' || status === 'near'),
    checks,
    overallSuccess: mean('trueClaim'),
    meanPatients: mean('patients'),
    meanMonths: mean('durationMonths'),
  };
}

/** All that a design is ranked by, each so that more is better. */
function countsOf(study: Study, design: Design, cells: Figures[], verdict: Verdict): Estimate[] {
  const negative = ({ value, se }: Estimate): Estimate => ({ value: value === null ? null : -value, se });
  const helped = cells.filter((_, at) => benefitsOn(study, study.scenarios[at]!, ['main']));
  return [
    ...verdict.checks.map(({ atLeast, figure }) => (atLeast ? figure : negative(figure))),
    ...helped.map(({ measures }) => measures.trueClaim ?? measures.success!),
    ...[verdict.meanPatients, verdict.meanMonths, exactly(design.maxPatients)].map(negative),
    negative(exactly(mostLooks(planOf(study), design))),
  ];
}

/** No worse on any count, and better on one by more than chance. A count that the run lacks is left out. */
function beats(one: Estimate[], other: Estimate[]): boolean {
  const leads = one.flatMap(({ value, se }, at) => {
    const rival = other[at]!;
    if (value === null || rival.value === null) return [];
    return { lead: value - rival.value, noise: 2 * Math.hypot(se ?? 0, rival.se ?? 0) };
  });
  return leads.every(({ lead }) => lead >= -1e-12) && leads.some(({ lead, noise }) => lead > noise + 1e-12);
}

export interface Standing extends Verdict {
  /**
   * The places of the designs that beat it on every count: each requirement and limit, the chance of a true claim in
   * each scenario with a benefit, mean patients and duration, the maximum sample size and the number of analyses.
   */
  beatenBy: number[];
}

/** How each design of a run stands. `study` is the run's own, and the goal may be a later one. */
export function judgeRun(goal: Goal, study: Study, { scenarios }: Pick<RunResult, 'scenarios'>): Standing[] {
  const judgedDesigns = study.designs.map((design, at) => {
    const cells = scenarios.map((scenario) => scenario.cells[at]!);
    const verdict = verdictOn(goal, study, design, cells);
    return { verdict, counts: countsOf(study, design, cells, verdict) };
  });
  return judgedDesigns.map(({ verdict, counts }) => ({
    ...verdict,
    beatenBy: [...judgedDesigns.keys()].filter((other) => beats(judgedDesigns[other]!.counts, counts)),
  }));
}
