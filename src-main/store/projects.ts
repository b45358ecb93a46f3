import { randomUUID } from 'node:crypto';
import { KnownError } from '../failure.ts';
import { summarise } from './change-summary.ts';
import { changesBetween } from './changes.ts';
import type { Connection } from './connection.ts';
import type { History } from './history.ts';
import { timestamp, type Draft, type Project, type ProjectSummary } from './records.ts';

const SUMMARY = `id, name, description, revision, createdAt, updatedAt, deletedAt,
  (SELECT count(*) FROM runs WHERE projectId = projects.id AND status = 'finished') AS runCount`;

const textOf = (value: unknown): string => (typeof value === 'string' ? value.trim() : '');
const titlesOf = (draft: Draft) => [textOf(draft.name) || 'Untitled study', textOf(draft.description)];

/** Searching ignores letter case and accents. */
const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

export class Projects {
  readonly #sql: Connection;
  readonly #history: History;

  constructor(sql: Connection, history: History) {
    this.#sql = sql;
    this.#history = history;
  }

  /** Those whose name or description holds every word of `search`, last edited first. */
  list({ search = '', deleted = false } = {}): ProjectSummary[] {
    const words = folded(search).split(/\s+/);
    const query = `SELECT ${SUMMARY} FROM projects WHERE (deletedAt IS NOT NULL) = ? ORDER BY updatedAt DESC, rowid DESC`;
    return this.#sql
      .all<ProjectSummary>(query, Number(deleted))
      .filter(({ name, description }) => words.every((word) => folded(`${name} ${description}`).includes(word)));
  }

  isEmpty(): boolean {
    return !this.#sql.one('SELECT 1 FROM projects');
  }

  summary(id: string): ProjectSummary {
    const row = this.#sql.one<ProjectSummary>(`SELECT ${SUMMARY} FROM projects WHERE id = ?`, id);
    if (!row) throw new KnownError('missing', 'This project is not in the library.');
    return row;
  }

  get(id: string): Project {
    const summary = this.summary(id);
    const { draft } = this.#sql.one<{ draft: string }>('SELECT draft FROM projects WHERE id = ?', id)!;
    return { ...summary, draft: JSON.parse(draft) as Draft };
  }

  /** Adds a project with no history. The caller's transaction says where it came from. */
  insert(draft: Draft, createdAt = timestamp()): string {
    const id = randomUUID();
    this.#sql.run(
      'INSERT INTO projects (id, name, description, revision, createdAt, updatedAt, draft) VALUES (?, ?, ?, 1, ?, ?, ?)',
      ...[id, ...titlesOf(draft), createdAt, timestamp(), JSON.stringify(draft)],
    );
    return id;
  }

  /** `origin` is the first sentence of the project's history. */
  create(draft: Draft, origin: string): Project {
    return this.#sql.transaction(() => {
      const id = this.insert(draft);
      this.#history.append(id, 'created', origin);
      return this.get(id);
    });
  }

  save(id: string, draft: Draft, revision: number): ProjectSummary {
    return this.#sql.transaction(() => {
      const current = this.get(id);
      if (current.revision !== revision) {
        throw new KnownError(
          'conflict',
          'This project was changed in another window, so this edit has not been saved.',
        );
      }
      const text = JSON.stringify(draft);
      const changes = changesBetween(current.draft, JSON.parse(text));
      if (changes.length > 0) {
        this.#sql.run(
          'UPDATE projects SET name = ?, description = ?, draft = ?, updatedAt = ?, revision = revision + 1 WHERE id = ?',
          ...[...titlesOf(draft), text, timestamp(), id],
        );
        this.#history.append(id, 'edited', summarise(changes, draft), changes);
      }
      return this.summary(id);
    });
  }

  /** A deleted project keeps all it had, out of sight. */
  setDeleted(id: string, deleted: boolean): ProjectSummary {
    return this.#sql.transaction(() => {
      if ((this.summary(id).deletedAt !== null) !== deleted) {
        this.#sql.run('UPDATE projects SET deletedAt = ? WHERE id = ?', deleted ? timestamp() : null, id);
        this.#history.append(id, deleted ? 'deleted' : 'restored', deleted ? 'Deleted.' : 'Brought back.');
      }
      return this.summary(id);
    });
  }
}
