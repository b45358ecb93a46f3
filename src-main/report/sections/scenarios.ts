import {
  describeDataGeneration,
  kindOf,
  FIELDS,
  formatNumber,
  formatSe,
  type PilotArm,
  type PilotRecord,
  type Scenario,
  type Study,
} from '../../../src-core/index.ts';
import { categoryStyles, shareShifts, SHIFT_NOTE } from '../../../src-core/display/share-shift.ts';
import { typedScale } from '../../../src-core/endpoints/scale.ts';
import { sumOver } from '../../../src-core/numerics/sets.ts';
import { allEqual, planOf } from '../../../src-core/setting/plan.ts';
import { endpointName } from '../../../src-core/setting/early.ts';
import { namesIn } from '../../../src-core/setting/populations.ts';
import { provenance } from '../../../src-core/pilot/wording.ts';
import {
  bySubgroup,
  describeDepartures,
  sharesInWords,
  truthAsScored,
} from '../../../src-core/study/describe-scenario.ts';
import { shiftFigure } from '../figures/share-shift.ts';
import type { Report } from './context.ts';
import { counted, percent, quoted, rate, whole } from './words.ts';

export const truthOf = (study: Study, scenario: Scenario): string =>
  [
    `${kindOf(study.endpoint).effectLabel}: ${bySubgroup(scenario.effects)}.`,
    ...(scenario.earlyEffects ? [`On the early endpoint: ${bySubgroup(scenario.earlyEffects)}.`] : []),
    ...describeDepartures(study, scenario),
  ].join(' ');

const ofEndpoint = ({ endpoint }: Study): string => (endpoint.name ? ` for ${quoted(endpoint.name)}` : '');

function population({ writer, study, names, worded, populations }: Report): void {
  const { endpoint, earlyEndpoint: early } = study;
  writer.subsection('Subgroups and populations');
  writer.table({
    caption: `Subgroups and their planning values${ofEndpoint(study)}.`,
    head: [
      'Subgroup',
      'Prevalence',
      kindOf(endpoint).controlLabel,
      ...('sd' in endpoint ? [FIELDS.sd.label] : []),
      ...(early ? [`${endpointName(study, 'early')}: ${kindOf(early).controlLabel.toLowerCase()}`] : []),
    ],
    rows: study.subgroups.map(({ prevalence, control, shares, sd }, index) => [
      names.subgroup.short[index]!,
      formatNumber(prevalence, 4),
      shares ? sharesInWords(shares) : formatNumber(control),
      ...('sd' in endpoint ? [formatNumber(sd ?? endpoint.sd)] : []),
      ...(early ? [formatNumber(early.control[index]!)] : []),
    ]),
  });
  if (populations.length < 2) return;
  const { prevalence } = planOf(study);
  const order = study.ordered === 'best-first' ? 'fall' : 'rise';
  writer.table({
    caption: 'The populations in which a claim is of interest.',
    head: ['Population', 'Subgroups', 'Prevalence'],
    rows: populations.map(({ name, set }) => [
      name,
      namesIn(worded, set).join('; '),
      formatNumber(sumOver(set, prevalence), 4),
    ]),
    textColumns: 2,
    note: study.ordered && `The benefit is expected to ${order} from the first subgroup to the last.`,
  });
}

function pilotData({ writer, study }: Report, pilot: PilotRecord): void {
  const leftOut = pilot.rowsLeftOut.map(({ reason, rows }) => `${whole(rows)} (${reason.replace(/\.$/, '')})`);
  const arm = ({ n, mean, sd, events, counts }: PilotArm): string => {
    if (n === 0) return '–';
    if (counts) return counts.join('; ');
    if (sd !== undefined) return `${formatNumber(mean, 4)} (SD ${formatNumber(sd, 4)})`;
    if (study.endpoint.type === 'survival' && events !== undefined) return counted(events, 'event');
    return events === undefined ? formatNumber(mean, 3) : `${rate(mean)} (${counted(events, 'event')})`;
  };
  const edited = study.subgroups.some(({ name }) => !pilot.subgroups.some((each) => each.name === name));
  writer.subsection('Basis of the assumptions');
  writer.paragraph(
    `The assumptions were derived from the pilot data in ${quoted(pilot.file)}, of which ${whole(pilot.rowsUsed)} rows were used.`,
    leftOut.length > 0 ? `Rows left out: ${leftOut.join('; ')}.` : 'No row was left out.',
    ...provenance(pilot),
    `${writer.nextTable} gives the data as observed; the simulations use the planning values above.`,
    edited && "The study's subgroups have been renamed or changed since.",
  );
  writer.table({
    caption: 'The pilot data, by subgroup.',
    head: ['Subgroup', 'Share', 'Control patients', 'Control outcome', 'Treated patients', 'Treated outcome'],
    rows: pilot.subgroups.map(({ name, prevalence, control, treated }) => [
      ...[name, rate(prevalence)],
      ...[whole(control.n), arm(control), whole(treated.n), arm(treated)],
    ]),
    note: `SHA-256 of the file: ${pilot.sha256}${pilot.join ? `; of the joined file: ${pilot.join.sha256}` : ''}`,
  });
}

