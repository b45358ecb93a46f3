// The featured design against the reference design, on the same simulated patients.
import { formatValue, MEASURES, pairedDifference, type Estimate, type MeasureName } from '../../../src-core/index.ts';
import { COMPARED } from '../supplement.ts';
import type { Report } from './context.ts';
import { Precision } from './precision.ts';
import { quoted } from './words.ts';

const Z_95 = 1.959964;

/** The key measures that the run has. With one subgroup, reach is the power and nobody can ride along. */
export const keyMeasures = (report: Report): MeasureName[] =>
  COMPARED.filter((name) => report.has(name) && (report.study.subgroups.length > 1 || !MEASURES[name].graded));

export function difference(report: Report, measure: MeasureName, scenario: number, from = report.reference!): Estimate {
  const { result, supplement } = report.source;
  return from < report.study.designs.length
    ? pairedDifference(result.scenarios[scenario]!, measure, report.featured, from)
    : supplement!.conventional!.cells![scenario]!.differences[measure]!;
}

/** A difference of rates is in percentage points. */
function size(measure: MeasureName, value: number): string {
  const { kind } = MEASURES[measure];
  return kind === 'rate' ? formatValue('months', 100 * value) : formatValue(kind, value);
}

export function signed(measure: MeasureName, value: number): string {
  const text = size(measure, Math.abs(value));
  return /[1-9]/.test(text) ? `${value > 0 ? '+' : '−'}${text}` : text;
}

function withMargin(measure: MeasureName, { value, se }: Estimate): string {
  if (value === null) return '';
  const margin = size(measure, Z_95 * (se ?? 0));
  return `\n${signed(measure, value)}${/[1-9]/.test(margin) ? ` ± ${margin}` : ''}`;
}

/** The featured design's key figures, each over its paired difference if there is a reference design. */
export function keyFigures(report: Report, scenarios: number[], caption: string, more = ''): void {
  const { featured, reference } = report;
  const precision = new Precision();
  const measures = keyMeasures(report);
  const targeted = report.study.subgroups.length > 1;
  const cell = (measure: MeasureName, scenario: number) =>
    precision.figure(MEASURES[measure].kind, report.estimate(measure, featured, scenario)) +
    (reference === null ? '' : withMargin(measure, difference(report, measure, scenario)));
  const rows = scenarios.map((scenario) => [
    report.scenario(scenario),
    ...(targeted ? [report.target(scenario)] : []),
    ...measures.map((measure) => cell(measure, scenario)),
  ]);
  const notes = [
    more,
    reference !== null &&
      `Second line: minus ${quoted(report.design(reference))}, in points for a rate, ± the 95% Monte Carlo margin.`,
    `Power: any claim${report.study.earlyEndpoint ? ', on either endpoint' : ''}, so without a benefit it is the type I error.`,
    targeted && 'Target: who ought to be claimed.',
    measures.includes('reach') &&
      'Reach: the share of the target’s patients under true claims. Ride-along: the share of all eligible patients under a claim, but outside the target.',
    targeted && report.study.earlyEndpoint && 'These three are of the main endpoint.',
    precision.note,
  ];
  report.writer.table({
    caption,
    head: ['Scenario', ...(targeted ? ['Target'] : []), ...measures.map((measure) => MEASURES[measure].label)],
    rows,
    textColumns: targeted ? 2 : 1,
    note: notes.filter(Boolean).join(' '),
  });
}
