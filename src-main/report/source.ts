import {
  InputError,
  type Estimate,
  type Optimum,
  type RunResult,
  type Sizing,
  type Study,
  type WorstCase,
} from '../../src-core/index.ts';
import { shownItems, type ReportSettings } from '../../src-core/display/report-settings.ts';
import { jsonText, sha256 } from '../files.ts';
import type { Supplement } from './supplement.ts';

/** A result of planning, with the study that it was computed for. */
export interface Finding<Result> {
  study: Study;
  result: Result;
}

/** The findings of each kind, by its key in run.json. */
export interface Planning {
  sizing: Finding<Sizing>[];
  worstCase: Finding<WorstCase>[];
  optimum: Finding<Optimum>[];
}

/** The error of a design that has a stop that does not bind, if its trials go on past that stop. */
export interface IgnoringFutility {
  design: string;
  scenario: string;
  familywiseError: Estimate;
}

/** A study, with all that running it again must reproduce. */
export interface Rerun {
  study: Study;
  result: RunResult;
  planning: Planning;
  /** For the scenarios that can err. Left out with the section on the type I error. */
  futilityIgnored?: IgnoringFutility[];
  supplement?: Supplement;
}

/** All that a report is made from. The same source always gives the same files. */
export interface ReportSource extends Rerun {
  settings: ReportSettings;
}

/** That of the exported study.json, so that any checksum tool confirms it. */
export const studyHash = (study: unknown): string => sha256(jsonText(study));

/** By the user's own calendar. */
function today(now = new Date()): string {
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** Fills in the date, and forgets a chosen design that the report does not show. */
export function settle(study: Study, settings: ReportSettings): ReportSettings {
  const designs = shownItems(study.designs, settings.omitDesigns).map(({ name }) => name);
  if (designs.length === 0) throw new InputError('Every design is left out; a report needs at least one.');
  if (shownItems(study.scenarios, settings.omitScenarios).length === 0) {
    throw new InputError('Every scenario is left out; a report needs at least one.');
  }
  const chosenDesign = designs.includes(settings.chosenDesign) ? settings.chosenDesign : '';
  return { ...settings, date: settings.date || today(), chosenDesign };
}
