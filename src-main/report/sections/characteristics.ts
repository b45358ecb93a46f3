import { estimationGroups } from '../../../src-core/display/estimation.ts';
import {
  formatNumber,
  MEASURES,
  STOP_REASONS,
  SUBGROUP_MEASURES,
  type CellResult,
  type MeasureName,
  type StopReason,
  type SubgroupMeasureName,
} from '../../../src-core/index.ts';
import { trueEffects } from '../../../src-core/setting/truth.ts';
import { inWords } from '../../../src-core/text/format.ts';
import { dotPlot, type DotRow, type Mark } from '../figures/dot-plot.ts';
import { percentScale, roundScale } from '../figures/drawing.ts';
import { heatMap } from '../figures/heat-map.ts';
import { BY_ENDPOINT, claims, CLAIMS, differences } from './claims.ts';
import type { Report } from './context.ts';
import { definitions, detailed, details, inFocus, measureColumns, MOST_ROWS, type Column } from './details.ts';
import { powerCurves } from './curves.ts';
import { Precision } from './precision.ts';
import { quoted } from './words.ts';

const SIDE_BY_SIDE: MeasureName[] = ['success', 'patients', 'durationMonths', 'events'];
const MILESTONES: MeasureName[] = ['patientsToFirstGood', 'patientsToFirstRemoval'];
const COSTS: MeasureName[] = [
  'selectedSubgroups',
  'goodSubgroupsMissed',
  'claimedWithoutBenefit',
  'treatedWithoutBenefit',
  'patientsScreened',
  'patientsPending',
];

const estimation = (report: Report) => estimationGroups(report.has('adjustedBias'));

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
    const precision = new Precision();
    const defined = definitions(
      report,
      measures.map((name) => SUBGROUP_MEASURES[name]),
    );
    writer.table({
      caption: `${subject} by subgroup, for ${design}.`,
      head: ['Scenario and subgroup', 'True effect', ...measures.map((name) => SUBGROUP_MEASURES[name].label)],
      rows: scenarios.flatMap((scenario) => [
        { group: report.scenario(scenario) },
        ...report
          .cell(featured, scenario)
          .subgroups.map((subgroup, index) => [
            names.subgroup.short[index]!,
            formatNumber(trueEffects(study, study.scenarios[scenario]!)[index]!),
            ...measures.map((name) => precision.figure(SUBGROUP_MEASURES[name].kind, subgroup[name])),
          ]),
      ]),
      note: `${defined} ${precision.note}`,
    });
  }
}

/** Whether each design's own interval is its naive or its adjusted one, whose coverage has been given. */
const coverageRepeats = (report: Report): boolean =>
  report.designs.every((design) =>
    (['naiveCoverage', 'adjustedCoverage'] as const).some((other) =>
      report.scenarios.every((scenario) => {
        const { measures } = report.cell(design, scenario);
        return measures[other]?.value === measures.coverage!.value;
      }),
    ),
  );

function course(report: Report): void {
  const reasons = (Object.keys(STOP_REASONS) as StopReason[]).map((reason): Column => ({
    label: STOP_REASONS[reason],
    kind: 'rate',
    estimate: (cell) => cell.stopReasons[reason],
  }));
  const milestones = measureColumns(report, MILESTONES);
  details(report, 'How trials end, and when they first decide', [...reasons, ...milestones]);
  details(report, 'Selection and exposure', measureColumns(report, COSTS));
  const placed = [
    'familywiseError',
    ...SIDE_BY_SIDE,
    ...CLAIMS,
    ...BY_ENDPOINT,
    ...MILESTONES,
    ...COSTS,
    ...estimation(report).flatMap(({ measures }) => measures),
  ];
  const others = measureColumns(
    report,
    (Object.keys(MEASURES) as MeasureName[]).filter(
      (name) => !placed.includes(name) && !(name === 'coverage' && coverageRepeats(report)),
    ),
  );
  if (others.length > 0) details(report, 'Other measures', others);
}

export function characteristics(report: Report): void {
  const { writer, designs, study } = report;
  const focus = detailed(report, inFocus(report));
  writer.section('Operating characteristics');
  writer.paragraph(
    'Under each table is the largest Monte Carlo standard error of its figures; the CSV files give that of each.',
    'A dash marks a figure that does not exist, such as the mean time to something that never happened.',
    report.chosen !== null && designs.length > 1 && "The chosen design's column is shaded.",
    focus.length < designs.length &&
      `The main measures are given for every design, and the others for ${inWords(focus.map((design) => quoted(report.design(design))))}; the CSV files hold them all.`,
  );
  const ends = writer.appendix('Course of the trial', () => course(report));
  const groups = study.subgroups.length > 1 && writer.appendix('Subgroups', () => bySubgroup(report));
  writer.paragraph(
    `In the appendix, section ${ends} gives how trials end and whom they select${groups ? `, and section ${groups} the figures of each subgroup` : ''}.`,
  );
  writer.subsection('Power and size of the trial');
  for (const name of SIDE_BY_SIDE.filter((each) => report.has(each))) {
    const { label, help, kind } = MEASURES[name];
    const precision = new Precision(name === 'events' ? { patients: 'events' } : {});
    const table = report.sideBySide((design, at) => precision.figure(kind, report.estimate(name, design, at)));
    writer.table({ ...table, caption: `${label}.`, note: `${help} ${precision.note}` });
  }
  powerAndSize(report);
  powerCurves(report);
  claims(report);
  differences(report);

  writer.subsection('Estimation');
  for (const { title, measures } of estimation(report)) details(report, title, measureColumns(report, measures));
}
