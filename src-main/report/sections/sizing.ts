import type { Sizing } from '../../../src-core/index.ts';
import { aimLabel, aimNoun, aimsAtPower, isHarm } from '../../../src-core/model/aim.ts';
import { percentScale, roundScale, type Point } from '../figures/drawing.ts';
import { linePanels, type LinePanel } from '../figures/line-panels.ts';
import type { Report } from './context.ts';
import { Precision } from './precision.ts';
import { percent, requoted, whole } from './words.ts';

const MOST_PANELS = 12;

/** What the sizings aim at, as a heading. */
function heading(found: Sizing[]): string {
  const labels = new Set(found.map(aimLabel));
  return labels.size === 1 ? requoted([...labels][0]!) : 'Figure aimed at';
}

function curves({ writer }: Report, found: (Sizing & { name: string; index: number })[]): void {
  const most = Math.max(...found.flatMap(({ curve }) => curve.map(({ maxPatients }) => maxPatients)));
  const x = { ...roundScale(0, most, found.length > 2 ? 3 : 4), title: 'Maximum sample size' };
  const panels = found.map(({ name, index, curve, power }): LinePanel => ({
    title: name,
    design: index,
    lines: [
      {
        style: 'dashed',
        points: [
          [0, power],
          [x.high, power],
        ],
      },
      {
        style: 'solid',
        marked: true,
        points: curve.map(({ maxPatients, success }): Point => [maxPatients, success.value!]),
      },
    ],
  }));
  const legend = [
    { style: 'solid', label: 'Sizes tried', marked: true } as const,
    { style: 'dashed', label: 'Target' } as const,
  ];
  const svg = linePanels({ panels, x, y: { ...percentScale(1), title: heading(found) }, legend }, writer.width);
  writer.figure(svg, `${heading(found)} against the maximum sample size, in the scenario where it is worst.`);
}

export function sizing(report: Report): void {
  const { writer, study } = report;
  const found = report.designs.flatMap((design) =>
    report.source.planning.sizing
      .filter(({ result }) => result.design === study.designs[design]!.name)
      .map(({ result }) => ({
        ...result,
        name: report.design(design),
        index: design,
        budget: study.designs[design]!.maxPatients,
      })),
  );
  if (found.length === 0) return;
  const scenario = (name: string) => report.scenario(study.scenarios.findIndex((each) => each.name === name));
  writer.section('Sample size');
  writer.lead(
    'For each design below, simulation searched for the smallest maximum sample size that reaches the target in every scenario listed.',
    'That size was then confirmed on fresh random numbers, where it may miss the target by up to two standard errors.',
    found.some(isHarm) &&
      'A trial too small to claim anything has no ride-along, so a limit on it was sought among sizes with a power of at least 1 − β.',
    found.some(({ maxPatients, budget }) => maxPatients !== budget) &&
      'The rest of this report uses the sizes under “Simulated”, which are not all those found here.',
  );
  const precision = new Precision();
  writer.table({
    caption: 'The maximum sample sizes found, with their figures as confirmed.',
    head: ['Design and scenario', 'Target', 'Size found', 'Simulated', 'Replicates', heading(found), 'Mean patients'],
    rows: found.flatMap(({ name, confirmed, power, maxPatients, maxEvents, budget, replicates, ...aim }) => [
      { group: found.every(aimsAtPower) ? name : `${name}, sized for ${requoted(aimNoun(aim))}` },
      ...confirmed.map((each) => [
        ...[scenario(each.scenario), (isHarm(aim) ? '≤ ' : '') + percent(power)],
        maxPatients === null
          ? 'none'
          : whole(maxPatients) + (maxEvents === null ? '' : ` (${whole(maxEvents)} events)`),
        ...[
          whole(budget),
          whole(replicates),
          precision.figure('rate', each.success),
          precision.figure('patients', each.patients),
        ],
      ]),
    ]),
    note: precision.note,
  });
  for (const { outcome, summary } of found) {
    if (outcome !== 'reached') writer.paragraph(requoted(summary));
  }
  for (let from = 0; from < found.length; from += MOST_PANELS) curves(report, found.slice(from, from + MOST_PANELS));
}
