import type { Command } from 'commander';
import { studyFromPilot } from '../../../../src-core/pilot/study.ts';
import {
  MONTHS_IN,
  type ArmSummary,
  type Contrast,
  type EarlyMapping,
  type Estimates,
  type Mapping,
  type PilotSummary,
  type TimeUnit,
} from '../../../../src-core/pilot/types.ts';
import {
  BETTER,
  dependenceSentence,
  ESTIMATION_NOTES,
  estimateRows,
  MARKER_NOTE,
  markerRows,
  onShownScale,
  rowsSentence,
} from '../../../../src-core/pilot/wording.ts';
import { InputError } from '../../../../src-core/model/input-error.ts';
import type { Better, Order } from '../../../../src-core/study/types.ts';
import { checkOutput, jsonText, writeAtomically } from '../../../files.ts';
import { dataAsFlagged, dataOptions, filter, number, oneOf, type DataFlags } from '../data-options.ts';
import { printJson, repeated, textTable } from '../shared.ts';

type Flags = DataFlags &
  Pick<Mapping, 'arm' | 'control'> & {
    category?: string[];
    earlyTime?: string;
    earlyStatus?: string;
    earlyOutcome?: string;
    earlyEvent?: string[];
    earlyTimeUnit?: TimeUnit;
    earlyWhere?: Mapping['where'];
    study?: string;
    better?: Better;
    ordered?: Order;
    minEffect?: number;
    shrinkage?: number;
    json?: boolean;
  };

const PLOT_WIDTH = 31;

/** Each interval as a line of characters on one scale, with an o at its estimate and a bar at no effect. */
function intervalPlot(contrasts: (Contrast | null)[]): string[] {
  const ends = [0, ...contrasts.flatMap((contrast) => (contrast ? [contrast.lower, contrast.upper] : []))];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const at = (value: number) => Math.round(((PLOT_WIDTH - 1) * (value - low)) / (high - low || 1));
  return contrasts.map((contrast) => {
    const line = Array<string>(PLOT_WIDTH).fill(' ');
    if (contrast) line.fill('-', at(contrast.lower), at(contrast.upper) + 1);
    line[at(0)] = '|';
    if (contrast) line[at(contrast.value)] = 'o';
    return line.join('');
  });
}

function markerLines(summary: PilotSummary): string[] {
  return (summary.markers ?? []).flatMap((marker) => {
    const plot = ['', ...intervalPlot(marker.windows.map(({ contrast }) => contrast))];
    const rows = markerRows(summary, marker).map((cells, row) => [...cells, plot[row]!]);
    return ['', `The effect against ${marker.column}; | marks no effect.`, '', textTable(rows), '', MARKER_NOTE];
  });
}

function earlyLines({ early }: PilotSummary): string[] {
  return early ? ['', early.description, '', textTable(estimateRows(early)), '', dependenceSentence(early)] : [];
}

function asJson({
  overall,
  subgroups,
  markers,
  early,
  ...summary
}: Estimates & Partial<Pick<PilotSummary, 'markers' | 'early'>>): object {
  const arm = (figures: ArmSummary) => ({ ...figures, mean: figures.n > 0 ? figures.mean : null });
  const shown = (value: number) => onShownScale(summary.type, value);
  const effect = (contrast: Contrast | null) =>
    contrast && { value: shown(contrast.value), lower: shown(contrast.lower), upper: shown(contrast.upper) };
  const figures = ({ control, treated, contrast }: PilotSummary['overall']) => ({
    control: arm(control),
    treated: arm(treated),
    effect: effect(contrast),
  });
  return {
    subgroups: subgroups.map(({ name, prevalence, ...subgroup }) => ({ name, prevalence, ...figures(subgroup) })),
    overall: figures(overall),
    ...summary,
    early: early && asJson(early),
    markers: markers?.map(({ column, windows }) => ({
      column,
      windows: windows.map(({ contrast, ...window }) => ({ ...window, effect: effect(contrast) })),
    })),
  };
}

async function writeStudy(path: string, summary: PilotSummary, { better, minEffect, shrinkage, ordered }: Flags) {
  if (ordered && !summary.rankedBy) {
    throw new InputError(
      '--ordered needs one --subgroup column that is cut, or that holds only numbers or ranges such as 1-49%.',
    );
  }
  if (!better && !BETTER[summary.type]) {
    throw new InputError('A study needs the direction of benefit: give --better higher or --better lower.');
  }
  const { study, notes } = studyFromPilot(summary, { better: better ?? 'lower', minEffect, shrinkage, ordered });
  await writeAtomically(path, jsonText(study));
  console.error([`Wrote ${path}.`, ...notes].join(' '));
}

