import { estimateScale } from '../../../src-core/endpoints/scale.ts';
import { rehearse } from '../../../src-core/analysis/rehearsal.ts';
import { review } from '../../../src-core/analysis/review.ts';
import { testsTable } from '../../../src-core/display/look-figures.ts';
import {
  benefit,
  formatValue,
  replayTrial,
  type CellResult,
  type Replay,
  type ReplayTrack,
} from '../../../src-core/index.ts';
import { populationCourses } from '../../../src-core/display/replay-courses.ts';
import { sideOf } from '../../../src-core/display/two-endpoints.ts';
import { endpointName } from '../../../src-core/setting/early.ts';
import { trialCourse } from '../figures/trial-course.ts';
import type { Report } from './context.ts';
import { quoted, rate, whole } from './words.ts';

const RIGHT_CLAIM = { title: 'A right claim', lacking: 'ended with a true claim' };
const KINDS = {
  exactClaim: RIGHT_CLAIM,
  success: RIGHT_CLAIM,
  futility: { title: 'A stop for futility', lacking: 'stopped for futility' },
};
type Kind = keyof typeof KINDS;

const FARTHEST_RATIO = 8;
const MOST_BELIEFS = 8;
const MOST_TESTS = 30;

function howOften(kind: Kind, { measures, stopReasons }: CellResult): string {
  if (kind === 'futility') return `${rate(stopReasons.futility.value)} of trials stop for futility`;
  const exact = measures.exactClaim?.value ?? null;
  return `${rate(measures.success!.value)} of trials make a claim${exact === null ? '' : `, and ${rate(exact)} claim exactly the target`}`;
}

/** How well a scenario shows the design at work: a claim that is common and needs enrichment, a stop where none benefits. */
function interest(report: Report, kind: Kind, scenario: number, cell: CellResult): number {
  const { good, target } = report.truth(scenario);
  if (kind === 'futility') return Number(good === 0) + cell.stopReasons.futility.value!;
  const share = cell.measures[kind]!.value!;
  return share + Number(share > 0.25 && target !== report.populations.at(-1)!.set);
}

/** The featured design's best example, of the first kind that it has. Failing that, another design's. */
function choose(report: Report, kinds: Kind[]) {
  for (const design of [report.featured, ...report.designs]) {
    for (const kind of kinds) {
      const [best] = report.scenarios
        .map((scenario) => ({ kind, design, scenario, cell: report.cell(design, scenario) }))
        .filter(({ cell }) => typeof cell.examples[kind] === 'number')
        .sort((a, b) => interest(report, kind, b.scenario, b.cell) - interest(report, kind, a.scenario, a.cell));
      if (best) return best;
    }
  }
  return null;
}

/** On a handful of events, boundaries are hazard ratios in the millions, which would flatten the rest of a figure. */
function withoutFarRatios({ study }: Report, replay: Replay): Replay {
  const near = (ratio: number | null) =>
    ratio !== null && Math.max(ratio, 1 / ratio) <= FARTHEST_RATIO ? ratio : null;
  const trimmed = <Track extends ReplayTrack & { endpoint?: 'early' }>(track: Track): Track =>
    track.endpoint && study.earlyEndpoint!.type !== 'survival'
      ? track
      : { ...track, estimate: near(track.estimate), efficacy: near(track.efficacy), futility: near(track.futility) };
  const steps = replay.steps.map((step) => ({
    ...step,
    pooled: step.pooled && trimmed(step.pooled),
    tested: step.tested?.map(trimmed),
    subgroups: step.subgroups.map(trimmed),
  }));
  return { ...replay, steps };
}

function posterior({ writer }: Report, { steps }: Replay, trial: string): void {
  const beliefs = steps[0]!.posterior?.map(({ name }, at) => ({
    name,
    chances: steps.map((step) => step.posterior![at]!.chance),
  }));
  if (!beliefs) return;
  const likeliest = beliefs.toSorted((a, b) => Math.max(...b.chances) - Math.max(...a.chances)).slice(0, MOST_BELIEFS);
  const written = (chance: number) =>
    chance < 0.001 ? '< 0.1%' : chance > 0.999 ? '> 99.9%' : `${(100 * chance).toFixed(1)}%`;
  writer.table({
    caption: `The posterior of ${trial}: the chance, at each look, that just this population benefits.`,
    head: ['Who benefits', ...steps.map((_, look) => `Look ${look + 1}`)],
    rows: beliefs
      .filter((each) => likeliest.includes(each))
      .map(({ name, chances }) => [name, ...chances.map(written)]),
    note: `It steers the trial, and is no evidence for a claim.${beliefs.length > MOST_BELIEFS ? ` The ${MOST_BELIEFS} likeliest of ${beliefs.length} rows are shown.` : ''}`,
  });
}

