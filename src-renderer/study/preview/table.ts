import { REJECTED } from '../../../src-core/display/hypotheses.ts';
import { HARM, hypothesisTitle, isTrueNull } from '../../../src-core/display/two-endpoints.ts';
import { canErr, isNullScenario, MEASURES, type MeasureKind } from '../../../src-core/index.ts';
import { endpointName } from '../../../src-core/setting/early.ts';
import { populationsOf } from '../../../src-core/setting/populations.ts';
import type { CellResult, Estimate, MeasureName, RunResult } from '../../../src-core/simulation/results.ts';
import type { Scenario, Study } from '../../../src-core/study/types.ts';
import { CLAIM_NOTE, targetOf } from '../../compare/tables/claims.ts';
import { ERROR_NOTES, errorRateCell, figureCell } from '../../compare/tables/figures.ts';
import type { Cell, RichCell, TableModel } from '../../controls/table.ts';
import { counted } from '../../controls/wording.ts';

const LEADING: MeasureName[] = ['success', 'reach', 'rideAlong', 'patients', 'durationMonths'];
const TYPE_ONE = { text: 'Type I error', hint: `Familywise. ${MEASURES.familywiseError.help}` };
/** With one endpoint, more than this get no columns. */
const MOST_POPULATIONS = 4;

/** The pane has room for each hypothesis's power, or for the leading measures. */
export type PreviewView = 'hypotheses' | 'measures';

interface Column {
  text: string;
  hint: string;
  /** The heading over it and its neighbours. */
  group?: string;
  kind: MeasureKind;
  read(cell: CellResult): Estimate | undefined;
  /** Where it would say nothing, or be an error and not a power. */
  isIdle(scenario: Scenario): boolean;
}

/** One for each of the study's populations and endpoints that some design tests; none if that is all there is. */
function powerColumns(study: Study, cells: CellResult[]): Column[] {
  const populations = populationsOf(study);
  const columns = (['main', 'early'] as const)
    .flatMap((endpoint) => populations.map(({ name }) => ({ population: name, endpoint })))
    .map((named): Column => ({
      text: named.population,
      hint: `${hypothesisTitle(study, named)}. ${REJECTED.help}`,
      group: study.earlyEndpoint ? `Power: ${endpointName(study, named.endpoint)}` : 'Power',
      kind: 'rate',
      read: ({ hypotheses }) =>
        hypotheses?.find((one) => one.population === named.population && one.endpoint === named.endpoint)?.rejected,
      isIdle: (scenario) => isTrueNull(study, scenario, named),
    }))
    .filter(({ read }) => cells.some(read));
  return columns.length > 1 && (study.earlyEndpoint || populations.length <= MOST_POPULATIONS) ? columns : [];
}

const cellsOf = ({ scenarios }: RunResult): CellResult[] => scenarios.flatMap(({ cells }) => cells);

export const hasTwoViews = (study: Study, result: RunResult): boolean =>
  powerColumns(study, cellsOf(result)).length > 0;

function columnsOf(study: Study, cells: CellResult[], view: PreviewView): Column[] {
  const powers = view === 'hypotheses' ? powerColumns(study, cells) : [];
  const ofMeasure = (measure: MeasureName): Column => ({
    text: MEASURES[measure].label,
    hint: MEASURES[measure].help,
    kind: MEASURES[measure].kind,
    read: ({ measures }) => measures[measure],
    isIdle: (scenario) =>
      measure === 'success' ? isNullScenario(study, scenario) : targetOf(study, scenario).idle.includes(measure),
  });
  const full = populationsOf(study).at(-1)!.name;
  const harm: Column = {
    text: HARM.label,
    hint: `In all comers. ${HARM.help}`,
    kind: 'rate',
    read: ({ hypotheses }) => hypotheses?.find(({ population }) => population === full)?.suggestsHarm,
    isIdle: () => false,
  };
  const beside = study.earlyEndpoint ? harm : { ...ofMeasure('success'), text: 'Any', group: 'Power' };
  const columns = powers.length > 0 ? [...powers, beside, ofMeasure('patients')] : LEADING.map(ofMeasure);
  return columns.filter(({ read }) => cells.some(read));
}

function headOf(columns: Pick<Column, 'text' | 'hint' | 'group'>[]): Cell[][] {
  const own = ({ text, hint }: RichCell): RichCell => ({ text, hint });
  const under = columns.filter(({ group }) => group);
  if (under.length === 0) return [['Design', ...columns.map(own)]];
  const top = columns.flatMap((column, at): RichCell[] => {
    const { group } = column;
    if (!group) return [{ ...own(column), rowSpan: 2 }];
    return group === columns[at - 1]?.group
      ? []
      : [{ text: group, span: under.filter((one) => one.group === group).length }];
  });
  return [[{ text: 'Design', rowSpan: 2 }, ...top], under.map(own)];
}

/** Under each scenario, a row for each design. */
export function previewTable(study: Study, result: RunResult, view: PreviewView): TableModel {
  const cells = cellsOf(result);
  const columns = columnsOf(study, cells, view);
  const fullBars = columns.map(({ kind, read }) =>
    kind === 'rate' ? 1 : Math.max(...cells.map((cell) => read(cell)?.value ?? 0)),
  );
  const hasReach = columns.some(({ text }) => text === MEASURES.reach.label);

  function rowsOf(scenario: Scenario, place: number): Cell[][] {
    const { words } = targetOf(study, scenario);
    const idle = columns.map(({ isIdle }) => isIdle(scenario));
    const canBeWrong = canErr(study, scenario);
    const designRow = (cell: CellResult, design: number): Cell[] => [
      { text: cell.design, design },
      ...columns.map(({ kind, read }, at) => {
        const figure = idle[at] ? undefined : read(cell);
        return figure
          ? { ...figureCell(kind, figure), bar: { share: (figure.value ?? 0) / fullBars[at]!, design } }
          : '–';
      }),
      canBeWrong && cell.measures.familywiseError ? errorRateCell(cell.measures.familywiseError, study.alpha) : '–',
    ];
    return [
      [{ text: scenario.name, detail: words && `(target: ${words})`, span: columns.length + 2, strong: true }],
      ...result.scenarios[place]!.cells.map(designRow),
    ];
  }

  const notes = [
    hasReach && CLAIM_NOTE,
    columns.some(({ text }) => text === HARM.label) &&
      `${HARM.label}: the main hazard ratio in all comers is estimated above 1.`,
    `In brackets: an exact 95% interval. ${counted(study.replicates, 'trial')} each; run the study for more.`,
  ];
  return {
    caption: 'Live preview',
    head: headOf([...columns, TYPE_ONE]),
    rows: study.scenarios.flatMap(rowsOf),
    note: notes.filter(Boolean).join(' '),
    errorNote: ERROR_NOTES.se,
  };
}
