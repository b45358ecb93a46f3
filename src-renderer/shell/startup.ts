import type { RunSummary } from '../../src-main/service/types.ts';
import { beforeClose, call, DISCONNECTED, on } from '../service/client.ts';
import { app } from '../state/app.svelte.ts';
import { appearance } from '../state/appearance.svelte.ts';
import type { Job } from '../state/job.svelte.ts';
import { notices, notify } from '../state/notices.svelte.ts';
import { perform } from './commands.ts';
import { dialogIsOpen, typingOutsideStudy } from './shortcuts.ts';

/** Opens the library and, after the first launch, the project last worked on. Returns whether the window can be used. */
export async function start(job: Job): Promise<boolean> {
  let firstLaunch = false;
  const started = await job.run(async (options) => {
    const [result] = await Promise.all([call('app.start', {}, options), appearance.load()]);
    // Only a first launch reports progress: that of the example's run.
    firstLaunch = job.progress !== null;
    return result;
  });
  if (!started) return false;
  app.installation = started;
  if (started.projectId && !firstLaunch) await app.openProject(started.projectId);
  for (const { level, message } of started.notices) notify(message, { kind: level, lasting: true });
  return true;
}

function announce({ id, number, status, error }: RunSummary): void {
  if (status === 'failed') notify(`Run ${number} failed. ${error}`, { kind: 'error' });
  if (status === 'cancelled') notify(`Run ${number} is cancelled. It can be resumed from Runs.`);
  if (status === 'interrupted') notify(`Run ${number} was interrupted. It can be resumed from Runs.`);
  if (status !== 'finished') return;
  const action = { label: 'Compare', run: () => (app.show('compare'), app.project?.runs.select(id)) };
  notify(`Run ${number} has finished.`, { kind: 'success', action: app.screen === 'compare' ? undefined : action });
}

/** Makes up for what could be neither sent nor heard while there was no connection. */
async function catchUp(): Promise<void> {
  const lost = notices.list.find(({ message }) => message === DISCONNECTED);
  if (lost) {
    notices.dismiss(lost);
    notify('The workbench is connected again. Repeat your last step if it was not carried out.');
  }
  const { project } = app;
  if (!project) return;
  const [stopped] = await Promise.all([project.runs.load(), project.flush(), project.refresh()]);
  stopped.forEach(announce);
}

/** Follows what happens outside this window. */
export function listen(): void {
  on('menu', (name) => {
    if ((name === 'undo' || name === 'redo') && typingOutsideStudy()) document.execCommand(name);
    else if (!dialogIsOpen()) perform(name);
  });
  on('run', async (run) => {
    if (run.projectId === app.project?.id && (await app.project.runs.receive(run))) announce(run);
  });
  on('project', ({ id, change }) => {
    if (id !== app.project?.id) return;
    if (change === 'deleted')
      notify('This project was deleted in another window. Projects can restore it.', { kind: 'warning' });
    else void app.project.refresh();
  });
  on('library', () => {
    app.replaceProject(null);
    notify('The library is restored from a backup.', { kind: 'success' });
  });
  on('connection', ({ connected }) => {
    app.connected = connected;
    if (connected) void catchUp();
  });
  beforeClose(() => app.project?.flush() ?? true);
  addEventListener('beforeunload', (event) => {
    if (app.project?.unsaved.length) event.preventDefault();
  });
}
