import { prepare } from '../../src-core/analysis/locked.ts';
import { readTrialData, type EarlyColumns } from '../../src-core/analysis/read-patients.ts';
import type { TrialRecord } from '../../src-core/analysis/record.ts';
import { takeLook, type LookRequest } from '../../src-core/analysis/take-look.ts';
import { refuseGaps, usualRows, withUsualColumns } from '../../src-core/analysis/usual-columns.ts';
import { profileTable } from '../../src-core/pilot/profile.ts';
import type { Mapping } from '../../src-core/pilot/types.ts';
import { readsEarly } from '../../src-core/trial/layout.ts';
import { sha256 } from '../files.ts';
import { naming } from '../import/input-file.ts';
import type { PilotReading } from '../import/pilot-file.ts';
import { openTable, type DataFile } from '../import/table-file.ts';

export interface LookData {
  file: DataFile;
  joined?: DataFile;
  /** What it leaves out is looked for by its usual name. */
  mapping: Partial<Mapping>;
  early?: EarlyColumns;
  reading?: PilotReading;
}

/** The record with one more look, from files. Nothing of them is kept anywhere else. */
export function analyseFile(record: TrialRecord, data: LookData, request: LookRequest): TrialRecord {
  const { file, joined: second, mapping: given, early, reading = {} } = data;
  const { plan, layout } = prepare(record);
  const joined = second && {
    ...naming(second.name, () => openTable(second, { encoding: reading.encoding, sheet: reading.joinSheet })),
    file: second.name,
  };
  const read = naming(file.name, () => {
    const { table, notes } = openTable(file, reading);
    const profile = profileTable(table, reading, joined);
    const [mainRows = [], earlyRows] = usualRows(plan, profile);
    const chosen = given.where?.some(({ column }) => /^param(cd)?$/i.test(column));
    const where = [...(given.where ?? []), ...(chosen ? [] : mainRows)];
    const mapping = withUsualColumns(plan, profile, { ...given, where });
    refuseGaps(plan, profile, mapping);
    const ofEarly = { ...early, where: early?.where ?? (early?.outcome ? undefined : earlyRows) };
    const found = readTrialData(plan, table, mapping, readsEarly(layout) ? ofEarly : null, reading, joined);
    return { ...found, warnings: [...notes, ...(joined?.notes ?? []), ...found.warnings] };
  });
  const files = second ? [file, second] : [file];
  const source = {
    file: files.map(({ name }) => name).join(', '),
    sha256: files.map(({ bytes }) => sha256(bytes)).join(', '),
  };
  return takeLook(record, read, source, request);
}
