import { estimateScale, hasTwoScales } from '../../../src-core/endpoints/scale.ts';
// The tables that look closely at the one chosen scenario.
import {
  benefit,
  formatNumber,
  formatValue,
  MEASURES,
  STOP_REASONS,
  SUBGROUP_MEASURES,
  type CellResult,
  type Estimate,
  type MeasureKind,
  type MeasureName,
  type StopReason,
  type SubgroupMeasureName,
} from '../../../src-core/index.ts';
import { trueEffects } from '../../../src-core/setting/truth.ts';
import { estimationGroups, NAIVE_ESTIMATION } from '../../../src-core/display/estimation.ts';
import { WIDTH_EVERY } from '../../../src-core/simulation/claim-estimates.ts';
import type { Cell, TableModel } from '../../controls/table.ts';
import { cellOf, inScenario, type Comparison } from '../comparison.ts';
import { grouped, tableByDesign } from './by-design.ts';
import { populationWords } from './claims.ts';
import { figureCell } from './figures.ts';

const MOST_SETS = 15;

function figures(comparison: Comparison, kind: MeasureKind, read: (cell: CellResult) => Estimate | undefined) {
  const { designs, choices } = comparison;
  return designs.map((design) => figureCell(kind, read(cellOf(comparison, design)), choices.errorStyle));
}

function table(comparison: Comparison, title: string, rows: Cell[][], ...notes: string[]) {
  const caption = inScenario(comparison, title);
  return tableByDesign(comparison, comparison.choices.errorStyle, { caption, rows, notes });
}

/** A subgroup's true effect, and in a word what it means for the patients. */
function truthWords({ study, scenario }: Comparison, group: number): string {
  const effect = trueEffects(study, study.scenarios[scenario]!)[group]!;
  const gain = benefit(study.endpoint, effect);
  return gain === 0 ? '(no effect)' : `(${gain > 0 ? 'benefit' : 'harm'}, ${formatNumber(effect, 4)})`;
}

export function sizeTable(comparison: Comparison): TableModel {
  const { study, designs } = comparison;
  const quantiles = cellOf(comparison, designs[0]!).patientQuantiles.map(({ probability }, place) => [
    probability === 0.5 ? 'Median' : `${formatNumber(100 * probability)}th percentile`,
    ...figures(comparison, 'patients', (cell) => cell.patientQuantiles[place]),
  ]);
  return table(comparison, 'Patients enrolled', [
    ['Mean', ...figures(comparison, 'patients', (cell) => cell.measures.patients)],
    ...quantiles,
    ['Maximum sample size', ...designs.map((design) => formatValue('patients', study.designs[design]!.maxPatients))],
  ]);
}

export function stoppingTable(comparison: Comparison): TableModel {
  const rows = (Object.keys(STOP_REASONS) as StopReason[]).map((reason) => [
    STOP_REASONS[reason],
    ...figures(comparison, 'rate', (cell) => cell.stopReasons[reason]),
  ]);
  return table(
    comparison,
    'Reasons for stopping',
    rows,
    'A design that claims subgroups one by one may hold a claim however it ends.',
  );
}

export function burdenTable(comparison: Comparison): TableModel {
  const rows = (['durationMonths', 'patientsScreened', 'patientsPending', 'events', 'treatedWithoutBenefit'] as const)
    .filter((measure) => cellOf(comparison, comparison.designs[0]!).measures[measure])
    .map((measure) => [
      MEASURES[measure].label,
      ...figures(comparison, MEASURES[measure].kind, (cell) => cell.measures[measure]),
    ]);
  return table(comparison, 'Cost of a trial', rows);
}

/** The chances of being claimed or dropped are shaded. */
export function subgroupTable(comparison: Comparison, measure: SubgroupMeasureName): TableModel {
  const { study, designs } = comparison;
  const { label, help, kind } = SUBGROUP_MEASURES[measure];
  const shaded = measure === 'claimed' || measure === 'dropped';
  const rows = study.subgroups.map(({ name }, group) => [
    { text: name, detail: truthWords(comparison, group) },
    ...figures(comparison, kind, (cell) => cell.subgroups[group]![measure]).map((cell, column) => ({
      ...cell,
      shade: shaded ? cellOf(comparison, designs[column]!).subgroups[group]![measure].value! : undefined,
    })),
  ]);
  return table(comparison, `${label}, by subgroup`, rows, `${help} Beside each subgroup is its true effect.`);
}

