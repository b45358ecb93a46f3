// What the featured design's gain costs: claims that cover less, subgroups wrongly dropped, and long trials.
import { HARM, hypothesisTitle } from '../../../src-core/display/two-endpoints.ts';
import { formatValue, type Estimate, type MeasureKind } from '../../../src-core/index.ts';
import { ON_TIME } from '../../../src-core/model/goal.ts';
import { membersOf } from '../../../src-core/numerics/sets.ts';
import type { Figures } from '../supplement.ts';
import type { Report } from './context.ts';
import { Precision } from './precision.ts';
import { percent, quoted, rate } from './words.ts';

const MOST_COLUMNS = 6;

interface Column {
  label: string;
  kind: MeasureKind;
  read(figures: Figures, scenario: number, design: number): Estimate | undefined;
}

/** The subgroup of a scenario's target that a design drops most often. */
function mostDropped(report: Report, design: number, scenario: number) {
  if (design >= report.study.designs.length || !report.withTarget.includes(scenario)) return undefined;
  const { subgroups } = report.cell(design, scenario);
  return membersOf(report.truth(scenario).target)
    .map((group) => ({ group, scenario, dropped: subgroups[group]!.dropped }))
    .sort((a, b) => b.dropped.value! - a.dropped.value!)[0];
}

/** With two endpoints each hypothesis's power, and otherwise the chance of a claim in each population. */
function powerColumns(report: Report): Column[] {
  const { study, featured } = report;
  const { hypotheses = [], populations = [] } = report.cell(featured, 0);
  const columns: Column[] = study.earlyEndpoint
    ? hypotheses.map(({ population, endpoint }) => ({
        label: hypothesisTitle(study, { population: report.populationCalled(population), endpoint }),
        kind: 'rate',
        read: (figures) =>
          figures.hypotheses?.find((each) => each.population === population && each.endpoint === endpoint)?.rejected,
      }))
    : populations.map((_, at) => ({
        label: `Claim in ${report.populations[at]!.name}`,
        kind: 'rate',
        read: (figures) => figures.populations?.[at]?.claimed,
      }));
  return columns.length > 1 && columns.length <= MOST_COLUMNS ? columns : [];
}

function inSentences(report: Report): (string | false | undefined)[] {
  const { featured, reference, withTarget, scenarios, populations, names } = report;
  const against = (read: (figures: Figures) => Estimate | undefined, scenario: number, kind: MeasureKind) => {
    const other = reference === null ? undefined : read(report.figures(reference, scenario));
    return other ? ` (${quoted(report.design(reference!))}: ${formatValue(kind, other.value)})` : '';
  };
  const all = withTarget.find((at) => report.truth(at).target === populations.at(-1)!.set);
  const full = (figures: Figures) => figures.populations?.at(-1)?.claimed;
  const ofAll = all !== undefined && populations.length > 1 && full(report.figures(featured, all));
  const [drop] = withTarget
    .flatMap((at) => mostDropped(report, featured, at) ?? [])
    .sort((a, b) => b.dropped.value! - a.dropped.value!);
  const long = (at: number) => report.figures(featured, at).longDuration?.value ?? 0;
  const tailed = scenarios.filter(
    (at) => long(at) > (report.figures(featured, at).measures.durationMonths?.value ?? 0) + 1,
  );
  const [slowest] = tailed.sort((a, b) => long(b) - long(a));
  return [
    ofAll &&
      `In ${quoted(report.scenario(all))}, where all ought to be claimed, all are claimed together${report.study.earlyEndpoint ? ' on the main endpoint' : ''} in ${rate(ofAll.value)} of trials${against(full, all, 'rate')}.`,
    drop &&
      drop.dropped.value! > 0 &&
      `${quoted(names.subgroup.short[drop.group]!)} is wrongly dropped in ${rate(drop.dropped.value)} of trials in ${quoted(report.scenario(drop.scenario))}.`,
    slowest !== undefined &&
      `In ${quoted(report.scenario(slowest))}, it takes ${formatValue('months', long(slowest))} months for ${percent(ON_TIME)} of trials to end${against(({ longDuration }) => longDuration, slowest, 'months')}.`,
  ];
}

export function price(report: Report, scenarios: number[]): void {
  const { writer, featured, reference, study } = report;
  const sentences = inSentences(report).filter(Boolean);
  if (sentences.length > 0) writer.runIn('The price', ...sentences);
  const powers = powerColumns(report);
  const harm: Column = {
    label: HARM.label,
    kind: 'rate',
    read: ({ hypotheses = [] }) =>
      hypotheses.flatMap(({ suggestsHarm }) => suggestsHarm ?? []).sort((a, b) => b.value! - a.value!)[0],
  };
  const drops: Column = {
    label: 'Wrong drop',
    kind: 'rate',
    read: (_, scenario, design) => mostDropped(report, design, scenario)?.dropped,
  };
  const tail: Column = {
    label: `Months for ${percent(ON_TIME)} to end`,
    kind: 'months',
    read: (one) => one.longDuration,
  };
  const columns = [...powers, harm, drops, tail].filter(({ read }) =>
    scenarios.some((at) => read(report.figures(featured, at), at, featured)?.value),
  );
  if (columns.length < 2) return;
  const precision = new Precision();
  const cell = ({ kind, read }: Column, scenario: number) => {
    const [own, other] = [featured, reference].map((design) =>
      design === null ? undefined : read(report.figures(design, scenario), scenario, design),
    );
    return own ? precision.figure(kind, own) + (other ? `\nvs ${precision.figure(kind, other)}` : '') : '–';
  };
  const rows = scenarios.map((at) => [report.scenario(at), ...columns.map((column) => cell(column, at))]);
  const notes = [
    reference !== null && `Second line: ${quoted(report.design(reference))}.`,
    powers.length > 0 &&
      (study.earlyEndpoint
        ? 'Under a hypothesis: the chance that it is rejected.'
        : 'A claim in a larger population does not count for a smaller one.'),
    columns.includes(harm) && `${HARM.label}: ${HARM.help} The highest of the populations tested is given.`,
    columns.includes(drops) &&
      'Wrong drop: of the target’s subgroups, the one dropped most often, alone or in a stop for futility.',
    precision.note,
  ];
  writer.table({
    caption: `The power for each ${study.earlyEndpoint ? 'hypothesis' : 'population'}, and the risks, of ${quoted(report.design(featured))}.`,
    head: ['Scenario', ...columns.map(({ label }) => label)],
    rows,
    note: notes.filter(Boolean).join(' '),
  });
}
