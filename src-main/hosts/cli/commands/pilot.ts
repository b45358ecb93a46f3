import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { studyFromPilot } from '../../../../src-core/pilot/study.ts';
import {
  MONTHS_IN,
  UNLISTED,
  type ArmSummary,
  type Contrast,
  type Cut,
  type Mapping,
  type PilotSummary,
} from '../../../../src-core/pilot/types.ts';
import {
  ESTIMATION_NOTES,
  estimateRows,
  MARKER_NOTE,
  markerRows,
  onShownScale,
  rowsSentence,
} from '../../../../src-core/pilot/wording.ts';
import { InputError } from '../../../../src-core/model/input-error.ts';
import type { Better, Order } from '../../../../src-core/study/types.ts';
import { quote } from '../../../../src-core/tables/cells.ts';
import { readNumber } from '../../../../src-core/tables/numbers.ts';
import { checkOutput, jsonText, writeAtomically } from '../../../files.ts';
import { readInputFile } from '../../../import/input-file.ts';
import type { PilotReading } from '../../../import/pilot-file.ts';
import { printJson, repeated, textTable, wholeNumber } from '../shared.ts';

/** A number as it was typed, and the place of the --subgroup that it follows. */
type Placed = [place: number, typed: string];

type Flags = Omit<PilotReading, 'decimal'> &
  Pick<
    Mapping,
    'arm' | 'control' | 'treated' | 'type' | 'status' | 'timeUnit' | 'where' | 'joinSubject' | 'unlisted'
  > & {
    join?: string;
    cut?: Placed[];
    quantile?: Placed[];
    subgroup: string[];
    outcome?: string;
    time?: string;
    event?: string[];
    subject?: string | false;
    decimal?: 'point' | 'comma';
    study?: string;
    better?: Better;
    ordered?: Order;
    minEffect?: number;
    shrinkage?: number;
    json?: boolean;
  };

const oneOf = (flags: string, help: string, choices: string[]) => new Option(flags, help).choices(choices);

