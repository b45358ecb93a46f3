import { LIMITS } from '../../src-core/model/limits.ts';
import type { ProjectSummary } from '../../src-main/service/types.ts';
import { call, openFile } from '../service/client.ts';
import { app } from '../state/app.svelte.ts';
import { notify } from '../state/notices.svelte.ts';
import type { OpenProject } from '../state/project.svelte.ts';
import { fileName, offerFile, valueOf } from '../state/requests.ts';

export async function importProject(): Promise<void> {
  const wanted = { title: 'Import a project or a study file', extensions: ['enrich', 'json'] };
  const file = await valueOf(openFile({ ...wanted, maxBytes: LIMITS.dataFileBytes }));
  if (file) await app.enter(() => valueOf(call('projects.import', file)));
}

/** The project with its runs, as one file. */
export async function exportProject(id: string): Promise<void> {
  if (app.project?.id === id && !(await app.project.flush())) {
    throw new Error('The project was not exported, because its latest changes are not saved.');
  }
  await offerFile(await valueOf(call('projects.export', { id })));
}

/** The study alone, as the command line reads it. It does not pass through the library. */
export async function exportStudy(project: OpenProject): Promise<void> {
  const content = `${JSON.stringify(project.study ?? project.draft, null, 2)}\n`;
  await offerFile({ name: fileName(project.name, 'json'), content });
}

export async function deleteProject({ id, name }: ProjectSummary, onundo: () => unknown): Promise<void> {
  await valueOf(call('projects.delete', { id }));
  const undo = () => valueOf(call('projects.undelete', { id })).then(onundo);
  notify(`Deleted “${name}”.`, { action: { label: 'Undo', run: undo } });
}
