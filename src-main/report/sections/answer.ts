// The first page: the chosen design, how it compares, whom its claim reaches, and its worst error.
import { exceedsAlpha, type Estimate, type MeasureName } from '../../../src-core/index.ts';
import { methodOf } from '../../../src-core/methods/index.ts';
import { membersOf, without } from '../../../src-core/numerics/sets.ts';
import { planOf } from '../../../src-core/setting/plan.ts';
import { inWords } from '../../../src-core/text/format.ts';
import { stagesFigure } from '../figures/stages.ts';
import { difference, keyFigures, keyMeasures, signed } from './comparison.ts';
import { CONTROL_WORDS, type Report } from './context.ts';
import { range, rangeInWords } from './ranges.ts';
import { counted, endpointInWords, percent, quoted, rate, whole } from './words.ts';

/** So many scenarios leave room for the rest of the page. */
export const MOST_ON_FIRST_PAGE = 6;
const MOST_RIDERS = 3;

function theDesign(report: Report): void {
  const { writer, featured, worded } = report;
  const design = worded.designs[featured]!;
  const method = methodOf(design);
  const outline = method.outline(planOf(worded), design);
  const patients = counted(design.maxPatients, 'patient');
  writer.runIn(
    'Design',
    endpointInWords(worded.endpoint),
    `The ${report.chosen === null ? '' : 'chosen '}design is ${quoted(report.names.design.both(featured))}${design.name === method.label ? '' : ` (method: ${method.label})`},`,
    `with at most ${patients}.`,
    ...outline.summary,
  );
  const { svg, leftOut } = stagesFigure(outline, patients, featured, writer.width);
  const caption = [
    `The stages and decisions of ${quoted(report.design(featured))}.`,
    leftOut.length > 0 && `The dotted arrow stands for ${counted(leftOut.length, 'further look')}.`,
    outline.note,
  ];
  writer.figure(svg, caption.filter(Boolean).join(' '));
}

function differenceInWords(report: Report, measure: MeasureName, among: number[]): string {
  return range(
    report,
    among,
    (scenario) => difference(report, measure, scenario).value,
    (value) => signed(measure, value) + (measure === 'success' ? ' points' : ''),
  );
}

/** The scenario in which most patients ride along. The subgroups' figures say so in a run without that measure too. */
function mostRiding(report: Report) {
  const found = report.withBenefit.map((scenario) => {
    const truth = report.truth(scenario);
    const { subgroups } = report.cell(report.featured, scenario);
    const riders = membersOf(without(planOf(report.study).everyone, truth.target))
      .map((group) => ({ group, claimed: subgroups[group]!.claimed.value! }))
      .filter(({ claimed }) => claimed > 0)
      .sort((a, b) => b.claimed - a.claimed);
    const share = riders.reduce((sum, { group, claimed }) => sum + claimed * truth.share(1 << group), 0);
    return { scenario, riders, share };
  });
  return found.filter(({ share }) => share > 0).sort((a, b) => b.share - a.share)[0];
}

/** All, or else those that hold the extremes which the page speaks of. */
function tabulated(report: Report): number[] {
  const { scenarios, withBenefit, withNull, withTarget, featured, reference } = report;
  if (scenarios.length <= MOST_ON_FIRST_PAGE) return scenarios;
  const extremes = (measure: MeasureName, among: number[]) =>
    among.length > 0 && report.has(measure) ? report.extremes(measure, featured, among) : [];
  const gain = (scenario: number) => (reference === null ? 0 : difference(report, 'success', scenario).value!);
  const byGain = withBenefit.toSorted((a, b) => gain(a) - gain(b));
  const telling = [
    extremes('familywiseError', withNull)[1],
    ...[byGain[0], byGain.find((each) => gain(each) === gain(byGain.at(-1)!))],
    extremes('reach', withTarget)[0],
    mostRiding(report)?.scenario,
    ...extremes('success', withBenefit),
    ...extremes('patients', scenarios),
  ];
  const kept = [...new Set(telling)].filter((each) => each !== undefined).slice(0, MOST_ON_FIRST_PAGE);
  return kept.sort((a, b) => a - b);
}

