import BookOpen from '@lucide/svelte/icons/book-open';
import ClipboardCheck from '@lucide/svelte/icons/clipboard-check';
import Compass from '@lucide/svelte/icons/compass';
import { app } from '../state/app.svelte.ts';
import ExamplesDialog from './ExamplesDialog.svelte';
import QuestionsDialog from './QuestionsDialog.svelte';
import type { Way } from './types.ts';

export const DESIGN_A_TRIAL: Way = {
  label: 'Design a trial',
  help: 'Answer a few questions about your trial, and search for the design that needs the fewest patients.',
  icon: Compass,
  run: () => (app.dialog = QuestionsDialog),
};

/** What a first launch opens on, above the projects. */
export const WAYS_IN: Way[] = [
  DESIGN_A_TRIAL,
  {
    label: 'Open an example',
    help: 'See a finished study, with its scenarios and candidate designs, and change anything in it.',
    icon: BookOpen,
    run: () => (app.dialog = ExamplesDialog),
  },
  {
    label: 'Analyse a look',
    help: "Apply a design to a running trial's data, or rehearse that on a simulated trial.",
    icon: ClipboardCheck,
    run: () => app.analyse(),
  },
];
