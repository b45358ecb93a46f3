import { ENGINE_VERSION, InputError, type Study } from '../../src-core/index.ts';
import { canContinue } from '../../src-core/simulation/run.ts';
import { isKnownEngine } from '../../src-core/study/corrections.ts';
import { toFailure } from '../failure.ts';
import { paced, type Progress } from '../progress.ts';
import type { Library } from '../store/library.ts';
import type { RunRecord, RunStatus } from '../store/records.ts';
import type { Workers } from '../workers/pool.ts';
import type { Run, RunSummary } from './messages.ts';

interface ActiveRun {
  stop: AbortController;
  progress: Progress;
  watchers: Set<(progress: Progress) => void>;
  ended?: Promise<void>;
}

/** Carries out full runs. They belong to the library, and go on whether or not a window is watching. */
export class Runner {
  readonly #library: Library;
  readonly #workers: Workers;
  readonly #announce: (run: RunSummary) => void;
  readonly #active = new Map<string, ActiveRun>();
  /** Why a run failed, where the disk would not take even that. */
  readonly #unrecorded = new Map<string, string>();

  constructor(library: Library, workers: Workers, announce: (run: RunSummary) => void) {
    this.#library = library;
    this.#workers = workers;
    this.#announce = announce;
  }

  list(projectId: string): RunSummary[] {
    return this.#library.runs.list(projectId).map((record) => this.#live(record));
  }

  get(id: string): Run {
    return this.#live(this.#library.runs.get(id));
  }

  start(projectId: string, study: Study, label = ''): RunSummary {
    this.#library.projects.summary(projectId);
    return this.#launch(this.#library.runs.start({ projectId, study, label, engineVersion: ENGINE_VERSION }));
  }

  resume(id: string): RunSummary {
    const run = this.#summary(id);
    if (run.status === 'running' || run.status === 'finished') return run;
    if (!isKnownEngine(run.engineVersion)) {
      throw new InputError(
        `Run ${run.number} was started with engine ${run.engineVersion}, and this is engine ${ENGINE_VERSION}. Restore its study and run that instead.`,
      );
    }
    const { runs } = this.#library;
    // Another engine may have had other figures, or fewer, and a run never mixes two.
    if (run.engineVersion !== ENGINE_VERSION || !canContinue(runs.study(id), runs.results(id)))
      runs.startOver(id, ENGINE_VERSION);
    runs.setStatus(id, 'running');
    this.#unrecorded.delete(id);
    return this.#launch(id);
  }

  async stop(id: string, status: 'cancelled' | 'interrupted'): Promise<RunSummary> {
    const active = this.#active.get(id);
    active?.stop.abort(status);
    await active?.ended;
    return this.#summary(id);
  }

  async interruptAll(): Promise<void> {
    await Promise.all([...this.#active.keys()].map((id) => this.stop(id, 'interrupted')));
  }

  /** The run, once it is no longer going on. */
  async wait(id: string, watcher: (progress: Progress) => void): Promise<Run> {
    const active = this.#active.get(id);
    active?.watchers.add(watcher);
    await active?.ended;
    return this.get(id);
  }

  #summary(id: string): RunSummary {
    return this.#live(this.#library.runs.record(id));
  }

  #live<Record extends RunRecord>(record: Record): Record & RunSummary {
    const progress = this.#active.get(record.id)?.progress ?? null;
    if (record.status !== 'running' || progress) return { ...record, progress };
    const error = this.#unrecorded.get(record.id) ?? null;
    return { ...record, status: error ? 'failed' : 'interrupted', error, progress };
  }

  #launch(id: string): RunSummary {
    const record = this.#library.runs.record(id);
    const total = record.replicates * record.designs * record.scenarios;
    const progress = { done: 0, total, secondsLeft: null, label: '' };
    const active: ActiveRun = { stop: new AbortController(), progress, watchers: new Set() };
    this.#active.set(id, active);
    this.#announce(this.#live(record));
    active.ended = this.#simulate(record, active).then(
      () => this.#end(record, 'finished', null),
      (error: unknown) => {
        const { aborted, reason } = active.stop.signal;
        this.#end(record, aborted ? (reason as RunStatus) : 'failed', aborted ? null : toFailure(error).message);
      },
    );
    return this.#live(record);
  }

  async #simulate(record: RunRecord, active: ActiveRun): Promise<void> {
    const { runs } = this.#library;
    await this.#workers.simulate(runs.study(record.id), {
      signal: active.stop.signal,
      finished: runs.results(record.id),
      onScenario: (result, index) => runs.addResult(record.id, index, result),
      onProgress: paced((progress) => {
        if (this.#active.get(record.id) !== active) return;
        active.progress = progress;
        this.#announce(this.#live(record));
        for (const watcher of active.watchers) watcher(progress);
      }),
    });
  }

  #end(record: RunRecord, status: RunStatus, error: string | null): void {
    this.#active.delete(record.id);
    try {
      this.#library.runs.setStatus(record.id, status, error);
      this.#announce(this.#summary(record.id));
    } catch (fault) {
      this.#unrecorded.set(record.id, error ?? toFailure(fault).message);
      this.#announce(this.#live(record));
    }
  }
}
