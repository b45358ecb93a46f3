import { SECTION_NAMES, type SectionName } from '../../src-core/display/report-settings.ts';
import type { Document } from './model/blocks.ts';
import type { Pdf } from './pdf/print.ts';
import { characteristics } from './sections/characteristics.ts';
import { assumptions, discussion, references, reproducibility } from './sections/closing.ts';
import { Report } from './sections/context.ts';
import { designs } from './sections/designs.ts';
import { examples } from './sections/examples.ts';
import { codes, contents, titleOf, titlePage } from './sections/front.ts';
import { optimum } from './sections/optimum.ts';
import { scenarios } from './sections/scenarios.ts';
import { sizing } from './sections/sizing.ts';
import { summary } from './sections/summary.ts';
import { typeOneError } from './sections/type-one-error.ts';
import { studyHash, type ReportSource } from './source.ts';

const WRITERS: Record<SectionName, (report: Report) => void> = {
  summary,
  designs,
  scenarios,
  characteristics,
  error: typeOneError,
  sizing,
  optimum,
  examples,
  assumptions,
  discussion,
  reproducibility,
  references,
};

/** What the report says, in any format. The source's settings must have been settled. */
export function composeReport(source: ReportSource): Document {
  const report = new Report(source);
  const { protocol, version, author, date } = source.settings;
  titlePage(report);
  contents(report);
  report.writer.newPage();
  for (const name of SECTION_NAMES) {
    if (report.includes(name)) WRITERS[name](report);
    if (name === 'summary') codes(report);
  }
  const title = titleOf(report);
  return report.writer.document({
    title: `Simulation report: ${title}`,
    author,
    created: new Date(date),
    header: [title, [protocol.trim(), version.trim() && `version ${version.trim()}`].filter(Boolean).join(', ')],
    footer: `Simulation report, study ${studyHash(source.study).slice(0, 12)}`,
  });
}

export const renderReport = async (source: ReportSource): Promise<Pdf> =>
  (await import('./pdf/print.ts')).print(composeReport(source));

export const renderWord = async (source: ReportSource): Promise<Uint8Array> =>
  (await import('./word/pack.ts')).wordFile(composeReport(source));
