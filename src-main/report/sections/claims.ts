// Whom the claims cover, and what the tests reject.
import { MEASURES } from '../../../src-core/index.ts';
import { CLAIMED, hypothesisFigures, REJECTED, rejectionsDiffer } from '../../../src-core/display/hypotheses.ts';
import { HARM, hypothesisTitle } from '../../../src-core/display/two-endpoints.ts';
import { total } from '../../../src-core/numerics/total.ts';
import type { Row } from '../model/blocks.ts';
import { keyFigures } from './comparison.ts';
import type { Report } from './context.ts';
import { definitions, details, inFocus, measureColumns, MOST_ROWS, type Column } from './details.ts';
import { MOST_ON_FIRST_PAGE } from './answer.ts';
import { Precision } from './precision.ts';
import { quoted } from './words.ts';

export const BY_ENDPOINT = ['mainClaim', 'earlyClaim', 'claimDespiteHarm'] as const;
export const CLAIMS = ['trueClaim', 'exactClaim', 'reach', 'rideAlong'] as const;

/** Of the designs whose rejections are not just the claims above. */
function rejections(report: Report): void {
  const { scenarios, featured, study } = report;
  const kinds = [REJECTED, CLAIMED, ...(study.earlyEndpoint ? [HARM] : [])];
  const differing = inFocus(report).filter((design) =>
    scenarios.some((at) => study.earlyEndpoint || rejectionsDiffer(report.cell(design, at))),
  );
  const size = (design: number) => scenarios.length * hypothesisFigures(report.cell(design, scenarios[0]!)).length;
  const all = total(differing.map(size)) <= 2 * MOST_ROWS;
  for (const design of all ? differing : differing.filter((each) => each === featured)) {
    const [helped, nulls] = [new Precision(), new Precision()];
    const rows = scenarios.flatMap((scenario): Row[] => {
      const precision = report.withBenefit.includes(scenario) ? helped : nulls;
      return [
        { group: report.scenario(scenario) },
        ...hypothesisFigures(report.cell(design, scenario)).map(
          ({ population, endpoint, rejected, claimed, suggestsHarm }) => [
            hypothesisTitle(study, { population: report.populationCalled(population), endpoint }),
            ...[rejected, claimed, suggestsHarm]
              .slice(0, kinds.length)
              .map((one) => (one ? precision.figure('rate', one) : '–')),
          ],
        ),
      ];
    });
    const table = {
      caption: `${REJECTED.caption}, for ${quoted(report.design(design))}.`,
      head: ['Scenario and hypothesis', ...kinds.map(({ label }) => label)],
      rows,
      note: `${definitions(report, kinds)} ${helped.noteBeside(nulls)}`.trim(),
    };
    report.writer.table(table);
  }
  if (!all || inFocus(report).length < report.designs.length)
    report.writer.paragraph('hypotheses.csv has the chance that each design rejects each of its hypotheses.');
}

export function claims(report: Report): void {
  const { writer, populations, designs: among } = report;
  const columns = measureColumns(report, [...CLAIMS]);
  if (columns.length === 0) return;
  writer.subsection('Whom the claims cover');
  if (report.study.earlyEndpoint) {
    writer.lead(
      'Power is the chance of a claim on either endpoint. All other claims and estimates are on the main one, unless they say otherwise.',
    );
    details(report, 'Claims on each endpoint', measureColumns(report, [...BY_ENDPOINT]), { among });
  }
  details(report, 'Right claims, reach and ride-along', columns, { among });
  if (populations.length > 1) {
    const claimed = populations.map(({ name }, at): Column => ({
      label: name,
      kind: MEASURES.success.kind,
      estimate: (cell) => cell.populations![at]!.claimed,
    }));
    const note = `${CLAIMED.help} One trial can make several claims, or one in a set of subgroups that is not listed here.`;
    details(report, CLAIMED.caption, claimed, { note, among });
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
