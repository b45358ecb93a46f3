import type { Component } from 'svelte';
import type { Study } from '../../src-core/study/types.ts';
import type { Output, Project } from '../../src-main/service/types.ts';
import { call } from '../service/client.ts';
import type { Draft } from './draft.ts';
import { attempt, notify } from './notices.svelte.ts';
import { OpenProject } from './project.svelte.ts';
import { valueOf } from './requests.ts';

export type ScreenName = 'study' | 'plan' | 'compare' | 'replay' | 'runs' | 'report';

/** Where the user is: the list of projects, or a screen of one of them. */
class App {
  project = $state.raw<OpenProject | null>(null);
  screen = $state<ScreenName>('study');
  importingPilot = $state(false);
  analysing = $state(false);
  dialog = $state.raw<Component<{ onclose(): void }> | null>(null);
  /** The page of the manual on show, as "page" or "page#heading"; empty for its first page, null when it is closed. */
  helpPage = $state<string | null>(null);
  connected = $state(true);
  installation: Output<'app.start'> | null = null;

  show(screen: ScreenName): void {
    this.screen = screen;
    this.importingPilot = this.analysing = false;
  }

  analyse(): void {
    this.importingPilot = false;
    this.analysing = true;
  }

  openHelp(page = ''): void {
    this.helpPage = page;
  }

  async openProject(id: string): Promise<void> {
    await this.enter(async () => ({ id }));
  }

  async createProject(draft?: Study | Draft): Promise<void> {
    await this.enter(() => valueOf(call('projects.create', draft ? { draft: { ...draft } } : {})));
  }

  async closeProject(): Promise<void> {
    if (await this.#mayLeave()) this.replaceProject(null);
  }

  /** Opens the project that `obtain` gives, once the present one is saved. */
  async enter(obtain: () => Promise<{ id: string }>): Promise<void> {
    if (!(await this.#mayLeave())) return;
    await attempt(async () => {
      const { id } = await obtain();
      // Getting a project also makes it the one that opens at the next start.
      this.replaceProject(await valueOf(call('projects.get', { id })));
    });
  }

  /** Leaves the present project whether or not it is saved. */
  replaceProject(project: Project | null): void {
    for (const autosave of this.project?.unsaved ?? []) autosave.abandon();
    this.project = project && new OpenProject(project);
    void this.project?.runs.load();
    this.show('study');
  }

  async #mayLeave(): Promise<boolean> {
    if (!this.project || (await this.project.flush())) return true;
    notify('This project stays open, because its latest changes are not saved.', { kind: 'warning' });
    return false;
  }
}

export const app = new App();
