import { checkHead, standingInWords, type Entry } from '../../../src-core/display/optimum.ts';
import {
  formatValue,
  isNullScenario,
  judgeRun,
  type Check,
  type Goal,
  type Standing,
  type Study,
} from '../../../src-core/index.ts';
import { inWords } from '../../../src-core/text/format.ts';
import type { Cell, RichCell, TableModel } from '../../controls/table.ts';
import type { Comparison } from '../comparison.ts';
import { grouped, tableByDesign } from './by-design.ts';
import { figureCell } from './figures.ts';
import { excessErrors } from './measures.ts';

const MISSED = 'Misses the goal';

export const MISSED_NOTE = 'A requirement is flagged where it is missed by more than two standard errors.';

/** With no goal, whom a design claims counts too, wherever there is a benefit. The levels play no part. */
const countsWithoutGoal = (study: Study): Goal => ({
  minimise: 'patients',
  require: study.scenarios
    .filter((scenario) => !isNullScenario(study, scenario))
    .flatMap(({ name: scenario }): Goal['require'] => [
      { scenario, measure: 'reach', atLeast: 0 },
      { scenario, measure: 'rideAlong', atMost: 1 },
    ]),
});

export function entryCell(entry: string | Entry): RichCell {
  if (typeof entry === 'string') return { text: entry };
  if (entry.isTypeOne) return { ...figureCell('rate', entry.figure, 'interval'), error: undefined };
  return { ...figureCell(entry.kind, entry.figure), flag: entry.status === 'missed' ? MISSED : undefined };
}

/** Pointing at it tells what is missed. */
export function standingCell(standing: Parameters<typeof standingInWords>[0]): RichCell {
  const words = standingInWords(standing);
  const missed = standing.checks.filter(({ status }) => status === 'missed');
  return standing.met && !standing.error.exceedsAlpha
    ? { text: `✓ ${words}`, strong: true }
    : { text: words, hint: missed.map(checkHead).join('; ') };
}

/** A design whose error is above α buys its power unfairly, so it beats nobody. */
function standingsOf(comparison: Comparison, goal = countsWithoutGoal(comparison.study)) {
  const { study, result } = comparison;
  const excesses = excessErrors(comparison).map(({ design }) => design);
  const errs = (design: number) => excesses.includes(study.designs[design]!.name);
  return judgeRun(goal, study, result).map((standing, design) => ({
    ...standing,
    error: { exceedsAlpha: errs(design) },
    beatenBy: standing.beatenBy.filter((other) => !errs(other)),
  }));
}

const beatersOf = ({ study }: Comparison, { beatenBy }: Standing): string =>
  inWords(beatenBy.map((design) => `"${study.designs[design]!.name}"`));

/** For a run without a goal. */
export const beatenInWords = (comparison: Comparison): string =>
  standingsOf(comparison)
    .flatMap((standing, design) =>
      standing.beatenBy.length > 0 && comparison.designs.includes(design)
        ? `"${comparison.study.designs[design]!.name}" is beaten on every count by ${beatersOf(comparison, standing)}.`
        : [],
    )
    .join(' ');

const checkCell = (check: Check): RichCell =>
  check.source === 'maxPatients' || check.source === 'maxLooks'
    ? { ...entryCell(check), text: formatValue('patients', check.figure.value), detail: undefined, error: undefined }
    : entryCell(check);

/** It takes in every scenario of the run, ticked or not. `inFull` adds each requirement and limit. */
export function goalTable(comparison: Comparison, goal: Goal, inFull: boolean): TableModel {
  const all = standingsOf(comparison, goal);
  const shown = comparison.designs.map((design) => all[design]!);
  const row = (head: string, cell: (standing: (typeof all)[number]) => Cell): Cell[] => [head, ...shown.map(cell)];

  const beaten = (standing: Standing): Cell => {
    const [first, ...others] = standing.beatenBy;
    if (first === undefined) return '–';
    const text = comparison.study.designs[first]!.name + (others.length > 0 ? ` +${others.length}` : '');
    return { text, hint: beatersOf(comparison, standing) };
  };
  const { checks, meanMonths } = all[0]!;
  const lacking = shown.some(
    (standing) => standing.overallSuccess.value === null || standing.checks.some(({ status }) => status === 'unknown'),
  );
  const rows = [
    row('Goal', standingCell),
    ...(shown.some(({ beatenBy }) => beatenBy.length > 0) ? [row('Beaten on every count by', beaten)] : []),
    row('Overall chance of success', ({ overallSuccess }) => figureCell('rate', overallSuccess)),
    row('Mean patients', ({ meanPatients }) => figureCell('patients', meanPatients)),
    ...(meanMonths.value === null ? [] : [row('Mean months', (each) => figureCell('months', each.meanMonths))]),
    ...grouped(
      'Requirements and limits',
      inFull ? checks.map((check, at) => row(checkHead(check), (each) => checkCell(each.checks[at]!))) : [],
    ),
  ];
  const table = tableByDesign(comparison, 'se', {
    caption: 'Against the goal',
    rows,
    notes: [
      `Success is a true claim. It and the means are over all of the run’s scenarios, ${goal.weights ? 'by the goal’s weights' : 'weighted equally'}; one without a benefit adds no success.`,
      inFull && MISSED_NOTE,
      lacking && 'This run lacks a figure or a scenario that the goal needs: run the study again.',
    ],
  });
  return { ...table, head: table.head.slice(0, 1) };
}
