// Another SQLite program is a connection without the workbench's functions.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { Library } from '../../src-main/store/library.ts';
import { MIGRATIONS } from '../../src-main/store/migrations.ts';
import { scratchFolder } from './harness.ts';

const TABLES = ['projects', 'documents', 'runs', 'results', 'history'];
const rowsOf = (database) => TABLES.map((table) => database.prepare(`SELECT * FROM ${table} ORDER BY 1, 2`).all());

function copyOf(fixture) {
  const file = join(scratchFolder(), 'library.sqlite');
  copyFileSync(join(import.meta.dirname, 'fixtures', fixture), file);
  return file;
}

async function open(file) {
  const library = await Library.open(join(file, '..'));
  onTestFinished(() => library.close());
  return library;
}

function otherTool(file) {
  const database = new Sqlite(file);
  onTestFinished(() => database.close());
  database.pragma('foreign_keys = OFF');
  return database;
}

const alter = (file, from, to) => writeFileSync(file, readFileSync(file, 'latin1').replaceAll(from, to), 'latin1');

test.each(['format-1.sqlite', '1.1.sqlite'])(
  '%s, once upgraded, can be checked, vacuumed and rebuilt by another program, but not changed',
  async (fixture) => {
    const file = copyOf(fixture);
    const released = rowsOf(otherTool(copyOf(fixture)));
    (await open(file)).close();
    const other = otherTool(file);
    expect(other.pragma('integrity_check', { simple: true })).toBe('ok');
    other.exec('VACUUM');
    const refusal = /no such function/;
    for (const table of TABLES) {
      expect(() => other.exec(`DELETE FROM ${table}`)).toThrow(refusal);
      expect(() => other.exec(`UPDATE ${table} SET rowid = rowid`)).toThrow(refusal);
      expect(() => other.exec(`REPLACE INTO ${table} SELECT * FROM ${table}`)).toThrow(refusal);
    }

    // As a dump is loaded: each table with its rows, then the indexes and triggers.
    const rebuiltFile = join(scratchFolder(), 'library.sqlite');
    const rebuilt = otherTool(rebuiltFile);
    rebuilt.prepare('ATTACH ? AS source').run(file);
    const schema = other.prepare("SELECT * FROM sqlite_schema WHERE sql NOT NULL ORDER BY type != 'table'").all();
    for (const { type, name, sql } of schema)
      rebuilt.exec(type === 'table' ? `${sql}; INSERT INTO main.${name} SELECT * FROM source.${name}` : sql);
    rebuilt.pragma(`user_version = ${other.pragma('user_version', { simple: true })}`);

    for (const path of [file, rebuiltFile]) {
      const library = await open(path);
      expect([library.notices, rowsOf(library.sql.database)]).toEqual([[], released]);
    }
  },
);

test('a result that changed before the upgrade is withdrawn, and not given a checksum', async () => {
  const file = copyOf('format-1.sqlite');
  (await Library.open(join(file, '..'), MIGRATIONS.slice(0, 2))).close();
  alter(file, '198.39', '193.39');
  const library = await open(file);
  expect(library.notices).toEqual([{ level: 'warning', message: expect.stringMatching(/^Run 1 .* was damaged/) }]);
  expect(JSON.stringify(rowsOf(library.sql.database))).not.toContain('193.39');
  await library.backUp('manual');
});

test('an edit does not give a checksum to a study that has changed on the disk', async () => {
  const file = join(scratchFolder(), 'library.sqlite');
  const library = await open(file);
  const { id } = library.projects.create({ name: 'Kept', alpha: 0.025 }, 'Created.');
  alter(file, '0.025', '0.075');
  library.sql.database.pragma('shrink_memory');
  expect(() => library.projects.setDeleted(id, true)).toThrow('is damaged');
  await expect(library.backUp('manual')).rejects.toThrow('is damaged');
});
