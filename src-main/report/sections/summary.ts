import {
  canErr,
  ENDPOINTS,
  exceedsAlpha,
  formatNumber,
  formatValue,
  isNullScenario,
  MEASURES,
  type MeasureName,
} from '../../../src-core/index.ts';
import { CONTROL_WORDS, ERROR_NOTE, flagged, type Report } from './context.ts';
import { counted, percent, quoted, rate, whole } from './words.ts';

const MOST_IN_WORDS = 6;
const MOST_TABULATED = 12;

const withBenefit = ({ study, scenarios }: Report): number[] =>
  scenarios.filter((index) => !isNullScenario(study, study.scenarios[index]!));

export const withNull = ({ study, scenarios }: Report): number[] =>
  scenarios.filter((index) => canErr(study, study.scenarios[index]!));

function ends(report: Report, measure: MeasureName, design: number, among: number[]) {
  return report.extremes(measure, design, among).map((scenario) => ({
    value: formatValue(MEASURES[measure].kind, report.estimate(measure, design, scenario).value),
    where: quoted(report.scenario(scenario)),
  }));
}

function rangeInWords(report: Report, measure: MeasureName, design: number, among: number[]): string {
  const [low, high] = ends(report, measure, design, among);
  if (low!.value === high!.value) return `is ${low!.value}`;
  return `ranges from ${low!.value} in ${low!.where} to ${high!.value} in ${high!.where}`;
}

function errorSentence(report: Report, design: number): string {
  const nulls = withNull(report);
  if (nulls.length === 0) return 'No scenario allows a false claim, so its type I error was not simulated.';
  const [, worst] = report.extremes('familywiseError', design, nulls);
  const error = report.estimate('familywiseError', design, worst);
  const verdict = exceedsAlpha(error, report.study.alpha) ? 'which is significantly above' : 'against';
  return (
    `In the ${counted(nulls.length, 'scenario')} in which a false claim is possible, its highest familywise error is ` +
    `${rate(error.value)} (upper confidence limit ${rate(error.interval![1])}) in ${quoted(report.scenario(worst))}, ` +
    `${verdict} a level of ${percent(report.study.alpha)}.`
  );
}

function keyFigures(report: Report, design: number): void {
  const { writer, study, scenarios, source } = report;
  const { name, maxPatients } = study.designs[design]!;
  const { methodLabel, errorControl } = report.description(design);
  const helped = withBenefit(report);
  const searched = source.planning.worstCase.find(({ result }) => result.design === name)?.result;
  writer.paragraph(
    `The ${report.chosen === null ? '' : 'chosen '}design is ${quoted(report.names.design.both(design))}${name === methodLabel ? '' : ` (method: ${methodLabel})`},`,
    `with at most ${whole(maxPatients)} patients.`,
    helped.length > 0 &&
      `In the ${counted(helped.length, 'scenario')} with a benefit, its power ${rangeInWords(report, 'success', design, helped)}.`,
    `Its mean number of patients ${rangeInWords(report, 'patients', design, scenarios)}.`,
    report.has('durationMonths') &&
      `Its mean duration in months ${rangeInWords(report, 'durationMonths', design, scenarios)}.`,
  );
  writer.paragraph(
    `Its control of the familywise error is ${CONTROL_WORDS[errorControl.status].toLowerCase()}${errorControl.status === 'simulated' ? '' : ', under stated assumptions'}.`,
    errorSentence(report, design),
    searched &&
      `In the worst of ${searched.searched.length} further scenarios searched, it is ${rate(searched.worst.familywiseError.value)} ` +
        `(upper confidence limit ${rate(searched.worst.familywiseError.interval![1])})${searched.exceedsAlpha ? ', significantly above the level' : ''}.`,
  );
  if (scenarios.length > MOST_TABULATED) return;
  const measures = (['success', 'familywiseError', 'patients', 'selectedSubgroups', 'durationMonths'] as const).filter(
    (each) => report.has(each),
  );
  writer.table({
    caption: `Key figures of ${quoted(report.design(design))}.`,
    head: ['Scenario', ...measures.map((measure) => MEASURES[measure].label)],
    rows: scenarios.map((scenario) => [
      report.scenario(scenario),
      ...measures.map((measure) =>
        measure === 'familywiseError' && !canErr(study, study.scenarios[scenario]!)
          ? '–'
          : report.figure(measure, design, scenario),
      ),
    ]),
    note: `${ERROR_NOTE} Power is the share of trials with any claim; where no subgroup benefits, it is the type I error. Where all benefit, no claim can be false.`,
  });
}

