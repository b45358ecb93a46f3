import { studyWarnings } from '../../../src-core/study/warnings.ts';
import type { Report } from './context.ts';
import { requoted } from './words.ts';

/** The study's warnings, as far as they concern the designs and scenarios that the report shows. */
export function warnings(report: Report): void {
  const { writer, worded } = report;
  const found = studyWarnings({
    ...worded,
    designs: report.designs.map((at) => ({ ...worded.designs[at]!, name: report.design(at) })),
    scenarios: report.scenarios.map((at) => ({ ...worded.scenarios[at]!, name: report.scenario(at) })),
  });
  if (found.length === 0) return;
  writer.label('Warnings');
  writer.list(found.map(({ message }) => requoted(message)));
}
