// Whom the claims cover, and how often each population's hypothesis is rejected.
import { MEASURES } from '../../../src-core/index.ts';
import { keyFigures } from './comparison.ts';
import type { Report } from './context.ts';
import { details, measureColumns, type Column } from './details.ts';
import { MOST_ON_FIRST_PAGE } from './answer.ts';
import { quoted } from './words.ts';

export const CLAIMS = ['trueClaim', 'exactClaim', 'reach', 'rideAlong'] as const;

export function claims(report: Report): void {
  const { writer, populations } = report;
  const columns = measureColumns(report, [...CLAIMS]);
  if (columns.length === 0) return;
  writer.subsection('Whom the claims cover');
  details(report, 'Right claims, reach and ride-along', columns);
  if (populations.length < 2) return;
  const rejections = populations.map(({ name }, at): Column => ({
    label: name,
    kind: MEASURES.success.kind,
    estimate: (cell) => cell.populations![at]!.claimed,
  }));
  details(
    report,
    'Chance that each population’s hypothesis is rejected',
    rejections,
    'A claim counts only for the very population that it is about. One trial can make several claims, or one in a set of subgroups that is not listed here.',
  );
}

/** For all scenarios, unless the summary has them. */
export function differences(report: Report): void {
  const { writer, featured, reference, scenarios } = report;
  if (reference === null || (report.includes('summary') && scenarios.length <= MOST_ON_FIRST_PAGE)) return;
  const [own, other] = [featured, reference].map((design) => quoted(report.design(design)));
  writer.subsection('Differences from the reference design');
  keyFigures(report, scenarios, `${own} in every scenario, and its differences from ${other}.`);
}
