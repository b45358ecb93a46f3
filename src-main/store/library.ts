import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { KnownError, toFailure } from '../failure.ts';
import { writeAtomically } from '../files.ts';
import { Backups } from './backups.ts';
import { Connection } from './connection.ts';
import { copyAside, openDatabase, sweep } from './database-file.ts';
import { Documents } from './documents.ts';
import { lockFolder } from './folder-lock.ts';
import { History } from './history.ts';
import { MIGRATIONS } from './migrations.ts';
import { Projects } from './projects.ts';
import type { Backup, Notice, RunRecord } from './records.ts';
import { Runs } from './runs.ts';
import { inspect } from './soundness.ts';

const fileIn = (folder: string) => join(folder, 'library.sqlite');

/** All of a user's work: one SQLite file in a folder that this process holds alone. */
export class Library {
  readonly folder: string;
  readonly notices: Notice[] = [];
  readonly sql: Connection;
  readonly backups: Backups;
  readonly history: History;
  readonly projects: Projects;
  readonly documents: Documents;
  readonly runs: Runs;
  readonly #lock: Database;
  readonly #migrations: readonly string[];

  static async open(folder: string, migrations = MIGRATIONS): Promise<Library> {
    let lock: Database | undefined;
    try {
      mkdirSync(folder, { recursive: true });
      for (const path of [folder, fileIn(folder)].filter(existsSync)) accessSync(path, constants.W_OK);
      lock = lockFolder(folder);
      const backups = new Backups(folder);
      [folder, backups.folder].forEach(sweep);
      const { database, notices, resultsChanged } = await openDatabase(fileIn(folder), backups, migrations);
      const library = new Library(folder, database, backups, lock, migrations);
      library.notices.push(...notices);
      await library.#settleRuns(resultsChanged);
      await library.backUpDaily();
      return library;
    } catch (error) {
      lock?.close();
      const { kind, message } = toFailure(error);
      throw new KnownError(kind, `The library in "${folder}" cannot be opened. ${message}`);
    }
  }

  private constructor(
    folder: string,
    database: Database,
    backups: Backups,
    lock: Database,
    migrations: readonly string[],
  ) {
    this.folder = folder;
    this.backups = backups;
    this.#lock = lock;
    this.#migrations = migrations;
    this.sql = new Connection(database);
    this.history = new History(this.sql);
    this.projects = new Projects(this.sql, this.history);
    this.documents = new Documents(this.sql, this.history);
    this.runs = new Runs(this.sql, this.history);
  }

  setting(name: string): unknown {
    const row = this.sql.one<{ value: string }>('SELECT value FROM settings WHERE name = ?', name);
    return row ? JSON.parse(row.value) : null;
  }

  setSetting(name: string, value: unknown): void {
    this.sql.run('INSERT OR REPLACE INTO settings VALUES (?, ?)', name, JSON.stringify(value ?? null));
  }

  /** A setting that is only a convenience: a full disk must not stop the user from reading their work. */
  remember(name: string, value: unknown): void {
    try {
      if (this.setting(name) !== value) this.setSetting(name, value);
    } catch (error) {
      if (toFailure(error).kind !== 'storage') throw error;
    }
  }

  backUp(reason: Backup['reason']): Promise<Backup> {
    return this.backups.create(this.sql.database, reason);
  }

  async backUpDaily(): Promise<void> {
    try {
      if (!this.projects.isEmpty() && !this.backups.hasToday()) await this.backUp('daily');
    } catch (error) {
      this.notices.push({ level: 'warning', message: `Today's backup could not be made. ${toFailure(error).message}` });
    }
  }

  /** Throws unless the backup can be restored. */
  checkBackup(name: string): void {
    const state = inspect(this.backups.pathOf(name), this.#migrations.length);
    if (state === 'sound') return;
    const fault = state === 'newer' ? 'was written by a newer version' : 'is damaged';
    throw new KnownError('storage', `The backup "${name}" ${fault}. The library has not been changed.`);
  }

  /** Puts a backup in the library's place, having backed up what it replaces. No run may be going on. */
  async restore(name: string): Promise<void> {
    this.checkBackup(name);
    const file = fileIn(this.folder);
    // Read first: making room for one more backup may remove the very one that is wanted.
    const content = await this.backups.read(name);
    await this.backUp('before-restore');
    this.sql.database.close();
    try {
      await writeAtomically(file, content);
    } finally {
      this.sql.database = (await openDatabase(file, this.backups, this.#migrations)).database;
    }
    this.runs.markInterrupted();
  }

  close(): void {
    this.sql.database.close();
    this.#lock.close();
  }

  /** Leaves every run that is unfinished or damaged ready to be resumed, and tells the user. */
  async #settleRuns(resultsChanged: boolean): Promise<void> {
    const titleOf = ({ number, projectId }: RunRecord) => `Run ${number} of "${this.projects.summary(projectId).name}"`;
    try {
      if (resultsChanged) {
        const aside = await copyAside(fileIn(this.folder));
        for (const run of this.runs.withdrawChanged()) {
          const message = `${titleOf(run)} was damaged on the disk, and its figures are withdrawn. Resume it under Runs to work them out again. The library as it was found is kept as "${aside}".`;
          this.notices.push({ level: 'warning', message });
        }
      }
      for (const run of this.runs.markInterrupted()) {
        const message = `${titleOf(run)} was interrupted. It can be resumed, to the same figures.`;
        this.notices.push({ level: 'info', message });
      }
    } catch (error) {
      this.notices.push({ level: 'warning', message: `The library cannot be written. ${toFailure(error).message}` });
    }
  }
}
