import { exceedsAlpha, formatNumber, type Estimate } from '../../../src-core/index.ts';
import { nullWarnings } from '../../../src-core/display/report-nulls.ts';
import type { WorstError } from '../../../src-core/planning/types.ts';
import { inWords } from '../../../src-core/text/format.ts';
import { dotPlot } from '../figures/dot-plot.ts';
import { percentScale } from '../figures/drawing.ts';
import type { Row } from '../model/blocks.ts';
import { dotRows } from './characteristics.ts';
import { flagged, type Report } from './context.ts';
import { truthOf } from './scenarios.ts';
import { counted, percent, quoted, rate, whole } from './words.ts';

const errorNote = (errors: Estimate[], alpha: number): string =>
  'In brackets: the exact 95% interval, in percent.' +
  (errors.some((error) => exceedsAlpha(error, alpha)) ? ' † Significantly above α: the lower limit exceeds it.' : '');

type ErrorOf = (design: number, scenario: number) => Estimate;

function verdicts(report: Report, designs: number[], errorOf: ErrorOf, when = ''): string[] {
  const { alpha } = report.study;
  const kindOf = (design: number) => {
    const errors = report.withNull.map((scenario) => errorOf(design, scenario));
    if (errors.some((error) => exceedsAlpha(error, alpha))) return 'above';
    return errors.every(({ interval }) => interval![1] <= alpha) ? 'below' : 'near';
  };
  const sentences = {
    above: 'the error is significantly above α in at least one scenario for',
    near: 'an upper limit is above α, though no error is significantly so, for',
    below: 'every upper limit is at most α for',
  };
  return Object.entries(sentences).flatMap(([kind, start]) => {
    const names = designs.filter((design) => kindOf(design) === kind).map((design) => quoted(report.design(design)));
    return names.length > 0 ? `${when}${start} ${inWords(names)}.`.replace(/^./, (first) => first.toUpperCase()) : [];
  });
}

const IGNORED = 'futility ignored';
const IGNORED_NOTE = `With ${IGNORED}, the same trials go on past every stop that does not bind.`;

function simulated(report: Report, nulls: number[]): void {
  const { writer, study, designs } = report;
  const errorOf: ErrorOf = (design, scenario) => report.estimate('familywiseError', design, scenario);
  const ignoredOf: ErrorOf = (design, scenario) => report.errorIgnoringFutility(design, scenario)!;
  const stopping = designs.filter((design) => report.errorIgnoringFutility(design, nulls[0]!));
  const every = (among: number[], of: ErrorOf) =>
    among.flatMap((design) => nulls.map((scenario) => of(design, scenario)));
  const errors = every(designs, errorOf);
  writer.paragraph(
    ...verdicts(report, designs, errorOf),
    ...verdicts(report, stopping, ignoredOf, `With ${IGNORED}, `),
    report.source.futilityIgnored && stopping.length === 0 && 'No design has a futility stop that may be ignored.',
  );
  const asPlanned = report.sideBySide((design, scenario) => flagged(errorOf(design, scenario), study.alpha), nulls);
  const ignoring = report.sideBySide(
    (design, scenario) => (stopping.includes(design) ? flagged(ignoredOf(design, scenario), study.alpha) : 'the same'),
    nulls,
  );
  const paired = nulls.flatMap((scenario, at): Row[] => [
    { group: report.scenario(scenario) },
    ['As planned', ...(asPlanned.rows[at] as string[]).slice(1)],
    ['Futility ignored', ...(ignoring.rows[at] as string[]).slice(1)],
  ]);
  const note = errorNote([...errors, ...every(stopping, ignoredOf)], study.alpha);
  writer.table({
    ...asPlanned,
    caption: 'Familywise error, and its confidence interval.',
    ...(stopping.length > 0 ? { rows: paired, note: `${IGNORED_NOTE} ${note}` } : { note }),
  });
  const { apart, pages } = dotRows(report, nulls, ({ measures: { familywiseError: error } }) => [
    { values: [error!.value!], whisker: error!.interval },
  ]);
  const most = errors.reduce((high, { interval }) => Math.max(high, interval![1]), 1.1 * study.alpha);
  const panels = [{ title: 'Familywise error', scale: percentScale(Math.min(1, most)), reference: study.alpha }];
  const marks = apart ? ', with its exact 95% interval.' : '. Each marker is one scenario.';
  for (const rows of pages) {
    writer.figure(
      dotPlot(panels, rows, writer.width),
      `Familywise error${stopping.length > 0 ? ' as planned' : ''}${marks} The dashed line is α.`,
    );
  }
}

type Search = WorstError & { name: string; replicates: number };

function searches(report: Report): Search[] {
  return report.designs.flatMap((design) =>
    report.source.planning.worstCase
      .filter(({ result }) => result.design === report.study.designs[design]!.name)
      .flatMap(({ result: { futilityIgnored, ...asPlanned } }) => {
        const name = report.design(design);
        const second = futilityIgnored ? [{ ...asPlanned, ...futilityIgnored, name: `${name}, ${IGNORED}` }] : [];
        return [{ ...asPlanned, name }, ...second];
      }),
  );
}

function worstCases({ writer, study }: Report, found: Search[]): void {
  writer.subsection('Search for the worst case');
  writer.paragraph(
    'The search generates global and partial nulls, harms and benefits that cancel, and misjudged planning values.',
    'The highest of many noisy figures overstates, so the worst scenario was simulated again on fresh random numbers.',
    found.some(({ name }) => name.endsWith(IGNORED)) &&
      `A design with a stop that does not bind was searched again with ${IGNORED}.`,
    'Every scenario searched is listed in run.json.',
  );
  writer.table({
    caption: 'The highest familywise error found, as confirmed on fresh random numbers.',
    head: ['Design', 'Scenarios searched', 'Replicates each', 'In the search', 'Replicates to confirm', 'Confirmed'],
    rows: found.map(({ name, searched, replicates, worst }) => [
      ...[name, whole(searched.length), whole(replicates), rate(searched[0]!.familywiseError.value)],
      ...[whole(worst.replicates), flagged(worst.familywiseError, study.alpha)],
    ]),
    note: errorNote(
      found.map(({ worst }) => worst.familywiseError),
      study.alpha,
    ),
  });
  writer.table({
    caption: 'The worst scenario of each design.',
    head: ['Design', 'Scenario'],
    rows: found.map(({ name, worst: { scenario } }) => [name, `${scenario.name}. ${truthOf(study, scenario)}`]),
    textColumns: 2,
  });
}

export function typeOneError(report: Report): void {
  const { writer, study } = report;
  const nulls = report.withNull;
  const found = searches(report);
  writer.section('Type I error');
  writer.paragraph(
    'The familywise error is the chance of claiming a benefit in any population that has none on average.',
    `It is to be at most α = ${formatNumber(study.alpha)} (${percent(study.alpha)}, one-sided).`,
    nulls.length > 0
      ? `A false claim is possible in ${nulls.length} of the report's ${counted(report.scenarios.length, 'scenario')}. Intervals are exact (Clopper–Pearson), so that an upper limit is one-sided at 97.5%, and not adjusted for the number of scenarios.`
      : 'A false claim is possible in none of the scenarios of this report.',
    ...nullWarnings(study, report.source.settings.omitScenarios),
    found.length === 0 && 'No search for the worst case is part of this report.',
  );
  if (nulls.length > 0) simulated(report, nulls);
  if (found.length > 0) worstCases(report, found);
}
