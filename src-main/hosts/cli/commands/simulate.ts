import type { Command } from 'commander';
import { cellsOf, exceedsAlpha, formatEstimate, MEASURES, type Study } from '../../../../src-core/index.ts';
import { REJECTED } from '../../../../src-core/display/hypotheses.ts';
import { HARM, hypothesisTitle } from '../../../../src-core/display/two-endpoints.ts';
import type { CellResult, Estimate, MeasureName } from '../../../../src-core/simulation/results.ts';
import { checkOutput, writeAtomically } from '../../../files.ts';
import { SUMMARY_TABLES } from '../../../report/csv/summaries.ts';
import { csvText } from '../../../report/csv/text.ts';
import { loadStudy, printJson, studyCommand, textTable, withWorkers, type StudyOptions } from '../shared.ts';

const SHOWN: MeasureName[] = [
  'success',
  'familywiseError',
  'patients',
  'selectedSubgroups',
  'durationMonths',
  'events',
  'reach',
  'rideAlong',
];

/** With two endpoints, a design's power says little without that of each hypothesis. */
function byHypothesis(study: Study, cells: CellResult[]): string[] {
  if (!study.earlyEndpoint) return [];
  const written = (estimate?: Estimate) => (estimate ? formatEstimate('rate', estimate) : '');
  const table = (head: string[], rowsOf: (cell: CellResult) => string[][], words: number) => {
    const rows = cells.flatMap((cell, index) =>
      rowsOf(cell).map((row, at) => [
        at > 0 || cell.scenario === cells[index - 1]?.scenario ? '' : cell.scenario,
        at > 0 ? '' : cell.design,
        ...row,
      ]),
    );
    return `\n${textTable([['Scenario', 'Design', ...head], ...rows], words)}`;
  };
  const claims = ['mainClaim', 'earlyClaim', 'claimDespiteHarm'] as const;
  return [
    table(
      claims.map((name) => MEASURES[name].label),
      ({ measures }) => [claims.map((name) => written(measures[name]))],
      2,
    ),
    table(
      ['Hypothesis', REJECTED.label, HARM.label],
      ({ hypotheses = [] }) =>
        hypotheses.map((one) => [hypothesisTitle(study, one), written(one.rejected), written(one.suggestsHarm)]),
      3,
    ),
    `\nPower is a claim on either endpoint. ${HARM.label}: ${HARM.help}`,
  ];
}

function describe(study: Study, cells: CellResult[], ignoreFutility = false): string {
  const names = SHOWN.filter((name) => cells.some((cell) => cell.measures[name]));
  const inflated = ({ measures }: CellResult) => exceedsAlpha(measures.familywiseError!, study.alpha);
  const rows = cells.map((cell, index) => [
    cell.scenario === cells[index - 1]?.scenario ? '' : cell.scenario,
    cell.design,
    ...names.map((name) => {
      const estimate = cell.measures[name];
      const flag = name === 'familywiseError' && inflated(cell) ? '! ' : '';
      return estimate ? flag + formatEstimate(MEASURES[name].kind, estimate) : '';
    }),
  ]);
  return [
    `${study.name}${ignoreFutility ? ', with futility ignored' : ''}\n`,
    textTable([['Scenario', 'Design', ...names.map((name) => MEASURES[name].label)], ...rows], 2),
    ...byHypothesis(study, cells),
    `\nIn parentheses: Monte Carlo standard errors. In brackets: exact 95% intervals. ${study.replicates.toLocaleString('en')} replicates, seed ${study.seed}.`,
    ...(cells.some(inflated) ? [`! Significantly above alpha = ${study.alpha}.`] : []),
  ].join('\n');
}

export function simulateCommand(program: Command): void {
  studyCommand(program, 'simulate', 'simulate every design in every scenario')
    .option('--json', 'print every figure as JSON, in place of the table')
    .option('--out <file>', 'also save the figures as CSV, one row for each design, scenario and measure')
    .option(
      '--ignore-futility',
      'let the trials go on past every stop, and every closing in a graph, that does not bind',
    )
    .action(async (file: string | undefined, options: StudyOptions & { out?: string; ignoreFutility?: boolean }) => {
      const study = await loadStudy(file, options);
      if (options.out !== undefined) await checkOutput(options.out, file);
      const { ignoreFutility } = options;
      const result = await withWorkers(options, (workers, onProgress) =>
        workers.simulate(study, { onProgress, ignoreFutility }),
      );
      if (options.out !== undefined) await writeAtomically(options.out, csvText(study, SUMMARY_TABLES.results(result)));
      if (options.json) printJson({ results: cellsOf(result) });
      else console.log(describe(study, cellsOf(result), ignoreFutility));
    });
}
