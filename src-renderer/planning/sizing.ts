import { resized, type StagedDesign } from '../../src-core/design/staged/design.ts';
import type { ChartConfiguration } from 'chart.js';
import { formatEstimate, formatValue, type Sizing, type Study } from '../../src-core/index.ts';
import { hasPlannedLooks } from '../../src-core/methods/index.ts';
import { aimLabel, aimsAtPower, isHarm, type Aim } from '../../src-core/model/aim.ts';
import { targetInWords } from '../../src-core/planning/sizing.ts';
import { isSizingStale } from '../../src-core/planning/staleness.ts';
import { rateAxis } from '../charts/axes.ts';
import { axis, type ChartTheme } from '../charts/theme.ts';
import { designChart, powerLine } from '../compare/charts/design-chart.ts';
import { grouped, tableByDesign, type Columns } from '../compare/tables/by-design.ts';
import { figureCell, intervalOf } from '../compare/tables/figures.ts';
import type { Cell, TableModel } from '../controls/table.ts';
import { counted } from '../controls/wording.ts';
import type { Draft } from '../state/draft.ts';
import type { Findings } from './planner.svelte.ts';

/** Designs sized for the same target in the same scenarios: only these compare fairly. */
export interface SizingGroup extends Aim {
  power: number;
  scenarios: string[];
  stale: boolean;
  /** Places in the study as it stands, each with its sizing. */
  designs: number[];
  sizings: Sizing[];
  computedAt: string;
}

const patients = (count: number | null) => formatValue('patients', count);

/** Those that still hold come first, and then the latest. A design that the study no longer has is left out. */
export function sizingGroups(findings: Findings['sizing'], study: Study): SizingGroup[] {
  const groups = new Map<string, SizingGroup>();
  study.designs.forEach(({ name }, design) => {
    const finding = findings.find(({ result }) => result.design === name);
    if (!finding) return;
    const { power, scenarios, measure, population } = finding.result;
    const stale = isSizingStale(finding, study);
    const key = JSON.stringify([power, measure, population, scenarios.toSorted(), stale]);
    const group = groups.get(key) ?? {
      power,
      measure,
      population,
      scenarios,
      stale,
      designs: [],
      sizings: [],
      computedAt: '',
    };
    group.designs.push(design);
    group.sizings.push(finding.result);
    if (finding.computedAt > group.computedAt) group.computedAt = finding.computedAt;
    groups.set(key, group);
  });
  return [...groups.values()].sort(
    (a, b) => Number(a.stale) - Number(b.stale) || b.computedAt.localeCompare(a.computedAt),
  );
}

export function targetWords({ scenarios, ...target }: SizingGroup): string {
  const where = scenarios.length > 1 ? `each of ${scenarios.length} scenarios` : `"${scenarios[0]}"`;
  return `${targetInWords(target)} in ${where}`;
}

/** The sizings that reached their target and that the study does not have yet. */
export function unapplied({ designs, sizings }: SizingGroup, study: Study): Sizing[] {
  return sizings.filter(({ maxPatients, maxEvents }, column) => {
    const design = study.designs[designs[column]!]!;
    const sameEvents = maxEvents === null || (hasPlannedLooks(design) && design.maxEvents === maxEvents);
    return maxPatients !== null && !(design.maxPatients === maxPatients && sameEvents);
  });
}

/** `study` is the valid form of the draft, in which names are tidied. */
export function applyBudgets(draft: Draft, study: Study, sizings: Sizing[]): void {
  for (const { design: name, maxPatients, maxEvents } of sizings) {
    const place = study.designs.findIndex((each) => each.name === name);
    const design = draft.designs[place]!;
    const sized = resized(study.designs[place]!, maxPatients!);
    design.maxPatients = sized.maxPatients;
    const { timing, enrolment }: Partial<StagedDesign> = sized;
    if (timing) design.timing = timing;
    if (enrolment) design.enrolment = enrolment;
    if (maxEvents !== null) design.maxEvents = maxEvents;
  }
}

export function sizingTable(group: SizingGroup, { study, controls }: Omit<Columns, 'designs'>): TableModel {
  const { designs, sizings, scenarios } = group;
  const needed = sizings.map(({ outcome, maxPatients }): Cell => {
    if (outcome === 'reached') return { text: patients(maxPatients), strong: true };
    const capped = aimsAtPower(group) ? 'Capped by futility' : 'Levels off';
    return { text: outcome === 'limit' ? 'Beyond the limit' : capped, flag: 'The target is not reached' };
  });
  const events = sizings.map(({ maxEvents }) => maxEvents);
  const confirmed = (scenario: string, kind: 'rate' | 'patients') =>
    sizings.map((sizing) => {
      const found = sizing.confirmed.find((each) => each.scenario === scenario)!;
      return figureCell(kind, kind === 'rate' ? found.success : found.patients);
    });
  const rows = [
    ...grouped('Maximum sample size', [
      ['Patients needed', ...needed],
      ...(events.some((count) => count !== null) ? [['Events needed', ...events.map(patients)]] : []),
      ['In the study now', ...designs.map((design) => patients(study.designs[design]!.maxPatients))],
    ]),
    ...scenarios.flatMap((scenario) =>
      grouped(scenario, [
        [aimLabel(group), ...confirmed(scenario, 'rate')],
        ['Mean patients', ...confirmed(scenario, 'patients')],
      ]),
    ),
  ];
  const reached = sizings.filter(({ outcome }) => outcome === 'reached');
  const fewest = Math.min(...reached.map(({ replicates }) => replicates));
  return tableByDesign({ study, designs, controls }, 'se', {
    caption: `Sized for ${targetWords(group)}`,
    rows,
    notes: [
      reached.length > 0 &&
        `The figures are at the size needed, on fresh random numbers, from at least ${counted(fewest, 'trial')}. By chance, they may miss the target by up to two standard errors.`,
      isHarm(group) &&
        'Only sizes with a power of at least 1 − β count: a trial that claims nothing has no ride-along.',
      reached.length < sizings.length &&
        'Where the target is not reached, the figures are those of the search, at the largest size tried.',
    ],
  });
}

/** What is aimed at, at each budget that the search tried, in the scenario where it is worst. */
export function sizingChart(
  { designs, sizings, power, scenarios, ...aim }: SizingGroup,
  study: Study,
  theme: ChartTheme,
): ChartConfiguration {
  const tried = Math.max(...sizings.map(({ curve }) => curve.at(-1)!.maxPatients));
  // A search that starts from a generous budget would otherwise squeeze the part that matters into a corner.
  const telling = 2 * Math.max(...sizings.map(({ maxPatients }) => maxPatients ?? Infinity));
  return designChart({ study, designs }, theme, {
    x: axis('Maximum sample size', {
      min: 0,
      max: 1.02 * Math.min(tried, telling),
      ticks: { includeBounds: false },
    }),
    y: rateAxis(aimLabel(aim) + (scenarios.length > 1 ? ', at worst' : ''), { max: 1 }),
    dataset: { showLine: true, pointRadius: 3 },
    plugins: [powerLine(power, theme)],
    points: (_, column) =>
      sizings[column]!.curve.map(({ maxPatients, success }) => ({
        x: maxPatients,
        y: success.value!,
        yInterval: intervalOf(success),
        words: `${formatEstimate('rate', success)} with ${patients(maxPatients)} patients`,
      })),
  });
}