function comparison(report: Report): void {
  const { writer, featured, reference, scenarios, withBenefit, study } = report;
  const helped = withBenefit.length > 0;
  const power =
    helped && `Where some subgroup benefits, its power ${rangeInWords(report, 'success', featured, withBenefit)}.`;
  if (reference === null) {
    writer.runIn(
      'Power and size',
      power,
      `Its mean number of patients ${rangeInWords(report, 'patients', featured, scenarios)}.`,
    );
  } else {
    writer.runIn(
      'Comparison',
      power,
      `The reference design is ${quoted(report.design(reference))}, with at most ${whole(study.designs[reference]!.maxPatients)} patients.`,
      'On the same simulated patients, the difference from it',
      helped && `in power ${differenceInWords(report, 'success', withBenefit)}, and that`,
      `in mean patients ${differenceInWords(report, 'patients', scenarios)}.`,
    );
  }
  const shown = tabulated(report);
  keyFigures(
    report,
    shown,
    `Key figures of ${quoted(report.design(featured))}${reference === null ? '' : `, and their differences from ${quoted(report.design(reference))}`}.`,
    shown.length < scenarios.length ? `Of ${whole(scenarios.length)} scenarios, these hold the main extremes.` : '',
  );
}

function reach(report: Report): void {
  const { writer, featured, reference, withTarget, withBenefit, names } = report;
  if (withBenefit.length === 0 || report.study.subgroups.length === 1) return;
  const measured = keyMeasures(report).includes('reach');
  const most = mostRiding(report);
  const riding = ({ scenario, riders }: NonNullable<typeof most>): string => {
    const share = (design: number) => rate(report.estimate('rideAlong', design, scenario).value);
    const against = measured && reference !== null ? ` (${quoted(report.design(reference))}: ${share(reference)})` : '';
    const named = riders
      .slice(0, MOST_RIDERS)
      .map(
        ({ group, claimed }, at) =>
          `${quoted(names.subgroup.short[group]!)} in ${rate(claimed)}${at ? '' : ' of trials'}`,
      );
    const others =
      riders.length > MOST_RIDERS ? [`${counted(riders.length - MOST_RIDERS, 'other subgroup')} no more often`] : [];
    return (
      `With a benefit, ride-along is highest in ${quoted(report.scenario(scenario))}${measured ? `, at ${share(featured)} of eligible patients${against}` : ''}. ` +
      `Claims there take in, from outside the target, ${inWords([...named, ...others])}.`
    );
  };
  writer.runIn(
    'Whom the claim reaches',
    !measured && 'This run was stored without reach and ride-along; run the study again to have them.',
    measured && withTarget.length > 0 && `Its reach ${rangeInWords(report, 'reach', featured, withTarget)}.`,
    most ? riding(most) : 'In no scenario with a benefit did a claim take in a subgroup outside the target.',
  );
}

function simulatedError(report: Report): string {
  const { featured, withNull, study } = report;
  if (withNull.length === 0) return 'No scenario allows a false claim, so its type I error was not simulated.';
  const [, worst] = report.extremes('familywiseError', featured, withNull);
  const error = report.estimate('familywiseError', featured, worst);
  const verdict = exceedsAlpha(error, study.alpha) ? 'which is significantly above' : 'against';
  return (
    `In the ${counted(withNull.length, 'scenario')} in which a false claim is possible, its highest familywise error is ` +
    `${rate(error.value)} (95% interval ${error.interval!.map(rate).join(' to ')}) in ${quoted(report.scenario(worst))}, ` +
    `${verdict} a one-sided level of ${percent(study.alpha)}.`
  );
}

const highest = (error: Estimate, alpha: number): string =>
  `${rate(error.value)} (${error.interval!.map(rate).join(' to ')})${exceedsAlpha(error, alpha) ? ', significantly above the level' : ''}`;

function worstError(report: Report): void {
  const { writer, study, featured, source } = report;
  const { status } = report.description(featured).errorControl;
  const searched = source.planning.worstCase.find(
    ({ result }) => result.design === study.designs[featured]!.name,
  )?.result;
  const [ignored] = report.withNull
    .flatMap((scenario) => report.errorIgnoringFutility(featured, scenario) ?? [])
    .sort((a, b) => b.value! - a.value!);
  const again = searched?.futilityIgnored?.worst.familywiseError;
  writer.runIn(
    'Worst error',
    simulatedError(report),
    ignored && `With futility ignored, the highest is ${highest(ignored, study.alpha)}.`,
    searched
      ? `In the worst of ${searched.searched.length} further scenarios searched, it is ${highest(searched.worst.familywiseError, study.alpha)}` +
          `${again ? `; with futility ignored, ${highest(again, study.alpha)}` : ''}.`
      : 'No search for a worse scenario is part of this report.',
    `Its error control is ${CONTROL_WORDS[status].toLowerCase()}${status === 'simulated' ? '' : ', under stated assumptions'}.`,
  );
}

export function answer(report: Report): void {
  theDesign(report);
  comparison(report);
  reach(report);
  worstError(report);
}
