// The summary of the chosen design: what it is, how it compares and at what price, whom its claim reaches, and its worst error.
import { plannedSize, reassesses, type StagedDesign } from '../../../src-core/design/staged/design.ts';
import { lookTitles } from '../../../src-core/display/look-rows.ts';
import { pathsIn } from '../../../src-core/display/paths.ts';
import { stageCards } from '../../../src-core/display/stage-cards.ts';
import { exceedsAlpha, formatValue, type Estimate, type MeasureName } from '../../../src-core/index.ts';
import { methodOf } from '../../../src-core/methods/index.ts';
import { membersOf, without } from '../../../src-core/numerics/sets.ts';
import { planOf } from '../../../src-core/setting/plan.ts';
import { inWords } from '../../../src-core/text/format.ts';
import { stagesFigure } from '../figures/stages.ts';
import { difference, keyFigures, keyMeasures, signed } from './comparison.ts';
import { CONTROL_WORDS, type Report } from './context.ts';
import { ORIGINS } from './origins.ts';
import { premises } from './premises.ts';
import { price } from './price.ts';
import { range, rangeInWords } from './ranges.ts';
import { counted, percent, quoted, rate, whole } from './words.ts';

/** So many scenarios leave room for the rest of the page. */
export const MOST_ON_FIRST_PAGE = 6;
const MOST_RIDERS = 3;
const MOST_BOUNDARIES = 10;

function theDesign(report: Report): void {
  const { writer, featured, worded } = report;
  const design = worded.designs[featured]!;
  const method = methodOf(design);
  const outline = method.outline(planOf(worded), design);
  const patients = counted(design.maxPatients, 'patient');
  writer.runIn(
    'Design',
    `The ${report.chosen === null ? '' : 'chosen '}design is ${quoted(report.names.design.both(featured))}${design.name === method.label ? '' : ` (method: ${method.label})`},`,
    `with at most ${patients}.`,
    reassesses(design as StagedDesign) &&
      `It is planned for ${whole(plannedSize(design))}, and a rule may reassess the size at an interim look.`,
    ...outline.summary,
    ORIGINS[design.method],
  );
  const cards = stageCards(outline, patients, {
    tables: report.lookTables(featured),
    population: (set) => report.population(set),
  });
  writer.figure(
    stagesFigure(cards, featured, writer.width),
    `The stages and decisions of ${quoted(report.design(featured))}. ${cards.caption}`.trim(),
  );
}

/** The boundaries as estimates. One that goes with whoever is open has a row for each path. */
function decisionsAsEffects(report: Report): void {
  const tables = report.lookTables(report.featured);
  const [first] = tables;
  if (!first) return;
  const named = first.boundaries.some(({ ofPopulation }) => ofPopulation);
  const paths = named ? [] : pathsIn(tables);
  const written = (effects: (number | null | undefined)[]) =>
    effects.map((effect) => formatValue('effect', effect ?? null));
  const rows = first.boundaries
    .flatMap(({ label, looks }, at) =>
      paths.length < 2
        ? [[label, ...written(looks.map((look) => look?.effect))]]
        : paths.map((path) => [
            `${label}, with ${report.population(path.open)} open`,
            ...written(path.looks.map((look) => look?.effects[at])),
          ]),
    )
    .filter((row) => row.slice(1).some((cell) => cell !== '–'));
  if (rows.length === 0 || rows.length > MOST_BOUNDARIES) return;
  const shares = report.populations.length > 1 && methodOf(report.worded.designs[report.featured]!).selects;
  const scales = new Set(first.boundaries.map(({ estimate }) => estimate));
  report.writer.table({
    caption: `The decisions of ${quoted(report.design(report.featured))} as an estimated ${[...scales].join(' or ')}.`,
    head: ['Boundary', ...lookTitles(first.looks.length)],
    rows,
    note:
      `The estimate that lies on the boundary at the mean standard error${paths.length < 2 ? ` in ${quoted(first.scenario)}` : ' of those trials'}. It is a guide: the test decides.` +
      (shares
        ? named
          ? ' A hypothesis that is passed α needs less.'
          : ' In a closed test, a population needs more.'
        : ''),
  });
}

function differenceInWords(report: Report, measure: MeasureName, among: number[], from: number): string {
  return range(
    report,
    among,
    (scenario) => difference(report, measure, scenario, from).value,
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
export function tabulated(report: Report): number[] {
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

function comparedWith(report: Report, other: number): (string | false)[] {
  const { worded, scenarios, withBenefit, source } = report;
  const { tried, replicates, cells } = source.supplement?.conventional ?? {};
  const design = worded.designs[other]!;
  const [name, size] = [quoted(report.design(other)), whole(design.maxPatients)];
  const helped = withBenefit.length > 0;
  const unequal = design.maxPatients !== worded.designs[report.featured]!.maxPatients;
  return [
    ...(other === report.conventional
      ? [
          `${name} is ${tried! > 1 ? `the best in power and reach of ${tried} designs that do` : 'a design that does'} not adapt, with the same ${size} patients.`,
          methodOf(design).outline(planOf(worded), design).summary[0]!,
          report.populations.length === 1 &&
            worded.subgroups.length > 1 &&
            'The study names no populations, so no such design tests a subgroup; against one that did, a gain could be smaller.',
          cells !== undefined && `It was simulated for this report, ${counted(replicates!, 'time')} a scenario.`,
        ]
      : [
          `The reference design is ${name}, with at most ${size} patients${unequal ? ', so a difference is partly one of size' : ''}.`,
        ]),
    report.withNull.some((at) => exceedsAlpha(report.estimate('familywiseError', other, at), worded.alpha)) &&
      'Its simulated familywise error is significantly above α, which favours it.',
    'On the same simulated patients, the difference from it',
    helped && `in power ${differenceInWords(report, 'success', withBenefit, other)}, and that`,
    `in mean patients ${differenceInWords(report, 'patients', scenarios, other)}.`,
  ];
}

function comparison(report: Report, shown: number[]): void {
  const { writer, featured, reference, conventional, scenarios, withBenefit } = report;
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
    writer.runIn('Comparison', power, ...comparedWith(report, reference));
    if (conventional !== null && conventional !== reference)
      writer.runIn('At equal size', ...comparedWith(report, conventional));
  }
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
  const shown = tabulated(report);
  theDesign(report);
  premises(report, shown);
  comparison(report, shown);
  price(report, shown);
  reach(report);
  worstError(report);
  decisionsAsEffects(report);
}
