// The assumptions, as the summary states them.
import { SECTIONS } from '../../../src-core/display/report-settings.ts';
import { sideOf } from '../../../src-core/display/two-endpoints.ts';
import { FIELDS, formatNumber, kindOf } from '../../../src-core/index.ts';
import { endpointName } from '../../../src-core/setting/early.ts';
import { conductInBrief } from '../../../src-core/study/describe-data.ts';
import { describeDepartures, sharesInWords } from '../../../src-core/study/describe-scenario.ts';
import { inWords } from '../../../src-core/text/format.ts';
import type { Row } from '../model/blocks.ts';
import type { Report } from './context.ts';
import { counted, endpointInWords, quoted } from './words.ts';

const MOST_SUBGROUPS = 8;

export function premises(report: Report, scenarios: number[]): void {
  const { writer, study, populations, names } = report;
  const early = study.earlyEndpoint;
  const tabulated = study.subgroups.length <= MOST_SUBGROUPS;
  writer.runIn(
    'Assumptions',
    endpointInWords(study),
    early && `Kendall’s τ between them is ${formatNumber(early.tau)}.`,
    `The patients fall into ${counted(study.subgroups.length, 'subgroup')}${populations.length > 1 ? `, and a claim is of interest in ${inWords(populations.map(({ name }) => quoted(name)))}` : ''}.`,
    conductInBrief(study),
    `The one-sided familywise level is α = ${formatNumber(study.alpha)},`,
    `and the ${kindOf(study.endpoint).minEffectLabel.toLowerCase()} is ${formatNumber(study.minEffect)}${early ? ` (early endpoint: ${formatNumber(early.minEffect)})` : ''}.`,
    `Each design has ${counted(study.replicates, 'simulated trial')} in each of ${counted(report.scenarios.length, 'scenario')}.`,
    !tabulated && `Prevalences, control values and effects are under ${quoted(SECTIONS.scenarios)}.`,
  );
  if (!tabulated) return;

  const sides = (at: number) =>
    (early ? (['main', 'early'] as const) : (['main'] as const)).map((role) =>
      sideOf(study, study.scenarios[at]!, role),
    );
  const settings = sides(0).map(([side]) => side);
  const row = (label: string, byEndpoint: number[][], digits?: number): Row => [
    label,
    ...study.subgroups.map((_, group) => byEndpoint.map((values) => formatNumber(values[group]!, digits)).join(' / ')),
  ];
  const labelled = (key: 'controlLabel' | 'effectLabel') =>
    [...new Set(settings.map(({ endpoint }) => kindOf(endpoint)[key]))].join(' / ');
  const departs = (at: number) => describeDepartures(study, study.scenarios[at]!).length > 0;
  const { endpoint, subgroups } = study;
  const notes = [
    early &&
      `Of two values, the first is for ${quoted(endpointName(study, 'main'))} and the second for ${quoted(endpointName(study, 'early'))}.`,
    scenarios.some(departs) && `* Departs from the plan in other ways too: see ${quoted(SECTIONS.scenarios)}.`,
  ];
  writer.table({
    caption: 'The assumptions, by subgroup.',
    head: ['Subgroup', ...names.subgroup.short],
    rows: [
      row(FIELDS.prevalence.label, [subgroups.map(({ prevalence }) => prevalence)], 4),
      subgroups[0]!.shares
        ? [labelled('controlLabel'), ...subgroups.map(({ shares }) => sharesInWords(shares!))]
        : row(
            labelled('controlLabel'),
            settings.map((side) => side.subgroups.map(({ control }) => control)),
          ),
      ...('sd' in endpoint ? [row(FIELDS.sd.label, [subgroups.map(({ sd }) => sd ?? endpoint.sd)])] : []),
      { group: `${labelled('effectLabel')} in each scenario` },
      ...scenarios.map((at) =>
        row(
          report.scenario(at) + (departs(at) ? ' *' : ''),
          sides(at).map(([, { effects }]) => effects),
        ),
      ),
    ],
    note: notes.filter(Boolean).join(' ') || undefined,
  });
}
