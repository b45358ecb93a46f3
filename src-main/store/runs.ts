import { randomUUID } from 'node:crypto';
import type { ScenarioResult } from '../../src-core/simulation/results.ts';
import type { Study } from '../../src-core/study/types.ts';
import { KnownError } from '../failure.ts';
import type { Connection } from './connection.ts';
import type { History } from './history.ts';
import { isChanged } from './migrations.ts';
import { timestamp, type RunRecord, type RunStatus, type StoredRun } from './records.ts';
import { libraryDamaged } from './soundness.ts';

const RECORD = `id, projectId, number, label, status, error, engineVersion, startedAt, finishedAt,
  study ->> 'seed' AS seed, study ->> 'replicates' AS replicates,
  json_array_length(study, '$.designs') AS designs, json_array_length(study, '$.scenarios') AS scenarios`;

const IS_CHANGED = isChanged('results', 'stored');

const WITHDRAWN = 'Its stored figures were damaged, and are withdrawn. Resuming works them out again.';

const HAPPENED: Record<RunStatus, string> = {
  running: 'was resumed',
  finished: 'finished',
  cancelled: 'was cancelled',
  interrupted: 'was interrupted',
  failed: 'failed',
};

const only = <Part extends object>(part: Part, model: object): Part =>
  Object.fromEntries(Object.entries(part).filter(([key]) => key in model)) as Part;

/** Release 1.1.0 finished runs that 1.0.0 had begun. Such a run is read with the figures that all its scenarios have. */
function evened(scenarios: ScenarioResult[]): ScenarioResult[] {
  const [first, last] = [scenarios[0], scenarios.at(-1)].map((scenario) => scenario?.cells[0]);
  if (!first || first.populations || !last?.populations) return scenarios;
  return scenarios.map(({ cells, pairedSe }) => ({
    cells: cells.map((cell) => ({
      ...only(cell, first),
      measures: only(cell.measures, first.measures),
      examples: only(cell.examples, first.examples),
    })),
    pairedSe: only(pairedSe, first.measures),
  }));
}

export type NewRun = Omit<StoredRun, 'id' | 'result' | 'seed' | 'replicates' | 'designs' | 'scenarios'>;

/** Each scenario's result is stored as it arrives, so an interrupted run loses at most the scenario in hand. */
export class Runs {
  readonly #sql: Connection;
  readonly #history: History;

  constructor(sql: Connection, history: History) {
    this.#sql = sql;
    this.#history = history;
  }

  /** Newest first. */
  list(projectId: string): RunRecord[] {
    return this.#sql.all(`SELECT ${RECORD} FROM runs WHERE projectId = ? ORDER BY number DESC`, projectId);
  }

  record(id: string): RunRecord {
    const row = this.#sql.one<RunRecord>(`SELECT ${RECORD} FROM runs WHERE id = ?`, id);
    if (!row) throw new KnownError('missing', 'This run is not in the library.');
    return row;
  }

  get(id: string): StoredRun {
    const record = this.record(id);
    const result =
      record.status === 'finished'
        ? { engineVersion: record.engineVersion, scenarios: evened(this.results(id)) }
        : null;
    return { ...record, study: this.study(id), result };
  }

