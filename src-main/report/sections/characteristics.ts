import { estimationGroups } from '../../../src-core/display/estimation.ts';
import {
  formatEstimate,
  benefit,
  formatNumber,
  MEASURES,
  STOP_REASONS,
  SUBGROUP_MEASURES,
  type CellResult,
  type MeasureName,
  type StopReason,
  type SubgroupMeasureName,
} from '../../../src-core/index.ts';
import { dotPlot, type DotRow, type Mark } from '../figures/dot-plot.ts';
import { percentScale, roundScale } from '../figures/drawing.ts';
import { heatMap } from '../figures/heat-map.ts';
import type { Row } from '../model/blocks.ts';
import { ERROR_NOTE, type Report } from './context.ts';
import { quoted } from './words.ts';

/** Beyond this many rows, a table or figure of details covers less, and leaves the rest to the CSV files. */
const MOST_ROWS = 56;

const SIDE_BY_SIDE: MeasureName[] = ['success', 'patients', 'selectedSubgroups', 'durationMonths', 'events'];
const MILESTONES: MeasureName[] = ['patientsToFirstGood', 'patientsToFirstRemoval'];
const COSTS: MeasureName[] = [
  'goodSubgroupsMissed',
  'claimedWithoutBenefit',
  'treatedWithoutBenefit',
  'patientsScreened',
  'patientsPending',
];

const estimation = (report: Report) => estimationGroups(report.has('adjustedBias'));

const inFull = ({ designs, scenarios }: Report): boolean => (designs.length + 1) * scenarios.length <= MOST_ROWS;

/** A row for each design under each scenario or, when those are too many, a row for each design over all. */
export function dotRows(report: Report, scenarios: number[], marks: (cell: CellResult) => Mark[]) {
  const { designs } = report;
  const apart = (designs.length + 1) * scenarios.length <= MOST_ROWS;
  const rows: DotRow[] = apart
    ? scenarios.flatMap((scenario) => [
        { group: report.scenario(scenario) },
        ...designs.map((design) => ({
          label: report.design(design),
          design,
          marks: marks(report.cell(design, scenario)),
        })),
      ])
    : designs.map((design) => {
        const all = scenarios.map((scenario) => marks(report.cell(design, scenario)));
        const merged = all[0]!.map((_, panel) => ({ values: all.flatMap((each) => each[panel]!.values) }));
        return { label: report.design(design), design, marks: merged };
      });
  const pages = Array.from({ length: Math.ceil(rows.length / MOST_ROWS) }, (_, page) =>
    rows.slice(page * MOST_ROWS, (page + 1) * MOST_ROWS),
  );
  return { apart, pages };
}

function powerAndSize(report: Report): void {
  const { writer, study, designs } = report;
  const budget = Math.max(...designs.map((design) => study.designs[design]!.maxPatients));
  const { apart, pages } = dotRows(report, report.scenarios, ({ measures, patientQuantiles }) => {
    const at = (probability: number) => patientQuantiles.find((each) => each.probability === probability)!.value!;
    return [
      { values: [measures.success!.value!], whisker: measures.success!.interval },
      { values: [measures.patients!.value!], whisker: [at(0.05), at(0.95)], box: [at(0.25), at(0.75)] },
    ];
  });
  const panels = [
    { title: 'Power', scale: percentScale(1) },
    { title: apart ? 'Patients enrolled' : 'Mean patients', scale: roundScale(0, budget) },
  ];
  const caption = apart
    ? 'Power, with its 95% interval, and the size of the trial: the marker is the mean, the box holds the middle half of the trials, and the line the middle 90%.'
    : 'Power and mean patients of each design. Each marker is one scenario.';
  for (const rows of pages) writer.figure(dotPlot(panels, rows, writer.width), caption);
}

interface Column {
  label: string;
  help?: string;
  text(cell: CellResult): string;
}

function measureColumns(report: Report, measures: MeasureName[]): Column[] {
  return measures
    .filter((name) => report.has(name))
    .map((name) => ({ ...MEASURES[name], text: (cell) => formatEstimate(MEASURES[name].kind, cell.measures[name]!) }));
}

const FOR_SURVIVAL = / For time to event,[^.]*\./g;

function definitions({ study }: Report, columns: { label: string; help?: string }[]): string {
  const text = columns.flatMap(({ label, help }) => (help ? `${label}: ${help}` : [])).join(' ');
  const onLogScale = study.endpoint.type === 'survival' && text.match(FOR_SURVIVAL);
  const sign = benefit(study.endpoint, 2) > 0 ? 'positive' : 'negative';
  return (
    text.replace(FOR_SURVIVAL, '') +
    (onLogScale ? ' Bias and error are of the log hazard ratio.' : '') +
    (columns.some(({ label }) => label === MEASURES.bias.label) ? ` A ${sign} bias overstates the benefit.` : '')
  );
}