/** The table of a real trial's analysis, made from this trial's patients. */
function tests(
  { writer, worded }: Report,
  design: number,
  scenario: number,
  { replicate }: Replay,
  trial: string,
): void {
  const table = testsTable(worded, review(rehearse(worded, design, scenario, replicate).at(-1)!));
  if (table.rows.length > 0 && table.rows.length <= MOST_TESTS)
    writer.table({ ...table, caption: `The tests of ${trial}.` });
}

function example(report: Report, kinds: [Kind, ...Kind[]]): void {
  const { writer, study, names } = report;
  const found = choose(report, kinds);
  const { title, lacking } = KINDS[kinds[0]];
  writer.subsection(title);
  if (!found) return writer.paragraph(`No simulated trial ${lacking}.`);
  const { kind, design, scenario, cell } = found;
  const replay = replayTrial(report.worded, design, scenario, cell.examples[kind]!);
  const trial = `trial ${whole(replay.replicate + 1)}`;
  const lead = [
    design !== report.featured && `No trial of ${quoted(report.design(report.featured))} ${lacking}.`,
    `This is ${trial} of ${quoted(report.design(design))} in ${quoted(report.scenario(scenario))}, where ${howOften(kind, cell)}.`,
    replay.conclusion,
    study.subgroups.length > 1 && replay.coverage,
  ];
  if (replay.steps.length === 0) return writer.paragraph(...lead);
  writer.lead(...lead);

  const ratios = estimateScale(study.endpoint).ratio;
  const drawn = ratios ? withoutFarRatios(report, replay) : replay;
  const called = { subgroups: names.subgroup.short, population: (set: number) => report.population(set) };
  const { svg, decided, subgroupsShown, marked } = trialCourse(study, design, drawn, called, writer.width);
  const caption = [
    `The course of ${trial}${study.earlyEndpoint ? `, on ${quoted(endpointName(study, 'main'))}` : ''}.`,
    benefit(study.endpoint, 2) < 0 && 'Lower values favour the treatment, so the axis is reversed.',
    decided.length > 0 && `Numbered lines mark the decisions of ${writer.nextTable}.`,
    JSON.stringify(drawn) !== JSON.stringify(replay) &&
      `Ratios above ${FARTHEST_RATIO} or below 1/${FARTHEST_RATIO} are left out.`,
    !marked && 'Early values may lie outside the scale.',
    subgroupsShown > 0 &&
      subgroupsShown < study.subgroups.length &&
      `Of ${study.subgroups.length} subgroups, ${subgroupsShown} are shown: those claimed, then those open longest.`,
  ];
  writer.figure(svg, caption.filter(Boolean).join(' '));
  if (populationCourses(replay.steps, 'early').length > 0) {
    const [side] = sideOf(study, study.scenarios[scenario]!, 'early');
    const early = trialCourse(side, design, drawn, called, writer.width, 'early');
    writer.figure(early.svg, `The same trial, on ${quoted(endpointName(study, 'early'))}.`);
  }
  if (decided.length === 0) return;
  const readsEarly = decided.every(({ early }) => early);
  const timed = decided.every(({ month }) => month !== null);
  const seen = study.endpoint.type === 'survival' ? 'Events' : 'Outcomes';
  writer.table({
    caption: `The decisions of ${trial}.`,
    head: [
      'No.',
      'Patients',
      seen,
      ...(readsEarly ? ['On the early endpoint'] : []),
      ...(timed ? ['Month'] : []),
      'Decision',
    ],
    rows: decided.map(({ patients, observed, early, month, decisions }, index) => [
      ...[String(index + 1), whole(patients), whole(observed)],
      ...(readsEarly ? [whole(early!.observed)] : []),
      ...(timed ? [formatValue('months', month)] : []),
      decisions.join('\n'),
    ]),
    textColumns: 4 + Number(timed) + Number(readsEarly),
  });
  tests(report, design, scenario, replay, trial);
  posterior(report, replay, trial);
}

export function examples(report: Report): void {
  report.writer.section('Example trials');
  report.writer.lead(
    'Each example is one of the simulated trials: of the first hundred or so that ended in that way, the one of median size. Its decisions come from the same code as the figures of this report.',
  );
  example(report, ['exactClaim', 'success']);
  example(report, ['futility']);
}