function briefly(report: Report, design: number): string {
  const helped = withBenefit(report);
  const power =
    helped.length > 0 ? `With a benefit, its power ${rangeInWords(report, 'success', design, helped)}. ` : '';
  const patients = rangeInWords(report, 'patients', design, report.scenarios);
  return `${quoted(report.design(design))}. ${power}Its mean number of patients ${patients}.`;
}

function overview(report: Report): void {
  const { writer, study, designs, scenarios } = report;
  const [helped, nulls] = [withBenefit(report), withNull(report)];
  const range = (measure: MeasureName, design: number, among: number[]) =>
    among.length === 0
      ? '–'
      : [...new Set(ends(report, measure, design, among).map(({ value }) => value))].join(' to ');
  const highest = (design: number) => {
    if (nulls.length === 0) return '–';
    const error = report.estimate('familywiseError', design, report.extremes('familywiseError', design, nulls)[1]);
    return flagged(error, study.alpha);
  };
  const anyAbove = designs.some((design) => highest(design).startsWith('†'));
  writer.table({
    caption: 'The candidate designs, over the scenarios of this report.',
    head: ['Design', 'Error control', 'Maximum sample size', 'Highest familywise error', 'Power', 'Mean patients'],
    rows: designs.map((design) => [
      report.design(design) + (design === report.chosen ? ' (chosen)' : ''),
      CONTROL_WORDS[report.description(design).errorControl.status],
      whole(study.designs[design]!.maxPatients),
      highest(design),
      range('success', design, helped),
      range('patients', design, scenarios),
    ]),
    textColumns: 2,
    note: `Power is over the scenarios in which some subgroup benefits. Beside the familywise error is its Monte Carlo error.${anyAbove ? ' † Significantly above α.' : ''}`,
  });
}

export function summary(report: Report): void {
  const { writer, study, designs, scenarios } = report;
  const { objective } = report.source.settings;
  const { endpoint } = study;
  const words = ENDPOINTS[endpoint.type];
  writer.section('Summary');
  if (objective.trim()) {
    writer.label('Objective');
    writer.prose(objective);
  }
  writer.label('Study');
  writer.prose(study.description);
  writer.paragraph(
    `The endpoint is ${words.label.toLowerCase()}${'better' in endpoint ? `, and ${endpoint.better} is better` : ''}.`,
    `The population has ${counted(study.subgroups.length, 'subgroup')}. The one-sided familywise level is α = ${formatNumber(study.alpha)},`,
    `and the ${words.minEffectLabel.toLowerCase()} is ${formatNumber(study.minEffect)}.`,
    `The report covers ${counted(designs.length, 'design')} in ${counted(scenarios.length, 'scenario')}, with ${counted(study.replicates, 'simulated trial')} of each design in each scenario.`,
  );
  writer.label('Findings');
  if (report.chosen !== null || designs.length === 1) keyFigures(report, report.featured);
  else writer.lead(`No design has been marked as chosen. ${writer.nextTable} gives the key figures of all.`);
  if (report.chosen === null && designs.length > 1 && designs.length <= MOST_IN_WORDS) {
    writer.list(designs.map((design) => briefly(report, design)));
  }
  if (designs.length > 1) overview(report);
}
