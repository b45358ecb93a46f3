import { chmodSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Library } from '../../src-main/store/library.ts';
import { formatOf, MIGRATIONS } from '../../src-main/store/migrations.ts';
import { run } from './command.ts';
import { scratchFolder } from './harness.ts';

const LATER = [...MIGRATIONS, 'ALTER TABLE projects ADD COLUMN colour TEXT'];

async function open(folder, migrations = MIGRATIONS) {
  const library = await Library.open(folder, migrations);
  onTestFinished(() => library.close());
  return library;
}

/** A closed library that holds one project. */
async function closedLibrary(migrations = MIGRATIONS) {
  const library = await open(scratchFolder(), migrations);
  library.projects.create({ name: 'Kept', notes: 'x'.repeat(50_000) }, 'Created.');
  library.close();
  return { folder: library.folder, file: join(library.folder, 'library.sqlite') };
}

const namesIn = (library) => library.projects.list().map(({ name }) => name);
const reasonsIn = (library) => library.backups.list().map(({ reason }) => reason);

describe('formats', () => {
  test('a migration is preceded by a backup in the old format', async () => {
    const { folder, file } = await closedLibrary();
    const library = await open(folder, LATER);
    expect(formatOf(library.sql.database)).toBe(LATER.length);
    expect(namesIn(library)).toEqual(['Kept']);
    const backup = library.backups.list().find(({ reason }) => reason === 'before-migration');
    library.close();
    renameSync(library.backups.pathOf(backup.name), file);
    expect(namesIn(await open(folder))).toEqual(['Kept']);
  });

  test('a migration that fails leaves the old format whole', async () => {
    const { folder } = await closedLibrary();
    await expect(open(folder, [...MIGRATIONS, 'DROP TABLE settings', 'NONSENSE'])).rejects.toThrow('cannot be opened');
    const library = await open(folder);
    expect([namesIn(library), library.setting('any')]).toEqual([['Kept'], null]);
  });

  test('a library from a newer version is refused untouched', async () => {
    const { folder, file } = await closedLibrary(LATER);
    const [before, files] = [readFileSync(file), readdirSync(folder)];
    await expect(open(folder)).rejects.toThrow(/newer version.*untouched/);
    expect(readFileSync(file).equals(before)).toBe(true);
    expect(readdirSync(folder)).toEqual(files);
  });
});

describe('damage', () => {
  const damages = {
    'replaced by text': () => Buffer.from('This is not a database.'.repeat(100)),
    emptied: () => Buffer.alloc(0),
    'cut short': (bytes) => bytes.subarray(0, bytes.length / 2),
    'short of one byte': (bytes) => bytes.subarray(0, -1),
    'short of 4,000 bytes': (bytes) => bytes.subarray(0, -4000),
    'with one letter of a study changed': (bytes) =>
      bytes.fill('y', bytes.lastIndexOf('xxxx'), bytes.lastIndexOf('xxxx') + 1),
    'overwritten inside': (bytes) => bytes.fill(0xab, 4096, 5 * 4096),
  };

  test.each(Object.keys(damages))(
    'a library %s is set aside, and the latest sound backup takes its place',
    async (how) => {
      const { folder, file } = await closedLibrary();
      (await open(folder)).close();
      writeFileSync(join(folder, 'backups', '2999-01-01T00-00-00.000Z-manual.sqlite'), 'A damaged backup');
      const damaged = damages[how](readFileSync(file));
      writeFileSync(file, damaged);
      const library = await open(folder);
      const aside = readdirSync(folder).find((name) => name.startsWith('library-damaged-'));
      expect(readFileSync(join(folder, aside)).equals(damaged)).toBe(true);
      expect(library.notices).toEqual([{ level: 'warning', message: expect.stringContaining(aside) }]);
      expect(namesIn(library)).toEqual(['Kept']);
    },
  );

  test('a missing library is replaced by the latest backup, or the backups are said to be of no use', async () => {
    const { folder, file } = await closedLibrary();
    (await open(folder)).close();
    rmSync(file);
    const library = await open(folder);
    expect(library.notices).toEqual([
      { level: 'warning', message: expect.stringMatching(/was missing. The backup of/) },
    ]);
    expect(namesIn(library)).toEqual(['Kept']);
    library.close();
    rmSync(file);
    writeFileSync(library.backups.pathOf(library.backups.list()[0].name), 'Damaged');
    expect((await open(folder)).notices[0].message).toContain(`Every backup in "${library.backups.folder}" is damaged`);
  });

  test('a damaged lock file is mended, and one that cannot be used is named', async () => {
    const { folder } = await closedLibrary();
    const lock = join(folder, 'library.lock');
    writeFileSync(lock, 'Not a database. '.repeat(100));
    const library = await open(folder);
    expect([namesIn(library), library.notices]).toEqual([['Kept'], []]);
    await expect(open(folder)).rejects.toThrow('already using it');
    library.close();
    rmSync(lock);
    mkdirSync(lock);
    await expect(open(folder)).rejects.toThrow(`"${lock}" cannot be locked`);
  });

  test('with no backup a new library starts, and an earlier damaged one is not overwritten', async () => {
    const folder = scratchFolder();
    for (const content of ['first', 'second']) {
      writeFileSync(join(folder, 'library.sqlite'), content);
      const library = await open(folder);
      expect(library.notices[0].message).toContain('no backup');
      library.close();
    }
    const kept = readdirSync(folder).filter((name) => name.startsWith('library-damaged-'));
    expect(kept.sort().map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['first', 'second']);
  });
});

