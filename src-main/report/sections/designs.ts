import { graphKey, graphLayout } from '../../../src-core/display/graph-layout.ts';
import type { BoundaryTable, ProtocolSection } from '../../../src-core/index.ts';
import { lookRows } from '../../../src-core/display/look-rows.ts';
import { methodOf } from '../../../src-core/methods/index.ts';
import { planOf } from '../../../src-core/setting/plan.ts';
import { formatZ } from '../../../src-core/text/format.ts';
import { graphFigure } from '../figures/graph.ts';
import { CONTROL_WORDS, type Report } from './context.ts';
import { accrualAndEvents } from './curves.ts';
import { ORIGINS } from './origins.ts';
import { counted, quoted, whole, withoutAdvice } from './words.ts';

/** A shorter passage is repeated: following a reference would take longer than reading it. */
const WORTH_A_REFERENCE = 240;

/** Remembers where a passage was first printed, so that later designs can point to it. */
class Printed {
  readonly #places = new Map<string, string>();

  /** The earlier section that holds the same passage, if any. */
  before(passage: unknown, section: string): string | undefined {
    const key = JSON.stringify(passage);
    const earlier = this.#places.get(key);
    if (!earlier && key.length > WORTH_A_REFERENCE) this.#places.set(key, section);
    return earlier;
  }
}

function protocol({ writer }: Report, { blocks, graph, table }: ProtocolSection): void {
  blocks.forEach((block, index) => {
    if ('formula' in block) writer.formula(block.formula);
    else if ('formula' in (blocks[index + 1] ?? {})) writer.lead(block.text);
    else writer.paragraph(block.text);
  });
  if (table) writer.table(table);
  if (!graph || graph.names.length < 2) return;
  const layout = graphLayout(graph, writer.width);
  writer.figure(graphFigure(layout), `The graph. ${graphKey(layout)}`);
}

function boundaries(report: Report, design: number, { xLabel, x, series, note }: BoundaryTable): void {
  report.writer.table({
    caption: `Boundaries of ${quoted(report.design(design))} on the z scale.`,
    head: [xLabel, ...series.map(({ label }) => label)],
    rows: x.map((at, row) => [whole(at), ...series.map(({ z }) => (Number.isFinite(z[row]) ? formatZ(z[row]!) : '–'))]),
    note: `Larger means more benefit. ${note}`,
  });
}

function looks(report: Report, design: number): void {
  const [table] = report.lookTables(design);
  if (!table) return;
  const caption = `Looks of ${quoted(report.design(design))} in ${quoted(table.scenario)}.`;
  report.writer.table({ caption, ...lookRows(table) });
}

function inBrief(report: Report, others: number[]): void {
  const { writer, worded } = report;
  if (others.length === 0) return;
  writer.subsection('The other candidates');
  writer.lead('They are specified in full in study.json.');
  for (const at of others) {
    const design = worded.designs[at]!;
    const { methodLabel, errorControl } = report.description(at);
    writer.runIn(
      report.names.design.both(at),
      `It has at most ${counted(design.maxPatients, 'patient')}${design.name === methodLabel ? '' : ` (method: ${methodLabel})`}.`,
      ...methodOf(design).outline(planOf(worded), design).summary,
      ORIGINS[design.method],
      `Its error control is ${CONTROL_WORDS[errorControl.status].toLowerCase()}.`,
    );
  }
}

export function designs(report: Report): void {
  const { writer, chosen, featured, reference, decided, worded } = report;
  const printed = new Printed();
  writer.section('Designs');
  const inFull = decided ? [featured, ...(reference === null ? [] : [reference])] : report.designs;
  for (const design of inFull) {
    const described = report.description(design);
    const { errorControl } = described;
    const role = design === chosen ? ' (chosen)' : design === reference ? ' (reference)' : '';
    const section = writer.subsection(report.names.design.both(design) + role);
    const once = (label: string, passage: unknown, write: () => void) => {
      const earlier = printed.before(passage, section);
      if (earlier) return writer.runIn(label, `As in section ${earlier}.`);
      writer.label(label);
      write();
    };
    // The protocol states the rules, one by one.
    const options = described.options.filter(({ label }) => label !== 'Rules');
    const facts = [{ label: 'Method', value: described.methodLabel }, ...options, ...described.derived];
    writer.facts(facts, { fontSize: 8, leading: true, columns: facts.every(({ value }) => value.length < 80) ? 2 : 1 });
    if (!(decided && design === featured && report.includes('summary')))
      writer.runIn('Origin', ORIGINS[worded.designs[design]!.method]);
    for (const part of described.protocol) once(part.heading, part, () => protocol(report, part));
    // The table of looks holds a single boundary as well.
    if (described.boundaries.x.length > 1 || !described.boundaries.discrete)
      boundaries(report, design, described.boundaries);
    looks(report, design);
    if (design === featured) accrualAndEvents(report, design);
    once(`Error control: ${CONTROL_WORDS[errorControl.status].toLowerCase()}`, errorControl, () => {
      const basis = withoutAdvice(errorControl.basis);
      if (errorControl.assumptions.length === 0) return writer.paragraph(basis);
      writer.lead(basis, errorControl.status === 'simulated' ? 'The simulated error assumes:' : 'Assumptions:');
      writer.list(errorControl.assumptions.map(withoutAdvice));
    });
    once('Confidence interval', described.interval, () => writer.paragraph(described.interval));
  }
  inBrief(
    report,
    report.designs.filter((design) => !inFull.includes(design)),
  );
}
