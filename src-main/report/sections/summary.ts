import { kindOf, formatNumber, formatValue, MEASURES, type MeasureName } from '../../../src-core/index.ts';
import { SECTIONS } from '../../../src-core/display/report-settings.ts';
import { inWords } from '../../../src-core/text/format.ts';
import { answer } from './answer.ts';
import { keyMeasures } from './comparison.ts';
import { CONTROL_WORDS, flagged, type Report } from './context.ts';
import { rangeInWords } from './ranges.ts';
import { warnings } from './warnings.ts';
import { counted, endpointInWords, quoted, requoted, whole } from './words.ts';

const MOST_IN_WORDS = 4;

function briefly(report: Report, design: number): string {
  const { withBenefit, withTarget, scenarios } = report;
  const sentences = [
    `${quoted(report.design(design))}.`,
    withBenefit.length > 0 && `With a benefit, its power ${rangeInWords(report, 'success', design, withBenefit)}.`,
    keyMeasures(report).includes('reach') &&
      withTarget.length > 0 &&
      `Its reach ${rangeInWords(report, 'reach', design, withTarget)}.`,
    `Its mean number of patients ${rangeInWords(report, 'patients', design, scenarios)}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function overview(report: Report): void {
  const { writer, study, designs, scenarios, withBenefit, withNull, withTarget } = report;
  const over: Partial<Record<MeasureName, number[]>> = {
    success: withBenefit,
    reach: withTarget,
    rideAlong: withBenefit,
    patients: scenarios,
  };
  const measures = keyMeasures(report).filter((measure) => over[measure]);
  const range = (measure: MeasureName, design: number) => {
    const ends = over[measure]!.length > 0 ? report.extremes(measure, design, over[measure]!) : [];
    const values = ends.map((at) => formatValue(MEASURES[measure].kind, report.estimate(measure, design, at).value));
    return [...new Set(values)].join('\nto ') || '–';
  };
  const highest = (design: number) => {
    if (withNull.length === 0) return '–';
    const error = report.estimate('familywiseError', design, report.extremes('familywiseError', design, withNull)[1]);
    return flagged(error, study.alpha).replace(' [', '\n[');
  };
  const notes = [
    `In brackets: the exact 95% interval. Power${measures.includes('reach') ? ', reach and ride-along are' : ' is'} over the scenarios with a benefit.`,
    designs.some((design) => highest(design).startsWith('†')) && '† Significantly above α.',
  ];
  writer.table({
    caption: 'The candidate designs, over the scenarios of this report.',
    head: [
      ...['Design', 'Error control', 'Maximum sample size', 'Highest familywise error'],
      ...measures.map((measure) => MEASURES[measure].label),
    ],
    rows: designs.map((design) => [
      report.design(design) + (design === report.chosen ? ' (chosen)' : ''),
      CONTROL_WORDS[report.description(design).errorControl.status],
      whole(study.designs[design]!.maxPatients),
      highest(design),
      ...measures.map((measure) => range(measure, design)),
    ]),
    textColumns: 2,
    note: notes.filter(Boolean).join(' '),
  });
}

function theStudy(report: Report, withEndpoint: boolean): void {
  const { writer, study, designs, scenarios, populations } = report;
  writer.label('Study');
  writer.prose(study.description);
  writer.paragraph(
    withEndpoint && endpointInWords(study.endpoint),
    `The patients fall into ${counted(study.subgroups.length, 'subgroup')}${populations.length > 1 ? `, and a claim is of interest in ${inWords(populations.map(({ name }) => quoted(name)))}` : ''}.`,
    `The one-sided familywise level is α = ${formatNumber(study.alpha)},`,
    `and the ${kindOf(study.endpoint).minEffectLabel.toLowerCase()} is ${formatNumber(study.minEffect)}.`,
    `The report covers ${counted(designs.length, 'design')} in ${counted(scenarios.length, 'scenario')}, with ${counted(study.replicates, 'simulated trial')} of each design in each scenario.`,
  );
}

function theSearch(report: Report): void {
  const [finding] = report.source.planning.optimum ?? [];
  if (!finding || !report.includes('optimum')) return;
  report.writer.label('Best design found');
  report.writer.paragraph(
    requoted(finding.result.summary),
    `The goal and the figures are under ${quoted(SECTIONS.optimum)}.`,
  );
}

export function summary(report: Report): void {
  const { writer, designs } = report;
  const { objective } = report.source.settings;
  const decided = report.chosen !== null || designs.length === 1;
  writer.section('Summary');
  if (objective.trim()) {
    writer.label('Objective');
    writer.prose(objective);
  }
  if (decided) answer(report);
  else theStudy(report, true);
  warnings(report);
  if (decided) theStudy(report, false);
  else {
    writer.label('Findings');
    writer.lead(`No design has been marked as chosen. ${writer.nextTable} gives the key figures of all.`);
    if (designs.length <= MOST_IN_WORDS) writer.list(designs.map((design) => briefly(report, design)));
  }
  if (designs.length > 1) overview(report);
  theSearch(report);
}
