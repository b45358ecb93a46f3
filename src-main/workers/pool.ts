import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { simulateStudy, type RunResult, type ScenarioResult, type Study } from '../../src-core/index.ts';
import type { Simulate } from '../../src-core/planning/types.ts';
import { counted } from '../../src-core/text/counted.ts';
import { cancellation, KnownError, toError, type Result } from '../failure.ts';
import { WORKER_FILE } from '../installation.ts';
import type { ReportProgress } from '../progress.ts';
import type { WorkerFunction, WorkerFunctionName } from './functions.ts';
import type { WorkerRequest } from './worker.ts';

export interface SimulateOptions {
  signal?: AbortSignal;
  /** Leaves out the adjusted estimates and intervals. */
  lean?: boolean;
  ignoreFutility?: boolean;
  onProgress?: (done: number, total: number) => void;
  /** The leading scenarios that an earlier attempt finished. */
  finished?: ScenarioResult[];
  onScenario?: (result: ScenarioResult, index: number) => void;
}

/** How long a cancelled function has to notice, before its thread is replaced. */
const GRACE_MS = 500;

/** Worker threads that start on first use and then stay warm. */
export class Workers {
  readonly size: number;
  readonly #file: string;
  readonly #closing = new AbortController();
  #pool: Piscina<WorkerRequest, Result<unknown>> | null = null;

  constructor(size = availableParallelism(), file = WORKER_FILE) {
    this.size = size;
    this.#file = file;
  }

  warm(): Piscina<WorkerRequest, Result<unknown>> {
    if (this.#pool) return this.#pool;
    const pool = new Piscina({
      filename: this.#file,
      minThreads: this.size,
      maxThreads: this.size,
      stricterFIFO: true,
      recordTiming: false,
      // Left alone, each thread's heap for short-lived objects keeps growing over a long run, to no advantage.
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
      // A thread told to end while it loads a module notices only on its event loop, never inside Atomics.wait.
      atomics: 'disabled',
    });
    // A thread that dies while idle has no request to fail, and the pool replaces it.
    pool.on('error', () => undefined);
    return (this.#pool = pool);
  }

  async call<Name extends WorkerFunctionName>(
    name: Name,
    parameters: Parameters<WorkerFunction<Name>>,
    options: { signal?: AbortSignal } = {},
  ): Promise<Awaited<ReturnType<WorkerFunction<Name>>>> {
    const result = await this.#send(name, parameters, this.#unlessClosed(options.signal));
    if (!result.ok) throw toError(result.error);
    return result.value as Awaited<ReturnType<WorkerFunction<Name>>>;
  }

  async simulate(study: Study, options: SimulateOptions = {}): Promise<RunResult> {
    // When one task fails, the others are of no use.
    const ended = new AbortController();
    const signal = AbortSignal.any([ended.signal, this.#unlessClosed(options.signal)]);
    setMaxListeners(0, signal);
    try {
      return await simulateStudy(study, {
        ...options,
        signal,
        concurrency: this.size,
        execute: (task) => this.call('runTask', [task], { signal }),
      });
    } finally {
      ended.abort();
    }
  }

  /** For a search of unknown length: progress is that of each simulation in turn, labelled with what it tries. */
  stepwise(progress: ReportProgress, signal?: AbortSignal): Simulate {
    let steps = 0;
    return (study, asked) => {
      const budget = counted(study.designs[0]!.maxPatients, 'patient');
      const label = `Step ${++steps}: ${counted(study.scenarios.length, 'scenario')} at ${budget}`;
      return this.simulate(study, { ...asked, signal, onProgress: (done, total) => progress(done, total, label) });
    };
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#pool?.destroy();
  }

  #unlessClosed(signal: AbortSignal | undefined): AbortSignal {
    return AbortSignal.any(signal ? [signal, this.#closing.signal] : [this.#closing.signal]);
  }

  #send(name: WorkerFunctionName, parameters: unknown[], signal: AbortSignal): Promise<Result<unknown>> {
    if (signal.aborted) return Promise.reject(cancellation());
    return new Promise((resolve, reject) => {
      const cancelled = new Int32Array(new SharedArrayBuffer(4));
      const terminate = new AbortController();
      let grace: NodeJS.Timeout | undefined;
      const cancel = () => {
        Atomics.store(cancelled, 0, 1);
        grace = setTimeout(() => terminate.abort(), GRACE_MS).unref();
        reject(cancellation());
      };
      signal.addEventListener('abort', cancel, { once: true });
      this.warm()
        .run({ name, parameters, cancelled }, { signal: terminate.signal })
        .then(resolve, (error: Error) => {
          const message = `A worker thread stopped unexpectedly (${error.message}). No saved work is affected; try again.`;
          reject(new KnownError('internal', message));
        })
        .finally(() => {
          clearTimeout(grace);
          signal.removeEventListener('abort', cancel);
        });
    });
  }
}
