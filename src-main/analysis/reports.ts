import type { TrialRecord } from '../../src-core/analysis/record.ts';
import { curvesOf, review, type Curves, type LookFigures } from '../../src-core/analysis/review.ts';
import {
  CHANGES_LEAD,
  historyTable,
  lookSentences,
  lookSize,
  lookTables,
  lookTitle,
  NOT_VALIDATED,
  onEndpoint,
  testsTable,
  type FigureTable,
} from '../../src-core/display/look-figures.ts';
import { methodOf } from '../../src-core/methods/index.ts';
import type { Study } from '../../src-core/study/types.ts';
import { PRODUCT, VERSION } from '../installation.ts';
import { percentScale, roundScale, type Point } from '../report/figures/drawing.ts';
import { linePanels } from '../report/figures/line-panels.ts';
import { Writer } from '../report/model/writer.ts';
import { print, type Pdf } from '../report/pdf/print.ts';
import { longDate } from '../report/sections/words.ts';
import { designHash } from './record-file.ts';

export const REPORTS = { closed: 'Closed report', sponsor: 'Recommendation to the sponsor' };
export type ReportKind = keyof typeof REPORTS;

const PANELS_IN_FIGURE = 9;

const asSteps = (curve: Point[]): Point[] =>
  curve.flatMap(([month, share], at): Point[] => [
    [month, curve[at - 1]?.[1] ?? 1],
    [month, share],
  ]);

function drawCurves(writer: Writer, study: Study, curves: Curves[]): void {
  const longest = Math.max(...curves.flatMap(({ arms }) => arms.map((arm) => arm.at(-1)![0])));
  for (let from = 0; from < curves.length; from += PANELS_IN_FIGURE) {
    const panels = curves.slice(from, from + PANELS_IN_FIGURE).map(({ population, endpoint, arms }) => ({
      title: onEndpoint(study, population, endpoint),
      lines: [
        { style: 'solid' as const, points: asSteps(arms[1]!) },
        { style: 'dashed' as const, points: asSteps(arms[0]!) },
      ],
    }));
    const svg = linePanels(
      {
        panels,
        x: { ...roundScale(0, longest, 6), title: 'Months from randomisation' },
        y: { ...percentScale(1), title: 'Without an event' },
        legend: [
          { style: 'solid', label: 'Treated' },
          { style: 'dashed', label: 'Control' },
        ],
      },
      writer.width,
    );
    writer.figure(svg, 'Kaplan–Meier curves of all patients at this look.');
  }
}

function writeClosed(writer: Writer, record: TrialRecord, looks: LookFigures[]): void {
  const { study } = record;
  const look = looks.at(-1)!;
  const table = ({ caption, ...rest }: FigureTable) => writer.table({ caption: `${caption}.`, ...rest });
  writer.section('Recommendation');
  writer.label(look.recommendation);
  writer.list(lookSentences(study, look));
  writer.section('The data');
  writer.paragraph(`This look has ${lookSize(study, look)}.`, look.source.description);
  if (look.warnings.length > 0) writer.lead('These need attention:');
  writer.list(look.warnings);
  if (look.changes.length > 0) writer.lead(CHANGES_LEAD);
  writer.list(look.changes);
  const [counts, ...others] = lookTables(study, look);
  table(counts!);
  drawCurves(writer, study, curvesOf(record));
  writer.section('The analysis');
  others.forEach(table);
  if (looks.length > 1) {
    const earlier = looks.slice(0, -1);
    writer.section('Earlier looks');
    table(historyTable(study, looks));
    table({
      ...testsTable(study, earlier),
      caption: `The tests of ${earlier.length > 1 ? 'the earlier looks' : 'look 1'}`,
    });
    writer.list(
      earlier.flatMap((one) =>
        [...lookSentences(study, one), ...one.changes, ...one.warnings].map((text) => `Look ${one.look}. ${text}`),
      ),
    );
  }
  writer.paragraph(NOT_VALIDATED);
}

/** On the record's latest look. The sponsor's page has the recommendation, and nothing else that comes of the data. */
export function renderLookReport(record: TrialRecord, kind: ReportKind, now: string): Promise<Pdf> {
  const { study, replicate } = record;
  const design = study.designs[0]!;
  const looks = review(record);
  const look = looks.at(-1)!;
  const closed = kind === 'closed';
  const names = [...study.subgroups, ...(study.populations ?? [])].map(({ name }) => name);
  const title = REPORTS[kind] + (replicate === null ? '' : ' (rehearsal)');
  const writer = new Writer('A4', names);
  writer.title(title);
  writer.facts([
    { label: 'Study', value: study.name },
    { label: 'Design', value: `${design.name} (${methodOf(design).label})` },
    { label: 'Analysis', value: lookTitle(look) },
    { label: 'SHA-256 of the design', value: designHash(study) },
    ...(closed ? [{ label: 'Data', value: look.source.file }] : []),
    ...(closed && look.source.sha256 ? [{ label: 'SHA-256 of the data', value: look.source.sha256 }] : []),
    { label: 'Written', value: `${longDate(now)}, by ${PRODUCT} ${VERSION}` },
  ]);
  if (closed) writeClosed(writer, record, looks);
  else {
    writer.label('The committee recommends');
    writer.prose(look.recommendation);
  }
  writer.signatures(closed ? ['Statistician', 'Chair'] : ['Chair']);
  const footer = closed
    ? 'Unblinded. For the data monitoring committee only.'
    : 'This page holds no comparison of the arms.';
  return print(
    writer.document({ title, author: PRODUCT, created: new Date(now), header: [study.name, title], footer }),
  );
}
