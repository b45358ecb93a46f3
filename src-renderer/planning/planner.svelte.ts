import type { Effort } from '../../src-core/planning/optimiser/types.ts';
import type { Output, Result } from '../../src-main/service/types.ts';
import { call, on } from '../service/client.ts';
import { app } from '../state/app.svelte.ts';
import { Job } from '../state/job.svelte.ts';
import { attempt, notify } from '../state/notices.svelte.ts';
import type { OpenProject } from '../state/project.svelte.ts';
import { valueOf } from '../state/requests.ts';

export type Findings = Output<'planning.findings'>;
export type OptimumFinding = Required<Findings>['optimum'][number];
type Work = (design: string, options: Parameters<Parameters<Job['run']>[0]>[0]) => Promise<Result<object>>;

/** One kind of search, run for one design after another. */
export class Search {
  readonly job = new Job();
  /** The design in hand and its place among those asked for; null when idle. */
  current = $state.raw<{ design: string; number: number; of: number } | null>(null);
  failures = $state.raw<string[]>([]);
  readonly #name: string;
  readonly #onFinding: () => Promise<void>;
  #cancelled = false;

  constructor(name: string, onFinding: () => Promise<void>) {
    this.#name = name;
    this.#onFinding = onFinding;
  }

  /** A design that fails does not stop the others. */
  async run(designs: string[], work: Work): Promise<void> {
    if (this.current) return;
    this.failures = [];
    this.#cancelled = false;
    for (const [place, design] of designs.entries()) {
      if (this.#cancelled) break;
      this.current = { design, number: place + 1, of: designs.length };
      if (await this.job.run((options) => work(design, options))) await this.#onFinding();
      else if (this.job.error)
        this.failures = [...this.failures, designs.length > 1 ? `${design}: ${this.job.error}` : this.job.error];
    }
    this.current = null;
    if (this.#cancelled || app.screen === 'plan') return;
    notify(`${this.#name} has ended.`, { action: { label: 'Show', run: () => app.show('plan') } });
  }

  cancel(): void {
    this.#cancelled = true;
    this.job.cancel();
  }
}

/** A project's searches and what they have found. They go on while other screens are shown, until it is closed. */
export class Planner {
  /** Null until they are read. */
  findings = $state.raw<Findings | null>(null);
  readonly optimum = new Search('The search for the best design', () => this.#load());
  readonly sizing = new Search('Sizing', () => this.#load());
  readonly worstCase = new Search('The search for the worst type I error', () => this.#load());
  readonly #project: OpenProject;

  constructor(project: OpenProject) {
    this.#project = project;
    void this.#load();
    const unsubscribe = on('project', ({ id, change }) => {
      if (id === project.id && change === 'document') void this.#load();
    });
    const stopWatching = $effect.root(() => {
      $effect(() => {
        if (app.project === project) return;
        for (const search of [this.optimum, this.sizing, this.worstCase]) search.cancel();
        unsubscribe();
        queueMicrotask(stopWatching);
      });
    });
  }

  /** Searches for the study's goal, unless the study has problems. */
  async optimise(effort: Effort): Promise<void> {
    const { study, id: projectId } = this.#project;
    if (!study) return;
    await this.optimum.run(['the best design'], (_, options) =>
      call('planning.optimise', { study, projectId, request: { effort } }, options),
    );
  }

  async #load(): Promise<void> {
    const found = await attempt(() => valueOf(call('planning.findings', { projectId: this.#project.id })));
    this.findings = found ?? this.findings ?? { sizing: [], worstCase: [] };
  }
}

const planners = new WeakMap<OpenProject, Planner>();

export const plannerOf = (project: OpenProject): Planner =>
  planners.get(project) ?? planners.set(project, new Planner(project)).get(project)!;
