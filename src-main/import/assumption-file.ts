import { InputError } from '../../src-core/model/input-error.ts';
import {
  readScenarioTable,
  readSubgroupTable,
  type ScenarioSetting,
  type TableOptions,
} from '../../src-core/tables/index.ts';
import { naming } from './input-file.ts';
import { openTable, type DataFile, type FileOptions } from './table-file.ts';

/** Reads a file's table of subgroups or of scenarios, for a study with the given endpoint and subgroups. */
export function readAssumptionFile(
  file: DataFile,
  kind: 'subgroups' | 'scenarios',
  setting: ScenarioSetting,
  options: FileOptions & TableOptions = {},
) {
  const { table, notes, sheets, sheet } = naming(file.name, () => openTable(file, options));
  try {
    const read =
      kind === 'subgroups'
        ? readSubgroupTable(table, setting.endpoint, options)
        : readScenarioTable(table, setting, options);
    return { sheets, sheet, table: { ...read, notes: [...notes, ...read.notes] }, problem: null };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The list of sheets must reach the user even so: another of them may hold the table.
    return { sheets, sheet, table: null, problem: [`${file.name}: ${error.message}`, ...notes].join(' ') };
  }
}
