import type { Optimum } from '../../src-core/planning/optimiser/types.ts';
import type { Sizing, WorstCase } from '../../src-core/planning/types.ts';
import { ENGINE_VERSION } from '../../src-core/simulation/run.ts';
import type { Study } from '../../src-core/study/types.ts';
import { KnownError } from '../failure.ts';
import { changesBetween } from './changes.ts';
import type { Connection } from './connection.ts';
import type { History } from './history.ts';
import { timestamp, type Finding, type ProjectDocument } from './records.ts';

export interface Findings {
  sizing: Finding<Sizing>[];
  worstCase: Finding<WorstCase>[];
  /** The latest alone; absent until there is one. */
  optimum?: Finding<Optimum>[];
}

export type FoundBy<Kind extends keyof Findings> = Required<Findings>[Kind][number]['result'];

const designOf = (result: FoundBy<keyof Findings>) => ('design' in result ? result.design : null);

export class Documents {
  readonly #sql: Connection;
  readonly #history: History;

  constructor(sql: Connection, history: History) {
    this.#sql = sql;
    this.#history = history;
  }

  names(projectId: string): string[] {
    const query = 'SELECT name FROM documents WHERE projectId = ? ORDER BY name';
    return this.#sql.all<{ name: string }>(query, projectId).map(({ name }) => name);
  }

  get(projectId: string, name: string): ProjectDocument {
    const query = 'SELECT value, revision FROM documents WHERE projectId = ? AND name = ?';
    const row = this.#sql.one<{ value: string; revision: number }>(query, projectId, name);
    return row ? { value: JSON.parse(row.value), revision: row.revision } : { value: null, revision: 0 };
  }

  /** The last write wins and leaves no history, as suits a choice of view. Returns the new revision. */
  put(projectId: string, name: string, value: unknown): number {
    const query = `INSERT INTO documents (projectId, name, revision, value) VALUES (?, ?, 1, ?)
      ON CONFLICT DO UPDATE SET value = excluded.value, revision = revision + 1 RETURNING revision`;
    const text = JSON.stringify(value ?? null);
    return this.#sql.transaction(() => this.#sql.one<{ revision: number }>(query, projectId, name, text)!.revision);
  }

  /** For the user's own words: refuses to overwrite another window's, and notes the edit in the history. */
  save(projectId: string, name: string, value: unknown, revision: number): number {
    return this.#sql.transaction(() => {
      const current = this.get(projectId, name);
      if (current.revision !== revision) {
        throw new KnownError('conflict', 'This was changed in another window, so this edit has not been saved.');
      }
      const changes = changesBetween(current.value, JSON.parse(JSON.stringify(value ?? null)));
      if (changes.length === 0) return revision;
      this.#history.append(projectId, 'document', `Edited the ${name}.`, changes);
      return this.put(projectId, name, value);
    });
  }

  findings(projectId: string): Findings {
    const read = (name: keyof Findings) => this.get(projectId, name).value ?? [];
    const { value: optimum } = this.get(projectId, 'optimum');
    return { sizing: read('sizing'), worstCase: read('worstCase'), ...(optimum ? { optimum } : {}) } as Findings;
  }

  /** Keeps the latest finding of this kind for each design. */
  addFinding<Kind extends keyof Findings>(projectId: string, kind: Kind, study: Study, result: FoundBy<Kind>): void {
    this.#sql.transaction(() => {
      const earlier: Finding<FoundBy<keyof Findings>>[] = this.findings(projectId)[kind] ?? [];
      const others = earlier.filter((finding) => designOf(finding.result) !== designOf(result));
      this.put(projectId, kind, [...others, { study, result, engineVersion: ENGINE_VERSION, computedAt: timestamp() }]);
      this.#history.append(projectId, kind, result.summary);
    });
  }
}