function details(report: Report, subject: string, columns: Column[]): void {
  const { designs, scenarios, featured } = report;
  const all = inFull(report) && designs.length > 1;
  const row = (label: string, design: number, scenario: number) => [
    label,
    ...columns.map(({ text }) => text(report.cell(design, scenario))),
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
    note: definitions(report, columns),
  });
}

function bySubgroup(report: Report): void {
  const { writer, study, scenarios, featured, names } = report;
  const design = quoted(report.design(featured));
  writer.lead(`These figures are for ${design}. Those of every design and subgroup are in subgroups.csv.`);
  if ((study.subgroups.length + 1) * scenarios.length > MOST_ROWS) {
    const rows = scenarios.map((scenario) => ({
      label: report.scenario(scenario),
      shares: report.cell(featured, scenario).subgroups.map(({ claimed }) => claimed.value!),
    }));
    const caption = `Percentage of trials of ${design} in which each subgroup is part of a claim. Subgroups are numbered in the order in which they are listed.`;
    for (let from = 0; from < rows.length; from += MOST_ROWS) {
      writer.figure(heatMap(rows.slice(from, from + MOST_ROWS), featured, writer.width), caption);
    }
    return;
  }
  const tables: [string, SubgroupMeasureName[]][] = [
    ['Decisions', ['claimed', 'dropped', 'patients']],
    ['Estimation', ['bias', 'rmse', 'coverage', 'naiveCoverage']],
  ];
  for (const [subject, measures] of tables) {
    writer.table({
      caption: `${subject} by subgroup, for ${design}.`,
      head: ['Scenario and subgroup', 'True effect', ...measures.map((name) => SUBGROUP_MEASURES[name].label)],
      rows: scenarios.flatMap((scenario) => [
        { group: report.scenario(scenario) },
        ...report
          .cell(featured, scenario)
          .subgroups.map((subgroup, index) => [
            names.subgroup.short[index]!,
            formatNumber(study.scenarios[scenario]!.effects[index]!),
            ...measures.map((name) => formatEstimate(SUBGROUP_MEASURES[name].kind, subgroup[name])),
          ]),
      ]),
      note: definitions(
        report,
        measures.map((name) => SUBGROUP_MEASURES[name]),
      ),
    });
  }
}

function course(report: Report): void {
  const reasons = (Object.keys(STOP_REASONS) as StopReason[]).map((reason): Column => ({
    label: STOP_REASONS[reason],
    text: (cell) => formatEstimate('rate', cell.stopReasons[reason]),
  }));
  const milestones = measureColumns(report, MILESTONES);
  details(report, 'How trials end, and when they first decide', [...reasons, ...milestones]);
  details(report, 'Selection and exposure', measureColumns(report, COSTS));
  const placed = [
    'familywiseError',
    ...SIDE_BY_SIDE,
    ...MILESTONES,
    ...COSTS,
    ...estimation(report).flatMap(({ measures }) => measures),
  ];
  const others = measureColumns(
    report,
    (Object.keys(MEASURES) as MeasureName[]).filter((name) => !placed.includes(name)),
  );
  if (others.length > 0) details(report, 'Other measures', others);
}

export function characteristics(report: Report): void {
  const { writer, designs, study } = report;
  writer.section('Operating characteristics');
  writer.paragraph(
    ERROR_NOTE,
    'A dash marks a figure that does not exist, such as the mean time to something that never happened.',
    report.chosen !== null && designs.length > 1 && "The chosen design's column is shaded.",
    !inFull(report) &&
      designs.length > 1 &&
      `The main measures are given for every design, and the others for ${quoted(report.design(report.featured))}; results.csv and distributions.csv hold them all.`,
  );
  const ends = writer.appendix('Course of the trial', () => course(report));
  const groups = study.subgroups.length > 1 && writer.appendix('Subgroups', () => bySubgroup(report));
  writer.paragraph(
    `In the appendix, section ${ends} gives how trials end and whom they select${groups ? `, and section ${groups} the figures of each subgroup` : ''}.`,
  );
  writer.subsection('Power and size of the trial');
  for (const name of SIDE_BY_SIDE.filter((each) => report.has(each))) {
    const table = report.sideBySide((design, scenario) => report.figure(name, design, scenario));
    writer.table({ ...table, caption: `${MEASURES[name].label}.`, note: MEASURES[name].help });
  }
  powerAndSize(report);

  writer.subsection('Estimation');
  for (const { title, measures } of estimation(report)) details(report, title, measureColumns(report, measures));
}
