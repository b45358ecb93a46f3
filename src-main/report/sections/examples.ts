import {
  benefit,
  formatValue,
  isNullScenario,
  replayTrial,
  type CellResult,
  type Replay,
  type ReplayTrack,
} from '../../../src-core/index.ts';
import { trialCourse } from '../figures/trial-course.ts';
import type { Report } from './context.ts';
import { quoted, rate, whole } from './words.ts';

const KINDS = {
  success: { title: 'A success', lacking: 'ended with a correct claim' },
  futility: { title: 'A stop for futility', lacking: 'stopped for futility' },
};
type Kind = keyof typeof KINDS;

const FARTHEST_RATIO = 8;

/** How well a scenario shows the design at work: a likely success after enrichment, a stop where none benefits. */
function interest({ study }: Report, kind: Kind, scenario: number, cell: CellResult): number {
  const truth = study.scenarios[scenario]!;
  if (kind === 'futility') return Number(isNullScenario(study, truth)) + cell.stopReasons.futility.value!;
  const power = cell.measures.success!.value!;
  return power + (power > 0.5 ? 1 + Math.max(...cell.subgroups.map(({ dropped }) => dropped.value!)) : 0);
}

/** The featured design's best example or, if it has none of this kind, that of the first design that has. */
function choose(report: Report, kind: Kind) {
  for (const design of [report.featured, ...report.designs]) {
    const [best] = report.scenarios
      .map((scenario) => ({ design, scenario, cell: report.cell(design, scenario) }))
      .filter(({ cell }) => cell.examples[kind] !== null)
      .sort((a, b) => interest(report, kind, b.scenario, b.cell) - interest(report, kind, a.scenario, a.cell));
    if (best) return best;
  }
  return null;
}

/** On a handful of events, boundaries are hazard ratios in the millions, which would flatten the rest of a figure. */
function withoutFarRatios(replay: Replay): Replay {
  const near = (ratio: number | null) =>
    ratio !== null && Math.max(ratio, 1 / ratio) <= FARTHEST_RATIO ? ratio : null;
  const trimmed = <Track extends ReplayTrack>(track: Track): Track => ({
    ...track,
    ...{ estimate: near(track.estimate), efficacy: near(track.efficacy), futility: near(track.futility) },
  });
  const steps = replay.steps.map((step) => ({
    ...step,
    pooled: step.pooled && trimmed(step.pooled),
    subgroups: step.subgroups.map(trimmed),
  }));
  return { ...replay, steps };
}

function example(report: Report, kind: Kind): void {
  const { writer, study, names } = report;
  const found = choose(report, kind);
  writer.subsection(KINDS[kind].title);
  if (!found) return writer.paragraph(`No simulated trial ${KINDS[kind].lacking}.`);
  const { design, scenario, cell } = found;
  const replay = replayTrial(report.worded, design, scenario, cell.examples[kind]!);
  const trial = `trial ${whole(replay.replicate + 1)}`;
  const often =
    kind === 'success'
      ? `${rate(cell.measures.success!.value)} of trials make a claim`
      : `${rate(cell.stopReasons.futility.value)} of trials stop for futility`;
  const lead = [
    design !== report.featured && `No trial of ${quoted(report.design(report.featured))} ${KINDS[kind].lacking}.`,
    `This is ${trial} of ${quoted(report.design(design))} in ${quoted(report.scenario(scenario))}, where ${often}.`,
    replay.conclusion,
  ];
  if (replay.steps.length === 0) return writer.paragraph(...lead);
  writer.lead(...lead);

  const ratios = study.endpoint.type === 'survival';
  const drawn = ratios ? withoutFarRatios(replay) : replay;
  const { svg, decided, subgroupsShown, marked } = trialCourse(
    study,
    design,
    drawn,
    names.subgroup.short,
    writer.width,
  );
  const caption = [
    `The course of ${trial}.`,
    benefit(study.endpoint, 2) < 0 && 'Lower values favour the treatment, so the axis is reversed.',
    decided.length > 0 && `Numbered lines mark the decisions of ${writer.nextTable}.`,
    ratios && `Ratios above ${FARTHEST_RATIO} or below 1/${FARTHEST_RATIO} are left out.`,
    !marked && 'Early values may lie outside the scale.',
    subgroupsShown > 0 &&
      subgroupsShown < study.subgroups.length &&
      `Of ${study.subgroups.length} subgroups, ${subgroupsShown} are shown: those claimed, then those open longest.`,
  ];
  writer.figure(svg, caption.filter(Boolean).join(' '));
  if (decided.length === 0) return;
  const timed = decided.every(({ month }) => month !== null);
  const seen = ratios ? 'Events' : 'Outcomes';
  writer.table({
    caption: `The decisions of ${trial}.`,
    head: ['No.', 'Patients', seen, ...(timed ? ['Month'] : []), 'Decision'],
    rows: decided.map(({ patients, observed, month, decisions }, index) => [
      ...[String(index + 1), whole(patients), whole(observed)],
      ...(timed ? [formatValue('months', month)] : []),
      decisions.join('\n'),
    ]),
    textColumns: timed ? 5 : 4,
  });
}

export function examples(report: Report): void {
  report.writer.section('Example trials');
  report.writer.lead(
    'Each example is one of the simulated trials: of the first hundred or so that ended in that way, the one of median size. Its decisions come from the same code as the figures of this report.',
  );
  example(report, 'success');
  example(report, 'futility');
}
