import type { OpenProject } from '../state/project.svelte.ts';

export interface ScreenProps {
  project: OpenProject;
}

export interface PilotProps {
  /** Null when the import is to make a new project. */
  project: OpenProject | null;
  onclose(): void;
}