function earlyOf(flags: Flags): EarlyMapping | undefined {
  const {
    earlyTime,
    earlyStatus: status,
    earlyOutcome,
    earlyEvent: events,
    earlyTimeUnit: timeUnit,
    earlyWhere: where,
  } = flags;
  if (earlyOutcome && (earlyTime ?? status ?? timeUnit))
    throw new InputError(
      'The early endpoint is either a response (--early-outcome) or a time (--early-time, --early-status).',
    );
  const early = { outcome: earlyOutcome ?? earlyTime, status, events, timeUnit, where };
  return Object.values(early).some(Boolean) ? { type: earlyOutcome ? 'binary' : 'survival', ...early } : undefined;
}

async function summarise(path: string, flags: Flags): Promise<void> {
  const outcome = flags.outcome ?? flags.time;
  if (outcome === undefined) throw new InputError('Give --outcome COLUMN, or --time COLUMN and --status COLUMN.');
  if (flags.time && !flags.status) throw new InputError('--time needs --status COLUMN, which marks the events.');
  if (flags.category && (flags.time ?? flags.event ?? (flags.type ?? 'ordinal') !== 'ordinal'))
    throw new InputError('--category is for an ordinal --outcome, which has no --event and no other --type.');
  if (flags.study) for (const source of [path, flags.join]) await checkOutput(flags.study, source);
  const { summarisePilotFile } = await import('../../../import/pilot-file.ts');
  const { file, mapping, reading, joined } = await dataAsFlagged(path, flags);
  const summary = summarisePilotFile(
    file,
    { ...mapping, arm: flags.arm, control: flags.control, outcome, categories: flags.category, early: earlyOf(flags) },
    reading,
    joined,
  );
  for (const warning of summary.warnings) console.error(`Warning: ${warning}`);
  if (flags.study) await writeStudy(flags.study, summary, flags);
  if (flags.json) return printJson(asJson(summary));
  const lines = [summary.description, rowsSentence(summary), '', textTable(estimateRows(summary))];
  console.log(
    [...lines, '', ESTIMATION_NOTES[summary.type], ...earlyLines(summary), ...markerLines(summary)].join('\n'),
  );
}

export function pilotCommand(program: Command): void {
  const command = program
    .command('pilot')
    .description("summarise an earlier trial's patient-level data by subgroup, and start a study from it")
    .argument('<file>', "the patients' data: CSV or other text, XLSX, SAS transport (XPT) or Dataset-JSON");
  dataOptions(command, true)
    .optionsGroup('An ordinal outcome:')
    .option(
      '--category <value>',
      'repeat it for each, best first; for numbers, --type ordinal and --better will do',
      repeated,
    )
    .optionsGroup('An early endpoint, beside --time:')
    .option('--early-time <column>', 'the time to progression or death, or to censoring')
    .option('--early-status <column>', 'its status')
    .option('--early-outcome <column>', 'or else a response')
    .option('--early-event <value>', 'a value that is an early event, or a response; may be repeated', repeated)
    .addOption(oneOf('--early-time-unit <unit>', 'the unit of the early time', Object.keys(MONTHS_IN)))
    .option('--early-where <column=value>', 'its own rows, as in PARAMCD=PFS; may be repeated', filter)
    .optionsGroup('Output:')
    .option('--json', 'print JSON')
    .option('--study <file.json>', 'write a study file with these assumptions')
    .addOption(oneOf('--better <direction>', 'the direction of benefit, for --study', ['higher', 'lower']))
    .addOption(
      oneOf('--ordered <order>', 'whether the lowest or the highest band should benefit most, for --study', [
        'best-first',
        'best-last',
      ]),
    )
    .option(
      '--min-effect <size>',
      'the smallest relevant effect, for --study',
      number('--min-effect', 'above 0', (size) => size > 0),
    )
    .option(
      '--shrinkage <share>',
      'how far effects move to the overall one (default: estimated)',
      number('--shrinkage', 'from 0 to 1', (share) => share >= 0 && share <= 1),
    )
    .action(summarise);
}
