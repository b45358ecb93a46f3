import { app } from '../state/app.svelte.ts';
import type { OpenProject } from '../state/project.svelte.ts';
import { savedChoices } from './choices.ts';

export function showGoal(project: OpenProject): void {
  savedChoices(project).update({ tab: 'goal' });
  app.show('plan');
}
