import { formatNumber } from '../../../src-core/index.ts';
import { PRODUCT } from '../../installation.ts';
import { Writer } from '../model/writer.ts';
import { print, type Pdf } from '../pdf/print.ts';
import { longDate, whole } from '../sections/words.ts';
import { overviewOf, type Selfcheck } from './outcome.ts';

const TITLE = 'Installation check';
const OUTCOMES = { pass: 'Pass', fail: 'FAIL', 'not judged': 'Not judged' };

const figure = (value: number | null, digits: number): string => (value === null ? '–' : formatNumber(value, digits));

/** The record of a check, to be signed and kept in a validation file. */
export function renderSelfcheck(check: Selfcheck): Promise<Pdf> {
  const { summary, passed, checkedAt, installation, groups } = check;
  const writer = new Writer('A4');
  const when = `${longDate(checkedAt)}, ${checkedAt.slice(11, 19)} UTC`;
  writer.title(`${PRODUCT}: ${TITLE.toLowerCase()}`);
  writer.facts(
    [{ label: 'Outcome', value: passed ? 'PASS' : 'FAIL' }, { label: 'Date', value: when }, ...installation],
    { fontSize: 9.5 },
  );
  writer.paragraph(summary);
  writer.paragraph(
    'Each value was recomputed on the computer named above, and passes if it lies within its tolerance of the reference.',
    'A value that is not judged is one where the paper has an evident misprint, does not define the measure, or could not be reproduced from its formulas by a separate implementation.',
    'The check shows that this installation reproduces these values; it is not by itself a validation for any particular use.',
  );
  const [head, ...rows] = overviewOf(check);
  writer.table({ caption: 'Outcome by source.', head: head!, rows });
  writer.signatures(['Performed by', 'Reviewed by']);
  writer.newPage();
  for (const { title, source, replicates, values } of groups) {
    writer.section(title);
    writer.lead(source, replicates !== null && `Recomputed with ${whole(replicates)} replicates.`);
    writer.table({
      caption: `${title}.`,
      head: ['Value', 'Reference', 'Tolerance', 'Recomputed', 'Standard error', 'Outcome'],
      rows: values.map(({ label, expected, tolerance, found, se, outcome }) => [
        ...[label, formatNumber(expected), formatNumber(tolerance)],
        ...[figure(found, se === null ? 5 : 4), figure(se, 2), OUTCOMES[outcome]],
      ]),
    });
  }
  return print(
    writer.document({
      title: TITLE,
      author: PRODUCT,
      created: new Date(checkedAt),
      header: [`${PRODUCT}: ${TITLE.toLowerCase()}`, passed ? 'PASS' : 'FAIL'],
      footer: when,
    }),
  );
}
