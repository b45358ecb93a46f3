import { studyWarnings } from '../../../src-core/study/warnings.ts';
import type { Report } from './context.ts';
import { requoted, withoutAdvice } from './words.ts';

/** The study's warnings, as far as they concern these designs and the scenarios that the report shows. */
export function warnings(report: Report, designs: number[]): void {
  const { writer, worded } = report;
  const found = studyWarnings({
    ...worded,
    designs: designs.map((at) => ({ ...worded.designs[at]!, name: report.design(at) })),
    scenarios: report.scenarios.map((at) => ({ ...worded.scenarios[at]!, name: report.scenario(at) })),
  });
  if (found.length === 0) return;
  writer.label('Cautions');
  writer.list(found.map(({ message }) => requoted(withoutAdvice(message))));
}
