import { oneLine } from '../model/spans.ts';
import type { Report } from './context.ts';
import { counted, longDate } from './words.ts';

export const titleOf = ({ source, study }: Report): string => source.settings.title.trim() || study.name;

export function titlePage(report: Report): void {
  const { sponsor, protocol, version, author, date } = report.source.settings;
  const fields = {
    Sponsor: sponsor,
    'Protocol number': protocol,
    Version: version,
    Author: author,
    Date: longDate(date),
  };
  const facts = Object.entries(fields).map(([label, value]) => ({ label, value: oneLine(value) || '–' }));
  report.writer.cover('Simulation report', titleOf(report), facts, ['Author', 'Reviewer', 'Approver']);
}

export function contents({ writer, study, designs, scenarios }: Report): void {
  writer.contents();
  if (designs.length < study.designs.length || scenarios.length < study.scenarios.length) {
    writer.paragraph(
      `This report shows ${designs.length} of the run's ${counted(study.designs.length, 'design')} and ${scenarios.length} of its`,
      `${counted(study.scenarios.length, 'scenario')}. The files exported with it hold them all.`,
    );
  }
}

/** Never left out, since the tables cannot be read without it. */
export function codes({ writer, names, designs, scenarios, study }: Report): void {
  const lists = [
    ['Designs', names.design, designs],
    ['Scenarios', names.scenario, scenarios],
    ['Subgroups', names.subgroup, [...study.subgroups.keys()]],
    ['Populations', names.population, [...names.population.full.keys()]],
  ] as const;
  const rows = lists.flatMap(([group, { coded, short, full }, shown]) =>
    coded ? [{ group }, ...shown.map((index) => [short[index]!, full[index]!])] : [],
  );
  if (rows.length === 0) return;
  writer.section('Codes');
  writer.lead(
    'Where names cannot be printed in the tables and figures, this report uses codes.',
    'Their numbers follow the order of the study.',
  );
  writer.table({ caption: 'Codes and the names that they stand for.', head: ['Code', 'Name'], rows, textColumns: 2 });
}
