import { accessSync, constants, lstatSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { codeOf, KnownError } from '../failure.ts';
import { PRODUCT } from '../installation.ts';

/** Holds the folder for this process. The operating system lets go of the lock however the process ends. */
export function lockFolder(folder: string): Database {
  const path = join(folder, 'library.lock');
  let lock: Database | undefined;
  try {
    const found = lstatSync(path, { throwIfNoEntry: false });
    // SQLite would open a file that it cannot write, and take no exclusive lock on it.
    if (found) accessSync(path, constants.W_OK);
    // Nothing is ever written to it, so any content is damage. Emptied in place, it stays locked by whoever holds it.
    if (found?.isFile() && found.size > 0) truncateSync(path);
    lock = new Sqlite(path, { timeout: 500 });
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
    return lock;
  } catch (error) {
    lock?.close();
    if (codeOf(error) === 'SQLITE_BUSY') {
      throw new KnownError(
        'conflict',
        `Another ${PRODUCT} is already using it. Switch to that one, or close it first.`,
      );
    }
    throw new KnownError(
      'storage',
      `The file "${path}" cannot be locked (${codeOf(error) || String(error)}). It holds no work: delete it and start again. If that does not help, set ENRICH_DATA_DIR to a folder on a local disk.`,
    );
  }
}
