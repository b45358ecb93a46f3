import type { MenuCommand } from '../../src-main/service/types.ts';
import { bookmark, TUTORIAL } from '../help/bookmark.ts';
import { exportProject, importProject } from '../projects/actions.ts';
import BackupsDialog from '../projects/BackupsDialog.svelte';
import NewProjectDialog from '../projects/NewProjectDialog.svelte';
import SelfcheckDialog from '../report/SelfcheckDialog.svelte';
import VerifyDialog from '../report/VerifyDialog.svelte';
import { app, type ScreenName } from '../state/app.svelte.ts';
import { attempt, notify } from '../state/notices.svelte.ts';
import { Editor } from '../study/editor.svelte.ts';
import AboutDialog from './AboutDialog.svelte';

export interface Command {
  label: string;
  /** Its heading in the window's menu. */
  group: 'Project' | 'Edit' | 'Run' | 'Help';
  /** Such as "Mod+Shift+Z", where Mod is Command on a Mac and Control elsewhere. The first is the one shown. */
  keys?: string[];
  enabled?(): unknown;
  run(): unknown;
}

const HELP_PAGES: Record<ScreenName, string> = {
  study: 'window',
  plan: 'optimising',
  compare: 'comparing',
  replay: 'comparing#replay',
  runs: 'window#runs',
  report: 'report',
};

const hasProject = () => app.project;

/** The manual opens at the tutorial if it was closed there, and otherwise at the page about what is on screen. */
function helpPage(): string {
  if (bookmark.page === TUTORIAL) return TUTORIAL;
  if (app.analysing) return 'running';
  return app.importingPilot ? 'pilot-data' : app.project ? HELP_PAGES[app.screen] : '';
}

/** Undoes or redoes, and makes sure that the user sees what changed. */
function step(direction: 'undo' | 'redo'): void {
  const project = app.project!;
  const [before, label] = [project.draft, project.steps[`${direction}Label`]];
  project[direction]();
  Editor.of(project).revealChangeFrom(before);
  if (app.screen !== 'study') notify(`${direction === 'undo' ? 'Undone' : 'Redone'} in the study: ${label}.`);
}

/** All that the native menu, the window's own menu and the shortcuts can do. */
export const COMMANDS: Partial<Record<MenuCommand, Command>> = {
  projects: { label: 'All projects', group: 'Project', keys: ['Mod+P'], run: () => app.closeProject() },
  'new-project': {
    label: 'New project…',
    group: 'Project',
    keys: ['Alt+N'],
    run: () => (app.dialog = NewProjectDialog),
  },
  'import-project': { label: 'Import project…', group: 'Project', keys: ['Mod+O'], run: importProject },
  'export-project': {
    label: 'Export project…',
    group: 'Project',
    keys: ['Mod+S'],
    enabled: hasProject,
    run: () => exportProject(app.project!.id),
  },
  'import-pilot': { label: 'Import pilot data…', group: 'Project', run: () => (app.importingPilot = true) },
  'export-report': {
    label: 'Export report…',
    group: 'Project',
    keys: ['Mod+E'],
    enabled: hasProject,
    run: () => app.show('report'),
  },
  analyse: { label: 'Analyse a look…', group: 'Project', run: () => app.analyse() },
  backups: { label: 'Backups…', group: 'Project', run: () => (app.dialog = BackupsDialog) },
  undo: {
    label: 'Undo',
    group: 'Edit',
    keys: ['Mod+Z'],
    enabled: () => app.project?.steps.undoLabel,
    run: () => step('undo'),
  },
  redo: {
    label: 'Redo',
    group: 'Edit',
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    enabled: () => app.project?.steps.redoLabel,
    run: () => step('redo'),
  },
  run: {
    label: 'Run the study',
    group: 'Run',
    keys: ['Mod+Enter'],
    enabled: () => app.project && !app.project.runs.active,
    run: () => app.project!.runs.start(),
  },
  'cancel-run': {
    label: 'Cancel the run',
    group: 'Run',
    keys: ['Mod+.'],
    enabled: () => app.project?.runs.active,
    run: () => app.project!.runs.cancel(),
  },
  help: { label: 'Manual', group: 'Help', keys: ['F1'], run: () => app.openHelp(helpPage()) },
  selfcheck: { label: 'Check this installation…', group: 'Help', run: () => (app.dialog = SelfcheckDialog) },
  verify: { label: 'Verify an exported report…', group: 'Help', run: () => (app.dialog = VerifyDialog) },
  about: { label: 'About', group: 'Help', run: () => (app.dialog = AboutDialog) },
};

export const isEnabled = (command: Command) => !command.enabled || Boolean(command.enabled());

export function perform(name: MenuCommand): void {
  const command = COMMANDS[name];
  if (command && isEnabled(command)) void attempt(() => command.run());
}
