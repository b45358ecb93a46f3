import type { RunResult } from '../../src-core/simulation/results.ts';
import type { Study } from '../../src-core/study/types.ts';
import type { Run, RunSummary } from '../../src-main/service/types.ts';
import { call } from '../service/client.ts';
import { Job } from './job.svelte.ts';
import { attempt, notify } from './notices.svelte.ts';
import { valueOf } from './requests.ts';

export type FinishedRun = Run & { result: RunResult };

type Owner = { readonly id: string; readonly study: Study | null };

/** A project's runs, and the finished one whose results the screens show. */
export class Runs {
  /** Newest first. */
  list = $state.raw<RunSummary[]>([]);
  selected = $state.raw<FinishedRun | null>(null);
  loading = $state(true);
  readonly #project: Owner;
  readonly #selecting = new Job();
  #starting = false;
  #listed = false;

  constructor(project: Owner) {
    this.#project = project;
  }

  get active(): RunSummary | null {
    return this.list.find((run) => run.status === 'running') ?? null;
  }

  get finished(): RunSummary[] {
    return this.list.filter((run) => run.status === 'finished');
  }

  /** Reads the list afresh. Gives the runs that have stopped unheard since it was last read, oldest first. */
  async load(): Promise<RunSummary[]> {
    const list = await attempt(() => valueOf(call('runs.list', { projectId: this.#project.id })));
    const before = this.list;
    this.list = list ?? before;
    const isNews = ({ id, status }: RunSummary) =>
      status !== 'running' && status !== before.find((each) => each.id === id)?.status;
    const stopped = this.#listed ? this.list.filter(isNews) : [];
    if (list) this.#listed = true;
    if (!this.finished.some(({ id }) => id === this.selected?.id)) this.selected = null;
    const shown = stopped.find(({ status }) => status === 'finished') ?? this.selected ?? this.finished[0];
    if (shown && shown !== this.selected) await this.select(shown.id);
    this.loading = false;
    return stopped.reverse();
  }

  async select(id: string): Promise<void> {
    const run = await this.#selecting.run((options) => call('runs.get', { id }, options));
    if (run?.result) this.selected = { ...run, result: run.result };
    else if (this.#selecting.error) notify(this.#selecting.error, { kind: 'error' });
  }

  /** Starts to run a study in full. */
  async start(study: Study | null = this.#project.study, label?: string): Promise<void> {
    if (!study) return notify('The study has problems to fix before it can run.', { kind: 'warning' });
    if (this.active || this.#starting) return notify('A run is already under way.');
    this.#starting = true;
    await attempt(() => valueOf(call('runs.start', { projectId: this.#project.id, study, label })));
    this.#starting = false;
  }

  async resume(id: string): Promise<void> {
    await attempt(() => valueOf(call('runs.resume', { id })));
  }

  async cancel(id = this.active?.id): Promise<void> {
    if (id) await attempt(() => valueOf(call('runs.cancel', { id })));
  }

  /** Takes in news of a run, from this window or another, and selects one that finishes. Tells whether it has stopped. */
  async receive(run: RunSummary): Promise<boolean> {
    const before = this.list.find((each) => each.id === run.id);
    this.list = before ? this.list.map((each) => (each === before ? run : each)) : [run, ...this.list];
    const stopped = run.status !== 'running' && run.status !== before?.status;
    if (stopped && run.status === 'finished') await this.select(run.id);
    return stopped;
  }
}
