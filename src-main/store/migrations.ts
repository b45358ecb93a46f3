import type { Database } from 'better-sqlite3';

/** What the checksum of a row covers, in each table that has one. Released migrations are made of it. */
export const CHECKED = {
  projects: ['id', 'name', 'description', 'draft'],
  documents: ['projectId', 'name', 'value'],
  runs: ['id', 'label', 'status', 'engineVersion', 'startedAt', 'finishedAt', 'study'],
  results: ['runId', 'scenario', 'result'],
  history: ['at', 'action', 'summary', 'changes'],
};
export type CheckedTable = keyof typeof CHECKED;

const checksumOf = (table: CheckedTable, row: string) =>
  `checksum(${CHECKED[table].map((column) => `${row}.${column}`).join(', ')})`;

/** SQL that holds for a row whose content has changed since it was written. */
export const isChanged = (table: CheckedTable, row: string): string =>
  `${checksumOf(table, row)} NOT IN (SELECT digest FROM checksums)`;

/**
 * Moves a table's checksums from an index, which kept other programs from checking or vacuuming the library, to triggers,
 * which only keep them from writing. A row that its index does not vouch for gets none, so that its damage is still found.
 */
function checksumsByTrigger(table: CheckedTable, index: string): string {
  const [stored, old, fresh] = ['stored', 'OLD', 'NEW'].map((row) => checksumOf(table, row));
  const note = `INSERT INTO checksums VALUES (${fresh}) ON CONFLICT DO NOTHING`;
  return `
  INSERT INTO checksums SELECT ${stored} FROM ${table} AS stored NOT INDEXED
    WHERE EXISTS (SELECT 1 FROM ${table} INDEXED BY ${index} WHERE ${checksumOf(table, table)} = ${stored})
    ON CONFLICT DO NOTHING;
  DROP INDEX ${index};
  CREATE TRIGGER ${table}Inserted AFTER INSERT ON ${table} BEGIN ${note}; END;
  CREATE TRIGGER ${table}Updated AFTER UPDATE ON ${table} BEGIN
    SELECT damaged() WHERE ${isChanged(table, 'OLD')};
    DELETE FROM checksums WHERE digest = ${old};
    ${note};
  END;
  CREATE TRIGGER ${table}Deleted AFTER DELETE ON ${table}
    BEGIN DELETE FROM checksums WHERE digest = ${old}; END;`;
}

/** Entry n takes a library from format n to n + 1. Released entries never change: append a new one. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE projects (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    description TEXT NOT NULL,
    revision INTEGER NOT NULL,
    createdAt TEXT NOT NULL,
    updatedAt TEXT NOT NULL,
    deletedAt TEXT,
    draft TEXT NOT NULL
  ) STRICT;

  CREATE TABLE documents (
    projectId TEXT NOT NULL REFERENCES projects,
    name TEXT NOT NULL,
    revision INTEGER NOT NULL,
    value TEXT NOT NULL,
    PRIMARY KEY (projectId, name)
  ) STRICT;

  CREATE TABLE runs (
    id TEXT PRIMARY KEY,
    projectId TEXT NOT NULL REFERENCES projects,
    number INTEGER NOT NULL,
    label TEXT NOT NULL,
    status TEXT NOT NULL,
    error TEXT,
    engineVersion TEXT NOT NULL,
    startedAt TEXT NOT NULL,
    finishedAt TEXT,
    study TEXT NOT NULL,
    UNIQUE (projectId, number)
  ) STRICT;

  CREATE TABLE results (
    runId TEXT NOT NULL REFERENCES runs,
    scenario INTEGER NOT NULL,
    result TEXT NOT NULL,
    PRIMARY KEY (runId, scenario)
  ) STRICT;

  CREATE TABLE history (
    id INTEGER PRIMARY KEY,
    projectId TEXT NOT NULL REFERENCES projects,
    at TEXT NOT NULL,
    action TEXT NOT NULL,
    summary TEXT NOT NULL,
    changes TEXT NOT NULL
  ) STRICT;
  CREATE INDEX historyByProject ON history (projectId, id);

  CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  CREATE TRIGGER historyIsNotRewritten BEFORE UPDATE ON history
    BEGIN SELECT RAISE(ABORT, 'History is append-only'); END;
  CREATE TRIGGER historyIsNotErased BEFORE DELETE ON history
    BEGIN SELECT RAISE(ABORT, 'History is append-only'); END;
  CREATE TRIGGER finishedRunIsFixed BEFORE UPDATE ON runs WHEN OLD.status = 'finished'
    BEGIN SELECT RAISE(ABORT, 'A finished run cannot be changed'); END;
  CREATE TRIGGER resultIsNotRewritten BEFORE UPDATE ON results
    BEGIN SELECT RAISE(ABORT, 'A result cannot be changed'); END;
  CREATE TRIGGER resultIsNotErased BEFORE DELETE ON results
    BEGIN SELECT RAISE(ABORT, 'A result cannot be changed'); END;
  `,
  // `checksum` and `damaged` are defined by `connect`.
  `
  CREATE INDEX projectChecksums ON projects (checksum(id, name, description, draft));
  CREATE INDEX documentChecksums ON documents (checksum(projectId, name, value));
  CREATE INDEX runChecksums ON runs (checksum(id, label, status, engineVersion, startedAt, finishedAt, study));
  CREATE INDEX resultChecksums ON results (checksum(runId, scenario, result));
  CREATE INDEX historyChecksums ON history (checksum(at, action, summary, changes));
  `,
  `
  CREATE TABLE checksums (digest TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
  ${checksumsByTrigger('projects', 'projectChecksums')}
  ${checksumsByTrigger('documents', 'documentChecksums')}
  ${checksumsByTrigger('runs', 'runChecksums')}
  ${checksumsByTrigger('results', 'resultChecksums')}
  ${checksumsByTrigger('history', 'historyChecksums')}
  `,
];

export const formatOf = (database: Database): number => database.pragma('user_version', { simple: true }) as number;

/** Applies the missing migrations in one transaction, so that the library is in either its old format or the new. */
export function migrate(database: Database, migrations: readonly string[]): void {
  const pending = migrations.slice(formatOf(database));
  if (pending.length === 0) return;
  database.transaction(() => {
    for (const statements of pending) database.exec(statements);
    database.pragma(`user_version = ${migrations.length}`);
  })();
}
