import { twinOf } from '../../../src-core/display/optimum.ts';
import { DEFAULT_SETTINGS } from '../../../src-core/display/report-settings.ts';
import { checkStudy, type Confirmed, type Study } from '../../../src-core/index.ts';
import type { MenuItem } from '../../controls/types.ts';
import { notify } from '../../state/notices.svelte.ts';
import type { OpenProject } from '../../state/project.svelte.ts';
import { freeName } from '../../study/lists.ts';

/** The report is about the first design taken from a search, until another is chosen there. */
async function chooseIfNone(project: OpenProject, name: string): Promise<void> {
  const settings = project.document('report', DEFAULT_SETTINGS);
  if ((await settings.loaded) && !project.draft.designs.some((design) => design.name === settings.value.chosenDesign))
    settings.update({ chosenDesign: name });
}

/** Adds nothing that would leave the study with a problem, as a design found for another setting may. */
export function addFound(project: OpenProject, study: Study, found: Confirmed): void {
  const design = { ...found.design, name: freeName(found.design.name, study.designs) };
  const [problem] = checkStudy({ ...study, designs: [...study.designs, design] }).problems;
  if (problem) return notify(`"${design.name}" does not fit the study: ${problem.message}`, { kind: 'warning' });
  project.edit(`Add "${design.name}"`, (draft) => void draft.designs.push(structuredClone(design)));
  void chooseIfNone(project, design.name);
  notify(`Added "${design.name}". Run the study to compare it in full.`, {
    kind: 'success',
    action: { label: 'Run now', run: () => project.runs.start() },
  });
}

export const additions = (project: OpenProject, study: Study, designs: Confirmed[]): MenuItem[] =>
  designs.map((found) => {
    const has = twinOf(found, study.designs) !== undefined;
    return {
      label: found.design.name,
      help: has ? 'The study has this design.' : undefined,
      disabled: has,
      run: () => addFound(project, study, found),
    };
  });
