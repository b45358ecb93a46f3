import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { ENDPOINTS } from '../../../src-core/endpoints/index.ts';
import { InputError } from '../../../src-core/model/input-error.ts';
import { MONTHS_IN, UNLISTED, type Cut, type Mapping } from '../../../src-core/pilot/types.ts';
import { quote } from '../../../src-core/tables/cells.ts';
import { readNumber } from '../../../src-core/tables/numbers.ts';
import { readInputFile } from '../../import/input-file.ts';
import type { PilotReading } from '../../import/pilot-file.ts';
import { repeated, wholeNumber } from './shared.ts';

/** A number as it was typed, and the place of the --subgroup that it follows. */
type Placed = [place: number, typed: string];

export type DataFlags = Omit<PilotReading, 'decimal'> &
  Partial<Omit<Mapping, 'subject'>> & {
    join?: string;
    cut?: Placed[];
    quantile?: Placed[];
    subgroup?: string[];
    time?: string;
    event?: string[];
    subject?: string | false;
    decimal?: 'point' | 'comma';
  };

export const oneOf = (flags: string, help: string, choices: string[]) => new Option(flags, help).choices(choices);

export function filter(text: string, earlier: Mapping['where'] = []) {
  const [, column, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (column === undefined) throw new InputError(`--where is ${quote(text)}; it must be COLUMN=VALUE.`);
  return [...earlier, { column, value: value! }];
}

export const number = (flag: string, allowed: string, isAllowed: (value: number) => boolean) => (text: string) => {
  const { value } = readNumber(text);
  if (value === null || !isAllowed(value)) throw new InputError(`${flag} is ${quote(text)}; it must be ${allowed}.`);
  return value;
};

function cutsOf({ subgroup = [], cut = [], quantile = [], decimal }: DataFlags): Cut[] {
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

/** The options that say how to read a file of patients. With `required`, the subgroup and the arms must be named. */
export function dataOptions(command: Command, required: boolean): Command {
  const needed = (flags: string, help: string) => new Option(flags, help).makeOptionMandatory(required);
  /** A cut belongs to the --subgroup before it. */
  const placed = (typed: string, earlier: Placed[] = []): Placed[] => [
    ...earlier,
    [(command.opts<DataFlags>().subgroup?.length ?? 1) - 1, typed],
  ];
  const onlyOne = (path: string, earlier?: string) => {
    if (earlier !== undefined) throw new InputError('--join is given twice; only one file can be joined.');
    return path;
  };
  return command
    .optionsGroup('Columns:')
    .addOption(needed('--subgroup <column>', 'the subgroup; repeat it to cross columns').argParser(repeated))
    .option('--cut <value>', 'cut that column into bands: below the value, and from it on; may be repeated', placed)
    .option('--quantile <share>', 'cut it at a quantile instead, such as 0.5; may be repeated', placed)
    .addOption(needed('--arm <column>', 'the treatment arm'))
    .addOption(needed('--control <value>', "the control arm's value"))
    .option('--treated <value>', 'the treated arm, if there are several; repeat it to pool arms', repeated)
    .option('--outcome <column>', 'a binary, measured or ordinal outcome')
    .addOption(new Option('--time <column>', 'the time to an event or to censoring').conflicts('outcome'))
    .option('--status <column>', 'event or censored; in CNSR, 0 is an event')
    .option('--event <value>', 'a value of the outcome or status that is an event; may be repeated', repeated)
    .addOption(oneOf('--time-unit <unit>', 'the unit of the time', Object.keys(MONTHS_IN)))
    .addOption(oneOf('--type <type>', 'overrules the type that the values suggest', Object.keys(ENDPOINTS)))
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
    .option('--match-case', 'keep subgroups apart that differ only in letter case');
}

/** The files, and what those options say of them. */
export async function dataAsFlagged(path: string, flags: DataFlags) {
  if (!flags.join && (flags.joinSubject ?? flags.joinSheet ?? flags.unlisted))
    throw new InputError('--join-subject, --join-sheet and --unlisted need --join FILE.');
  const dataFile = async (path: string) => ({ name: basename(path), bytes: await readInputFile(path, 'data') });
  const reading: PilotReading = { ...flags, decimal: flags.decimal && (flags.decimal === 'comma' ? ',' : '.') };
  return {
    file: await dataFile(path),
    mapping: {
      ...flags,
      subgroups: flags.subgroup ?? [],
      cuts: cutsOf(flags),
      outcome: flags.outcome ?? flags.time,
      events: flags.event,
      subject: flags.subject === false ? null : flags.subject,
    },
    reading,
    joined: flags.join === undefined ? undefined : await dataFile(flags.join),
  };
}