function filter(text: string, earlier: Mapping['where'] = []) {
  const [, column, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (column === undefined) throw new InputError(`--where is ${quote(text)}; it must be COLUMN=VALUE.`);
  return [...earlier, { column, value: value! }];
}

const number = (flag: string, allowed: string, isAllowed: (value: number) => boolean) => (text: string) => {
  const { value } = readNumber(text);
  if (value === null || !isAllowed(value)) throw new InputError(`${flag} is ${quote(text)}; it must be ${allowed}.`);
  return value;
};

function cutsOf({ subgroup, cut = [], quantile = [], decimal }: Flags): Cut[] {
  const share = number('--quantile', 'above 0 and below 1, such as 0.5 or 1/3', (share) => share > 0 && share < 1);
  const value = (typed: string) => {
    const [, first, second] = /^(-?[1-9]\d*) ?%?, ?(\d+) ?%?$/.exec(typed) ?? [];
    if (first && decimal !== 'comma') {
      throw new InputError(
        `--cut is ${quote(typed)}, which could be one number or two. Give --cut ${first}.${second}, or --cut ${first} --cut ${second}.`,
      );
    }
    // A column of percentages is cut as it is written, so 50% is 50.
    return number(
      '--cut',
      'one number; for the median, give --quantile 0.5',
      Number.isFinite,
    )(typed.replace(/\s*%$/, ''));
  };
  return subgroup.flatMap((column, index) => {
    const own = (all: Placed[]) => all.flatMap(([place, typed]) => (place === index ? [typed] : []));
    const [at, quantiles] = [own(cut).map(value), own(quantile).map(share)];
    const percent = own(cut).some((typed) => typed.includes('%'));
    return at.length + quantiles.length > 0 ? [{ column, at, percent, quantiles }] : [];
  });
}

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

function asJson({ overall, subgroups, markers, ...summary }: PilotSummary) {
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
  if (!better && summary.type !== 'survival') {
    throw new InputError('A study needs the direction of benefit: give --better higher or --better lower.');
  }
  const { study, notes } = studyFromPilot(summary, { better: better ?? 'lower', minEffect, shrinkage, ordered });
  await writeAtomically(path, jsonText(study));
  console.error([`Wrote ${path}.`, ...notes].join(' '));
}

async function summarise(path: string, flags: Flags): Promise<void> {
  const outcome = flags.outcome ?? flags.time;
  if (outcome === undefined) throw new InputError('Give --outcome COLUMN, or --time COLUMN and --status COLUMN.');
  if (flags.time && !flags.status) throw new InputError('--time needs --status COLUMN, which marks the events.');
  if (!flags.join && (flags.joinSubject ?? flags.joinSheet ?? flags.unlisted))
    throw new InputError('--join-subject, --join-sheet and --unlisted need --join FILE.');
  if (flags.study) for (const source of [path, flags.join]) await checkOutput(flags.study, source);
  const dataFile = async (path: string) => ({ name: basename(path), bytes: await readInputFile(path, 'data') });
  const { summarisePilotFile } = await import('../../../import/pilot-file.ts');
  const summary = summarisePilotFile(
    await dataFile(path),
    {
      ...flags,
      subgroups: flags.subgroup,
      cuts: cutsOf(flags),
      outcome,
      events: flags.event,
      subject: flags.subject === false ? null : flags.subject,
    },
    { ...flags, decimal: flags.decimal && (flags.decimal === 'comma' ? ',' : '.') },
    flags.join === undefined ? undefined : await dataFile(flags.join),
  );
  for (const warning of summary.warnings) console.error(`Warning: ${warning}`);
  if (flags.study) await writeStudy(flags.study, summary, flags);
  if (flags.json) return printJson(asJson(summary));
  const lines = [summary.description, rowsSentence(summary), '', textTable(estimateRows(summary))];
  console.log([...lines, '', ESTIMATION_NOTES[summary.type], ...markerLines(summary)].join('\n'));
}

export function pilotCommand(program: Command): void {
  const command = program.command('pilot');
  /** A cut belongs to the --subgroup before it. */
  const placed = (typed: string, earlier: Placed[] = []): Placed[] => [
    ...earlier,
    [(command.opts<Partial<Flags>>().subgroup?.length ?? 1) - 1, typed],
  ];
  const onlyOne = (path: string, earlier?: string) => {
    if (earlier !== undefined) throw new InputError('--join is given twice; only one file can be joined.');
    return path;
  };
  command
    .description("summarise an earlier trial's patient-level data by subgroup, and start a study from it")
    .argument('<file>', "the patients' data: CSV or other text, XLSX, SAS transport (XPT) or Dataset-JSON")
    .optionsGroup('Columns:')
    .requiredOption('--subgroup <column>', 'the subgroup; repeat it to cross columns', repeated)
    .option('--cut <value>', 'cut that column into bands: below the value, and from it on; may be repeated', placed)
    .option('--quantile <share>', 'cut it at a quantile instead, such as 0.5; may be repeated', placed)
    .requiredOption('--arm <column>', 'the treatment arm')
    .requiredOption('--control <value>', "the control arm's value")
    .option('--treated <value>', 'the treated arm, if there are several; repeat it to pool arms', repeated)
    .option('--outcome <column>', 'a binary or measured outcome')
    .addOption(new Option('--time <column>', 'the time to an event or to censoring').conflicts('outcome'))
    .option('--status <column>', 'event or censored; in CNSR, 0 is an event')
    .option('--event <value>', 'a value of the outcome or status that is an event; may be repeated', repeated)
    .addOption(oneOf('--time-unit <unit>', 'the unit of the time', Object.keys(MONTHS_IN)))
    .addOption(oneOf('--type <type>', 'overrules the type that the values suggest', ['binary', 'normal', 'survival']))
    .option('--where <column=value>', 'use only such rows, as in PARAMCD=OS; may be repeated', filter)
    .option('--subject <column>', 'the patient identifier, which must not repeat (default: USUBJID, id, …)')
    .option('--no-subject', 'do not check for repeated patients')
    .optionsGroup('A second file:')
    .option('--join <file>', "take further columns from this file, such as ADSL, by the patient's identifier", onlyOne)
    .option('--join-subject <column>', 'its patient identifier, if that has another name')
    .option('--join-sheet <name>', 'its sheet')
    .addOption(
      oneOf('--unlisted <meaning>', 'if it lists events: what holds of a patient without a row', [...UNLISTED]),
    )
    .optionsGroup('Reading the file:')
    .option('--sheet <name>', "a workbook's sheet, or a transport file's data set")
    .option('--header-row <number>', 'the row of the headings', wholeNumber(1, 10_000))
    .option('--encoding <name>', "a code page, such as windows-1250, or SAS's name for it")
    .addOption(oneOf('--decimal <mark>', 'the decimal mark, which settles 1,234', ['point', 'comma']))
    .option('--missing <value>', 'a further value that means missing; may be repeated', repeated)
    .option('--not-missing <value>', 'a value such as NA that is real here; may be repeated', repeated)
    .option('--match-case', 'keep subgroups apart that differ only in letter case')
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
