import { untrack } from 'svelte';
import { checkStudy } from '../../src-core/index.ts';
import type { Study } from '../../src-core/study/types.ts';
import type { Project } from '../../src-main/service/types.ts';
import { call } from '../service/client.ts';
import { Autosave } from './autosave.svelte.ts';
import { ProjectDocument } from './document.svelte.ts';
import { draftOf, sameValue, type Draft } from './draft.ts';
import { Runs } from './runs.svelte.ts';
import { readDraft } from './stored-draft.ts';
import { UndoStack } from './undo-stack.svelte.ts';

/** The project that the window has open. Its values are plain and never changed in place. */
export class OpenProject {
  readonly id: string;
  readonly runs: Runs;
  readonly steps: UndoStack<Draft>;
  readonly autosave: Autosave<Draft>;
  readonly #documents: Record<string, ProjectDocument<object>> = {};
  #autosaves = $state.raw<Autosave<unknown>[]>([]);
  readonly #checked = $derived(checkStudy(this.draft));

  constructor({ id, draft, revision }: Project) {
    this.id = id;
    this.steps = new UndoStack(readDraft(draft));
    this.autosave = new Autosave(revision, {
      read: async () => {
        const result = await call('projects.get', { id });
        if (!result.ok) return result;
        return { ok: true, value: { value: result.value.draft as Draft, revision: result.value.revision } };
      },
      current: () => this.draft,
      write: (draft, revision) => call('projects.save', { id, draft, revision }),
      adopt: (draft) => this.steps.push('Change from another window', draft),
    });
    this.#autosaves = [this.autosave];
    this.runs = new Runs(this);
  }

  get draft(): Draft {
    return this.steps.value;
  }

  get name(): string {
    return this.draft.name.trim() || 'Untitled study';
  }

  /** Null while the draft has problems. */
  get study(): Study | null {
    return this.#checked.study;
  }

  get problems() {
    return this.#checked.problems;
  }

  /** The saves that are not done, whether under way, failed or in conflict. */
  get unsaved(): Autosave<unknown>[] {
    return this.#autosaves.filter((autosave) => autosave.status !== 'saved');
  }

  /** Changes a copy of the draft, as one step to undo. Quick changes that name the same `field` share a step. */
  edit(label: string, change: (draft: Draft) => void, field?: string): void {
    const next = structuredClone(this.draft);
    change(next);
    this.#replace(label, next, field);
  }

  replaceStudy(study: Study, label: string): void {
    this.#replace(label, draftOf(study));
  }

  undo(): void {
    if (this.steps.undoLabel === undefined) return;
    this.steps.undo();
    this.autosave.changed();
  }

  redo(): void {
    if (this.steps.redoLabel === undefined) return;
    this.steps.redo();
    this.autosave.changed();
  }

  document<Value extends object>(name: string, defaults: Value, { view = false } = {}): ProjectDocument<Value> {
    return untrack(() => {
      if (!this.#documents[name]) {
        const document = (this.#documents[name] = new ProjectDocument(this.id, name, defaults, view));
        // A screen may ask while it is being drawn, when state must not change.
        queueMicrotask(() => (this.#autosaves = [...this.#autosaves, document.autosave]));
      }
      return this.#documents[name] as ProjectDocument<Value>;
    });
  }

  /** Saves all that is waiting, and says whether the library now has everything. */
  async flush(): Promise<boolean> {
    const saved = await Promise.all(this.#autosaves.map((autosave) => autosave.flush()));
    return saved.every(Boolean);
  }

  /** Takes up what other windows have saved. */
  async refresh(): Promise<void> {
    await Promise.all(this.#autosaves.map((autosave) => autosave.refresh()));
  }

  #replace(label: string, draft: Draft, field?: string): void {
    if (sameValue(draft, this.draft)) return;
    this.steps.push(label, $state.snapshot(draft) as Draft, field);
    this.autosave.changed();
  }
}
