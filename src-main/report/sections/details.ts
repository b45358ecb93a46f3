import { estimateScale, hasTwoScales } from '../../../src-core/endpoints/scale.ts';
// Tables with a column for each measure, and a row for each scenario and design.
import {
  benefit,
  MEASURES,
  type CellResult,
  type Estimate,
  type MeasureKind,
  type MeasureName,
} from '../../../src-core/index.ts';
import type { Row } from '../model/blocks.ts';
import type { Report } from './context.ts';
import { Precision } from './precision.ts';
import { quoted } from './words.ts';

/** Beyond this many rows, a table or figure of details covers less, and leaves the rest to the CSV files. */
export const MOST_ROWS = 56;

/** Of the designs in question, those that a table of details has room for. */
export const detailed = ({ scenarios, featured }: Report, designs: number[]): number[] =>
  (designs.length + 1) * scenarios.length <= MOST_ROWS ? designs : [featured];

/** The designs whose lesser measures are printed: once one is chosen, just that and its reference. */
export const inFocus = (report: Report): number[] =>
  report.designs.filter((design) => !report.decided || design === report.featured || design === report.reference);

export interface Column {
  label: string;
  help?: string;
  kind: MeasureKind;
  estimate(cell: CellResult): Estimate;
}

export const measureColumns = (report: Report, measures: MeasureName[]): Column[] =>
  measures
    .filter((name) => report.has(name))
    .map((name) => ({ ...MEASURES[name], estimate: (cell) => cell.measures[name]! }));

const FOR_SURVIVAL = / For time to event,[^.]*\./g;

/** A sentence that several definitions share is given once, with the last. */
export function definitions({ study }: Report, columns: { label: string; help?: string }[]): string {
  const text = columns.flatMap(({ label, help }) => (help ? `${label}: ${help}` : [])).join(' ');
  const scale = estimateScale(study.endpoint);
  const onLogScale = scale.ratio && text.match(FOR_SURVIVAL);
  const sign = benefit(study.endpoint, 2) > 0 ? 'positive' : 'negative';
  const sentences = text.replace(FOR_SURVIVAL, '').split(/(?<=\.) /);
  return (
    sentences.filter((sentence, at) => sentences.lastIndexOf(sentence) === at).join(' ') +
    (onLogScale ? ` Effects are on the log ${scale.name}.` : '') +
    (hasTwoScales(study.endpoint) && text.match(FOR_SURVIVAL)
      ? ` Effects are on the ${scale.label.toLowerCase()}.`
      : '') +
    (columns.some(({ label }) => label === MEASURES.bias.label) ? ` A ${sign} bias overstates the benefit.` : '')
  );
}

export function details(
  report: Report,
  subject: string,
  columns: Column[],
  { note = definitions(report, columns), among = inFocus(report) } = {},
): void {
  const { scenarios, featured } = report;
  const designs = detailed(report, among);
  const all = designs.length > 1;
  const [helped, nulls] = [new Precision(), new Precision()];
  const row = (label: string, design: number, scenario: number) => [
    label,
    ...columns.map(({ kind, estimate }) =>
      (report.withBenefit.includes(scenario) ? helped : nulls).figure(kind, estimate(report.cell(design, scenario))),
    ),
  ];
  const rows = scenarios.flatMap((scenario): Row[] =>
    all
      ? [{ group: report.scenario(scenario) }, ...designs.map((design) => row(report.design(design), design, scenario))]
      : [row(report.scenario(scenario), featured, scenario)],
  );
  report.writer.table({
    caption: all ? `${subject}.` : `${subject}, for ${quoted(report.design(featured))}.`,
    head: [all ? 'Scenario and design' : 'Scenario', ...columns.map(({ label }) => label)],
    rows,
    note: `${note} ${helped.noteBeside(nulls)}`.trim(),
  });
}
