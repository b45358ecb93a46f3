import { canErr, isNullScenario, MEASURES } from '../../../src-core/index.ts';
import type { CellResult, MeasureName, RunResult } from '../../../src-core/simulation/results.ts';
import type { Study } from '../../../src-core/study/types.ts';
import { CLAIM_NOTE, targetOf } from '../../compare/tables/claims.ts';
import { ERROR_NOTES, errorRateCell, figureCell } from '../../compare/tables/figures.ts';
import type { Cell, TableModel } from '../../controls/table.ts';
import { counted } from '../../controls/wording.ts';

const WITH_BARS: MeasureName[] = ['success', 'reach', 'rideAlong', 'patients', 'durationMonths'];
const TYPE_ONE = { label: 'Type I error', help: `Familywise. ${MEASURES.familywiseError.help}` };

/** Under each scenario, a row for each design with the leading measures. */
export function previewTable(study: Study, result: RunResult): TableModel {
  const cells = result.scenarios.flatMap((scenario) => scenario.cells);
  const most = (measure: MeasureName) => Math.max(...cells.map((cell) => cell.measures[measure]?.value ?? 0));
  const columns = WITH_BARS.filter((measure) => cells.some((cell) => cell.measures[measure])).map((measure) => ({
    ...MEASURES[measure],
    measure,
    fullBar: MEASURES[measure].kind === 'rate' ? 1 : most(measure),
  }));

  const designRow = (
    { design: name, measures }: CellResult,
    design: number,
    canBeWrong: boolean,
    idle: MeasureName[],
  ): Cell[] => [
    { text: name, design },
    ...columns.map(({ measure, kind, fullBar }) =>
      idle.includes(measure)
        ? '–'
        : {
            ...figureCell(kind, measures[measure]),
            bar: { share: (measures[measure]?.value ?? 0) / fullBar, design },
          },
    ),
    canBeWrong && measures.familywiseError ? errorRateCell(measures.familywiseError, study.alpha) : '–',
  ];

  return {
    caption: 'Live preview',
    head: [['Design', ...[...columns, TYPE_ONE].map(({ label, help }) => ({ text: label, hint: help }))]],
    rows: study.scenarios.flatMap((scenario, place): Cell[][] => {
      const { words, idle } = targetOf(study, scenario);
      if (isNullScenario(study, scenario)) idle.push('success');
      const canBeWrong = canErr(study, scenario);
      return [
        [{ text: scenario.name, detail: words && `(target: ${words})`, span: columns.length + 2, strong: true }],
        ...result.scenarios[place]!.cells.map((cell, design) => designRow(cell, design, canBeWrong, idle)),
      ];
    }),
    note:
      `${CLAIM_NOTE} ` +
      `In brackets: an exact 95% interval. ${counted(study.replicates, 'trial')} each; run the study for more.`,
    errorNote: ERROR_NOTES.se,
  };
}
