import { existsSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { KnownError } from '../failure.ts';
import { replaceAtomically, writeAtomically } from '../files.ts';
import { PRODUCT } from '../installation.ts';
import { fileStamp, type Backups } from './backups.ts';
import { formatOf, migrate } from './migrations.ts';
import type { Notice } from './records.ts';
import { connect, inspect } from './soundness.ts';

const UNFINISHED = /^\.(enrich-\w+-\d+-)?[\da-f-]{36}\.partial(-journal)?$/;

/** Removes the copies that a killed process left unfinished. */
export function sweep(folder: string): void {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile() && UNFINISHED.test(entry.name)) rmSync(join(folder, entry.name));
  }
}

const asideOf = (path: string): string => join(dirname(path), `library-damaged-${fileStamp()}.sqlite`);

/** Moves a damaged library out of the way, under a name of its own. */
function setAside(path: string): string {
  const aside = asideOf(path);
  renameSync(path, aside);
  if (existsSync(`${path}-journal`)) renameSync(`${path}-journal`, `${aside}-journal`);
  return aside;
}

/** Keeps a damaged library as it was found, before it is mended. */
export async function copyAside(path: string): Promise<string> {
  const aside = asideOf(path);
  await replaceAtomically(aside, (partial) => copyFile(path, partial));
  return aside;
}

/** Puts the latest sound backup where there is no library, and says what came of it. */
async function recover(path: string, backups: Backups, newestFormat: number): Promise<string> {
  const all = backups.list();
  const backup = all.find(({ name }) => inspect(backups.pathOf(name), newestFormat) === 'sound');
  if (all.length === 0) return 'There was no backup to go back to, so this is a new library.';
  if (!backup) {
    return `Every backup in "${backups.folder}" is damaged or from a newer version, so this is a new library.`;
  }
  await writeAtomically(path, await backups.read(backup.name));
  return `The backup of ${new Date(backup.createdAt).toLocaleString()} has taken its place; later work is not in it.`;
}

/** Opens the library in the newest format: made at first, recovered if lost or damaged, backed up before a migration. */
export async function openDatabase(
  path: string,
  backups: Backups,
  migrations: readonly string[],
): Promise<{ database: Database; notices: Notice[]; resultsChanged: boolean }> {
  const state = existsSync(path) ? inspect(path, migrations.length) : 'absent';
  if (state === 'newer') {
    const message = `It was written by a newer version of ${PRODUCT} and has been left untouched. Install that version to open it.`;
    throw new KnownError('storage', message);
  }
  // SQLite would play the journal of a library that has gone back into the one that takes its place.
  if (state === 'absent') rmSync(`${path}-journal`, { force: true });
  const notices: Notice[] = [];
  if (state === 'damaged' || (state === 'absent' && backups.list().length > 0)) {
    const fault =
      state === 'absent' ? `"${path}" was missing` : `was damaged and has been set aside as "${setAside(path)}"`;
    const outcome = await recover(path, backups, migrations.length);
    notices.push({ level: 'warning', message: `The library ${fault}. ${outcome}` });
  }
  if (!existsSync(path)) {
    // Made whole before it takes its name, so that a library without tables can only be a damaged one.
    const blank = connect(':memory:');
    migrate(blank, migrations);
    await writeAtomically(path, blank.serialize());
    blank.close();
  }
  const database = connect(path);
  try {
    // A rollback journal keeps the library one file, which also works in a profile on a network drive.
    database.pragma('synchronous = EXTRA');
    database.pragma('foreign_keys = ON');
    if (formatOf(database) < migrations.length) await backups.create(database, 'before-migration');
    migrate(database, migrations);
    return { database, notices, resultsChanged: state === 'results-changed' };
  } catch (error) {
    database.close();
    throw error;
  }
}
