import { statSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import { codeOf, KnownError } from '../failure.ts';
import { sha256 } from '../files.ts';
import { CHECKED, formatOf, isChanged, type CheckedTable } from './migrations.ts';

/** Opens a library with the functions by which it keeps a checksum of each row. They are part of the format. */
export function connect(path: string): Database {
  const checksum = (...values: unknown[]) => sha256(values.join('\0')).slice(0, 16);
  const database = new Sqlite(path, { fileMustExist: path !== ':memory:' });
  database.function('damaged', () => {
    throw libraryDamaged();
  });
  return database.function('checksum', { deterministic: true, varargs: true }, checksum);
}

/** With `results-changed`, all is sound but for some results of runs, which can be worked out again. */
export type Soundness = 'sound' | 'results-changed' | 'damaged' | 'newer';

export const libraryDamaged = (): Error =>
  new KnownError(
    'storage',
    'The library is damaged. Restart the workbench, which then mends it or goes back to a backup.',
  );

/** Format 2 kept its checksums in indexes, where SQLite's own check found a changed row. */
const CHANGED_RESULT = /^row \d+ missing from index resultChecksums$/;

function changedTables(database: Database): CheckedTable[] {
  return (Object.keys(CHECKED) as CheckedTable[]).filter((table) =>
    database.prepare(`SELECT 1 FROM ${table} AS stored NOT INDEXED WHERE ${isChanged(table, 'stored')}`).get(),
  );
}

export function inspect(path: string, newestFormat = Infinity): Soundness {
  const database = connect(path);
  const numberOf = (pragma: string) => database.pragma(pragma, { simple: true }) as number;
  try {
    const format = formatOf(database);
    if (format > newestFormat) return 'newer';
    // SQLite reads what is missing of the last page as zeros, and finds no fault in that.
    if (format < 1 || statSync(path).size < numberOf('page_count') * numberOf('page_size')) return 'damaged';
    const faults = database.prepare<[], string>('PRAGMA integrity_check(1000000)').pluck().all();
    if (faults[0] !== 'ok') return faults.every((fault) => CHANGED_RESULT.test(fault)) ? 'results-changed' : 'damaged';
    const changed = format > 2 ? changedTables(database) : [];
    if (changed.length === 0) return 'sound';
    return changed.every((table) => table === 'results') ? 'results-changed' : 'damaged';
  } catch (error) {
    if (/^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(codeOf(error))) return 'damaged';
    throw error;
  } finally {
    database.close();
  }
}