  study(id: string): Study {
    return JSON.parse(this.#sql.one<{ study: string }>('SELECT study FROM runs WHERE id = ?', id)!.study) as Study;
  }

  /** The leading scenarios that are done. */
  results(id: string): ScenarioResult[] {
    const query = `SELECT result, ${IS_CHANGED} AS changed FROM results AS stored WHERE runId = ? ORDER BY scenario`;
    return this.#sql.all<{ result: string; changed: number }>(query, id).map(({ result, changed }) => {
      if (changed) throw libraryDamaged();
      return JSON.parse(result) as ScenarioResult;
    });
  }

  insert(run: NewRun): string {
    const id = randomUUID();
    this.#sql.run(
      `INSERT INTO runs (id, projectId, number, label, status, error, engineVersion, startedAt, finishedAt, study)
       VALUES (@id, @projectId, @number, @label, @status, @error, @engineVersion, @startedAt, @finishedAt, @study)`,
      { ...run, id, study: JSON.stringify(run.study) },
    );
    return id;
  }

  start(run: Pick<NewRun, 'projectId' | 'study' | 'label' | 'engineVersion'>): string {
    return this.#sql.transaction(() => {
      const query = 'SELECT coalesce(max(number), 0) + 1 AS number FROM runs WHERE projectId = ?';
      const { number } = this.#sql.one<{ number: number }>(query, run.projectId)!;
      this.#history.append(run.projectId, 'run', `Run ${number} started, with seed ${run.study.seed}.`);
      return this.insert({ ...run, number, status: 'running', error: null, startedAt: timestamp(), finishedAt: null });
    });
  }

  addResult(id: string, scenario: number, result: ScenarioResult): void {
    this.#sql.run('INSERT INTO results VALUES (?, ?, ?)', id, scenario, JSON.stringify(result));
  }

  setStatus(id: string, status: RunStatus, error: string | null = null): void {
    this.#sql.transaction(() => {
      const { projectId, number } = this.record(id);
      const finishedAt = status === 'finished' ? timestamp() : null;
      this.#sql.run(
        'UPDATE runs SET status = ?, error = ?, finishedAt = ? WHERE id = ?',
        status,
        error,
        finishedAt,
        id,
      );
      this.#history.append(projectId, 'run', `Run ${number} ${HAPPENED[status]}. ${error ?? ''}`.trim());
    });
  }

  /** Hands an unfinished run to an engine, which is to work out every scenario. */
  startOver(id: string, engineVersion: string): void {
    this.#sql.transaction(() => {
      const { projectId, number, engineVersion: before } = this.record(id);
      this.#sql.run('UPDATE runs SET engineVersion = ? WHERE id = ?', engineVersion, id);
      this.#without(['resultIsNotErased'], () => this.#sql.run('DELETE FROM results WHERE runId = ?', id));
      const summary = `Run ${number} was begun by engine ${before}, so engine ${engineVersion} works out all of it again.`;
      this.#history.append(projectId, 'run', summary);
    });
  }

  /** Marks the runs that a process left behind, and returns them. */
  markInterrupted(): RunRecord[] {
    const abandoned = this.#sql.all<RunRecord>(`SELECT ${RECORD} FROM runs WHERE status = 'running'`);
    for (const { id } of abandoned) this.setStatus(id, 'interrupted');
    return abandoned;
  }

  /** Takes each run with a changed result back to the scenario before it, and returns those runs. */
  withdrawChanged(): RunRecord[] {
    return this.#sql.transaction(() => {
      const changed = this.#sql.all<{ id: string; first: number }>(
        `SELECT runId AS id, min(scenario) AS first FROM results AS stored NOT INDEXED WHERE ${IS_CHANGED} GROUP BY runId`,
      );
      this.#without(['resultIsNotErased', 'finishedRunIsFixed'], () => {
        for (const { id, first } of changed) {
          this.#sql.run('DELETE FROM results WHERE runId = ? AND scenario >= ?', id, first);
          this.setStatus(id, 'failed', WITHDRAWN);
        }
      });
      return changed.map(({ id }) => this.record(id));
    });
  }

  /** Lifts the named triggers for one change, within a transaction. */
  #without(names: string[], change: () => void): void {
    const guards = this.#sql
      .all<{ type: string; name: string; sql: string }>('SELECT type, name, sql FROM sqlite_schema')
      .filter(({ name }) => names.includes(name));
    for (const { type, name } of guards) this.#sql.run(`DROP ${type} ${name}`);
    change();
    for (const { sql } of guards) this.#sql.run(sql);
  }
}
