import { GENERATOR, studyAssumptions } from '../../../src-core/index.ts';
import { nullWarnings } from '../../../src-core/display/report-nulls.ts';
import { inWords } from '../../../src-core/text/format.ts';
import { PRODUCT, VERSION } from '../../installation.ts';
import { studyHash } from '../source.ts';
import type { Report } from './context.ts';
import { warnings } from './warnings.ts';
import { quoted, whole, withoutAdvice } from './words.ts';

const CLOPPER_PEARSON =
  'Clopper CJ, Pearson ES. The use of confidence or fiducial limits illustrated in the case of the binomial. Biometrika 1934; 26(4).';

const UNPROVEN = {
  asymptotic: 'Error control rests on a large-sample approximation.',
  simulated: 'Error control is not proved: the only evidence for it is simulation.',
};

export function assumptions(report: Report): void {
  const { writer, study, designs } = report;
  const holders = new Map<string, number[]>();
  for (const design of designs) {
    const { notes, errorControl } = report.description(design);
    for (const note of errorControl.status === 'proved' ? notes : [UNPROVEN[errorControl.status], ...notes]) {
      holders.set(note, [...(holders.get(note) ?? []), design]);
    }
  }
  const together = new Map<string, string[]>();
  for (const [note, some] of holders) {
    const names = inWords(some.map((design) => quoted(report.design(design))));
    together.set(names, [...(together.get(names) ?? []), note]);
  }
  writer.section('Assumptions and limitations');
  if (!report.includes('summary')) warnings(report, report.decided ? [report.featured] : designs);
  writer.label('Of the simulation');
  writer.list([...studyAssumptions(study), ...nullWarnings(study, report.source.settings.omitScenarios)]);
  if (holders.size === 0) return;
  writer.label('Of the designs');
  writer.list([...together].map(([names, notes]) => `${names}: ${withoutAdvice(notes.join(' '))}`));
}

export function discussion({ writer, source: { settings } }: Report): void {
  for (const [title, text] of Object.entries({ Discussion: settings.discussion, Conclusion: settings.conclusion })) {
    if (!text.trim()) continue;
    writer.section(title);
    writer.prose(text);
  }
}

export function reproducibility({ writer, study, source }: Report): void {
  writer.section('Reproducibility');
  writer.facts([
    { label: 'Software', value: `${PRODUCT} ${VERSION}` },
    { label: 'Simulation engine', value: source.result.engineVersion },
    { label: 'Seed', value: study.seed },
    { label: 'Replicates', value: whole(study.replicates) },
    { label: 'Random numbers', value: GENERATOR },
    { label: 'SHA-256 of study.json', value: studyHash(study) },
  ]);
  writer.paragraph(
    'This report is exported with study.json, which spells out every input; run.json, which holds every figure and the settings of the report;',
    'and CSV files, which give the figures at full precision.',
    'The figures depend on the study and the version of the engine, and not on the number of processors.',
  );
  writer.lead('In the folder of those files, this simulates the study again and compares every figure:');
  writer.command('enrich verify .');
  writer.lead('This makes the report and its files again:');
  writer.command('enrich report study.json --settings run.json --out repeated');
}

export function references(report: Report): void {
  const cited = new Set([
    CLOPPER_PEARSON,
    ...[...report.designs, ...(report.reference === null ? [] : [report.reference])].flatMap(
      (design) => report.description(design).references,
    ),
  ]);
  report.writer.section('References');
  report.writer.list([...cited].sort(), true);
}
