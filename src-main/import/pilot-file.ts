import { profileTable } from '../../src-core/pilot/profile.ts';
import { summariseTable } from '../../src-core/pilot/summarise.ts';
import type { Mapping, PilotSummary, ReadingRules } from '../../src-core/pilot/types.ts';
import { sha256 } from '../files.ts';
import { naming } from './input-file.ts';
import { openTable, type DataFile, type FileOptions } from './table-file.ts';

/** A joined file is read by the same rules, but for its sheet and its row of headings. */
export type PilotReading = FileOptions & ReadingRules & { joinSheet?: string };

function openJoined(file: DataFile, { encoding, joinSheet }: PilotReading) {
  const opened = naming(file.name, () => openTable(file, { encoding, sheet: joinSheet }));
  const notes = opened.notes.map((note) => `${file.name}: ${note.replace('(--sheet)', '(--join-sheet)')}`);
  return { ...opened, file: file.name, notes };
}

export function profilePilotFile(file: DataFile, reading: PilotReading = {}, second?: DataFile) {
  const joined = second && openJoined(second, reading);
  return naming(file.name, () => {
    const { table, ...opened } = openTable(file, reading);
    const joinedSheets = joined && { sheets: joined.sheets, sheet: joined.sheet };
    return { ...opened, ...profileTable(table, reading, joined), joinedSheets };
  });
}

export function summarisePilotFile(
  file: DataFile,
  mapping: Mapping,
  reading: PilotReading = {},
  second?: DataFile,
): PilotSummary {
  const joined = second && openJoined(second, reading);
  return naming(file.name, () => {
    const { table, notes, sheets, sheet } = openTable(file, reading);
    const { join, ...summary } = summariseTable(table, mapping, reading, joined);
    return {
      file: file.name,
      sha256: sha256(file.bytes),
      ...summary,
      ...(join && { join: { ...join, sha256: sha256(second!.bytes) } }),
      description: sheets.length > 1 ? `Sheet "${sheet}". ${summary.description}` : summary.description,
      warnings: [...notes, ...(joined?.notes ?? []), ...summary.warnings],
    };
  });
}
