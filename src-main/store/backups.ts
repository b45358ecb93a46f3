import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { KnownError } from '../failure.ts';
import { replaceAtomically } from '../files.ts';
import { BACKUP_REASONS, timestamp, type Backup } from './records.ts';
import { inspect, libraryDamaged } from './soundness.ts';

const KEPT_OF_EACH_KIND = 14;
const NAME = new RegExp(
  `^(\\d{4}-\\d\\d-\\d\\dT\\d\\d)-(\\d\\d)-(\\d\\d\\.\\d{3}Z)-(${BACKUP_REASONS.join('|')})\\.sqlite$`,
);

/** The time, in characters that every file system allows. */
export const fileStamp = (): string => timestamp().replaceAll(':', '-');

/** Whole copies of the library, each named for its time and its reason. */
export class Backups {
  readonly folder: string;

  constructor(dataFolder: string) {
    this.folder = join(dataFolder, 'backups');
  }

  /** Newest first. */
  list(): Backup[] {
    const names = existsSync(this.folder) && statSync(this.folder).isDirectory() ? readdirSync(this.folder) : [];
    return names
      .sort()
      .reverse()
      .flatMap((name) => {
        const parts = NAME.exec(name);
        if (!parts) return [];
        const bytes = statSync(join(this.folder, name)).size;
        return { name, createdAt: parts.slice(1, 4).join(':'), reason: parts[4] as Backup['reason'], bytes };
      });
  }

  pathOf(name: string): string {
    if (this.list().some((backup) => backup.name === name)) return join(this.folder, name);
    throw new KnownError('missing', `There is no backup "${name}".`);
  }

  read(name: string): Promise<Uint8Array> {
    return readFile(this.pathOf(name));
  }

  async create(database: Database, reason: Backup['reason']): Promise<Backup> {
    mkdirSync(this.folder, { recursive: true });
    const name = `${fileStamp()}-${reason}.sqlite`;
    await replaceAtomically(join(this.folder, name), async (partial) => {
      await database.backup(partial);
      // Damage must not push the sound backups out. Nor may it stop a restore or a migration, on the way to its cure.
      if (!reason.startsWith('before-') && inspect(partial) !== 'sound') throw libraryDamaged();
    });
    const backups = this.list();
    const surplus = backups
      .filter((other) => other.reason === reason && other.name !== name)
      .slice(KEPT_OF_EACH_KIND - 1);
    for (const old of surplus) rmSync(join(this.folder, old.name));
    return backups.find((backup) => backup.name === name)!;
  }

  hasToday(): boolean {
    const today = new Date().toDateString();
    return this.list().some(
      ({ reason, createdAt }) => reason === 'daily' && new Date(createdAt).toDateString() === today,
    );
  }
}
