import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { studyFromPilot } from '../../../../src-core/pilot/study.ts';
import { MONTHS_IN, type ArmSummary, type Mapping, type PilotSummary } from '../../../../src-core/pilot/types.ts';
import { ESTIMATION_NOTES, estimateRows, onShownScale, rowsSentence } from '../../../../src-core/pilot/wording.ts';
import { InputError } from '../../../../src-core/model/input-error.ts';
import type { Better } from '../../../../src-core/study/types.ts';
import { quote } from '../../../../src-core/tables/cells.ts';
import { readNumber } from '../../../../src-core/tables/numbers.ts';
import { checkOutput, jsonText, writeAtomically } from '../../../files.ts';
import { readInputFile } from '../../../import/input-file.ts';
import type { PilotReading } from '../../../import/pilot-file.ts';
import { printJson, repeated, textTable, wholeNumber } from '../shared.ts';

type Flags = Omit<PilotReading, 'decimal'> &
  Pick<Mapping, 'arm' | 'control' | 'treated' | 'type' | 'status' | 'timeUnit' | 'where'> & {
    subgroup: string[];
    outcome?: string;
    time?: string;
    event?: string[];
    subject?: string | false;
    decimal?: 'point' | 'comma';
    study?: string;
    better?: Better;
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

function asJson({ overall, subgroups, ...summary }: PilotSummary) {
  const arm = (figures: ArmSummary) => ({ ...figures, mean: figures.n > 0 ? figures.mean : null });
  const shown = (value: number) => onShownScale(summary.type, value);
  const figures = ({ control, treated, contrast }: PilotSummary['overall']) => ({
    control: arm(control),
    treated: arm(treated),
    effect: contrast && { value: shown(contrast.value), lower: shown(contrast.lower), upper: shown(contrast.upper) },
  });
  return {
    subgroups: subgroups.map(({ name, prevalence, ...subgroup }) => ({ name, prevalence, ...figures(subgroup) })),
    overall: figures(overall),
    ...summary,
  };
}

async function writeStudy(path: string, summary: PilotSummary, { better, minEffect, shrinkage }: Flags) {
  if (!better && summary.type !== 'survival') {
    throw new InputError('A study needs the direction of benefit: give --better higher or --better lower.');
  }
  const { study, notes } = studyFromPilot(summary, { better: better ?? 'lower', minEffect, shrinkage });
  await writeAtomically(path, jsonText(study));
  console.error([`Wrote ${path}.`, ...notes].join(' '));
}

async function summarise(path: string, flags: Flags): Promise<void> {
  const outcome = flags.outcome ?? flags.time;
  if (outcome === undefined) throw new InputError('Give --outcome COLUMN, or --time COLUMN and --status COLUMN.');
  if (flags.time && !flags.status) throw new InputError('--time needs --status COLUMN, which marks the events.');
  if (flags.study) await checkOutput(flags.study, path);
  const { summarisePilotFile } = await import('../../../import/pilot-file.ts');
  const summary = summarisePilotFile(
    { name: basename(path), bytes: await readInputFile(path, 'data') },
    {
      ...flags,
      subgroups: flags.subgroup,
      outcome,
      events: flags.event,
      subject: flags.subject === false ? null : flags.subject,
    },
    { ...flags, decimal: flags.decimal && (flags.decimal === 'comma' ? ',' : '.') },
  );
  for (const warning of summary.warnings) console.error(`Warning: ${warning}`);
  if (flags.study) await writeStudy(flags.study, summary, flags);
  if (flags.json) return printJson(asJson(summary));
  const lines = [summary.description, rowsSentence(summary), '', textTable(estimateRows(summary))];
  console.log([...lines, '', ESTIMATION_NOTES[summary.type]].join('\n'));
}

export function pilotCommand(program: Command): void {
  program
    .command('pilot')
    .description("summarise an earlier trial's patient-level data by subgroup, and start a study from it")
    .argument('<file>', 'a CSV, TSV or XLSX file with a row for each patient')
    .optionsGroup('Columns:')
    .requiredOption('--subgroup <column>', 'the subgroup; repeat it to cross columns', repeated)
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
    .optionsGroup('Reading the file:')
    .option('--sheet <name>', "a workbook's sheet")
    .option('--header-row <number>', 'the row of the headings', wholeNumber(1, 10_000))
    .option('--encoding <name>', 'a code page, such as windows-1250')
    .addOption(oneOf('--decimal <mark>', 'the decimal mark, which settles 1,234', ['point', 'comma']))
    .option('--missing <value>', 'a further value that means missing; may be repeated', repeated)
    .option('--not-missing <value>', 'a value such as NA that is real here; may be repeated', repeated)
    .option('--match-case', 'keep subgroups apart that differ only in letter case')
    .optionsGroup('Output:')
    .option('--json', 'print JSON')
    .option('--study <file.json>', 'write a study file with these assumptions')
    .addOption(oneOf('--better <direction>', 'the direction of benefit, for --study', ['higher', 'lower']))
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