/** A run keeps each design's ten most frequent sets, so a set that is not among them has no figure. */
export function claimedSetsTable(comparison: Comparison): TableModel {
  const { study, designs, choices } = comparison;
  const cells = designs.map((design) => cellOf(comparison, design));
  const keyOf = ({ subgroups }: { subgroups: string[] }) => JSON.stringify(subgroups);
  const byShare = cells.flatMap((cell) => cell.claimedSets).sort((a, b) => b.share.value! - a.share.value!);
  const leaders = new Set(cells.flatMap((cell) => cell.claimedSets.slice(0, 1).map(keyOf)));
  const sets = [...new Map(byShare.map((set) => [keyOf(set), set.subgroups]))];
  const rows = sets
    .filter(([key], place) => place < MOST_SETS || leaders.has(key))
    .map(([key, members]) => [
      populationWords(study, members),
      ...cells.map(({ claimedSets }) => {
        const share = claimedSets.find((set) => keyOf(set) === key)?.share;
        return { ...figureCell('rate', share, choices.errorStyle), shade: share?.value ?? 0 };
      }),
    ]);
  const none = figures(comparison, 'rate', ({ measures }) => {
    const { value, se, interval } = measures.success!;
    return { value: 1 - value!, se, interval: [1 - interval![1], 1 - interval![0]] };
  });
  return table(
    comparison,
    'Most frequent claims',
    [...rows, ['No claim', ...none]],
    "– Never claimed, or not among the design's ten most frequent claims.",
  );
}

/** Null when no trial has even the first. */
export function milestonesTable(comparison: Comparison, kind: 'discoveries' | 'removals'): TableModel | null {
  const word = kind === 'discoveries' ? 'Discovery' : 'Removal';
  const reached = comparison.designs.map(
    (design) => cellOf(comparison, design)[kind].filter(({ reached }) => reached.value! > 0).length,
  );
  const rows = Array.from({ length: Math.max(...reached) }, (_, place) =>
    grouped(`${word} ${place + 1}`, [
      ['Share of trials', ...figures(comparison, 'rate', (cell) => cell[kind][place]?.reached)],
      ['Mean patients', ...figures(comparison, 'patients', (cell) => cell[kind][place]?.patients)],
    ]),
  ).flat();
  const note = 'Mean patients are those enrolled by then, over the trials that get so far.';
  return rows.length > 0 ? table(comparison, `Time to each ${word.toLowerCase()}`, rows, note) : null;
}

/** For the claimed subpopulation, and then for each subgroup. */
export function estimationTables(comparison: Comparison): TableModel[] {
  const { study, designs } = comparison;
  const row = (measure: MeasureName, read = (cell: CellResult) => cell.measures[measure]) => [
    MEASURES[measure].label,
    ...figures(comparison, MEASURES[measure].kind, read),
  ];
  const { ratio, name } = estimateScale(study.endpoint);
  const scale = ratio ? `log ${name}` : hasTwoScales(study.endpoint) ? name : 'treated minus control';
  const sign = benefit(study.endpoint, 2) > 0 ? 'positive' : 'negative';
  const bias = `(${scale}); a ${sign} bias overstates the benefit.`;
  const level = `Intervals are at the ${formatNumber(100 - 200 * study.alpha)}% level`;
  const naive = [
    `Bias and error are of the naive estimate ${bias}`,
    `${level}: coverage is of the design's own where it has one, naive coverage of the usual one.`,
  ];
  const adjusted = designs.some((design) => 'adjustedBias' in cellOf(comparison, design).measures);
  const notes = adjusted
    ? [
        [`Over the trials with a claim ${bias}`, 'The adjusted estimate is the naive one × (1 − 1/z²).'],
        [
          `${level}; the adjusted one allows for the looks and the selection.`,
          `It keeps its level if at most ${formatNumber(200 * study.alpha)}% of all trials make a claim and miss.`,
          'Coverage is over the trials with a claim, so it is low where claims are rare or false.',
          `Widths are from every ${WIDTH_EVERY}th trial.`,
        ],
      ]
    : [['Over the trials with a claim, so coverage is low where claims are rare or false.', ...naive]];
  const claims = ['Trials with a claim', ...figures(comparison, 'rate', (cell) => cell.measures.success)];
  const ofClaims = estimationGroups(adjusted).map(({ title, measures }, at) =>
    table(comparison, title, [...(at === 0 ? [claims] : []), ...measures.map((one) => row(one))], ...notes[at]!),
  );
  const bySubgroup = study.subgroups.flatMap(({ name }, group) =>
    grouped(
      name,
      NAIVE_ESTIMATION.map((measure) => row(measure, (cell) => cell.subgroups[group]![measure])),
      truthWords(comparison, group),
    ),
  );
  return [
    ...ofClaims,
    table(
      comparison,
      'Estimation in each subgroup',
      bySubgroup,
      'Over all trials with data on the subgroup.',
      ...naive,
    ),
  ];
}
