// Whom the claims cover, and what the tests reject.
import { MEASURES } from '../../../src-core/index.ts';
import {
  CLAIMED,
  hypothesisFigures,
  hypothesisLabel,
  REJECTED,
  rejectionsDiffer,
} from '../../../src-core/display/hypotheses.ts';
import { total } from '../../../src-core/numerics/total.ts';
import { populationsOf } from '../../../src-core/setting/populations.ts';
import type { Row } from '../model/blocks.ts';
import { keyFigures } from './comparison.ts';
import type { Report } from './context.ts';
import { definitions, details, measureColumns, MOST_ROWS, type Column } from './details.ts';
import { MOST_ON_FIRST_PAGE } from './answer.ts';
import { Precision } from './precision.ts';
import { quoted } from './words.ts';

export const CLAIMS = ['trueClaim', 'exactClaim', 'reach', 'rideAlong'] as const;

/** A population of a run, as the report calls it. */
function shortName({ study, populations, names }: Report, label: string): string {
  const named = populationsOf(study).findIndex(({ name }) => name === label);
  if (named >= 0) return populations[named]!.name;
  const groups = label.split(' + ').map((part) => study.subgroups.findIndex(({ name }) => name === part));
  return groups.includes(-1) ? label : groups.map((group) => names.subgroup.short[group]).join(' + ');
}

/** Of the designs whose rejections are not just the claims above. */
function rejections(report: Report): void {
  const { scenarios, featured } = report;
  const differing = report.designs.filter((design) =>
    scenarios.some((at) => rejectionsDiffer(report.cell(design, at))),
  );
  const size = (design: number) => scenarios.length * hypothesisFigures(report.cell(design, scenarios[0]!)).length;
  const all = total(differing.map(size)) <= 2 * MOST_ROWS;
  for (const design of all ? differing : differing.filter((each) => each === featured)) {
    const [helped, nulls] = [new Precision(), new Precision()];
    const rows = scenarios.flatMap((scenario): Row[] => {
      const precision = report.withBenefit.includes(scenario) ? helped : nulls;
      return [
        { group: report.scenario(scenario) },
        ...hypothesisFigures(report.cell(design, scenario)).map(({ population, endpoint, rejected, claimed }) => [
          hypothesisLabel({ population: shortName(report, population), endpoint }),
          precision.figure('rate', rejected),
          claimed ? precision.figure('rate', claimed) : '–',
        ]),
      ];
    });
    const table = {
      caption: `${REJECTED.caption}, for ${quoted(report.design(design))}.`,
      head: ['Scenario and hypothesis', REJECTED.label, CLAIMED.label],
      rows,
      note: `${definitions(report, [REJECTED, CLAIMED])} ${helped.noteBeside(nulls)}`.trim(),
    };
    report.writer.table(table);
  }
  if (!all) report.writer.paragraph('hypotheses.csv has the chance that each design rejects each of its hypotheses.');
}

export function claims(report: Report): void {
  const { writer, populations } = report;
  const columns = measureColumns(report, [...CLAIMS]);
  if (columns.length === 0) return;
  writer.subsection('Whom the claims cover');
  details(report, 'Right claims, reach and ride-along', columns);
  if (populations.length > 1) {
    const claimed = populations.map(({ name }, at): Column => ({
      label: name,
      kind: MEASURES.success.kind,
      estimate: (cell) => cell.populations![at]!.claimed,
    }));
    const note = `${CLAIMED.help} One trial can make several claims, or one in a set of subgroups that is not listed here.`;
    details(report, CLAIMED.caption, claimed, note);
  }
  rejections(report);
}

/** For all scenarios, unless the summary has them. */
export function differences(report: Report): void {
  const { writer, featured, reference, scenarios } = report;
  if (reference === null || (report.includes('summary') && scenarios.length <= MOST_ON_FIRST_PAGE)) return;
  const [own, other] = [featured, reference].map((design) => quoted(report.design(design)));
  writer.subsection('Differences from the reference design');
  keyFigures(report, scenarios, `${own} in every scenario, and its differences from ${other}.`);
}
