import { join } from 'node:path';
import type { Command } from 'commander';
import { InputError, isNullScenario, type Study } from '../../../../src-core/index.ts';
import { named } from '../../../../src-core/planning/lookup.ts';
import { nullWarnings, withNulls } from '../../../../src-core/display/report-nulls.ts';
import {
  PAPERS,
  parseSettings,
  SECTION_NAMES,
  shownItems,
  type ReportSettings,
} from '../../../../src-core/display/report-settings.ts';
import { decodeText } from '../../../import/decode.ts';
import { naming, readInputFile } from '../../../import/input-file.ts';
import { parseJson } from '../../../import/json.ts';
import { EXTRAS, type Extras } from '../../../report/contents.ts';
import { checkRoom, exportReport } from '../../../report/export.ts';
import { designForR } from '../../../report/r/program.ts';
import { computePlanning, holdingFor, type PlanningRequests } from '../../../report/findings.ts';
import { parseRecord } from '../../../report/record.ts';
import { settle } from '../../../report/source.ts';
import { optimiseOn } from '../../../workers/optimising.ts';
import {
  loadStudy,
  parsePower,
  repeated,
  studyCommand,
  tidyOnInterruption,
  withWorkers,
  type StudyOptions,
} from '../shared.ts';

const TITLE_FIELDS = {
  title: "the report's title (default: the study's name)",
  sponsor: 'for the title page',
  protocol: 'the protocol number',
  author: 'for the title page',
  date: 'as YYYY-MM-DD (default: today)',
};

interface ReportOptions extends StudyOptions, Extras, Partial<Record<keyof typeof TITLE_FIELDS | 'paper', string>> {
  out: string;
  settings?: string;
  reportVersion?: string;
  chosen?: string;
  reference?: string;
  looksScenario?: string;
  design?: string[];
  scenario?: string[];
  omit?: string[];
  withNulls?: boolean;
  worstCase?: boolean;
  optimise?: boolean;
  size?: number;
  sizeScenario?: string[];
}

const paperSize = (text: string): string => PAPERS.find((paper) => paper.toLowerCase() === text.toLowerCase()) ?? text;

/** A file of settings, or an export's run.json, which also says which searches to repeat. */
async function readSettingsFile(path: string): Promise<{ settings: ReportSettings; requests: PlanningRequests }> {
  const bytes = await readInputFile(path, 'data');
  return naming(path, () => {
    const json = parseJson(decodeText(bytes).text);
    const record = typeof json === 'object' && json && 'studySha256' in json ? parseRecord(json) : null;
    return { settings: parseSettings(record ? record.settings : json), requests: record?.requests ?? {} };
  });
}

function settingsOf(study: Study, saved: ReportSettings | undefined, options: ReportOptions): ReportSettings {
  const allBut = (items: { name: string }[], what: string, kept?: string[]) => {
    const names = kept?.map((name) => named(items, name, what).name);
    return names && items.map(({ name }) => name).filter((name) => !names.includes(name));
  };
  const { title, sponsor, protocol, author, date, paper } = options;
  const given = {
    ...{ title, sponsor, protocol, author, date, paper },
    version: options.reportVersion,
    chosenDesign: options.chosen,
    referenceDesign: options.reference,
    looksScenario: options.looksScenario,
    omitDesigns: allBut(study.designs, 'design', options.design),
    omitScenarios: allBut(study.scenarios, 'scenario', options.scenario),
    omitSections: options.omit,
  };
  const changes = Object.entries(given).filter(([, value]) => value !== undefined);
  const settings = parseSettings({ ...saved, ...Object.fromEntries(changes) });
  for (const name of settings.omitDesigns) named(study.designs, name, 'design');
  for (const name of settings.omitScenarios) named(study.scenarios, name, 'scenario');
  if (settings.looksScenario)
    named(
      shownItems(study.scenarios, settings.omitScenarios),
      settings.looksScenario,
      'scenario of the tables of looks',
    );
  if (settings.chosenDesign) {
    settings.chosenDesign = named(study.designs, settings.chosenDesign, 'chosen design').name;
    if (settings.omitDesigns.includes(settings.chosenDesign)) {
      throw new InputError(`The chosen design, "${settings.chosenDesign}", is left out; it must be among those shown.`);
    }
  }
  if (options.reference !== undefined) {
    if (!settings.chosenDesign) throw new InputError('--reference needs --chosen, with the design to compare it with.');
    const { name } = named(study.designs, options.reference, 'reference design');
    if (name === settings.chosenDesign || settings.omitDesigns.includes(name)) {
      throw new InputError(`The reference design is "${name}"; it must be shown, and not be the chosen design.`);
    }
    settings.referenceDesign = name;
  }
  return settle(study, settings);
}