function truths(report: Report): void {
  const { writer, study, names } = report;
  const shown = report.scenarios.map((index) => ({
    index,
    name: report.scenario(index),
    truth: study.scenarios[index]!,
  }));
  const given = shown.filter(({ truth }) => truth.target).length;
  const hazards = study.endpoint.type === 'survival';
  const { ratio, name } = typedScale(study.endpoint);
  writer.subsection('Scenarios');
  writer.lead(
    `${writer.nextTable} gives the true effect in each subgroup, as ${ratio ? `the ${name} of treated to control` : 'treated minus control'}.`,
    'It also gives the target: the subgroups that ought to be claimed.',
    given > 0 && 'A target marked * was set with the study.',
    given < shown.length &&
      `${given > 0 ? 'Any other holds' : 'They are'} those with at least half of the smallest relevant effect${ratio ? ', on the log scale' : ''}.`,
    shown.some(({ truth }) => truthAsScored(study, truth).length > 0) &&
      `Where ${hazards ? 'the hazard ratio changes or ' : ''}an assay misclassifies, claims and targets go by the mean effects in the table after it.`,
  );
  writer.table({
    caption: `${kindOf(study.endpoint).effectLabel} in each scenario${study.endpoint.name ? ',' : ''}${ofEndpoint(study)}.`,
    head: ['Scenario', 'Target', ...names.subgroup.short],
    rows: shown.map(({ index, name, truth }) => [
      name,
      report.target(index) + (truth.target ? ' *' : ''),
      ...truth.effects.map((effect) => formatNumber(effect)),
    ]),
    textColumns: 2,
  });
  if (study.earlyEndpoint) {
    writer.table({
      caption: `${kindOf(study.earlyEndpoint).effectLabel} in each scenario, for ${quoted(endpointName(study, 'early'))}.`,
      head: ['Scenario', ...names.subgroup.short],
      rows: shown.map(({ name, truth }) => [name, ...truth.earlyEffects!.map((effect) => formatNumber(effect))]),
    });
  }
  const rows = shown
    .map(({ name, truth }) => [
      name,
      [truth.rationale?.trim(), ...describeDepartures(study, truth)].filter(Boolean).join(' '),
    ])
    .filter(([, text]) => text);
  const unexplained = shown.filter(({ truth }) => !truth.rationale?.trim()).length;
  const note = unexplained > 0 ? `No rationale was recorded for ${unexplained} of the scenarios.` : undefined;
  if (rows.length === 0) return writer.paragraph('No rationale was recorded for these scenarios.');
  const departing = shown.some(({ truth }) => describeDepartures(study, truth).length > 0);
  const caption = `Rationale of the scenarios${departing ? ', and where their truth departs from the planning values' : ''}.`;
  writer.table({ caption, head: ['Scenario', 'Rationale'], rows, textColumns: 2, note });
}

/** So many subgroups fill a page. */
const MOST_SHIFTS = 10;

function relevantShift({ writer, study, names }: Report): void {
  const shifts = shareShifts(study, { effects: study.subgroups.map(() => study.minEffect) });
  const alike = shifts.length > 1 && allEqual(shifts.map(({ control }) => control.join()));
  const drawn = alike
    ? [{ ...shifts[0]!, name: 'Every subgroup' }]
    : shifts.map((shift, group) => ({ ...shift, name: names.subgroup.short[group]! }));
  for (let first = 0; first < drawn.length; first += MOST_SHIFTS) {
    const svg = shiftFigure(drawn.slice(first, first + MOST_SHIFTS), categoryStyles(study), writer.width);
    writer.figure(svg, `The shift in the shares at the smallest relevant effect. ${SHIFT_NOTE}`);
  }
}

function precision({ writer, study: { replicates, alpha, beta } }: Report): void {
  const se = (share: number) => formatSe('rate', Math.sqrt((share * (1 - share)) / replicates));
  writer.subsection('Replicates and precision');
  writer.paragraph(
    `Each design was simulated ${counted(replicates, 'time')} in each scenario. A rate p then has a Monte Carlo standard error of`,
    `√(p (1 − p) / ${whole(replicates)}): ${se(alpha)} percentage points at ${percent(alpha)}, ${se(1 - beta)} at ${percent(1 - beta)}, and never more than ${se(0.5)}.`,
    'The standard error of a mean is estimated from the simulated trials. A figure that is taken over some of the trials only, such as those with a claim, is less precise.',
  );
}

export function scenarios(report: Report): void {
  const { writer, study } = report;
  writer.section('Scenarios and data generation');
  population(report);
  if (study.endpoint.type === 'ordinal') relevantShift(report);
  if (study.pilot) pilotData(report, study.pilot);
  truths(report);
  writer.subsection('Data generation');
  for (const paragraph of describeDataGeneration(report.worded)) writer.paragraph(paragraph);
  precision(report);
}
