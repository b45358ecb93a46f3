import { tick } from 'svelte';
import { studyWarnings, warningsByDesign } from '../../src-core/study/warnings.ts';
import type { Problem, Study } from '../../src-core/study/types.ts';
import { showGoal } from '../planning/show-goal.ts';
import { sameValue, type Draft } from '../state/draft.ts';
import type { OpenProject } from '../state/project.svelte.ts';
import { consequences, type Aftermath } from './aftermath.ts';
import { followDefaults } from './designs/design-edits.ts';
import { followPopulations } from './designs/graph-edits.ts';
import { focusField } from './focus-field.ts';
import { complaintOf, describePath, setAt, startsWith, valueAt, type Path } from './paths.ts';
import { Preview } from './preview/preview.svelte.ts';

export type Part = 'setting' | 'scenarios' | 'designs' | 'conduct' | 'details';

/** Null for the goal, which is edited under Plan. */
export function partOf([key]: Path): Part | null {
  if (key === 'goal') return null;
  if (key === 'scenarios' || key === 'designs' || key === 'conduct') return key;
  return ['name', 'description', 'replicates', 'seed'].includes(String(key)) ? 'details' : 'setting';
}

const editors = new WeakMap<OpenProject, Editor>();

/** Ties form fields to places in a project's draft, and remembers where in the study the user is. */
export class Editor {
  part = $state<Part>('setting');
  scenario = $state(0);
  design = $state(0);
  readonly project: OpenProject;
  readonly preview = new Preview();
  #lastValid: Study | null = null;
  #aftermath = $state.raw<(Aftermath & { draft: Draft }) | null>(null);
  // Not `$derived`, which would stop with the screen that made this editor.
  #warned: { study: Study | null; all: Problem[]; byDesign: Problem[][] } | null = null;

  /** The one editor of a project, which outlives the Study screen. */
  static of(project: OpenProject): Editor {
    if (!editors.has(project)) editors.set(project, new Editor(project));
    return editors.get(project)!;
  }

  constructor(project: OpenProject) {
    this.project = project;
  }

  get draft(): Draft {
    return this.project.draft;
  }

  /** The study as it stands or, while it has problems, as it last stood without any. */
  get lastValid(): Study | null {
    return (this.#lastValid = this.project.study ?? this.#lastValid);
  }

  /** Edits the draft. Design options that were at their defaults follow a change in what those depend on. */
  edit(label: string, change: (draft: Draft) => void, field?: string): void {
    const before = this.lastValid;
    let changes: Aftermath['changes'] = [];
    const changeAndFollow = (draft: Draft) => {
      change(draft);
      if (!before) return;
      const typed = { ...draft };
      followPopulations(before, draft);
      if (draft.designs !== typed.designs) changes = consequences(typed, draft, []);
      followDefaults(before, draft);
    };
    this.project.edit(label, changeAndFollow, field);
    if (changes.length > 0)
      this.#aftermath = { label: 'The graphs follow the populations', changes, draft: this.draft };
  }

  /**
   * An edit that reaches beyond its field. What it changes outside the `expected` parts is listed until the next edit,
   * under `words` if there are any.
   */
  convert(label: string, change: (draft: Draft) => void, expected: string[], about: Partial<Aftermath> = {}): void {
    const before = this.draft;
    this.edit(label, change);
    const changes = consequences(before, this.draft, expected);
    if (changes.length > 0 || about.words) this.#aftermath = { label, ...about, changes, draft: this.draft };
  }

  get aftermath(): Aftermath | null {
    return this.#aftermath?.draft === this.draft ? this.#aftermath : null;
  }

  acceptAftermath(): void {
    this.#aftermath = null;
  }

  /** None while the study has problems. */
  get warnings(): Problem[] {
    return this.#warnings().all;
  }

  warningsOf(design: number): Problem[] {
    return this.#warnings().byDesign[design] ?? [];
  }

  #warnings() {
    const { study } = this.project;
    if (this.#warned?.study === study) return this.#warned;
    return (this.#warned = {
      study,
      all: study ? studyWarnings(study) : [],
      byDesign: study ? warningsByDesign(study) : [],
    });
  }

  set(path: Path, value: unknown): void {
    this.edit(describePath(this.draft, path), (draft) => setAt(draft, path, value), path.join('.'));
  }

  problemsIn(path: Path): Problem[] {
    return this.project.problems.filter((problem) => startsWith(problem.path, path));
  }

  errorAt(path: Path): string | undefined {
    const [problem] = this.problemsIn(path);
    return problem && `${problem.path.length > path.length ? 'One value' : 'This'} ${complaintOf(problem)}`;
  }

  /** The value, error and change handler of the field for a place in the draft. */
  field<Value>(path: Path) {
    return {
      value: valueAt(this.draft, path) as Value,
      error: this.errorAt(path),
      anchor: path.join('.'),
      onchange: (value: unknown) => this.set(path, value),
    };
  }

  /** The same for a key that may be left out: the field then holds `absent`, and that value takes the key away. */
  optional<Value>(path: Path, absent: Value) {
    const field = this.field<Value | undefined>(path);
    return {
      ...field,
      value: field.value ?? absent,
      onchange: (value: unknown) => this.set(path, value === absent ? undefined : value),
    };
  }

  /** Turns to a part of the study that differs from `before`, unless the part on show does. */
  revealChangeFrom(before: Draft): void {
    const keys = Object.keys({ ...before, ...this.draft }) as (keyof Draft)[];
    const parts = keys.filter((key) => !sameValue(before[key], this.draft[key])).flatMap((key) => partOf([key]) ?? []);
    if (!parts.includes(this.part)) this.part = parts[0] ?? this.part;
    const design = this.draft.designs.findIndex((each, place) => !sameValue(each, before.designs[place]));
    if (design >= 0) this.design = design;
  }

  /** Brings a place in the study into view, and puts the focus in its field. */
  async reveal(path: Path): Promise<void> {
    const [list, place] = path;
    const part = partOf(path);
    if (!part) return showGoal(this.project);
    this.part = part;
    if (list === 'designs' && typeof place === 'number') this.design = place;
    if (list === 'scenarios' && typeof place === 'number') this.scenario = place;
    await tick();
    focusField(path, this.problemsIn(path).length > 0);
  }
}