function requestsOf(
  study: Study,
  settings: ReportSettings,
  options: ReportOptions,
  saved: PlanningRequests,
): PlanningRequests {
  const { size: power, sizeScenario, worstCase } = options;
  if (sizeScenario && power === undefined) throw new InputError('--size-scenario needs --size, with the target power.');
  const designs = shownItems(study.designs, settings.omitDesigns).map(({ name }) => name);
  const helped = shownItems(study.scenarios, settings.omitScenarios).filter(
    (scenario) => !isNullScenario(study, scenario),
  );
  const scenarios = sizeScenario ?? helped.map(({ name }) => name);
  return {
    ...saved,
    sizing:
      power === undefined ? saved.sizing : designs.map((design) => ({ study, result: { design, scenarios, power } })),
    worstCase: worstCase ? designs.map((design) => ({ study, result: { design } })) : saved.worstCase,
  };
}

async function report(file: string | undefined, options: ReportOptions): Promise<void> {
  const loaded = await loadStudy(file, options);
  const study = (options.withNulls && withNulls(loaded)) || loaded;
  const saved = options.settings === undefined ? null : await readSettingsFile(options.settings);
  const settings = settingsOf(study, saved?.settings, options);
  const requests = requestsOf(study, settings, options, saved?.requests ?? {});
  if (options.r) designForR(study, settings.chosenDesign);
  await checkRoom(options.out, study, options);
  const { files, warnings } = await tidyOnInterruption((signal) =>
    withWorkers(options, (workers, progress) => {
      const machine = { workers, progress, signal };
      const prepare = async () => {
        const planning = holdingFor(study, await computePlanning(requests, machine));
        if (options.optimise) planning.optimum = [{ study: loaded, result: await optimiseOn(machine, loaded, {}) }];
        return { study, settings, planning, result: await workers.simulate(study, { signal, onProgress: progress }) };
      };
      return exportReport(options.out, prepare, options, machine);
    }),
  );
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  if (nullWarnings(study).length > 0)
    console.error('--with-nulls adds any missing null scenario, and raises the replicates to 100,000.');
  for (const name of files) console.log(join(options.out, name));
}

export function reportCommand(program: Command): void {
  const command = studyCommand(program, 'report', 'simulate a study, and export its PDF report and CSV files')
    .requiredOption('--out <folder>', 'where the files go; an earlier export there is replaced, and no other file')
    .option('--settings <file>', "the report's text and choices as JSON, or the run.json of an export to repeat");
  for (const [field, help] of Object.entries(TITLE_FIELDS)) command.option(`--${field} <text>`, help);
  command
    .option('--report-version <text>', 'for the title page')
    .option('--chosen <name>', 'the chosen design')
    .option('--reference <name>', 'what it is compared with (default: the best of its size that does not adapt)')
    .option('--looks-scenario <name>', 'the scenario of the tables of looks (default: the first with a benefit)')
    .option('--design <name>', 'show only this design; may be repeated', repeated)
    .option('--scenario <name>', 'show only this scenario; may be repeated', repeated)
    .option('--omit <section>', `leave out a section (${SECTION_NAMES.join(', ')}); may be repeated`, repeated)
    .option('--paper <size>', 'A4 (the default) or Letter', paperSize);
  for (const [extra, help] of Object.entries(EXTRAS)) command.option(`--${extra}`, help);
  command
    .option('--with-nulls', 'add any missing null scenario, and run at least 100,000 replicates')
    .option('--worst-case', "search for each design's worst type I error")
    .option('--optimise', "search for the best design for the study's goal")
    .option('--size <power>', 'size each design to this power, such as 0.8', parsePower)
    .option(
      '--size-scenario <name>',
      'where that power must be reached (default: wherever there is a benefit)',
      repeated,
    )
    .action(report);
}
