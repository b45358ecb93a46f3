import { call } from '../service/client.ts';
import { Autosave } from './autosave.svelte.ts';
import { sameValue } from './draft.ts';

/** Something besides the study that is saved with a project, such as a screen's options or the report's text. */
export class ProjectDocument<Value extends object> {
  readonly autosave: Autosave<unknown>;
  readonly loaded: Promise<boolean>;
  readonly #defaults: Value;
  #stored = $state.raw<Partial<Value>>({});

  /** A `view` holds only choices of what to show: the last window to change them wins, and no history is kept. */
  constructor(projectId: string, name: string, defaults: Value, view: boolean) {
    this.#defaults = defaults;
    const read = () => call('documents.get', { projectId, name });
    this.autosave = new Autosave(0, {
      read,
      current: () => this.#stored,
      // The stored value may arrive while this waits, and is then part of what is written.
      write: async (_value, revision) => {
        if (await this.loaded) revision = this.autosave.revision;
        return call('documents.save', { projectId, name, value: this.#stored, revision: view ? undefined : revision });
      },
      adopt: (value) => (this.#stored = value ?? {}),
    });
    this.loaded = read().then((first) => {
      if (!first.ok) return false;
      this.autosave.revision = first.value.revision;
      this.#stored = { ...(first.value.value as Partial<Value> | null), ...this.#stored };
      return true;
    });
  }

  get value(): Value {
    return { ...this.#defaults, ...this.#stored };
  }

  set value(next: Value) {
    this.update(next);
  }

  /** Only keys that change are taken, so an edit made before the stored value arrives cannot blank the others. */
  update(changes: Partial<Value>): void {
    const current = this.value;
    const changed = Object.entries($state.snapshot(changes as object)).filter(
      ([key, value]) => !sameValue(value, current[key as keyof Value]),
    );
    if (changed.length === 0) return;
    this.#stored = { ...this.#stored, ...Object.fromEntries(changed) };
    this.autosave.changed();
  }
}
