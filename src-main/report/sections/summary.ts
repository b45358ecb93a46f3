import { formatValue, MEASURES, type MeasureName } from '../../../src-core/index.ts';
import { SECTIONS } from '../../../src-core/display/report-settings.ts';
import { answer, tabulated } from './answer.ts';
import { keyMeasures } from './comparison.ts';
import { CONTROL_WORDS, flagged, type Report } from './context.ts';
import { premises } from './premises.ts';
import { rangeInWords } from './ranges.ts';
import { warnings } from './warnings.ts';
import { counted, quoted, requoted, whole } from './words.ts';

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

function theSearch(report: Report): void {
  const [finding] = report.source.planning.optimum ?? [];
  if (!finding || !report.includes('optimum'))
    return report.writer.paragraph('No search for a better design is part of this report.');
  const { summary, effort, designs } = finding.result;
  report.writer.runIn(
    'Best design found',
    requoted(summary),
    `The search was local, and of ${effort} effort: it tuned ${counted(designs.length, 'method')}, and confirmed the best on ${counted(designs[0]!.replicates, 'fresh trial')} a scenario. A better design may exist.`,
    `The goal and the figures are under ${quoted(SECTIONS.optimum)}.`,
  );
}

export function summary(report: Report): void {
  const { writer, designs, decided, featured, study } = report;
  const { objective } = report.source.settings;
  writer.section('Summary');
  if (objective.trim()) {
    writer.label('Objective');
    writer.prose(objective);
  }
  writer.prose(study.description);
  if (decided) answer(report);
  else {
    premises(report, tabulated(report));
    writer.label('Findings');
    writer.lead(`No design has been marked as chosen. ${writer.nextTable} gives the key figures of all.`);
    if (designs.length <= MOST_IN_WORDS) writer.list(designs.map((design) => briefly(report, design)));
  }
  if (designs.length > 1) overview(report);
  theSearch(report);
  warnings(report, decided ? [featured] : designs);
}
