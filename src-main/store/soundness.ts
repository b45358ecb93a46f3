import { statSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import { codeOf, KnownError } from '../failure.ts';
import { sha256 } from '../files.ts';
import { formatOf } from './migrations.ts';

/**
 * Opens a library with the function that its checksum indexes name. SQLite keeps those indexes with every write, and
 * its integrity check then finds a row whose content has changed since. The function is part of the format.
 */
export function connect(path: string): Database {
  const checksum = (...values: unknown[]) => sha256(values.join('\0')).slice(0, 16);
  const database = new Sqlite(path, { fileMustExist: path !== ':memory:' });
  return database.function('checksum', { deterministic: true, varargs: true }, checksum);
}

/** With `results-changed`, all is sound but for some results of runs, which can be worked out again. */
export type Soundness = 'sound' | 'results-changed' | 'damaged' | 'newer';

export const libraryDamaged = (): Error =>
  new KnownError(
    'storage',
    'The library is damaged. Restart the workbench, which then mends it or goes back to a backup.',
  );

const CHANGED_RESULT = /^row \d+ missing from index resultChecksums$/;

export function inspect(path: string, newestFormat = Infinity): Soundness {
  const database = connect(path);
  const numberOf = (pragma: string) => database.pragma(pragma, { simple: true }) as number;
  try {
    const format = formatOf(database);
    if (format > newestFormat) return 'newer';
    // SQLite reads what is missing of the last page as zeros, and finds no fault in that.
    if (format < 1 || statSync(path).size < numberOf('page_count') * numberOf('page_size')) return 'damaged';
    const faults = database.prepare<[], string>('PRAGMA integrity_check(1000000)').pluck().all();
    if (faults[0] === 'ok') return 'sound';
    return faults.every((fault) => CHANGED_RESULT.test(fault)) ? 'results-changed' : 'damaged';
  } catch (error) {
    if (/^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(codeOf(error))) return 'damaged';
    throw error;
  } finally {
    database.close();
  }
}
