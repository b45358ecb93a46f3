import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { lock } from '../../../../src-core/analysis/locked.ts';
import type { TrialRecord } from '../../../../src-core/analysis/record.ts';
import { review, type LookFigures } from '../../../../src-core/analysis/review.ts';
import { overrule, type LookRequest } from '../../../../src-core/analysis/take-look.ts';
import {
  CHANGES_LEAD,
  lookSentences,
  lookSize,
  lookTables,
  lookTitle,
} from '../../../../src-core/display/look-figures.ts';
import { InputError } from '../../../../src-core/model/input-error.ts';
import { LIMITS } from '../../../../src-core/model/limits.ts';
import { MONTHS_IN, type Mapping } from '../../../../src-core/pilot/types.ts';
import { named } from '../../../../src-core/planning/lookup.ts';
import type { Study } from '../../../../src-core/study/types.ts';
import { designHash, readRecord, recordText, refuseChangedDesign } from '../../../analysis/record-file.ts';
import { checkOutput, writeAtomically } from '../../../files.ts';
import { naming, readInputFile } from '../../../import/input-file.ts';
import { dataAsFlagged, dataOptions, filter, oneOf, type DataFlags } from '../data-options.ts';
import { loadStudy, printJson, repeated, textTable, wholeNumber } from '../shared.ts';
import { oneLine } from '../terminal.ts';

type Flags = DataFlags &
  LookRequest & {
    design: string;
    record: string;
    rehearsal?: number;
    overrule?: string;
    earlyWhere?: Mapping['where'];
    earlyOutcome?: string;
    earlyTime?: string;
    earlyTimeUnit?: Mapping['timeUnit'];
    earlyStatus?: string;
    earlyEvent?: string[];
    closedReport?: string;
    sponsorPage?: string;
    json?: boolean;
  };

/** No output may take the place of an input, or of another output. */
async function checkOutputs(inputs: (string | undefined)[], { record, closedReport, sponsorPage }: Flags) {
  const outputs = [record, closedReport, sponsorPage].filter((path) => path !== undefined);
  if (new Set(outputs.map((path) => resolve(path))).size < outputs.length)
    throw new InputError('--record, --closed-report and --sponsor-page must name different files.');
  for (const output of outputs)
    for (const input of output === record ? inputs : [...inputs, record]) await checkOutput(output, input);
}

async function recordSoFar(study: Study, flags: Flags): Promise<TrialRecord> {
  const design = study.designs.indexOf(named(study.designs, flags.design, 'design'));
  const fresh = lock(study, design, flags.rehearsal === undefined ? null : flags.rehearsal - 1);
  if (!existsSync(flags.record)) return fresh;
  const text = new TextDecoder().decode(await readInputFile(flags.record, 'data'));
  const record = naming(flags.record, () => readRecord(text));
  refuseChangedDesign(record, fresh);
  return record;
}

async function withLook(record: TrialRecord, path: string, flags: Flags): Promise<TrialRecord> {
  const { analyseFile } = await import('../../../analysis/look.ts');
  const early = {
    where: flags.earlyWhere,
    outcome: flags.earlyOutcome ?? flags.earlyTime,
    timeUnit: flags.earlyTimeUnit,
    status: flags.earlyStatus,
    events: flags.earlyEvent,
  };
  return analyseFile(record, { ...(await dataAsFlagged(path, flags)), early }, flags);
}

function describe(study: Study, look: LookFigures): string {
  const lines = (...texts: string[]) => texts.map(oneLine).join('\n');
  const tables = lookTables(study, look).map(({ caption, head, rows, note }) =>
    [caption, textTable([head, ...rows]), note].join('\n'),
  );
  return [
    lines(`${lookTitle(look)}: ${lookSize(study, look)}.`, look.source.description),
    ...(look.changes.length > 0 ? [lines(CHANGES_LEAD, ...look.changes)] : []),
    ...tables,
    lines(...lookSentences(study, look), `Recommendation: ${look.recommendation}`),
  ].join('\n\n');
}

async function analyse(studyFile: string, dataFile: string | undefined, flags: Flags): Promise<void> {
  const study = await loadStudy(studyFile, {});
  await checkOutputs([studyFile, dataFile, flags.join], flags);
  const before = await recordSoFar(study, flags);
  if (dataFile === undefined && (before.looks.length === 0 || (flags.cutoff ?? flags.final ?? flags.look)))
    throw new InputError("A new look needs the file of the patients' data.");
  const looked = dataFile === undefined ? before : await withLook(before, dataFile, flags);
  const record = flags.overrule === undefined ? looked : overrule(looked, flags.overrule);
  const look = review(record).at(-1)!;

  // The record is written last, so that it stays as it was if anything fails.
  for (const [kind, path] of [
    ['closed', flags.closedReport],
    ['sponsor', flags.sponsorPage],
  ] as const) {
    if (path === undefined) continue;
    const { renderLookReport } = await import('../../../analysis/reports.ts');
    const { bytes, warnings } = await renderLookReport(record, kind, new Date().toJSON());
    for (const warning of warnings) console.error(`Warning: ${warning}`);
    await writeAtomically(path, bytes);
  }
  if (record !== before) await writeAtomically(flags.record, recordText(record));
  for (const warning of look.warnings) console.error(`Warning: ${oneLine(warning)}`);
  if (flags.json) printJson({ ...look, designHash: designHash(record.study) });
  else console.log(describe(record.study, look));
}

export function analyseCommand(program: Command): void {
  const command = program
    .command('analyse')
    .description("analyse one look of a running trial, and add it to the trial's record")
    .argument('<study>', 'a study file')
    .argument(
      '[data]',
      "all patients so far, in any form that pilot data may have; without it, the record's latest look is shown",
    )
    .requiredOption('--design <name>', 'the design that the trial follows')
    .requiredOption('--record <file>', 'made at the first look, which locks the design')
    .option('--cutoff <date>', 'leave out all that happened after this date, such as 2026-03-01')
    .option('--final', 'make this look the last')
    .option('--look <number>', 'which planned look this is, if one before it is left out', wholeNumber(1, 100))
    .option('--start <date>', 'the start of accrual, for a limit of enrolment in months (default: the first entry)')
    .option('--overrule <reason>', 'go on past the stop for futility, or the closing, that the look calls for')
    .option(
      '--rehearsal <trial>',
      "the data are of this simulated trial: use the simulator's own boundaries",
      wholeNumber(1, LIMITS.replicates),
    );
  dataOptions(command, false)
    .optionsGroup('Dates, and an early endpoint:')
    .option('--entry <column>', 'the date of randomisation (default: RANDDTM, RANDDT, …)')
    .option('--outcome-date <column>', 'the date of the outcome, the event or the censoring (default: ADTM, ADT)')
    .option('--early-where <column=value>', "the early endpoint's rows, as in PARAMCD=PFS; may be repeated", filter)
    .option('--early-time <column>', 'its time, if that has a column of its own')
    .option('--early-status <column>', 'its status, likewise')
    .addOption(oneOf('--early-time-unit <unit>', 'the unit of that time', Object.keys(MONTHS_IN)))
    .option('--early-outcome <column>', 'or else its response')
    .option('--early-event <value>', 'a value that is an event or a response on it; may be repeated', repeated)
    .optionsGroup('Output:')
    .option('--json', 'print JSON')
    .option('--closed-report <file.pdf>', 'write every figure, for the committee')
    .option('--sponsor-page <file.pdf>', 'write the recommendation alone')
    .action(analyse);
}