describe('backups', () => {
  test('one is made each day, and the newest fourteen are kept', async () => {
    const { folder } = await closedLibrary();
    mkdirSync(join(folder, 'backups'));
    for (let day = 10; day < 30; day++)
      writeFileSync(join(folder, 'backups', `2020-01-${day}T08-00-00.000Z-daily.sqlite`), '');
    (await open(folder)).close();
    const dates = (await open(folder)).backups.list().map(({ createdAt }) => createdAt);
    expect(dates).toHaveLength(14);
    expect(dates.slice(1, 3)).toEqual(['2020-01-29T08:00:00.000Z', '2020-01-28T08:00:00.000Z']);
  });

  test('a restore can itself be undone', async () => {
    const library = await open((await closedLibrary()).folder);
    library.projects.create({ name: 'Later' }, 'Created.');
    await library.restore(library.backups.list()[0].name);
    expect([namesIn(library), reasonsIn(library)]).toEqual([['Kept'], ['before-restore', 'daily']]);
    await library.restore(library.backups.list()[0].name);
    expect(namesIn(library)).toEqual(['Later', 'Kept']);
  });

  test('a damaged backup, or a file that is no backup, is not restored', async () => {
    const library = await open((await closedLibrary()).folder);
    const [{ name }] = library.backups.list();
    writeFileSync(library.backups.pathOf(name), 'Damaged');
    await expect(library.restore(name)).rejects.toThrow('is damaged');
    await expect(library.restore(join('..', 'library.sqlite'))).rejects.toThrow('There is no backup');
    expect(namesIn(library)).toEqual(['Kept']);
  });

  test('damage done while the library is open becomes no backup, and a restore cures it', async () => {
    const { folder, file } = await closedLibrary();
    const library = await open(folder);
    writeFileSync(file, readFileSync(file, 'latin1').replaceAll('xxxx', 'xyxx'), 'latin1');
    library.sql.database.pragma('shrink_memory');
    await expect(library.backUp('daily')).rejects.toThrow('is damaged');
    expect(readdirSync(library.backups.folder)).toHaveLength(1);
    await library.restore(library.backups.list()[0].name);
    expect(library.projects.get(library.projects.list()[0].id).draft.notes).not.toContain('y');
  });

  test('the library opens, with a warning, when the daily backup cannot be made', async () => {
    const { folder } = await closedLibrary();
    writeFileSync(join(folder, 'backups'), 'A file in the way');
    const library = await open(folder);
    expect(library.notices[0].message).toContain("Today's backup could not be made");
    expect(namesIn(library)).toEqual(['Kept']);
  });
});

test('a second instance is refused until the first has gone', async () => {
  const { folder } = await closedLibrary();
  const first = await open(folder);
  await expect(open(folder)).rejects.toThrow('already using it');
  first.projects.create({ name: 'Still working' }, 'Created.');
  first.close();
  expect(namesIn(await open(folder))).toEqual(['Still working', 'Kept']);
});

test('a read-only folder is refused with the reason, and left as it was', async () => {
  const { folder, file } = await closedLibrary();
  const before = readFileSync(file);
  chmodSync(file, 0o444);
  chmodSync(folder, 0o555);
  onTestFinished(() => chmodSync(folder, 0o755));
  // Permissions do not bind root, so the child gives that up.
  const script = `
    const { Library } = await import(${JSON.stringify(new URL('../../src-main/store/library.ts', import.meta.url))});
    if (process.getuid?.() === 0) process.setuid(65534);
    await Library.open(process.argv[1]).catch((error) => console.log(error.message));`;
  const { stdout } = await run([process.execPath, '--input-type=module', '--eval', script, folder]);
  expect(stdout).toMatch(/cannot be opened.*read-only/);
  expect(readFileSync(file).equals(before)).toBe(true);
});
